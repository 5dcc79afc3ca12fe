//! Takes the records and a model, and gives the table of meaning, cut into parts.

use std::collections::BTreeMap;

use super::model::{LANGUAGE, Model};
use super::nearest::Site;
use super::pages::{Page, pages};
use super::vector::{Direction, mean, unit};
use super::words::further;
use crate::format::bytes::Writer;
use crate::format::meaning::{RARITY_UNITS, Row, may_have_row, own_key};
use crate::format::schema::{MeaningInfo, Schema};
use crate::host::{Language, built_in_language};
use crate::writer::parallel;
use crate::writer::record::Record;
use crate::{Error, ErrorKind, Result};

/// A page is near a word only as against other pages.
const FEWEST_PAGES: usize = 2;
/// A search fetches a part for each word, and the entry point has a bound for each part.
const SMALLEST_PART: usize = 1500;
/// A word with this cosine to the commonest word of its stem shares that one's row.
const SAME_MEANING: f32 = 0.7;
/// The word at this place among the commonest has a rarity of a half.
const HALF_RARE: f32 = 100.0;

pub(crate) struct Table {
    /// How many documents it covers.
    pub documents: usize,
    /// For each stem in order: its row, and those of its words that have their own.
    stems: Vec<Vec<Row>>,
}

struct Word {
    text: String,
    /// Among all the words, the commonest first.
    place: usize,
    direction: Direction,
}

/// `None` if the site has too little in the model's language. The model is then not used at all.
pub(crate) fn table(
    records: &[Record],
    schema: &Schema,
    model: &dyn Model,
) -> Result<Option<Table>> {
    let language = built_in_language(LANGUAGE)
        .ok_or_else(|| Error::input("meaning needs the feature `english`".into()))?;
    let pages = pages(records, schema);
    if pages.len() < FEWEST_PAGES {
        return Ok(None);
    }
    let (words, pages_directions) = directions(&pages, schema, model)?;
    let all: Vec<&Direction> = words.iter().map(|word| &word.direction).collect();
    let docs = pages.iter().map(|page| &page.docs[..]);
    let site = Site::new(pages_directions.into_iter().zip(docs).collect(), &all);

    let stems = Vec::from_iter(by_stem(words, &*language));
    Ok(Some(Table {
        documents: pages.iter().map(|page| page.docs.len()).sum(),
        stems: parallel::map(&stems, |(stem, words)| rows(stem, words, &site)),
    }))
}

/// Asks the model for all that is needed of it: the words, and the direction of each page.
fn directions(
    pages: &[Page],
    schema: &Schema,
    model: &dyn Model,
) -> Result<(Vec<Word>, Vec<Direction>)> {
    let (mut words, everyday): (Vec<String>, Vec<Vec<f32>>) = model.words()?.into_iter().unzip();
    let known = words.iter().map(String::as_str).collect();
    let further = further(pages, schema, &known, &model.thesaurus()?);

    let mut texts: Vec<String> = further.iter().map(|word| word.text.clone()).collect();
    texts.extend(pages.iter().flat_map(|page| page.passages.iter().cloned()));
    let vectors = [everyday, model.embed(&texts)?].concat();
    check(&vectors, words.len() + texts.len())?;
    let vectors: Vec<Vec<f32>> = vectors.into_iter().map(unit).collect();

    // The mean of the model's own words does not change when the site does.
    let mean_word = mean(&vectors[..words.len()]);
    words.extend(further.into_iter().map(|further| further.word));
    let (of_words, mut of_passages) = vectors.split_at(words.len());
    let word = |(place, text): (usize, String)| Word {
        text,
        place,
        direction: Direction::new(&of_words[place], &mean_word),
    };
    let words = words.into_iter().enumerate().map(word).collect();

    let mut of_pages = Vec::new();
    for page in pages {
        let (own, rest) = of_passages.split_at(page.passages.len());
        of_pages.push(page.vector(own));
        of_passages = rest;
    }
    let mean_page = mean(&of_pages);
    let direction = |vector: &Vec<f32>| Direction::new(vector, &mean_page);
    Ok((words, of_pages.iter().map(direction).collect()))
}

fn check(vectors: &[Vec<f32>], expected: usize) -> Result<()> {
    let is_sound = |vector: &Vec<f32>| {
        vector.len() == vectors[0].len() && vector.iter().all(|value| value.is_finite())
    };
    if vectors.len() == expected && vectors.iter().all(is_sound) {
        Ok(())
    } else {
        let message = "the model must give each text a vector of finite numbers, all of one size";
        Err(Error::new(ErrorKind::Model, message))
    }
}

/// The words of each stem stay in their order.
fn by_stem(words: Vec<Word>, language: &dyn Language) -> BTreeMap<String, Vec<Word>> {
    let function_words: Vec<&str> = language.function_words().split(' ').collect();
    let mut stems: BTreeMap<String, Vec<Word>> = BTreeMap::new();
    for word in words {
        if may_have_row(&word.text) && !function_words.contains(&word.text.as_str()) {
            stems
                .entry(language.stem(&word.text))
                .or_default()
                .push(word);
        }
    }
    stems
}

fn rows(stem: &str, words: &[Word], site: &Site) -> Vec<Row> {
    let row = |key: String, word: &Word| {
        let rarity = word.place as f32 / (word.place as f32 + HALF_RARE);
        Row {
            key,
            rarity: (rarity * RARITY_UNITS).ceil().max(1.0) as u32,
            neighbours: site.neighbours(&word.direction),
        }
    };
    let commonest = &words[0];
    let mut rows = vec![row(stem.to_owned(), commonest)];
    for word in &words[1..] {
        if word.direction.cosine(&commonest.direction) < SAME_MEANING {
            rows.push(row(own_key(stem, &word.text), word));
        }
    }
    rows.sort_by(|a, b| a.key.cmp(&b.key));
    rows
}

impl Table {
    /// What the entry point says of the table, and at most `most_parts` payloads.
    pub fn cut(&self, most_parts: usize) -> (MeaningInfo, Vec<Vec<u8>>) {
        let mut size = SMALLEST_PART;
        loop {
            let (bounds, payloads) = self.cut_at(size);
            if payloads.len() <= most_parts.max(1) {
                let language = LANGUAGE.to_owned();
                return (MeaningInfo { language, bounds }, payloads);
            }
            size += size / 8;
        }
    }

    /// A part ends between two stems, once it has `size` bytes.
    fn cut_at(&self, size: usize) -> (Vec<String>, Vec<Vec<u8>>) {
        let mut bounds = vec![String::new()];
        let mut payloads = Vec::new();
        let mut part = Writer::default();
        let mut previous = "";
        for rows in &self.stems {
            if part.0.len() >= size {
                bounds.push(bound(previous, &rows[0].key).to_owned());
                payloads.push(std::mem::take(&mut part).0);
                previous = "";
            }
            for row in rows {
                row.write(previous, &mut part);
                previous = &row.key;
            }
        }
        payloads.push(part.0);
        (bounds, payloads)
    }
}

/// The shortest start of `stem` that sorts after `previous`.
fn bound<'a>(previous: &str, stem: &'a str) -> &'a str {
    let mut starts = (1..stem.len()).filter_map(|end| stem.get(..end));
    starts.find(|start| *start > previous).unwrap_or(stem)
}
