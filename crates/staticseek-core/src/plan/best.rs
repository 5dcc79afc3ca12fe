//! Reads a query as a visitor most likely means it.
//!
//! Plain words at the top of a query are loose: a document needs only some. Whatever has quotes or
//! an operator keeps the meaning that the query language gives it.

use std::ops::Range;

use super::planner::{Chain, Hyphened, LooseWord, Planner, Scope, other_umlauts};
use super::words::{self, Run, RunKind};
use super::{all, spellings, synonyms, unspaced};
use crate::matching::{Completion, Probe, ProbeKind, Recall, Term, TermKind, WordForms};
use crate::query::{Clause, Node, Query};
use crate::text::{names, symbols_of};
use crate::{Error, Result, limits};

/// A query of more words is a sentence, and names no heading.
const PHRASE_WORDS: usize = 6;
/// A query of up to this many words is a name for something, each of whose words is worth finding.
const SHORT_QUERY_WORDS: usize = 3;
/// From this length a word may be short for another.
const ABBREVIATION_LETTERS: usize = 4;

/// Where a stretch of text stands in the query.
#[derive(Clone, Copy)]
pub(super) struct Context {
    /// Loose terms in the query.
    pub among: usize,
    /// Whether the visitor may still be typing it.
    pub open: bool,
    /// Whether the query has any word but function words.
    pub beside_subject: bool,
}

pub(super) fn plan(planner: &mut Planner, query: &Query) -> Result<()> {
    let mut loose = Vec::new();
    let mut strict = Vec::new();
    sort_out(&query.root, query, &mut loose, &mut strict);
    let beside_subject = !strict.is_empty()
        || loose
            .iter()
            .any(|term| !is_function_word(planner, words::bare(&term.text)));
    planner.is_sentence = loose.len() > SHORT_QUERY_WORDS;
    // Each different stretch of text with its terms, and its part of the sequence.
    let mut typed = Vec::<(&str, Range<usize>)>::new();
    let mut sequences = Vec::<Range<usize>>::new();
    for (n, clause) in loose.iter().enumerate() {
        let (text, is_starred) = words::without_star(words::bare(&clause.text));
        let open = is_starred || (n + 1 == loose.len() && query.text.ends_with(text));
        let context = Context {
            among: loose.len(),
            open,
            beside_subject,
        };
        if clause.excluded {
            add_hyphened(planner, clause)?;
        } else if let Some(known) = typed.iter().position(|&(known, _)| known == text) {
            planner
                .resolved
                .sequence
                .extend_from_within(sequences[known].clone());
        } else {
            let first_term = planner.resolved.terms.len();
            let first_in_sequence = planner.resolved.sequence.len();
            add_loose(planner, text, context);
            typed.push((text, first_term..planner.resolved.terms.len()));
            sequences.push(first_in_sequence..planner.resolved.sequence.len());
        }
    }
    for node in strict {
        let node = add_strict(planner, node, query)?;
        node.sequence(&mut planner.resolved.sequence);
        planner.required.push(node);
    }
    // A word of an unspaced script is about two pieces.
    let pieces = planner
        .resolved
        .terms
        .iter()
        .filter(|term| term.kind == TermKind::Ngram)
        .count();
    planner.resolved.words = query.terms.len().max(pieces / 2);
    spellings::add(planner, &typed);
    synonyms::add(planner, &typed);
    if query.text.trim_end().ends_with(['?', '？', '*']) {
        planner.resolved.length = planner.resolved.length.saturating_sub(1);
    }
    Error::check_query_limit(
        "terms in the query",
        planner.resolved.terms.len(),
        limits::QUERY_TERMS,
    )
}

fn sort_out<'q>(
    node: &'q Node,
    query: &'q Query,
    loose: &mut Vec<&'q Clause>,
    strict: &mut Vec<&'q Node>,
) {
    let term = |node: &Node| {
        if let Node::Term(number) = node {
            Some(&query.terms[*number])
        } else {
            None
        }
    };
    let plain = match node {
        Node::And(nodes) => {
            return nodes
                .iter()
                .for_each(|node| sort_out(node, query, loose, strict));
        }
        Node::Not(node) => term(node).filter(|term| term.hyphened),
        _ => term(node).filter(|term| term.distance.is_none()),
    };
    match plain.filter(|term| term.scope.is_none()) {
        Some(term) => loose.push(term),
        None => strict.push(node),
    }
}

/// The same tree over the plan's terms. A word in it is required, and still has its forms.
fn add_strict(planner: &mut Planner, node: &Node, query: &Query) -> Result<Node> {
    let mut each = |nodes: &[Node]| {
        nodes
            .iter()
            .map(|node| add_strict(planner, node, query))
            .collect::<Result<Vec<_>>>()
    };
    Ok(match node {
        Node::And(nodes) => Node::And(each(nodes)?),
        Node::Or(nodes) => Node::Or(each(nodes)?),
        Node::Not(node) | Node::Maybe(node) => Node::Not(add_strict(planner, node, query)?.into()),
        Node::Term(number) => {
            let term = &query.terms[*number];
            Node::Term(match &runs(planner, words::bare(&term.text))[..] {
                [run] if run.kind == RunKind::Word && term.distance.is_none() => add_word(
                    planner,
                    run,
                    TermKind::Required,
                    Completion::HALF_TYPED,
                    &term.scope,
                ),
                _ => all::add_term(planner, term, Recall::TopResults)?,
            })
        }
    })
}

