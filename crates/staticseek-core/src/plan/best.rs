//! Takes a query, and plans it as a visitor most likely means it.
//!
//! The plain words of a query are *loose*: a document needs only some of them. Whatever has quotes or
//! an operator is *strict*: it keeps the meaning that the query language gives it.

use super::analyzer::Analyzer;
use super::runs::{self, RunKind};
use super::surroundings::Surroundings;
use super::terms::{ChunkTerms, PlannedTerm, TermList};
use super::types::{Chunk, Hyphened, Outline, Plan, Request};
use super::{chunk, modifiers, spellings, synonyms};
use crate::matching::{Completion, ProbeKind, Recall, Term, TermKind};
use crate::query::{Clause, Node, Query};
use crate::{Error, Result, limits};

pub(super) fn plan<'a>(analyzer: Analyzer<'a>, query: &'a Query) -> Result<Plan<'a>> {
    let clauses = Clauses::of(query);
    let surroundings = clauses.surroundings(&analyzer, query.text);

    let mut list = TermList::default();
    let Loose {
        chunks,
        order,
        hyphened,
        mut sequence,
    } = plan_loose(
        &analyzer,
        query.text,
        &clauses.loose,
        surroundings,
        &mut list,
    )?;
    let modified = modifiers::plan(&analyzer, &chunks, &mut list);
    let mut required = Vec::new();
    for node in clauses.strict {
        let node = plan_strict(&analyzer, node, query, surroundings, &mut list)?;
        node.sequence(&mut sequence);
        required.push(node);
    }
    let TermList {
        terms,
        mut requests,
        loose_words,
    } = list;
    Error::check_query_limit("terms in the query", terms.len(), limits::QUERY_TERMS)?;

    let joined = spellings::joined(&analyzer, &chunks, &order, &terms);
    requests.append(&mut spellings::requests(&analyzer, &chunks, &joined));
    requests.append(&mut synonyms::requests(&analyzer, &chunks));

    let outline = Outline {
        required,
        chunks,
        loose_words,
        hyphened,
        modified,
        joined,
        sequence,
        length: length_as_title(&analyzer, query.text),
        words: count_words(query, &terms),
    };
    Ok(Plan::Best {
        analyzer,
        terms,
        requests,
        outline,
    })
}

/// The top of a query's tree, sorted into its two kinds.
#[derive(Default)]
struct Clauses<'q> {
    loose: Vec<&'q Clause>,
    strict: Vec<&'q Node>,
}

impl<'q> Clauses<'q> {
    fn of(query: &'q Query) -> Self {
        let mut clauses = Self::default();
        clauses.add(&query.root, query);
        clauses
    }

    fn add(&mut self, node: &'q Node, query: &'q Query) {
        let clause_at = |node: &Node| match node {
            Node::Term(number) => Some(&query.terms[*number]),
            _ => None,
        };
        let plain = match node {
            Node::And(nodes) => return nodes.iter().for_each(|node| self.add(node, query)),
            // `-force` may be a flag to find.
            Node::Not(node) => clause_at(node).filter(|clause| clause.hyphened),
            _ => clause_at(node).filter(|clause| clause.distance.is_none()),
        };
        match plain {
            Some(clause) if clause.scope.is_none() => self.loose.push(clause),
            _ => self.strict.push(node),
        }
    }

    fn surroundings(&self, analyzer: &Analyzer, query: &str) -> Surroundings {
        let is_subject = |clause: &&Clause| !analyzer.is_function_word(runs::bare(&clause.text));
        let is_first_letter = |last: &Clause| {
            let is_one_letter = matches!(last.letters[..], [letter] if analyzer.is_word(letter));
            is_one_letter && query.ends_with(&last.text)
        };
        // The `o` of `what's o` is no subject: it may be on the way to "on".
        let whole_words = match &self.loose[..] {
            [before @ .., last] if !before.is_empty() && is_first_letter(last) => before,
            all => all,
        };
        Surroundings {
            chunks: self.loose.len(),
            has_subject: !self.strict.is_empty() || whole_words.iter().any(is_subject),
            is_open: false,
        }
    }
}

/// What the loose clauses come to.
#[derive(Default)]
struct Loose<'q> {
    chunks: Vec<Chunk<'q>>,
    /// Their numbers as they were typed, with any repeats.
    order: Vec<usize>,
    hyphened: Vec<Hyphened>,
    sequence: Vec<usize>,
}

