//! Takes the records, and gives their rows of spellings in order of key.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::seen::{Add, Seen};
use super::{calendar, codes, english, numbers, scripts};
use crate::reader::hybrid::dictionary::Listing;
use crate::reader::spellings::{Listed, MOST, SPELLING};
use crate::text::{Alphabet, with_plain_signs};
use crate::writer::parallel;
use crate::writer::record::Record;

/// Texts to read at a time.
const BATCH: usize = 512;

/// One line of a row. Where a key has too many, the closest are kept.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Line {
    key: String,
    listed: Listed,
    written: String,
}

pub(crate) struct Spellings {
    /// In order of key: what may be typed, and the site's spellings with a line break between each and the next.
    rows: Vec<(String, String)>,
    /// For [`Schema::marked`](crate::format::schema::Schema::marked).
    pub marked: Vec<String>,
}

impl Spellings {
    pub(in crate::writer) fn new(records: &[Record], languages: &[String]) -> Self {
        let fields = records.iter().flat_map(|record| &record.fields);
        let texts: Vec<Cow<str>> = fields.map(|field| with_plain_signs(&field.text)).collect();
        let batches: Vec<_> = texts.chunks(BATCH).collect();
        let mut seen = Seen::default();
        for batch in parallel::map(&batches, |batch| Seen::in_texts(batch)) {
            seen.extend(batch);
        }
        let words: FxHashSet<String> = seen.words.iter().map(|word| word.to_lowercase()).collect();

        let mut lines = Vec::new();
        let mut alphabet = Alphabet::default();
        add_all(&seen, &words, languages, &mut |typed, written, listed| {
            let typed = alphabet.fold(typed);
            lines.push(Line {
                key: format!("{}{SPELLING}", alphabet.spell(&typed)),
                listed,
                written: written.to_lowercase(),
            });
        });
        parallel::sort_by(&mut lines, Ord::cmp);

        let marked = if languages.iter().any(|code| code != "en") {
            scripts::marked_letters(&words)
        } else {
            Vec::new()
        };
        Self {
            rows: lines.chunk_by(|a, b| a.key == b.key).map(row).collect(),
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

fn add_all(seen: &Seen, words: &FxHashSet<String>, languages: &[String], add: Add) {
    for (written, typed) in seen.names.iter().filter(|(_, typed)| !typed.is_empty()) {
        add(typed, written, Listed::WithForms);
    }
    for name in &seen.signed_letters {
        add(&name[..1], name, Listed::Longer);
    }
    for code in &seen.codes {
        codes::add_runs(code, add);
    }
    codes::add_suffixes(&seen.part_numbers, add);
    numbers::add(words, languages, add);
    scripts::add_chinese(&seen.characters, add);

    let has = |code: &str| languages.iter().any(|known| known == code);
    if has("en") {
        english::add_spellings(words, add);
        english::add_plurals(words, add);
        calendar::add(words, &seen.in_dates, add);
    }
    if has("sr") {
        scripts::add_serbian(words, add);
    }
}

/// The key and the list of some lines that share a key.
fn row(lines: &[Line]) -> (String, String) {
    let mut kept: Vec<&Line> = Vec::new();
    for line in lines {
        if kept.len() < MOST && !kept.iter().any(|known| known.written == line.written) {
            kept.push(line);
        }
    }
    let marked = |line: &&Line| [line.listed.mark(), &line.written].concat();
    (
        lines[0].key.clone(),
        kept.iter().map(marked).collect::<Vec<_>>().join("\n"),
    )
}