fn add_hyphened(planner: &mut Planner, term: &Clause) -> Result<()> {
    let text = format!("-{}", words::bare(&term.text));
    let flag = add_text(planner, &text, TermKind::Word, ProbeKind::Flag);
    let exclusion = all::add_term(planner, term, Recall::Complete)?;
    planner.hyphened.push(Hyphened { flag, exclusion });
    Ok(())
}

pub(super) fn runs<'t>(planner: &Planner, text: &'t str) -> Vec<Run<'t>> {
    words::runs(
        text,
        &|grapheme| planner.letters(grapheme),
        planner.search.alphabet,
    )
}

/// A word in capitals is a keyword: `ORDER BY`.
pub(super) fn is_function_word(planner: &Planner, text: &str) -> bool {
    let shouted = text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_uppercase());
    let word = text
        .split(['\'', '’'])
        .max_by_key(|part| part.len())
        .unwrap_or(text);
    let letters = planner.letters(
        word.strip_suffix("n")
            .filter(|_| text.ends_with("n't"))
            .unwrap_or(word),
    );
    !shouted
        && planner
            .languages
            .is_function_word(&planner.search.alphabet.borrow().written(&letters))
}

/// Adds a term with one probe, for its text.
pub(super) fn add_text(
    planner: &mut Planner,
    text: &str,
    kind: TermKind,
    probe: ProbeKind,
) -> usize {
    let letters = planner.letters(text);
    let term = planner.term(text, letters.len(), kind);
    planner.probe(term, Probe::new(letters, probe, None));
    term
}

/// Adds the terms for what stands between two spaces.
fn add_loose(planner: &mut Planner, text: &str, context: Context) {
    let runs = runs(planner, text);
    let first = planner.resolved.terms.len();
    if let Some(number) = words::version(text) {
        let term = add_text(planner, number, TermKind::Word, ProbeKind::Literal);
        planner.probe(
            term,
            Probe::new(
                planner.letters(&format!("v{number}")),
                ProbeKind::Literal,
                None,
            ),
        );
    } else if is_grouped_number(text) {
        add_text(planner, text, TermKind::Word, ProbeKind::Literal);
    } else if runs.iter().all(|run| run.kind == RunKind::Signs) {
        // Between words, a dash or a slash is punctuation, and `??` is a word.
        if context.among == 1 || text.len() > 1 {
            add_text(planner, text, TermKind::Word, ProbeKind::Text);
        } else if context.among <= SHORT_QUERY_WORDS {
            add_text(planner, text, TermKind::StopWord, ProbeKind::Text);
        }
    } else if runs
        .iter()
        .any(|run| matches!(run.kind, RunKind::Katakana | RunKind::Unspaced))
    {
        unspaced::add(planner, text, &runs, context);
    } else if context.beside_subject && is_function_word(planner, text) {
        add_function_word(planner, text, &runs, context);
    } else {
        add_name(planner, text, &runs, context);
    }
    let Planner { resolved, .. } = planner;
    let is_typed = |term: &usize| resolved.terms[*term].kind != TermKind::Compound;
    resolved
        .sequence
        .extend((first..resolved.terms.len()).filter(is_typed));
}

/// The groups of "978-0-7123-5518-4" mean nothing apart.
fn is_grouped_number(text: &str) -> bool {
    let is_all = |(span, joined): &(Range<usize>, String)| {
        span.len() == text.len() && names::is_digits(joined)
    };
    names::names(text, &names::words(text)).iter().any(is_all)
}

/// In a sentence, the site's commonest words are looked for only where that is cheap.
fn add_function_word(planner: &mut Planner, text: &str, runs: &[Run], context: Context) {
    let key = planner
        .search
        .alphabet
        .borrow()
        .spell(&symbols_of(&runs[0].letters));
    let is_common = planner.index.is_common(&key);
    match runs {
        [run] if context.open && !is_common && run.letters.len() > 1 => add_word(
            planner,
            run,
            TermKind::StopWord,
            Completion::HALF_TYPED,
            &None,
        ),
        [_] if !is_common || context.among <= SHORT_QUERY_WORDS => {
            add_text(planner, text, TermKind::StopWord, ProbeKind::Word)
        }
        [_] if context.among <= PHRASE_WORDS => {
            add_text(planner, text, TermKind::StopWord, ProbeKind::Prominent)
        }
        // It still stands between its neighbours.
        _ => planner.term(text, planner.letters(text).len(), TermKind::StopWord),
    };
}