fn plan_loose<'q>(
    analyzer: &Analyzer,
    query: &str,
    clauses: &[&'q Clause],
    surroundings: Surroundings,
    list: &mut TermList,
) -> Result<Loose<'q>> {
    let mut loose = Loose::default();
    for (n, clause) in clauses.iter().enumerate() {
        if clause.excluded {
            loose.hyphened.push(plan_hyphened(analyzer, clause, list)?);
            continue;
        }
        let (text, is_starred) = runs::without_star(runs::bare(&clause.text));
        // A chunk that is typed twice has its terms once, and stands in the sequence twice.
        let known = loose.chunks.iter().position(|chunk| chunk.text == text);
        let number = known.unwrap_or(loose.chunks.len());
        if known.is_none() {
            let ends_query = n + 1 == clauses.len() && query.ends_with(text);
            let is_open = is_starred || ends_query;
            let terms = chunk::plan(
                analyzer,
                text,
                Surroundings {
                    is_open,
                    ..surroundings
                },
            );
            loose.chunks.push(number_terms(text, terms, list));
        }
        loose.order.push(number);
        let terms = loose.chunks[number].terms.clone();
        loose
            .sequence
            .extend(terms.filter(|&term| list.terms[term].kind != TermKind::Compound));
    }
    Ok(loose)
}

fn number_terms<'q>(text: &'q str, planned: ChunkTerms, list: &mut TermList) -> Chunk<'q> {
    let first = list.terms.len();
    for term in planned.terms {
        list.push(term);
    }
    let terms = first..list.terms.len();
    if let Some(probe) = planned.probe_for_all {
        list.requests.push(Request {
            terms: terms.clone(),
            probe,
        });
    }
    Chunk {
        text,
        terms,
        gaps: planned.gaps,
        bigram_runs: planned.bigram_runs,
    }
}

fn plan_hyphened(analyzer: &Analyzer, clause: &Clause, list: &mut TermList) -> Result<Hyphened> {
    let text = format!("-{}", runs::bare(&clause.text));
    let flag = list.push(PlannedTerm::text(
        analyzer,
        &text,
        TermKind::Word,
        ProbeKind::Flag,
    ));
    let exclusion = list.push(PlannedTerm::clause(analyzer, clause, Recall::Complete)?);
    Ok(Hyphened { flag, exclusion })
}

/// Gives the same tree, over the plan's terms in place of the query's clauses.
fn plan_strict(
    analyzer: &Analyzer,
    node: &Node,
    query: &Query,
    surroundings: Surroundings,
    list: &mut TermList,
) -> Result<Node> {
    let mut plan = |node: &Node| plan_strict(analyzer, node, query, surroundings, list);
    let mut plan_each = |nodes: &[Node]| nodes.iter().map(&mut plan).collect::<Result<Vec<_>>>();
    Ok(match node {
        Node::And(nodes) => Node::And(plan_each(nodes)?),
        Node::Or(nodes) => Node::Or(plan_each(nodes)?),
        Node::Not(node) | Node::Maybe(node) => Node::Not(plan(node)?.into()),
        Node::Term(number) => {
            let term = strict_term(analyzer, &query.terms[*number], surroundings)?;
            Node::Term(list.push(term))
        }
    })
}

/// One unquoted word, as in `tea OR coffee`, still has its forms.
fn strict_term(
    analyzer: &Analyzer,
    clause: &Clause,
    surroundings: Surroundings,
) -> Result<PlannedTerm> {
    match &analyzer.runs(runs::bare(&clause.text))[..] {
        [run] if run.kind == RunKind::Word && clause.distance.is_none() => {
            let is_in_sentence = surroundings.is_sentence();
            let word = PlannedTerm::word(
                analyzer,
                run,
                Completion::HalfTyped,
                is_in_sentence,
                &clause.scope,
            );
            Ok(word.with_kind(TermKind::Required))
        }
        _ => PlannedTerm::clause(analyzer, clause, Recall::TopResults),
    }
}

/// A question mark or a star at the end is no part of the title that the visitor has in mind.
fn length_as_title(analyzer: &Analyzer, query: &str) -> u32 {
    let has_final_sign = query.trim_end().ends_with(['?', '？', '*']);
    analyzer
        .query_length(query.trim().trim_matches(['«', '»']))
        .saturating_sub(has_final_sign.into())
}

/// A word of an unspaced script is about two n-grams.
fn count_words(query: &Query, terms: &[Term]) -> usize {
    let ngrams = terms
        .iter()
        .filter(|term| term.kind == TermKind::Ngram)
        .count();
    query.terms.len().max(ngrams / 2)
}
