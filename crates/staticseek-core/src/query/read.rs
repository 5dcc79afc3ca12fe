//! Reads a query: the tree, and each of its terms folded.

use super::tree::RETRY_LENGTH;
use super::{Node, Term, lex, parse};
use crate::schema::Schema;
use crate::text::{Alphabet, Symbol};
use crate::{Error, Result, limits};

pub(crate) struct Query {
    pub root: Node,
    /// Each different term once, in the order typed.
    pub terms: Vec<Term>,
    /// The terms that are not excluded, as typed, with any repeats.
    pub sequence: Vec<usize>,
    /// Symbols in the whole query, to compare with the length of a title.
    pub length: u32,
}

impl Query {
    /// `prepare` rewrites a term's text before it is folded.
    pub fn parse(
        text: &str,
        schema: &Schema,
        alphabet: &mut Alphabet,
        prepare: &dyn Fn(&str) -> String,
    ) -> Result<Self> {
        Error::check_limit("characters in the query", text.chars().count(), limits::QUERY_CHARS)?;
        let (mut terms, mut sequence) = (Vec::<Term>::new(), Vec::new());
        let root = parse::parse(&lex::tokens(text), &mut |written, context| {
            let symbols = alphabet.fold(&prepare(written));
            if symbols.iter().all(|&symbol| symbol == Symbol::SPACE) {
                return Ok(None);
            }
            Error::check_limit("letters in a term", symbols.len(), limits::QUERY_CHARS)?;
            let asked = if context.excluded { Some(0) } else { context.distance.or(schema.distance.map(usize::from)) };
            let distance = asked.unwrap_or(1).min(symbols.len().saturating_sub(2));
            Error::check_limit("edits allowed in a term", distance, limits::DISTANCE.into())?;
            let term = Term {
                text: written.to_owned(),
                distance: distance as u8,
                retry: asked.is_none() && symbols.len() >= RETRY_LENGTH,
                scope: context.field.map(|name| schema.scope(name)),
                excluded: context.excluded,
                symbols,
            };
            let number = terms.iter().position(|known| *known == term).unwrap_or(terms.len());
            if number == terms.len() {
                Error::check_limit("terms in the query", number + 1, limits::QUERY_TERMS)?;
                terms.push(term);
            }
            if !context.excluded {
                sequence.push(number);
            }
            Ok(Some(Node::Term(number)))
        })?;
        let length = alphabet.fold(text.trim().trim_matches('"')).len() as u32;
        Ok(Self { root: root.unwrap_or(Node::Or(Vec::new())), terms, sequence, length })
    }
}
