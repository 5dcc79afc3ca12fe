//! And, or and not, over lists of documents in ascending order.

use crate::host::{Pending, checkpoint};
use crate::query::Node;
use crate::{Result, Runtime};

/// A document that matches.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    pub doc: u32,
    pub score: f64,
    /// Edits that the query needs in order to match here.
    pub edits: u32,
    /// With that many edits: 1 for each term that is only a prefix, and 2 for each inside a word.
    pub misfit: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum Join {
    Both,
    Either,
}

pub(super) fn evaluate<'a>(
    node: &'a Node,
    term: &'a dyn Fn(usize) -> Vec<Candidate>,
    runtime: &'a dyn Runtime,
) -> Pending<'a, Result<Vec<Candidate>>> {
    Box::pin(async move {
        checkpoint(runtime).await?;
        let (nodes, join) = match node {
            Node::Term(number) => return Ok(term(*number)),
            Node::Not(_) => return Ok(Vec::new()),
            Node::And(nodes) => (nodes, Join::Both),
            Node::Or(nodes) => (nodes, Join::Either),
        };
        let mut found: Option<Vec<Candidate>> = None;
        for node in nodes.iter().filter(|node| !is_exclusion(node)) {
            let next = evaluate(node, term, runtime).await?;
            found = Some(match found {
                Some(found) => merge(&found, &next, join),
                None => next,
            });
        }
        let mut found = found.unwrap_or_default();
        if join == Join::Both {
            for node in exclusions(nodes) {
                let excluded = evaluate(node, term, runtime).await?;
                found.retain(|candidate| excluded.binary_search_by_key(&candidate.doc, |other| other.doc).is_err());
            }
        }
        Ok(found)
    })
}

/// `-a`, or `(-a -b)`.
fn is_exclusion(node: &Node) -> bool {
    matches!(node, Node::Not(_)) || matches!(node, Node::And(nodes) if nodes.iter().all(is_exclusion))
}

fn exclusions(nodes: &[Node]) -> Vec<&Node> {
    let mut found = Vec::new();
    for node in nodes.iter().filter(|node| is_exclusion(node)) {
        match node {
            Node::Not(excluded) => found.push(&**excluded),
            Node::And(nodes) => found.append(&mut exclusions(nodes)),
            _ => {}
        }
    }
    found
}

/// Scores add under either join.
fn merge(mut left: &[Candidate], mut right: &[Candidate], join: Join) -> Vec<Candidate> {
    let mut merged = Vec::new();
    while let ([a, after_a @ ..], [b, after_b @ ..]) = (left, right) {
        if a.doc == b.doc {
            let (edits, misfit) = if join == Join::Both {
                (a.edits + b.edits, a.misfit + b.misfit)
            } else {
                (a.edits, a.misfit).min((b.edits, b.misfit))
            };
            merged.push(Candidate { doc: a.doc, score: a.score + b.score, edits, misfit });
        } else if join == Join::Either {
            merged.push(if a.doc < b.doc { *a } else { *b });
        }
        if a.doc <= b.doc {
            left = after_a;
        }
        if b.doc <= a.doc {
            right = after_b;
        }
    }
    if join == Join::Either {
        merged.extend_from_slice(left);
        merged.extend_from_slice(right);
    }
    merged
}
