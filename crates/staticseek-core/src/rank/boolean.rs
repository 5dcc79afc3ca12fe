//! Takes a query's tree and the documents of each term, and gives the documents that satisfy the
//! tree. Every list is in ascending order.

use std::cmp::Ordering;

use super::sort_key::Tier;
use crate::host::{Pending, checkpoint};
use crate::query::Node;
use crate::{Result, Runtime};

/// Documents to score between chances to pause.
pub(super) const BATCH: usize = 256;

/// A document that matches.
#[derive(Clone, Copy)]
pub(super) struct ScoredDoc {
    pub doc: u32,
    pub score: f64,
    /// Only the fields that add up over terms are filled in.
    pub tier: Tier,
}

impl ScoredDoc {
    pub fn unscored(doc: u32) -> Self {
        Self {
            doc,
            score: 0.0,
            tier: Tier::default(),
        }
    }

    /// Whether it matches without an edit.
    pub fn is_exact(&self) -> bool {
        self.tier.edits == 0
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Join {
    Both,
    Either,
    /// The documents on the left, whether or not they are on the right.
    Left,
}

pub(super) fn evaluate<'a>(
    node: &'a Node,
    term: &'a dyn Fn(usize) -> Vec<ScoredDoc>,
    runtime: &'a dyn Runtime,
) -> Pending<'a, Result<Vec<ScoredDoc>>> {
    Box::pin(async move {
        checkpoint(runtime).await?;
        let (nodes, join) = match node {
            Node::Term(number) => return Ok(term(*number)),
            Node::Not(_) => return Ok(Vec::new()),
            Node::Maybe(node) => return evaluate(node, term, runtime).await,
            Node::And(nodes) => (nodes, Join::Both),
            Node::Or(nodes) => (nodes, Join::Either),
        };
        let mut found: Option<Vec<ScoredDoc>> = None;
        for node in nodes.iter().filter(|node| !is_exclusion(node)) {
            let next = evaluate(node, term, runtime).await?;
            found = Some(match found {
                Some(found) => merge(
                    &found,
                    &next,
                    if matches!(node, Node::Maybe(_)) {
                        Join::Left
                    } else {
                        join
                    },
                ),
                None => next,
            });
        }
        let mut found = found.unwrap_or_default();
        if join == Join::Both {
            for node in exclusions(nodes) {
                let excluded = evaluate(node, term, runtime).await?;
                found.retain(|scored| {
                    excluded
                        .binary_search_by_key(&scored.doc, |other| other.doc)
                        .is_err()
                });
            }
        }
        Ok(found)
    })
}

/// `-a`, or `(-a -b)`.
fn is_exclusion(node: &Node) -> bool {
    matches!(node, Node::Not(_))
        || matches!(node, Node::And(nodes) if nodes.iter().all(is_exclusion))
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

/// Scores add under any join.
fn merge(mut left: &[ScoredDoc], mut right: &[ScoredDoc], join: Join) -> Vec<ScoredDoc> {
    let mut merged = Vec::new();
    while let ([a, after_a @ ..], [b, after_b @ ..]) = (left, right) {
        match a.doc.cmp(&b.doc) {
            Ordering::Equal => merged.push(both(a, b, join)),
            Ordering::Less if join != Join::Both => merged.push(*a),
            Ordering::Greater if join == Join::Either => merged.push(*b),
            _ => {}
        }
        if a.doc <= b.doc {
            left = after_a;
        }
        if b.doc <= a.doc {
            right = after_b;
        }
    }
    if join != Join::Both {
        merged.extend_from_slice(left);
    }
    if join == Join::Either {
        merged.extend_from_slice(right);
    }
    merged
}

fn both(a: &ScoredDoc, b: &ScoredDoc, join: Join) -> ScoredDoc {
    let sum = Tier {
        edits: a.tier.edits + b.tier.edits,
        partial_words: a.tier.partial_words + b.tier.partial_words,
        relation_steps: a.tier.relation_steps + b.tier.relation_steps,
        ..a.tier
    };
    let tier = match join {
        Join::Both => sum,
        Join::Either => a.tier.min(b.tier),
        Join::Left => a.tier,
    };
    ScoredDoc {
        doc: a.doc,
        score: a.score + b.score,
        tier,
    }
}
