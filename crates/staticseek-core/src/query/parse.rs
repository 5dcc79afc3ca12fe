//! Takes a query's words and operators, and gives its tree. An operator with nothing to act on is
//! dropped, so half-typed queries work.

use super::Node;
use super::lex::Token;
use crate::{Error, Result, limits};

/// The operators that a term stands under.
#[derive(Clone, Copy, Default)]
pub(super) struct Context<'a> {
    pub field: Option<&'a str>,
    pub distance: Option<usize>,
    pub excluded: bool,
    pub hyphened: bool,
    depth: usize,
}

type MakeTerm<'a> = dyn FnMut(&str, Context) -> Result<Option<Node>> + 'a;

pub(super) fn parse(tokens: &[Token], term: &mut MakeTerm) -> Result<Option<Node>> {
    Parser { tokens, term }.alternatives(Context::default())
}

struct Parser<'a, 'f> {
    tokens: &'a [Token],
    term: &'a mut MakeTerm<'f>,
}

impl<'a> Parser<'a, '_> {
    fn alternatives(&mut self, context: Context<'a>) -> Result<Option<Node>> {
        let mut any = Vec::new();
        let mut all = Vec::new();
        while let Some((token, rest)) = self.tokens.split_first() {
            match token {
                Token::Or => {
                    self.tokens = rest;
                    any.extend(join(std::mem::take(&mut all), Node::And));
                }
                Token::Close => {
                    self.tokens = rest;
                    if context.depth > 0 {
                        break;
                    }
                }
                _ => all.extend(self.operand(context)?),
            }
        }
        any.extend(join(all, Node::And));
        Ok(join(any, Node::Or))
    }

    fn operand(&mut self, outer: Context<'a>) -> Result<Option<Node>> {
        Error::check_query_limit(
            "levels of nesting in the query",
            outer.depth,
            limits::QUERY_DEPTH,
        )?;
        let context = Context {
            depth: outer.depth + 1,
            ..outer
        };
        let Some((token, rest)) = self.tokens.split_first() else {
            return Ok(None);
        };
        if !matches!(token, Token::Or | Token::Close) {
            self.tokens = rest;
        }
        match token {
            Token::Or | Token::Close => Ok(None),
            Token::Word(text) => (self.term)(text, context),
            Token::Phrase(text) => (self.term)(
                text,
                Context {
                    distance: Some(0),
                    ..context
                },
            ),
            Token::From(field) => self.operand(Context {
                field: Some(field),
                ..context
            }),
            Token::Distance(edits) => self.operand(Context {
                distance: Some(*edits),
                ..context
            }),
            Token::Not => {
                let hyphened = matches!(self.tokens, [Token::Word(_), ..]);
                Ok(self
                    .operand(Context {
                        excluded: true,
                        hyphened,
                        ..context
                    })?
                    .map(|node| Node::Not(node.into())))
            }
            Token::Open => self.alternatives(context),
        }
    }
}

fn join(mut nodes: Vec<Node>, several: fn(Vec<Node>) -> Node) -> Option<Node> {
    if nodes.len() > 1 {
        Some(several(nodes))
    } else {
        nodes.pop()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The tree as an S-expression.
    fn show(query: &str) -> String {
        fn write(node: &Node, terms: &[String]) -> String {
            let list = |nodes: &[Node]| {
                nodes
                    .iter()
                    .map(|node| write(node, terms))
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            match node {
                Node::Term(number) => terms[*number].clone(),
                Node::Not(node) => format!("(not {})", write(node, terms)),
                Node::Maybe(node) => write(node, terms),
                Node::And(nodes) => format!("(and {})", list(nodes)),
                Node::Or(nodes) => format!("(or {})", list(nodes)),
            }
        }
        let mut terms = Vec::new();
        let root = parse(
            &crate::query::lex::tokens(query, crate::Matching::All),
            &mut |text, context| {
                let field = context
                    .field
                    .map(|field| format!("@{field}"))
                    .unwrap_or_default();
                let distance = context
                    .distance
                    .map(|edits| format!("~{edits}"))
                    .unwrap_or_default();
                terms.push(format!("{text}{field}{distance}"));
                Ok(Some(Node::Term(terms.len() - 1)))
            },
        );
        root.unwrap()
            .map(|root| write(&root, &terms))
            .unwrap_or_default()
    }

    #[test]
    fn reads_the_whole_language() {
        for (query, tree) in [
            ("a b OR c", "(or (and a b) c)"),
            ("a (b OR c) -d", "(and a (or b c) (not d))"),
            ("a or ORb", "(and a or ORb)"),
            (r#""a \"b\"" C:\Users"#, r#"(and a "b"~0 C:\Users)"#),
            (
                "from:title (a distance:2 b) c",
                "(and (and a@title b@title~2) c)",
            ),
            ("read-only --flag \\-x", "(and read-only --flag -x)"),
            ("“a b”　（c）", "(and a b~0 c)"),
            ("distance:far From: me", "(and distance:far From: me)"),
        ] {
            assert_eq!(show(query), tree, "{query}");
        }
    }

    #[test]
    fn half_typed_queries_keep_what_is_there() {
        for query in [
            "a OR",
            "a -",
            "(a",
            "a)",
            "OR a",
            "a from:",
            "a from:title",
            "a distance:",
            "a (",
            "a -(",
            "((a) -)",
        ] {
            assert_eq!(show(query), "a", "{query}");
        }
        assert_eq!(show("\"a b "), "a b~0");
    }
}
