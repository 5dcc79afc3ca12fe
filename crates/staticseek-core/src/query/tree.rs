//! What a query is made of.

use crate::text::Symbol;

/// A term of this many symbols that matches nothing is tried again with [`RETRY_DISTANCE`].
pub(crate) const RETRY_LENGTH: usize = 6;
pub(crate) const RETRY_DISTANCE: u8 = 2;

#[derive(Debug, PartialEq)]
pub(crate) enum Node {
    /// An index into the query's terms.
    Term(usize),
    Not(Box<Node>),
    And(Vec<Node>),
    Or(Vec<Node>),
}

#[derive(Debug, PartialEq)]
pub(crate) struct Term {
    /// As typed.
    pub text: String,
    pub symbols: Vec<Symbol>,
    pub distance: u8,
    /// Whether to try [`RETRY_DISTANCE`] when `distance` finds nothing.
    pub retry: bool,
    /// For each path, whether the term may match there; `None` for all.
    pub scope: Option<Vec<bool>>,
    /// Whether the term is under a `-`, and so never shown or scored.
    pub excluded: bool,
}

impl Term {
    #[inline(always)]
    pub fn allows(&self, path: u16) -> bool {
        let Some(scope) = &self.scope else { return true };
        scope.get(usize::from(path)) == Some(&true)
    }
}
