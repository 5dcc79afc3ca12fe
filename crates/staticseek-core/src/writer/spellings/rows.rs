//! Takes the records, and gives rows of spellings: what a visitor may type for each thing that the
//! site writes in its own way.
//!
//! The large tables are used here, so only the rows that the site needs reach a visitor.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};
use staticseek_languages::variants::{CHINESE, ENGLISH};

use super::parallel;
use super::record::Record;
use super::transcriptions::SERBIAN;
use crate::reader::hybrid::dictionary::Listing;
use crate::reader::spellings::{MOST, SPELLING};
use crate::text::language::Script;
use crate::text::names::{code_parts, is_digits, is_skin_tone, names, words};
use crate::text::{Alphabet, transcribe, unicode, unmarked};

/// Documents to read at a time.
const BATCH: usize = 64;
/// Fewer digits are no code without their letters.
const CODE_DIGITS: usize = 3;
/// The most letters with marks that a query tries, and of how many words one has to have each.
const MARKED_LETTERS: usize = 16;
const MARKED_ONE_IN: usize = 400;

/// The different things that some documents have.
#[derive(Default)]
struct Seen<'a> {
    words: FxHashSet<&'a str>,
    /// As written, and as typed.
    names: FxHashMap<&'a str, String>,
    characters: FxHashSet<char>,
}

impl<'a> Seen<'a> {
    fn in_records(records: &'a [Record]) -> Self {
        let mut seen = Self::default();
        for text in records
            .iter()
            .flat_map(|record| &record.fields)
            .map(|field| &*field.text)
        {
            let words = words(text);
            seen.words
                .extend(words.iter().map(|span| &text[span.clone()]));
            let signed = words
                .iter()
                .filter_map(|span| Some((with_signs(text, span)?, text[span.clone()].to_owned())));
            seen.names.extend(
                names(text, &words)
                    .into_iter()
                    .chain(signed)
                    .map(|(span, typed)| (&text[span], typed)),
            );
            if !text.is_ascii() {
                seen.characters
                    .extend(text.chars().filter(|&c| c > '\u{3000}'));
            }
            if text.contains(is_skin_tone) {
                let toned = unicode::graphemes(text).filter(|emoji| emoji.contains(is_skin_tone));
                seen.names
                    .extend(toned.map(|emoji| (emoji, emoji.replace(is_skin_tone, ""))));
            }
        }
        seen
    }
}

/// The span of a name such as "C++" or "F#", given that of its letter.
fn with_signs(text: &str, word: &Range<usize>) -> Option<Range<usize>> {
    let signs = ["++", "#"]
        .into_iter()
        .find(|signs| word.len() == 1 && text[word.end..].starts_with(signs))?;
    text.as_bytes()[word.start]
        .is_ascii_alphabetic()
        .then_some(word.start..word.end + signs.len())
}

pub(crate) struct Spellings {
    /// In order of key: what may be typed, and the site's spellings with a line break between each and the next.
    rows: Vec<(String, String)>,
    /// For [`Schema::marked`](crate::format::schema::Schema::marked).
    pub marked: Vec<String>,
}

impl Spellings {
    pub(super) fn new(records: &[Record], languages: &[String]) -> Self {
        let mut seen = Seen::default();
        for batch in parallel::map(&records.chunks(BATCH).collect::<Vec<_>>(), |batch| {
            Seen::in_records(batch)
        }) {
            seen.words.extend(batch.words);
            seen.names.extend(batch.names);
            seen.characters.extend(batch.characters);
        }
        let words: FxHashSet<String> = seen.words.iter().map(|word| word.to_lowercase()).collect();
        let has = |code: &str| languages.iter().any(|known| known == code);

        let mut pairs = Vec::new();
        let mut alphabet = Alphabet::default();
        let mut add = |typed: &str, written: &str| {
            let typed = alphabet.fold(typed);
            pairs.push((
                format!("{}{SPELLING}", alphabet.spell(&typed)),
                written.to_lowercase(),
            ));
        };
        seen.names
            .iter()
            .filter(|(_, typed)| !typed.is_empty())
            .for_each(|(written, typed)| add(typed, written));
        add_codes(&words, &mut add);
        add_chinese(&seen.characters, &mut add);
        if has("en") {
            add_english(&words, &mut add);
        }
        if has("sr") {
            add_serbian(&words, &mut add);
        }
        parallel::sort_by(&mut pairs, Ord::cmp);
        pairs.dedup();
        let row = |pairs: &[(String, String)]| {
            (
                pairs[0].0.clone(),
                pairs
                    .iter()
                    .take(MOST)
                    .map(|(_, written)| &**written)
                    .collect::<Vec<_>>()
                    .join("\n"),
            )
        };
        let marked = if languages.iter().any(|code| code != "en") {
            marked_letters(&words)
        } else {
            Vec::new()
        };
        Self {
            rows: pairs.chunk_by(|a, b| a.0 == b.0).map(row).collect(),
            marked,
        }
    }

