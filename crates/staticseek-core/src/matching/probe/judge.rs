//! Probes, and their verdicts.

use super::typo::plausibility;
use super::{Completion, WordForms};
use crate::matching::scan::{Alignment, Pattern, WordPart, align_prefix};
use crate::matching::{Candidate, Match, Relation};
use crate::text::{Alphabet, Letter, Pos, Symbol, hangul, symbols_of};

/// What a whole word counts for, a prefix, and the middle of a word.
static WORD_PART_QUALITY: [f32; 3] = [1.0, 0.7, 0.1];
/// What a word counts for where one side has accents and the other none, and where they differ.
const FOLDED_QUALITY: f32 = 0.9;
const OTHER_ACCENT_QUALITY: f32 = 0.2;
const FORM_QUALITY: f32 = 0.8;
/// What a word counts for that only shares a root with one in a sentence.
const RELATIVE_QUALITY: f32 = 0.5;
const INSIDE_QUALITY: f32 = 0.25;
/// The longest run of letters that is taken for a word.
const LONGEST_WORD: usize = 64;

/// How many of its matches a probe has to find. An index may skip the rest, to save time or requests.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Recall {
    /// All of them, as for an excluded word or a search with no limit.
    Complete,
    /// Those that are likeliest to be among the first results. For `a`, a hybrid index reads only
    /// the commonest words that start with it.
    TopResults,
    /// As `TopResults`. Besides, matches with edits may be skipped once this many documents match
    /// without any, since they could no longer reach the list.
    UntilExact(usize),
}

impl Recall {
    /// Whether near matches are moot, beside this many documents with exact ones.
    pub fn is_met_by(self, exact_documents: usize) -> bool {
        matches!(self, Self::UntilExact(enough) if exact_documents >= enough)
    }
}

/// Which occurrences of its letters a probe accepts.
pub(crate) enum ProbeKind {
    /// Any, as in the query language: `cat` is found in "cat", "cats" and "scatter".
    Text,
    /// Those with exactly the probe's accents. A visitor who types `ue` gets such a probe for `ü`.
    Accented,
    /// Those followed by a Korean syllable that starts with these keys, and so is half typed.
    Composing(String),
    /// Those that start where a word does: `1.2` is found in "1.2" and "1.25", but not in "11.2".
    Literal,
    /// Whole words.
    Word,
    /// Whole words that the visitor did not type, but that mean the same, such as a synonym.
    StandIn,
    /// A command's flag: `-v` is found in "ls -v", but not in "anti-v", "--v" or "-verbose".
    Flag,
    /// Whole words in a title or a heading.
    Prominent,
    /// A word and its other forms. The probe's letters are what they share: `polic` for "policy"
    /// and "policies".
    WordForms(Box<WordForms>),
    /// The middle or the end of a word: `script` is found in "JavaScript".
    Inside,
    /// The word in two halves, with one symbol between them: `rollback` is found in "roll back".
    Split,
    /// A word that is a few edits from the typed one, or starts so, and is not one of its forms.
    Typo(Box<WordForms>),
}

/// For each path, whether a probe may match there. `None` allows them all.
pub(crate) type Scope = Option<Vec<bool>>;

/// Gives the letter at a position of whatever an alignment is in; beyond its ends, a separator.
type Text<'a> = &'a dyn Fn(usize) -> Letter;

/// One way to look for a term. The term `policies` has a probe for its forms, and may get another
/// for typos. Every kind of index answers probes, and knows nothing of terms.
pub(crate) struct Probe {
    pub letters: Vec<Letter>,
    pub symbols: Vec<Symbol>,
    pub kind: ProbeKind,
    /// The edits to allow.
    pub distance: u8,
    /// Whether to try two edits when `distance` finds nothing.
    pub retry: bool,
    pub scope: Scope,
    pub recall: Recall,
}

impl Probe {
    /// A probe with no edits. `letters` is not empty.
    pub fn new(letters: Vec<Letter>, kind: ProbeKind, scope: Scope) -> Self {
        Self {
            symbols: symbols_of(&letters),
            letters,
            kind,
            distance: 0,
            retry: false,
            scope,
            recall: Recall::TopResults,
        }
    }

    #[inline(always)]
    pub fn allows(&self, path: u16) -> bool {
        let Some(scope) = &self.scope else {
            return true;
        };
        scope.get(usize::from(path)) == Some(&true)
    }

