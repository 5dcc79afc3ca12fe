//! Takes the terms with all their matches, and gives the query with its tree: which terms a document
//! must have, may have, and must lack. That depends on what the site turned out to have.

use crate::matching::{Meaning, ResolvedQuery, Term, TermKind};
use crate::plan::{Hyphened, Outline};
use crate::query::Node;

/// Unless one n-gram in so many is on the site, those that are there are there by chance.
const CHANCE: usize = 4;

pub(super) fn resolve(mut terms: Vec<Term>, outline: Outline, meaning: Meaning) -> ResolvedQuery {
    let mut conditions = outline.required;
    let has_required_term = has_wanted_term(&conditions);

    // On a site that has no such flag, `-draft` excludes the word.
    for &Hyphened { flag, exclusion } in &outline.hyphened {
        if !terms[flag].is_found() {
            terms[flag].kind = TermKind::Excluded;
            conditions.push(Node::Not(Node::Term(exclusion).into()));
        }
    }

    // A document needs one of the loose terms, unless the query requires something else of it.
    let is_meaningful = !is_chance(&terms);
    let loose = any_of(&terms, &|kind| is_meaningful && kind.is_loose());
    conditions.push(if has_required_term {
        Node::Maybe(loose.into())
    } else {
        loose
    });

    let stop_words = any_of(&terms, &|kind| kind == TermKind::StopWord);
    conditions.push(Node::Maybe(stop_words.into()));

    ResolvedQuery {
        root: Node::And(conditions),
        terms,
        sequence: outline.sequence,
        words: outline.words,
        meaning,
        ..ResolvedQuery::new(outline.length)
    }
}

/// Whether they have any term that is not excluded.
fn has_wanted_term(nodes: &[Node]) -> bool {
    let mut wanted = Vec::new();
    for node in nodes {
        node.sequence(&mut wanted);
    }
    !wanted.is_empty()
}

fn any_of(terms: &[Term], is_wanted: &dyn Fn(TermKind) -> bool) -> Node {
    let numbers = (0..terms.len()).filter(|&number| is_wanted(terms[number].kind));
    Node::Or(numbers.map(Node::Term).collect())
}

/// Whether nothing was found but the few n-grams that any text has in common with any site.
fn is_chance(terms: &[Term]) -> bool {
    let is_found_word =
        |term: &Term| matches!(term.kind, TermKind::Word | TermKind::Compound) && term.is_found();
    let ngrams = || terms.iter().filter(|term| term.kind == TermKind::Ngram);
    let found_ngrams = ngrams().filter(|term| term.is_found()).count();
    !terms.iter().any(is_found_word) && found_ngrams * CHANCE < ngrams().count()
}
