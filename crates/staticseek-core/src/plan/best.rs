//! Reads a query as a visitor most likely means it.
//!
//! Plain words at the top of a query are loose: a document needs only some. Whatever has quotes or
//! an operator keeps the meaning that the query language gives it.

use std::ops::Range;

use super::draft::{Chain, Draft, Hyphened, Scope, Sought, other_umlauts};
use super::words::{self, Run, Stuff, is_han, is_hiragana};
use super::{all, synonyms};
use crate::matching::{Completion, Family, Need, Probe, Role, Shape};
use crate::query::{Node, Query, Term};
use crate::text::Letter;
use crate::{Error, Result, limits};

/// A query of more words is a sentence, whose small words name nothing.
const PHRASE_WORDS: usize = 6;
/// A query of up to this many words may be one word typed in two, or end in a particle: "log out".
const SHORT_QUERY_WORDS: usize = 3;
/// From this length a word may be short for another.
const ABBREVIATION_LETTERS: usize = 4;
/// An unspaced run of up to this many graphemes may be one word.
const UNSPACED_WORD: usize = 8;

/// Where a stretch of text stands in the query.
#[derive(Clone, Copy)]
struct Position {
    /// Loose terms in the query.
    among: usize,
    /// Whether the visitor may still be typing it.
    open: bool,
    /// Whether the query has any word but function words.
    beside_subject: bool,
    last: bool,
}

pub(super) fn plan(draft: &mut Draft, query: &Query) -> Result<()> {
    let (mut loose, mut strict) = (Vec::new(), Vec::new());
    sort_out(&query.root, query, &mut loose, &mut strict);
    let beside_subject =
        !strict.is_empty() || loose.iter().any(|term| !is_function_word(draft, words::bare(&term.text)));
    draft.is_sentence = loose.len() > SHORT_QUERY_WORDS;
    let mut typed = Vec::new();
    for (n, term) in loose.iter().enumerate() {
        let (text, first) = (words::bare(&term.text), draft.findings.terms.len());
        let position = Position {
            among: loose.len(),
            open: query.text.ends_with(text),
            beside_subject,
            last: n + 1 == loose.len(),
        };
        if term.excluded {
            add_hyphened(draft, term)?;
        } else if !text.is_empty() || loose.len() == 1 {
            add_loose(draft, if text.is_empty() { &term.text } else { text }, position);
            typed.push((text, first..draft.findings.terms.len()));
        }
    }
    for node in strict {
        let node = add_strict(draft, node, query)?;
        node.sequence(&mut draft.findings.sequence);
        draft.required.push(node);
    }
    add_joined(draft, &typed);
    synonyms::add(draft, &typed);
    draft.findings.length -= u32::from(query.text.trim_end().ends_with(['?', '？']));
    Error::check_query_limit("terms in the query", draft.findings.terms.len(), limits::QUERY_TERMS)
}

fn sort_out<'q>(node: &'q Node, query: &'q Query, loose: &mut Vec<&'q Term>, strict: &mut Vec<&'q Node>) {
    let term = |node: &Node| if let Node::Term(number) = node { Some(&query.terms[*number]) } else { None };
    let plain = match node {
        Node::And(nodes) => return nodes.iter().for_each(|node| sort_out(node, query, loose, strict)),
        Node::Not(node) => term(node).filter(|term| term.hyphened),
        _ => term(node).filter(|term| term.distance.is_none()),
    };
    match plain.filter(|term| term.scope.is_none()) {
        Some(term) if loose.contains(&term) => {}
        Some(term) => loose.push(term),
        None => strict.push(node),
    }
}

/// The same tree over the plan's terms. A word in it is required, and still has its forms.
fn add_strict(draft: &mut Draft, node: &Node, query: &Query) -> Result<Node> {
    let mut each = |nodes: &[Node]| nodes.iter().map(|node| add_strict(draft, node, query)).collect::<Result<Vec<_>>>();
    Ok(match node {
        Node::And(nodes) => Node::And(each(nodes)?),
        Node::Or(nodes) => Node::Or(each(nodes)?),
        Node::Not(node) | Node::Maybe(node) => Node::Not(add_strict(draft, node, query)?.into()),
        Node::Term(number) => {
            let term = &query.terms[*number];
            Node::Term(match &runs(draft, words::bare(&term.text))[..] {
                [run] if run.stuff == Stuff::Word && term.distance.is_none() => {
                    add_word(draft, run, Role::Strict, Completion::HALF_TYPED, &term.scope)
                }
                _ => all::add_term(draft, term, Need::Likeliest)?,
            })
        }
    })
}

fn add_hyphened(draft: &mut Draft, term: &Term) -> Result<()> {
    let text = format!("-{}", words::bare(&term.text));
    let flag = add_text(draft, &text, Role::Word, Shape::Flag);
    let exclusion = all::add_term(draft, term, Need::Everything)?;
    draft.hyphened.push(Hyphened { flag, exclusion });
    Ok(())
}