    /// Whether an alignment that starts inside a word can be accepted.
    pub fn reaches_inside(&self) -> bool {
        matches!(&self.kind, ProbeKind::Inside)
            || matches!(&self.kind, ProbeKind::WordForms(forms) if forms.prefixed)
    }

    /// Whether [`Self::as_typed`] is the verdict on any exact alignment in plain letters.
    pub fn is_plain_text(&self) -> bool {
        matches!(self.kind, ProbeKind::Text)
            && self.letters.iter().all(|letter| letter.spelling() == 0)
    }

    #[inline(always)]
    pub fn as_typed(alignment: Alignment) -> Match {
        Match::new(
            alignment,
            Relation::AsTyped,
            WORD_PART_QUALITY[alignment.word_part as usize],
        )
    }

    /// For an index of words: where the probe, whose `pattern` this is, lies in one of them.
    pub fn align_in_token(
        &self,
        pattern: &Pattern,
        token: &[Symbol],
        distance: u8,
    ) -> Option<Alignment> {
        let inside = || {
            let start = 1 + token
                .get(1..)?
                .windows(self.symbols.len())
                .position(|window| window == self.symbols)?;
            Some(Alignment {
                start: Pos::at(start),
                len: self.symbols.len() as u16,
                edits: 0,
                word_part: WordPart::Infix,
            })
        };
        let at_start = align_prefix(pattern, token, distance);
        if self.reaches_inside() {
            at_start.or_else(inside)
        } else {
            at_start
        }
    }

    pub fn judge_token(
        &self,
        alignment: Alignment,
        token: &[Letter],
        alphabet: &Alphabet,
    ) -> Option<Match> {
        self.judge(
            alignment,
            &|at| {
                token
                    .get(at)
                    .copied()
                    .unwrap_or(Letter::plain(Symbol::SEPARATOR))
            },
            alphabet,
        )
    }

    pub fn judge(&self, alignment: Alignment, text: Text, alphabet: &Alphabet) -> Option<Match> {
        let start = alignment.start.index();
        let end = alignment.start.index() + usize::from(alignment.len);
        let is_word = |at: usize| alphabet.is_word(text(at).symbol());
        let graded = |relation, quality| Some(Match::new(alignment, relation, quality));
        let spelt = || spelling(&self.letters, |n| text(start + n));
        let slip = || {
            plausibility(&self.symbols, alignment.len.into(), |n| {
                text(start + n).symbol()
            })
        };
        match (&self.kind, alignment.word_part) {
            (ProbeKind::Text, word_part) if alignment.edits > 0 => graded(
                Relation::AsTyped,
                WORD_PART_QUALITY[word_part as usize] * slip(),
            ),
            (ProbeKind::Text, word_part) => graded(
                spelt().0.min(Relation::Folded),
                WORD_PART_QUALITY[word_part as usize],
            ),
            (ProbeKind::Accented, word_part) if spelt().0 == Relation::AsTyped => {
                graded(Relation::Folded, WORD_PART_QUALITY[word_part as usize])
            }
            (ProbeKind::Composing(typed), _) => {
                let next = hangul::keys(alphabet.text(text(end).symbol()).chars().next()?)?;
                let alignment = Alignment {
                    len: alignment.len + 1,
                    word_part: WordPart::Prefix,
                    ..alignment
                };
                (next.starts_with(typed) && next != *typed).then(|| Self::as_typed(alignment))
            }
            (ProbeKind::Literal | ProbeKind::Word | ProbeKind::Prominent, WordPart::Whole) => {
                graded(spelt().0, spelt().1)
            }
            (ProbeKind::Literal, WordPart::Prefix) => {
                graded(Relation::Partial, Completion::HalfTyped.quality())
            }
            (ProbeKind::StandIn, WordPart::Whole) => graded(Relation::Form, FORM_QUALITY),
            (ProbeKind::Flag, WordPart::Whole) => {
                let before = start.wrapping_sub(1);
                graded(Relation::AsTyped, 1.0)
                    .filter(|_| !is_word(before) && text(before).symbol() != self.symbols[0])
            }
            (ProbeKind::WordForms(forms), word_part)
                if word_part != WordPart::Infix || forms.prefixed =>
            {
                judge_word(forms, alignment, text, alphabet)
            }
            (ProbeKind::Inside, WordPart::Infix) => graded(Relation::Inside, INSIDE_QUALITY),
            (ProbeKind::Split, WordPart::Whole)
                if usize::from(alignment.len) == self.symbols.len() + 1 =>
            {
                let gap = (start..end).position(|at| !is_word(at))?;
                let alignment = Alignment {
                    edits: 0,
                    ..alignment
                };
                (2..self.symbols.len() - 1)
                    .contains(&gap)
                    .then_some(Match::new(alignment, Relation::Form, FORM_QUALITY))
            }
            (ProbeKind::Typo(forms), WordPart::Whole | WordPart::Prefix) => {
                let word: Vec<Letter> = (start..end + LONGEST_WORD)
                    .take_while(|&at| at < end || is_word(at))
                    .map(text)
                    .collect();
                let rest = (word.len() - usize::from(alignment.len)) as u8;
                let candidate = Candidate {
                    word: forms.word_of(&word, alphabet),
                    rest,
                };
                let (relation, quality) = match alignment.word_part {
                    WordPart::Whole => (Relation::AsTyped, slip()),
                    _ => (Relation::Partial, forms.completion.quality() * slip()),
                };
                (candidate.word != Candidate::TYPED.word && quality > 0.0).then_some(Match {
                    alignment,
                    relation,
                    quality,
                    candidate,
                })
            }
            _ => None,
        }
    }
}