/// One word, or several with signs: `policies`, `Vec::push`, `flush()`, `l'école`.
fn add_name(planner: &mut Planner, text: &str, runs: &[Run], context: Context) {
    let is_apostrophe = |run: Option<&Run>| run.is_some_and(|run| matches!(run.text, "'" | "’"));
    let mut parts = Vec::new();
    let mut gap = 0;
    for (n, run) in runs.iter().enumerate() {
        let beside_apostrophe =
            is_apostrophe(runs.get(n.wrapping_sub(1))) || is_apostrophe(runs.get(n + 1));
        if run.kind == RunKind::Signs
            || (beside_apostrophe
                && run.letters.len() <= 2
                && runs.iter().any(|run| run.letters.len() > 2))
        {
            gap += run.letters.len() as u32;
            continue;
        }
        let completion = match run.letters.len() {
            length
                if context.open
                    && n + 1 == runs.len()
                    && (length > 1 || runs.len() + context.among == 2) =>
            {
                Completion::HALF_TYPED
            }
            ABBREVIATION_LETTERS.. if runs.len() == 1 && context.among <= PHRASE_WORDS => {
                Completion::ABBREVIATED
            }
            _ => Completion::NONE,
        };
        parts.push((
            add_word(planner, run, TermKind::Word, completion, &None),
            std::mem::take(&mut gap),
        ));
    }
    let has_outer_signs = [runs.first(), runs.last()]
        .into_iter()
        .flatten()
        .any(|run| run.kind == RunKind::Signs);
    if has_outer_signs {
        add_text(planner, text, TermKind::Compound, ProbeKind::Literal);
    } else if let [(first, _), .., (last, _)] = parts[..] {
        let whole = planner.term(text, planner.letters(text).len(), TermKind::Compound);
        // `e-mail` is "email" too.
        if let [a, hyphen, b] = runs
            && hyphen.text == "-"
        {
            debug_assert_eq!(last + 1, whole);
            planner.probe_for_all(
                first..whole + 1,
                Probe::new(
                    [&a.letters[..], &b.letters].concat(),
                    ProbeKind::StandIn,
                    None,
                ),
            );
        }
        planner.chains.push(Chain { whole, parts });
    }
}

pub(super) fn add_word(
    planner: &mut Planner,
    run: &Run,
    kind: TermKind,
    completion: Completion,
    scope: &Scope,
) -> usize {
    let term = planner.term(run.text, run.letters.len(), kind);
    let written = planner.search.alphabet.borrow().written(&run.letters);
    // 2023 is not on the way to 20231.
    let completion = if written.bytes().all(|byte| byte.is_ascii_digit())
        && completion != Completion::HALF_TYPED
    {
        Completion::NONE
    } else {
        completion
    };
    if let Some(other) = other_umlauts(&written) {
        planner.probe(
            term,
            Probe::new(planner.letters(&other), ProbeKind::Accented, scope.clone()),
        );
    }
    let mut forms = WordForms::new(run.letters.clone(), completion);
    forms.has_relatives = planner.is_sentence;
    planner.probe(term, synonyms::forms(planner, forms, scope));
    planner.loose_words.push(LooseWord {
        term,
        letters: run.letters.clone(),
        scope: scope.clone(),
        completion,
    });
    term
}

/// Chance gives any text a few pairs of graphemes in common with a site.
fn is_chance(terms: &[Term]) -> bool {
    let pieces = || terms.iter().filter(|term| term.kind == TermKind::Ngram);
    terms
        .iter()
        .all(|term| !matches!(term.kind, TermKind::Word | TermKind::Compound) || !term.is_found())
        && pieces().filter(|term| term.is_found()).count() * 4 < pieces().count()
}

/// Builds the tree, now that it is known what the site has.
pub(super) fn settle(planner: &mut Planner) {
    let terms = &mut planner.resolved.terms;
    let mut required = std::mem::take(&mut planner.required);
    let is_demanding = {
        let mut wanted = Vec::new();
        required.iter().for_each(|node| node.sequence(&mut wanted));
        !wanted.is_empty()
    };
    for &Hyphened { flag, exclusion } in &planner.hyphened {
        if !terms[flag].is_found() {
            terms[flag].kind = TermKind::Excluded;
            required.push(Node::Not(Node::Term(exclusion).into()));
        }
    }
    let with = |kinds: &[TermKind]| {
        Node::Or(
            (0..terms.len())
                .filter(|&term| kinds.contains(&terms[term].kind))
                .map(Node::Term)
                .collect(),
        )
    };
    let loose = with(if is_chance(terms) {
        &[]
    } else {
        &[TermKind::Word, TermKind::Ngram, TermKind::Compound]
    });
    required.push(if is_demanding {
        Node::Maybe(loose.into())
    } else {
        loose
    });
    required.push(Node::Maybe(with(&[TermKind::StopWord]).into()));
    planner.resolved.root = Node::And(required);
}