    pub fn listings(&self) -> impl Iterator<Item = Listing<'_>> {
        self.rows.iter().map(|(key, list)| Listing {
            key: key.into(),
            spellings: "",
            documents: 0,
            list: list.as_bytes(),
        })
    }
}

/// Takes what may be typed, and what the site has for it.
type Add<'a> = &'a mut dyn FnMut(&str, &str);

fn add_codes(words: &FxHashSet<String>, add: Add) {
    for word in words {
        let numbers = code_parts(word)
            .into_iter()
            .filter(|part| part.len() >= CODE_DIGITS && is_digits(part));
        numbers.for_each(|number| add(number, word));
    }
}

/// If the site has any form of a word, each form in the other spelling leads there.
fn add_english(words: &FxHashSet<String>, add: Add) {
    for line in ENGLISH.lines() {
        let forms: Vec<[&str; 2]> = line
            .split(' ')
            .filter_map(|form| form.split_once(','))
            .map(Into::into)
            .collect();
        for side in [0, 1]
            .into_iter()
            .filter(|&side| forms.iter().any(|form| words.contains(form[side])))
        {
            forms
                .iter()
                .for_each(|form| add(form[1 - side], form[side]));
        }
    }
}

fn add_chinese(characters: &FxHashSet<char>, add: Add) {
    let table: Vec<char> = if characters.is_empty() {
        Vec::new()
    } else {
        CHINESE.chars().collect()
    };
    let mut others: FxHashMap<char, Vec<char>> = FxHashMap::default();
    for pair in table.chunks_exact(2) {
        others.entry(pair[0]).or_default().push(pair[1]);
        others.entry(pair[1]).or_default().push(pair[0]);
    }
    let others_of = |c: &char| others.get(c).into_iter().flatten();
    for written in characters {
        // Simplified 里 is 裏, which Taiwan writes 裡.
        let typed = others_of(written).chain(others_of(written).flat_map(others_of));
        typed
            .filter(|&typed| typed != written)
            .for_each(|typed| add(&typed.to_string(), &written.to_string()));
    }
}

fn add_serbian(words: &FxHashSet<String>, add: Add) {
    for word in words {
        let other = transcribe(
            word,
            SERBIAN,
            usize::from(Script::of_word(word) == Some(Script::Cyrillic)),
        );
        if other != *word {
            add(&other, word);
        }
    }
}

fn marked_letters(words: &FxHashSet<String>) -> Vec<String> {
    let mut counts: FxHashMap<char, usize> = FxHashMap::default();
    for c in words
        .iter()
        .flat_map(|word| word.chars())
        .filter(|&c| !c.is_ascii() && Script::of(c) == Some(Script::Latin))
    {
        *counts.entry(c).or_default() += 1;
    }
    let mut letters: Vec<(usize, String)> = counts
        .into_iter()
        .map(|(c, count)| (count, c.to_string()))
        .collect();
    letters.retain(|(count, letter)| {
        count * MARKED_ONE_IN >= words.len() && unmarked(letter).len() == 1
    });
    letters.sort_unstable();
    letters
        .into_iter()
        .rev()
        .take(MARKED_LETTERS)
        .map(|(_, letter)| letter)
        .collect()
}