/// How the letters that were found compare with those typed, given that they fold alike.
fn spelling(typed: &[Letter], found: impl Fn(usize) -> Letter) -> (Relation, f32) {
    let mut verdict = (Relation::AsTyped, 1.0);
    for (n, typed) in typed.iter().enumerate() {
        match (typed.spelling(), found(n).spelling()) {
            (typed, found) if typed == found => {}
            (0, _) | (_, 0) => verdict = (Relation::Folded, FOLDED_QUALITY),
            _ => return (Relation::Partial, OTHER_ACCENT_QUALITY),
        }
    }
    verdict
}

/// Judges the whole word around an alignment on a family's root.
fn judge_word(
    forms: &WordForms,
    root: Alignment,
    text: Text,
    alphabet: &Alphabet,
) -> Option<Match> {
    let is_word = |at: &usize| alphabet.is_word(text(*at).symbol());
    let start = (0..root.start.index())
        .rev()
        .take(LONGEST_WORD)
        .take_while(is_word)
        .last()
        .unwrap_or(root.start.index());
    let word: Vec<Letter> = (start..start + LONGEST_WORD)
        .take_while(is_word)
        .map(text)
        .collect();
    let typed = &forms.typed[..];
    let starts_as_typed = word.len() >= typed.len()
        && typed
            .iter()
            .zip(&word)
            .all(|(a, b)| a.symbol() == b.symbol());
    let matched = |len: usize, word_part, (relation, quality)| {
        Some(Match::new(
            Alignment {
                start: Pos::at(start),
                len: len as u16,
                edits: 0,
                word_part,
            },
            relation,
            quality,
        ))
    };
    let same = (starts_as_typed && word.len() == typed.len()).then(|| spelling(typed, |n| word[n]));
    match same {
        Some(_) if forms.stands_in => {
            matched(word.len(), WordPart::Whole, (Relation::Form, FORM_QUALITY))
        }
        Some(verdict) if verdict.0 <= Relation::Folded => {
            matched(word.len(), WordPart::Whole, verdict)
        }
        _ if forms.has_form(&word, alphabet) => {
            let mut form = matched(word.len(), WordPart::Whole, (Relation::Form, FORM_QUALITY))?;
            if forms.unfinished {
                let shared = typed.iter().zip(&word).take_while(|(a, b)| a == b).count();
                form.alignment.edits = (typed.len().max(word.len()) - shared) as u8;
            }
            Some(form)
        }
        Some(verdict) => matched(word.len(), WordPart::Whole, verdict),
        None if starts_as_typed && forms.completion.is_sought() => {
            let candidate = Candidate {
                word: forms.word_of(&word, alphabet),
                rest: (word.len() - typed.len()) as u8,
            };
            Some(Match {
                candidate,
                ..matched(
                    typed.len(),
                    WordPart::Prefix,
                    (Relation::Partial, forms.completion.quality()),
                )?
            })
        }
        None if forms.has_relatives && root.len >= if forms.prefixed { 3 } else { 5 } => matched(
            word.len(),
            WordPart::Whole,
            (Relation::Partial, RELATIVE_QUALITY),
        ),
        None => None,
    }
}