fn runs<'t>(draft: &Draft, text: &'t str) -> Vec<Run<'t>> {
    words::runs(text, &|grapheme| draft.letters(grapheme), draft.search.alphabet)
}

/// A word in capitals is a keyword: `ORDER BY`.
fn is_function_word(draft: &Draft, text: &str) -> bool {
    let shouted = text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_uppercase());
    let word = text.split(['\'', '’']).max_by_key(|part| part.len()).unwrap_or(text);
    let letters = draft.letters(word.strip_suffix("n").filter(|_| text.ends_with("n't")).unwrap_or(word));
    !shouted && draft.languages.is_function_word(&draft.search.alphabet.borrow().written(&letters))
}

/// Adds a term with one probe, for its text.
fn add_text(draft: &mut Draft, text: &str, role: Role, shape: Shape) -> usize {
    let letters = draft.letters(text);
    let term = draft.term(text, letters.len(), role);
    draft.probe(term, Probe::new(letters, shape, None));
    term
}

/// Adds the terms for what stands between two spaces.
fn add_loose(draft: &mut Draft, text: &str, position: Position) {
    let (runs, first) = (runs(draft, text), draft.findings.terms.len());
    if let Some(number) = words::version(text) {
        let term = add_text(draft, number, Role::Word, Shape::Literal);
        draft.probe(term, Probe::new(draft.letters(&format!("v{number}")), Shape::Literal, None));
    } else if runs.iter().all(|run| run.stuff == Stuff::Signs) {
        // Between words, a dash or an arrow is punctuation.
        if position.among == 1 || !text.is_ascii() {
            add_text(draft, text, if position.among == 1 { Role::Word } else { Role::Whole }, Shape::Text);
        }
    } else if runs.iter().any(|run| matches!(run.stuff, Stuff::Katakana | Stuff::Unspaced)) {
        add_unspaced(draft, &runs, position);
    } else if position.beside_subject && is_function_word(draft, text) {
        add_function_word(draft, text, position);
    } else {
        add_name(draft, text, &runs, position);
    }
    let Draft { findings, .. } = draft;
    let is_typed = |term: &usize| findings.terms[*term].role != Role::Whole;
    findings.sequence.extend((first..findings.terms.len()).filter(is_typed));
}

fn add_function_word(draft: &mut Draft, text: &str, position: Position) {
    if position.last && position.among <= SHORT_QUERY_WORDS {
        add_text(draft, text, Role::Minor, Shape::StandIn);
    } else if position.among <= PHRASE_WORDS {
        add_text(draft, text, Role::Minor, Shape::Prominent);
    }
}

/// One word, or several with signs: `policies`, `Vec::push`, `flush()`, `l'école`.
fn add_name(draft: &mut Draft, text: &str, runs: &[Run], position: Position) {
    let is_apostrophe = |run: Option<&Run>| run.is_some_and(|run| matches!(run.text, "'" | "’"));
    let (mut parts, mut gap) = (Vec::new(), 0);
    for (n, run) in runs.iter().enumerate() {
        let beside_apostrophe = is_apostrophe(runs.get(n.wrapping_sub(1))) || is_apostrophe(runs.get(n + 1));
        if run.stuff == Stuff::Signs
            || (beside_apostrophe && run.letters.len() <= 2 && runs.iter().any(|run| run.letters.len() > 2))
        {
            gap += run.letters.len() as u32;
            continue;
        }
        let completion = match run.letters.len() {
            length if position.open && n + 1 == runs.len() && (length > 1 || runs.len() + position.among == 2) => {
                Completion::HALF_TYPED
            }
            ABBREVIATION_LETTERS.. if runs.len() == 1 && position.among <= PHRASE_WORDS => Completion::ABBREVIATED,
            _ => Completion::NONE,
        };
        parts.push((add_word(draft, run, Role::Word, completion, &None), std::mem::take(&mut gap)));
    }
    let has_outer_signs = [runs.first(), runs.last()].into_iter().flatten().any(|run| run.stuff == Stuff::Signs);
    if has_outer_signs {
        add_text(draft, text, Role::Whole, Shape::Literal);
    } else if let [(first, _), .., (last, _)] = parts[..] {
        let whole = draft.term(text, draft.letters(text).len(), Role::Whole);
        // `e-mail` is "email" too.
        if let [a, hyphen, b] = runs
            && hyphen.text == "-"
        {
            debug_assert_eq!(last + 1, whole);
            draft.probe_for_all(
                first..whole + 1,
                Probe::new([&a.letters[..], &b.letters].concat(), Shape::StandIn, None),
            );
        }
        draft.chains.push(Chain { whole, parts });
    }
}

