//! Takes the words that have found little, and gives requests for what they may be slips for: a typo,
//! the middle of a longer word, or two words run together.
//!
//! Such matches are noise beside a word that the site has, so they are not asked for at first.

use std::ops::RangeInclusive;

use crate::format::schema::Schema;
use crate::limits;
use crate::matching::{
    Completion, Meaning, Posting, Probe, ProbeKind, Relation, Term, TermKind, WordForms,
};
use crate::plan::probes::with_stems;
use crate::plan::{Analyzer, LooseWord, Request};
use crate::text::language::Script;
use crate::text::names::digits;

/// Fewer documents than this is little.
const FEW_DOCUMENTS: usize = 5;
/// In a query with more words than this, only a word that is found nowhere is asked for again.
const FEW_WORDS: usize = 3;
/// A shorter word is inside too many others, or one edit from them.
const SHORTEST: usize = 4;
/// From this length, a word that finds nothing within one edit may have two.
const TWO_EDITS_FROM: usize = 6;
/// A spelling in no more documents than this may be the site's own slip.
const VERY_FEW_DOCUMENTS: usize = 2;
/// The lengths of a word that may be two.
const SPLIT_LENGTHS: RangeInclusive<usize> = 5..=20;

pub(super) fn requests(
    analyzer: &Analyzer,
    terms: &[Term],
    words: &[LooseWord],
    meaning: &Meaning,
) -> Vec<Request> {
    let is_word = |term: &&Term| matches!(term.kind, TermKind::Word | TermKind::Required);
    let query_words = terms.iter().filter(is_word).count();
    let mut requests = Vec::new();
    for word in words {
        let case = Case {
            analyzer,
            word,
            term: &terms[word.term],
            query_words,
            is_understood: meaning.understood.contains(&word.term),
        };
        if case.may_be_slip(terms) {
            for probe in case.probes() {
                requests.push(Request::for_term(word.term, probe));
            }
        }
    }
    requests
}

/// One word, with all that decides whether to ask for it again.
struct Case<'a> {
    analyzer: &'a Analyzer<'a>,
    word: &'a LooseWord,
    term: &'a Term,
    /// How many words the query has, less its stop words.
    query_words: usize,
    /// Whether some page is close to it in meaning. Then `prawns` is no slip for "browns".
    is_understood: bool,
}

