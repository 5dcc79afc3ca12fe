//! What a plan asks an index for: a [`Probe`], which is some letters and a way to match them.

use super::WordForms;
use crate::matching::scan::{Alignment, Pattern, WordPart, align_prefix};
use crate::text::{Letter, Pos, Symbol, symbols_of};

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
    /// Whole codes that have what was typed in them, such as "TX4107" for `4107`.
    Holding,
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
}
