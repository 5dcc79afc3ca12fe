//! Takes an alignment that an index has found for a probe, and the text around it. Gives the match that
//! this is, with its quality, or nothing if the probe does not accept it.

use super::typo::plausibility;
use super::{Completion, Probe, ProbeKind, WordForms};
use crate::matching::scan::{Alignment, WordPart};
use crate::matching::{Candidate, FORM_QUALITY, Match, NearWord, Relation};
use crate::text::{Alphabet, Letter, Pos, Symbol, hangul};

/// A match's relation to what was typed, and its quality.
#[derive(Clone, Copy)]
struct Grade(Relation, f32);

const AS_TYPED: Grade = Grade(Relation::AsTyped, 1.0);
/// One side has accents, and the other none.
const FOLDED: Grade = Grade(Relation::Folded, 0.9);
const OTHER_ACCENTS: Grade = Grade(Relation::Partial, 0.2);
const FORM: Grade = Grade(Relation::Form, FORM_QUALITY);
const DISTANT_FORM: Grade = Grade(Relation::DistantForm, FORM_QUALITY);
const HOLDING: Grade = Grade(Relation::Form, 0.6);
/// It only shares a root with a word in a sentence.
const RELATIVE: Grade = Grade(Relation::Partial, 0.5);
const INSIDE: Grade = Grade(Relation::Inside, 0.25);

/// In the query language: the quality of a whole word, a prefix, and an infix.
static WORD_PART_QUALITY: [f32; 3] = [1.0, 0.7, 0.1];

/// The longest run of letters that is taken for a word.
const LONGEST_WORD: usize = 64;
/// The fewest letters of a root that make words relatives. Arabic and Hebrew, whose forms have
/// something before the root, have short ones.
const RELATIVES_ROOT: u16 = 5;
const RELATIVES_ROOT_IF_PREFIXED: u16 = 3;

impl Grade {
    fn at(self, alignment: Alignment) -> Match {
        Match::new(alignment, self.0, self.1)
    }
}

/// Gives the letter at a position of whatever an alignment is in. Beyond its ends, that is a separator.
type Text<'a> = &'a dyn Fn(usize) -> Letter;

impl Probe {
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

    /// As [`Self::judge`], where the text is one token of a dictionary.
    pub fn judge_token(
        &self,
        alignment: Alignment,
        token: &[Letter],
        alphabet: &Alphabet,
    ) -> Option<Match> {
        let text = |at| {
            token
                .get(at)
                .copied()
                .unwrap_or(Letter::plain(Symbol::SEPARATOR))
        };
        self.judge(alignment, &text, alphabet)
    }

    pub fn judge(&self, alignment: Alignment, text: Text, alphabet: &Alphabet) -> Option<Match> {
        use ProbeKind as Kind;
        use WordPart::{Infix, Prefix, Whole};

        let found = Found {
            probe: self,
            alignment,
            text,
            alphabet,
        };
        match (&self.kind, alignment.word_part) {
            (Kind::Text, _) => Some(found.as_text()),
            (Kind::Accented, _) => found.as_accented(),
            (Kind::Composing(keys), _) => found.as_unfinished_syllable(keys),
            (Kind::Literal | Kind::Word | Kind::Prominent, Whole) => {
                Some(found.spelling().at(alignment))
            }
            (Kind::Literal, Prefix) => Some(completed(Completion::HalfTyped).at(alignment)),
            (Kind::StandIn, Whole) => Some(FORM.at(alignment)),
            (Kind::Holding, Whole) => Some(HOLDING.at(alignment)),
            (Kind::Flag, Whole) => found.as_flag(),
            (Kind::WordForms(forms), Whole | Prefix) => found.as_word(forms),
            (Kind::WordForms(forms), Infix) if forms.prefixed => found.as_word(forms),
            (Kind::Inside, Infix) => Some(INSIDE.at(alignment)),
            (Kind::Split, Whole) => found.as_two_words(),
            (Kind::Typo(forms), Whole | Prefix) => found.as_typo(forms),
            _ => None,
        }
    }
}

/// An alignment in its text. Each `as_` method judges it for one kind of probe.
struct Found<'a> {
    probe: &'a Probe,
    alignment: Alignment,
    text: Text<'a>,
    alphabet: &'a Alphabet,
}