impl Case<'_> {
    fn length(&self) -> usize {
        self.word.letters.len()
    }

    /// Whether its script has spaces between words.
    fn is_spaced(&self) -> bool {
        self.analyzer.is_word(self.word.letters[0])
    }

    /// A guess is always at a word that the site has written.
    fn probe(&self, kind: ProbeKind) -> Probe {
        let site_text = || self.analyzer.search.schema.site_text();
        let scope = self.word.scope.clone().or_else(site_text);
        Probe::new(self.word.letters.clone(), kind, scope)
    }

    /// Numbers, stop words and very short words are taken as they are.
    fn may_be_slip(&self, terms: &[Term]) -> bool {
        let written = self.analyzer.written(&self.word.letters);
        let is_number = digits(&written) * 2 >= self.length();

        let is_last_hope = !self.term.is_found() && (self.query_words == 1 || !self.is_spaced());
        let shortest = if is_last_hope { SHORTEST - 1 } else { SHORTEST };

        // Where all its n-grams are on the site, an unspaced run is several words, not a misspelt one.
        let lacks_ngram = terms
            .iter()
            .any(|term| term.kind == TermKind::Ngram && !term.is_found());
        let is_several_words = self.term.kind == TermKind::Compound && !lacks_ngram;

        self.length() >= shortest
            && !is_number
            && !is_several_words
            && self.term.kind != TermKind::StopWord
    }

    fn probes(&self) -> Vec<Probe> {
        let is_absent = !self.term.is_found();
        let is_in_short_query = self.query_words <= FEW_WORDS;
        let is_rare = is_in_short_query && self.term.documents < FEW_DOCUMENTS;
        let may_be_misspelt = self.is_spaced()
            && (self.term.has_only_distant_forms()
                || (is_in_short_query && is_doubtful(self.term, self.analyzer.search.schema)));

        let mut probes = Vec::new();
        if (is_absent && !self.is_understood) || may_be_misspelt {
            probes.extend(self.typos());
        }
        if !self.is_spaced() {
            return probes;
        }
        if is_absent && self.word.completion == Completion::HalfTyped {
            probes.extend(self.unfinished_ending());
        }
        if is_absent || is_rare {
            probes.push(self.probe(ProbeKind::Inside));
            if SPLIT_LENGTHS.contains(&self.length()) {
                probes.push(Probe {
                    distance: 1,
                    ..self.probe(ProbeKind::Split)
                });
            }
        }
        probes
    }

    /// `None` if the site allows no edits.
    fn typos(&self) -> Option<Probe> {
        let asked_edits = self.analyzer.search.schema.distance;
        let edits =
            usize::from(asked_edits.unwrap_or(1).min(limits::DISTANCE)).min(self.length() - 2);
        let is_absent = !self.term.is_found();

        // Two edits turn much nonsense into some word. The more words there are, the likelier that is.
        let is_alone = self.query_words <= 1 && self.is_spaced();
        let two_edits_from = if is_alone {
            TWO_EDITS_FROM
        } else {
            TWO_EDITS_FROM + 1
        };
        let retry = is_absent && asked_edits.is_none() && self.length() >= two_edits_from;

        let may_be_half_typed = is_absent && self.length() > SHORTEST;
        let completion = if may_be_half_typed {
            self.word.completion
        } else {
            Completion::None
        };
        let forms = with_stems(
            self.analyzer,
            WordForms::new(self.word.letters.clone(), completion),
        );

        (edits > 0).then(|| Probe {
            distance: edits as u8,
            retry,
            ..self.probe(ProbeKind::Typo(forms.into()))
        })
    }

    /// `runni` has no stem in common with "run", but is on the way to a word that has. This tries each
    /// way to finish it with one or two more letters.
    fn unfinished_ending(&self) -> Option<Probe> {
        let written = self.analyzer.written(&self.word.letters);
        let ending_letters = match Script::of_word(&written)? {
            Script::Latin => "adeghilmnorstuy",
            Script::Cyrillic => "авгеимотухюя",
            _ => return None,
        };
        let language = self.analyzer.languages.of(&written).next()?;

        let mut forms = WordForms::new(self.word.letters.clone(), Completion::None);
        forms.unfinished = true;
        for first in ending_letters.chars() {
            for second in ending_letters.chars().map(Some).chain([None]) {
                let finished: String = written.chars().chain([first]).chain(second).collect();
                let stem = language.stem(&finished);
                if stem.len() < written.len() {
                    forms.add_stem(language, &stem);
                }
            }
        }
        let root = forms.root(&mut self.analyzer.search.alphabet.borrow_mut());
        let is_shorter = root.len() < self.length();
        is_shorter.then(|| {
            Probe::new(
                root,
                ProbeKind::WordForms(forms.into()),
                self.word.scope.clone(),
            )
        })
    }
}

/// Whether the site has the word only in other forms, or so seldom that it may have misspelt it too.
/// Authors do not misspell their titles and headings.
fn is_doubtful(term: &Term, schema: &Schema) -> bool {
    let is_prominent = |posting: &Posting| {
        let positions = term.postings.positions(posting);
        let is_in_heading = positions
            .iter()
            .any(|position| position.context.in_heading());
        let is_in_title = schema.title() == Some(posting.place.path.into());
        posting.relation.is_same_spelling() && (is_in_heading || is_in_title)
    };
    term.documents_with_word > 0
        && term.postings.documents(Relation::Folded) <= VERY_FEW_DOCUMENTS
        && !term.postings.list.iter().any(is_prominent)
}
