//! Takes a lexicon, and finds its phrases in a page's names and text, in any of their words' forms.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use staticseek_core::fold;
use staticseek_core::host::{Language, built_in_language};

use super::lexicon::Errand;
use crate::page::{Page, hash};
use crate::words;

/// The most words in a phrase. In Chinese and Japanese, each character is one.
const LONGEST_PHRASE: usize = 10;
/// A longer text is no name, and nor is one that is mostly other words than the phrase.
const LONGEST_NAME: usize = 80;
const LEAST_SHARE: f32 = 0.5;
/// What parts the names in "Hours & admission" and "Contact: find us".
const SIGNS: [char; 10] = ['&', '+', '/', '|', ',', ':', '–', '—', '・', '、'];
const AND: [&str; 9] = ["and", "e", "en", "et", "i", "und", "ve", "y", "и"];

#[derive(Clone, Copy)]
struct Word {
    stem: u64,
    /// As "our" and "the" are.
    is_small: bool,
}

/// A phrase of the lexicon.
#[derive(Default)]
pub(super) struct Phrase {
    /// Its [essence](Phrases::essence).
    pub text: String,
    /// The errands that have it, and those of them whose pages are called so.
    pub errands: Vec<usize>,
    pub called: Vec<usize>,
}

/// A phrase that a name has.
pub(super) struct Named<'a> {
    pub phrase: &'a Phrase,
    /// How much of the name it is, from 0 to 1.
    pub share: f32,
}

pub(super) struct Phrases {
    language: Option<Rc<dyn Language>>,
    small_words: FxHashSet<String>,
    known: RefCell<FxHashMap<String, Word>>,
    /// The stems of the site's own name, which add nothing to a page's: "Contact Corn Hall" is "Contact".
    site_name: Vec<u64>,
    /// Each by its [`key`].
    phrases: FxHashMap<u64, Phrase>,
}

impl Phrases {
    pub fn new(errands: &[Errand], language: &str, site_name: &str) -> Self {
        let language = built_in_language(language);
        let small_words = language
            .iter()
            .flat_map(|it| it.function_words().split(' '));
        let mut phrases = Self {
            small_words: small_words.map(str::to_owned).collect(),
            language,
            known: RefCell::default(),
            site_name: Vec::new(),
            phrases: FxHashMap::default(),
        };
        phrases.site_name = Vec::from_iter(phrases.words(site_name).iter().map(|it| it.stem));
        for (number, errand) in errands.iter().enumerate() {
            for (n, phrase) in errand.called.iter().chain(&errand.asked).enumerate() {
                let text = phrases.essence(phrase);
                let key = key(&phrases.words(&text));
                let phrase = phrases.phrases.entry(key).or_default();
                phrase.text = text;
                phrase.errands.push(number);
                phrase
                    .called
                    .extend((n < errand.called.len()).then_some(number));
            }
        }
        phrases
    }

    /// The words of a phrase that a query has to have: "apply job", for "apply for a job". One word would say too little,
    /// so "no show" is kept whole.
    pub fn essence(&self, phrase: &str) -> String {
        if phrase.contains(words::is_unspaced) {
            return phrase.to_owned();
        }
        let all = Vec::from_iter(split(phrase));
        let mut kept = all.clone();
        kept.retain(|word| !self.word(word).is_small);
        if kept.len() > 1 { kept } else { all }.join(" ")
    }

    /// For the whole of a name, and for each of its parts, the longest phrase that it has.
    pub fn in_name(&self, name: &str) -> Vec<Named<'_>> {
        if name.len() > LONGEST_NAME {
            return Vec::new();
        }
        let mut parts = Vec::new();
        for part in name.split(SIGNS) {
            let words = Vec::from_iter(split(part));
            let is_and = |word: &&str| AND.contains(word) || word.eq_ignore_ascii_case("and");
            parts.extend(words.split(is_and).map(|words| words.join(" ")));
        }
        let mut named = Vec::from_iter(self.longest_in(name));
        if parts.len() > 1 && named.iter().all(|whole| whole.share < 1.0) {
            // A part counts in full only if the other parts are phrases too.
            named = parts
                .iter()
                .filter_map(|part| self.longest_in(part))
                .collect();
            let mean = named.iter().map(|it| it.share).sum::<f32>() / parts.len() as f32;
            named.iter_mut().for_each(|it| it.share *= mean.sqrt());
        }
        named.retain(|it| it.share >= LEAST_SHARE);
        named
    }

    /// Of two that are as long, one that pages are called is preferred.
    fn longest_in(&self, name: &str) -> Option<Named<'_>> {
        let words = self.words(name);
        let says_more = |word: &&Word| !word.is_small && !self.site_name.contains(&word.stem);
        let mut found = Vec::new();
        each_run(&words, &mut |run| {
            let Some(phrase) = self.phrases.get(&key(run)) else {
                return;
            };
            let is_other = |word: &&Word| run.iter().all(|it| it.stem != word.stem);
            let others = words.iter().filter(says_more).filter(is_other).count();
            let own = run.iter().filter(|word| !word.is_small).count();
            // "About" is in "About our bees", which is no page about us.
            let share = if others == 0 {
                1.0
            } else {
                own as f32 / (own + others) as f32
            };
            found.push((
                (own, !phrase.called.is_empty(), run.len()),
                Named { phrase, share },
            ));
        });
        let (_, longest) = found.into_iter().max_by_key(|&(length, _)| length)?;
        Some(longest)
    }

    /// The errands that have any phrase in a page's text.
    pub fn in_page(&self, page: &Page) -> FxHashSet<usize> {
        let mut errands = FxHashSet::default();
        for block in page.indexed_blocks() {
            each_run(&self.words(&block.text), &mut |run| {
                errands.extend(
                    self.phrases
                        .get(&key(run))
                        .iter()
                        .flat_map(|it| &it.errands),
                );
            });
        }
        errands
    }

    fn words(&self, text: &str) -> Vec<Word> {
        split(text).map(|word| self.word(word)).collect()
    }

    fn word(&self, written: &str) -> Word {
        if let Some(&word) = self.known.borrow().get(written) {
            return word;
        }
        let lower = written.to_lowercase();
        let stem = self.language.as_ref().map(|it| it.stem(&lower));
        let word = Word {
            stem: hash(fold(stem.as_ref().unwrap_or(&lower))),
            is_small: self.small_words.contains(&lower),
        };
        self.known.borrow_mut().insert(written.to_owned(), word);
        word
    }
}

/// As a query is cut: without the short side of an apostrophe, as in "what's" and "l'école".
fn split(text: &str) -> impl Iterator<Item = &str> {
    text.split_whitespace().flat_map(|chunk| {
        let has_apostrophe = chunk.contains(['\'', '’']);
        words::split(chunk).filter(move |word| !has_apostrophe || word.len() > 2)
    })
}

fn key(words: &[Word]) -> u64 {
    words.iter().fold(0, |key, word| hash((key, word.stem)))
}

/// Visits each run of words, with its small words and without.
fn each_run(words: &[Word], visit: &mut dyn FnMut(&[Word])) {
    let without_small = Vec::from_iter(words.iter().copied().filter(|word| !word.is_small));
    for words in [words, &without_small] {
        for length in 1..=LONGEST_PHRASE {
            words.windows(length).for_each(&mut *visit);
        }
    }
}