impl Found<'_> {
    fn start(&self) -> usize {
        self.alignment.start.index()
    }

    fn end(&self) -> usize {
        self.start() + usize::from(self.alignment.len)
    }

    fn symbol(&self, at: usize) -> Symbol {
        (self.text)(at).symbol()
    }

    fn is_word(&self, at: usize) -> bool {
        self.alphabet.is_word(self.symbol(at))
    }

    fn spelling(&self) -> Grade {
        spelling(&self.probe.letters, |n| (self.text)(self.start() + n))
    }

    /// How likely a slip its edits are.
    fn plausibility(&self) -> f32 {
        plausibility(&self.probe.symbols, self.alignment.len.into(), |n| {
            self.symbol(self.start() + n)
        })
    }

    fn as_text(&self) -> Match {
        let mut found = Probe::as_typed(self.alignment);
        if self.alignment.edits > 0 {
            found.quality *= self.plausibility();
        } else {
            found.relation = self.spelling().0.min(Relation::Folded);
        }
        found
    }

    fn as_accented(&self) -> Option<Match> {
        let has_accents = self.spelling().0 == Relation::AsTyped;
        has_accents.then(|| Match {
            relation: Relation::Folded,
            ..Probe::as_typed(self.alignment)
        })
    }

    /// The match takes in the next syllable, if `keys` are on the way to typing that.
    fn as_unfinished_syllable(&self, keys: &str) -> Option<Match> {
        let next = self.alphabet.text(self.symbol(self.end())).chars().next()?;
        let next_keys = hangul::keys(next)?;
        let longer = Alignment {
            len: self.alignment.len + 1,
            word_part: WordPart::Prefix,
            ..self.alignment
        };
        (next_keys.starts_with(keys) && next_keys != keys).then(|| Probe::as_typed(longer))
    }

    fn as_flag(&self) -> Option<Match> {
        let before = self.start().wrapping_sub(1);
        let hyphen = self.probe.symbols[0];
        let stands_alone = !self.is_word(before) && self.symbol(before) != hyphen;
        stands_alone.then(|| AS_TYPED.at(self.alignment))
    }

    /// Its one edit has to be a gap, with at least two letters on each side.
    fn as_two_words(&self) -> Option<Match> {
        let typed_length = self.probe.symbols.len();
        if usize::from(self.alignment.len) != typed_length + 1 {
            return None;
        }
        let gap = (self.start()..self.end()).position(|at| !self.is_word(at))?;
        let exact = Alignment {
            edits: 0,
            ..self.alignment
        };
        (2..typed_length - 1).contains(&gap).then(|| FORM.at(exact))
    }

    fn as_typo(&self, forms: &WordForms) -> Option<Match> {
        let is_in_word = |&at: &usize| at < self.end() || self.is_word(at);
        let word: Vec<Letter> = (self.start()..self.end() + LONGEST_WORD)
            .take_while(is_in_word)
            .map(self.text)
            .collect();
        let candidate = Candidate {
            word: forms.word_of(&word, self.alphabet),
            rest: (word.len() - usize::from(self.alignment.len)) as u8,
        };
        // The "Password" of "PasswordReset" is a whole word.
        let (Grade(relation, quality), whole_word) = match self.alignment.word_part {
            WordPart::Whole => (AS_TYPED, &word[..self.alignment.len.into()]),
            _ => (completed(forms.completion), &word[..]),
        };
        let plausibility = self.plausibility();
        let quality = quality * plausibility;
        if candidate.word == Candidate::TYPED.word || quality == 0.0 {
            return None;
        }
        let is_word = |letter: &Letter| self.alphabet.is_word(letter.symbol());
        if whole_word.iter().all(is_word) {
            forms.meet(NearWord {
                word: candidate.word,
                text: self.alphabet.written(whole_word),
                edits: self.alignment.edits,
                plausibility,
                is_whole: self.alignment.word_part == WordPart::Whole,
            });
        }
        Some(Match {
            alignment: self.alignment,
            relation,
            quality,
            candidate,
        })
    }

    /// The alignment is only of the forms' root, so this judges the whole word around it.
    fn as_word(&self, forms: &WordForms) -> Option<Match> {
        let is_word = |&at: &usize| self.is_word(at);
        let before = (0..self.start())
            .rev()
            .take(LONGEST_WORD)
            .take_while(is_word);
        let start = before.last().unwrap_or(self.start());
        let word: Vec<Letter> = (start..start + LONGEST_WORD)
            .take_while(is_word)
            .map(self.text)
            .collect();
        let whole = Alignment {
            start: Pos::at(start),
            len: word.len() as u16,
            edits: 0,
            word_part: WordPart::Whole,
        };

        let typed = &forms.typed[..];
        let starts_as_typed = word.len() >= typed.len()
            && typed
                .iter()
                .zip(&word)
                .all(|(a, b)| a.symbol() == b.symbol());
        if starts_as_typed && word.len() == typed.len() {
            let grade = if forms.stands_in {
                FORM
            } else {
                spelling(typed, |n| word[n])
            };
            // With other accents it may yet be a form, which is better.
            if grade.0.is_same_word() || !forms.has_form(&word, self.alphabet) {
                return Some(grade.at(whole));
            }
        }
        if forms.has_form(&word, self.alphabet) {
            let shared = typed.iter().zip(&word).take_while(|(a, b)| a == b).count();
            let unshared = (typed.len().max(word.len()) - shared) as u8;
            let edits = if forms.unfinished { unshared } else { 0 };
            let grade = if forms.is_distant(shared) {
                DISTANT_FORM
            } else {
                FORM
            };
            return Some(grade.at(Alignment { edits, ..whole }));
        }
        if starts_as_typed && forms.completion.is_sought() {
            let prefix = Alignment {
                len: typed.len() as u16,
                word_part: WordPart::Prefix,
                ..whole
            };
            let candidate = Candidate {
                word: forms.word_of(&word, self.alphabet),
                rest: (word.len() - typed.len()) as u8,
            };
            return Some(Match {
                candidate,
                ..completed(forms.completion).at(prefix)
            });
        }
        let shortest_root = if forms.prefixed {
            RELATIVES_ROOT_IF_PREFIXED
        } else {
            RELATIVES_ROOT
        };
        (forms.has_relatives && self.alignment.len >= shortest_root).then(|| RELATIVE.at(whole))
    }
}

/// The grade of a longer word that starts with what was typed.
fn completed(completion: Completion) -> Grade {
    Grade(Relation::Partial, completion.quality())
}

/// How the letters that were found compare with those typed, given that they fold alike.
fn spelling(typed: &[Letter], found: impl Fn(usize) -> Letter) -> Grade {
    let mut grade = AS_TYPED;
    for (n, typed) in typed.iter().enumerate() {
        // A letter with no accent has the spelling 0.
        match (typed.spelling(), found(n).spelling()) {
            (typed, found) if typed == found => {}
            (0, _) | (_, 0) => grade = FOLDED,
            _ => return OTHER_ACCENTS,
        }
    }
    grade
}
