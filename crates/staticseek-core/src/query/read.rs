//! Takes the text of a query, and gives a [`Query`]: its tree, and each of its clauses folded.

use super::{Clause, Node, lex, parse};
use crate::format::schema::Schema;
use crate::text::{Alphabet, Symbol};
use crate::{Error, Matching, Result, limits};

pub(crate) struct Query<'a> {
    pub text: &'a str,
    pub root: Node,
    /// Each different term once, in the order typed.
    pub terms: Vec<Clause>,
}

impl<'a> Query<'a> {
    /// `prepare` rewrites a term's text before it is folded.
    pub fn parse(
        text: &'a str,
        matching: Matching,
        schema: &Schema,
        alphabet: &mut Alphabet,
        prepare: &dyn Fn(&str) -> String,
    ) -> Result<Self> {
        Error::check_query_limit(
            "characters in the query",
            text.chars().count(),
            limits::QUERY_CHARS,
        )?;
        let mut terms: Vec<Clause> = Vec::new();
        let root = parse::parse(&lex::tokens(text, matching), &mut |written, context| {
            let letters = alphabet.letters(&prepare(written));
            if letters
                .iter()
                .all(|letter| letter.symbol() == Symbol::SPACE)
            {
                return Ok(None);
            }
            Error::check_query_limit("letters in a term", letters.len(), limits::QUERY_CHARS)?;
            let term = Clause {
                text: written.to_owned(),
                letters,
                distance: if context.excluded {
                    Some(0)
                } else {
                    context.distance
                },
                scope: context.field.map(|name| schema.scope(name)),
                excluded: context.excluded,
                hyphened: context.hyphened,
            };
            let number = terms
                .iter()
                .position(|known| *known == term)
                .unwrap_or(terms.len());
            if number == terms.len() {
                Error::check_query_limit("terms in the query", number + 1, limits::QUERY_TERMS)?;
                terms.push(term);
            }
            Ok(Some(Node::Term(number)))
        })?;
        Ok(Self {
            text,
            root: root.unwrap_or(Node::Or(Vec::new())),
            terms,
        })
    }
}
