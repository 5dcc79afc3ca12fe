//! What parsing gives: a tree of [`Node`]s, whose leaves are [`Clause`]s.

use crate::text::Letter;

/// What a term that matches nothing may be tried with.
pub(crate) const RETRY_DISTANCE: u8 = 2;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Node {
    /// An index into a list of terms.
    Term(usize),
    Not(Box<Node>),
    And(Vec<Node>),
    Or(Vec<Node>),
    /// Within `And`: adds to the scores of the documents that have it, and rules none out.
    Maybe(Box<Node>),
}

#[derive(Debug, PartialEq)]
pub(crate) struct Clause {
    /// As typed.
    pub text: String,
    pub letters: Vec<Letter>,
    /// The edits that quotes, `-` or `distance:` have set.
    pub distance: Option<usize>,
    /// For each path, whether `from:` selects it.
    pub scope: Option<Vec<bool>>,
    /// Whether the term is under a `-`, and so never shown or scored.
    pub excluded: bool,
    /// Whether it was typed right after a hyphen, as a command's flag is.
    pub hyphened: bool,
}

impl Node {
    /// Adds the terms that are not excluded, as typed, with any repeats.
    pub fn sequence(&self, terms: &mut Vec<usize>) {
        match self {
            Self::Term(number) => terms.push(*number),
            Self::Not(_) => {}
            Self::And(nodes) | Self::Or(nodes) => {
                nodes.iter().for_each(|node| node.sequence(terms))
            }
            Self::Maybe(node) => node.sequence(terms),
        }
    }
}