fn add_word(draft: &mut Draft, run: &Run, role: Role, completion: Completion, scope: &Scope) -> usize {
    let term = draft.term(run.text, run.letters.len(), role);
    let written = draft.search.alphabet.borrow().written(&run.letters);
    // 2023 is not on the way to 20231.
    let completion = if written.bytes().all(|byte| byte.is_ascii_digit()) && completion != Completion::HALF_TYPED {
        Completion::NONE
    } else {
        completion
    };
    if let Some(other) = other_umlauts(&written) {
        draft.probe(term, Probe::new(draft.letters(&other), Shape::Accented, scope.clone()));
    }
    let mut family = Family::new(run.letters.clone(), completion);
    family.has_relatives = draft.is_sentence;
    draft.probe(term, synonyms::family(draft, family, scope));
    draft.sought.push(Sought { term, letters: run.letters.clone(), scope: scope.clone(), completion });
    term
}

/// Text in a script without spaces: each pair of graphemes is a term, as is whatever is
/// likely to be a word.
fn add_unspaced(draft: &mut Draft, runs: &[Run], position: Position) {
    let alone = position.among == 1 && runs.len() == 1;
    for (n, run) in runs.iter().enumerate() {
        let open = position.open && n + 1 == runs.len();
        let is_kana_word = run.stuff == Stuff::Katakana
            || (runs.len() == 1
                && run.graphemes.len() <= UNSPACED_WORD
                && run.text.chars().all(|c| is_hiragana(c) || c == 'ー'));
        match run.stuff {
            Stuff::Signs => {}
            Stuff::Word => {
                add_word(draft, run, Role::Word, if open { Completion::HALF_TYPED } else { Completion::NONE }, &None);
            }
            _ if is_kana_word || (runs.len() == 1 && run.graphemes.len() <= 2) => {
                add_unspaced_word(draft, run, Role::Word, open)
            }
            _ => {
                add_pieces(draft, run);
                if (alone || open) && runs.len() == 1 && run.graphemes.len() <= UNSPACED_WORD {
                    add_unspaced_word(draft, run, Role::Whole, open);
                }
            }
        }
    }
}

fn add_unspaced_word(draft: &mut Draft, run: &Run, role: Role, open: bool) {
    let term = add_text(draft, run.text, role, Shape::Text);
    if open {
        draft.probe_unfinished(term, run.text, &None);
    }
    draft.sought.push(Sought { term, letters: run.letters.clone(), scope: None, completion: Completion::NONE });
}

/// In Japanese, hiragana are the endings and the small words.
fn add_pieces(draft: &mut Draft, run: &Run) {
    let (first, has_han) = (draft.findings.terms.len(), run.text.contains(is_han));
    let text = |span: Range<usize>| &run.text[run.graphemes[span.start].start..run.graphemes[span.end - 1].end];
    let han_at = |n: usize| n < run.graphemes.len() && text(n..n + 1).starts_with(is_han);
    for n in 1..run.graphemes.len() {
        let piece = text(n - 1..n + 1);
        let is_grammar = piece.contains(is_hiragana) && (has_han || run.graphemes.len() <= UNSPACED_WORD);
        add_text(draft, piece, if is_grammar { Role::Minor } else { Role::Piece }, Shape::Text);
    }
    if !has_han {
        draft.runs.push(first..draft.findings.terms.len());
    }
    for n in (0..run.graphemes.len()).filter(|&n| han_at(n) && !han_at(n.wrapping_sub(1)) && !han_at(n + 1)) {
        add_text(draft, text(n..n + 1), Role::Piece, Shape::Text);
    }
}

/// `roll back` is "rollback" too.
fn add_joined(draft: &mut Draft, typed: &[(&str, Range<usize>)]) {
    if typed.len() > SHORT_QUERY_WORDS + 1 {
        return;
    }
    for pair in typed.windows(2) {
        let letters: Vec<Letter> = draft.letters(&[pair[0].0, pair[1].0].concat());
        let terms = pair[0].1.start..pair[1].1.end;
        let is_word = letters.iter().all(|letter| draft.search.alphabet.borrow().is_word(letter.symbol()));
        if is_word && terms.clone().any(|term| draft.findings.terms[term].role == Role::Word) {
            draft.probe_for_all(terms, synonyms::stand_in(draft, letters));
        }
    }
}

/// Builds the tree, now that it is known what the site has.
pub(super) fn settle(draft: &mut Draft) {
    let (terms, mut required) = (&mut draft.findings.terms, std::mem::take(&mut draft.required));
    let is_demanding = {
        let mut wanted = Vec::new();
        required.iter().for_each(|node| node.sequence(&mut wanted));
        !wanted.is_empty()
    };
    for &Hyphened { flag, exclusion } in &draft.hyphened {
        if !terms[flag].is_found() {
            terms[flag].role = Role::Excluded;
            required.push(Node::Not(Node::Term(exclusion).into()));
        }
    }
    let with = |roles: &[Role]| {
        Node::Or((0..terms.len()).filter(|&term| roles.contains(&terms[term].role)).map(Node::Term).collect())
    };
    let loose = with(&[Role::Word, Role::Piece, Role::Whole]);
    required.push(if is_demanding { Node::Maybe(loose.into()) } else { loose });
    required.push(Node::Maybe(with(&[Role::Minor]).into()));
    draft.findings.root = Node::And(required);
}
