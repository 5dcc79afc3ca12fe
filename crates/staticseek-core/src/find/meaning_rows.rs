//! Takes the plain words of a query, looks up their rows in the table of meaning, and adds those up.
//! Only a site that has such a table fetches this code.

use crate::Result;
use crate::format::meaning::{
    HEADS, LEAD_UNITS, MEANING, RARITY_UNITS, Row, may_have_row, own_key,
};
use crate::format::{Loaded, PartId};
use crate::host::Pending;
use crate::matching::{Candidate, Meaning, Near, Term, TermKind};
use crate::plan::{Analyzer, Outline};

/// Each costs a request. Only the first so many words of a longer query are looked up.
const MOST_WORDS: usize = 8;
/// The lead, in standard deviations, of a page that is plainly about a word.
const PLAIN_LEAD: f32 = 4.0;

pub(super) type LookUp =
    for<'a> fn(&'a Analyzer, &'a Outline) -> Pending<'a, Result<Box<dyn Rows>>>;

/// The code is reached only through this, which keeps it out of the engine's file.
pub(super) trait Rows {
    /// `terms` have what the first round has found.
    fn meaning(&self, terms: &[Term]) -> Meaning;
}

struct Word {
    term: usize,
    text: String,
    stem: String,
    part: PartId,
}

struct Fetched {
    words: Vec<Word>,
    loaded: Loaded,
    documents: u32,
}

pub(super) fn look_up<'a>(
    analyzer: &'a Analyzer,
    outline: &'a Outline,
) -> Pending<'a, Result<Box<dyn Rows>>> {
    Box::pin(async move {
        let search = analyzer.search;
        let words = words(analyzer, outline);
        let mut parts: Vec<PartId> = words.iter().map(|word| word.part).collect();
        parts.extend(search.store.all(&HEADS).take(1));
        let fetched = Fetched {
            loaded: search.load(&parts).await?,
            words,
            documents: search.schema.documents,
        };
        Ok(Box::new(fetched) as Box<dyn Rows>)
    })
}

/// None, if the query is read in another language than the table's.
fn words(analyzer: &Analyzer, outline: &Outline) -> Vec<Word> {
    let mut words = Vec::new();
    let Some(table) = &analyzer.search.schema.meaning else {
        return words;
    };
    let Some(language) = analyzer.languages.by_code(&table.language) else {
        return words;
    };
    for loose in &outline.loose_words {
        let text = analyzer.written(&loose.letters);
        let is_plain = outline
            .chunks
            .iter()
            .any(|chunk| chunk.terms.contains(&loose.term));
        let has_meaning = may_have_row(&text) && !analyzer.languages.is_function_word(&text);
        if is_plain && has_meaning && words.len() < MOST_WORDS {
            let stem = language.stem(&text);
            let after = table.bounds.partition_point(|bound| *bound <= stem);
            words.push(Word {
                term: loose.term,
                text,
                stem,
                part: MEANING.part(after.saturating_sub(1)),
            });
        }
    }
    words
}

impl Fetched {
    fn row(&self, word: &Word) -> Option<&Row> {
        let rows = self.loaded.get::<Vec<Row>>(word.part)?;
        let with_key = |key: &str| rows.iter().find(|row| row.key == key);
        with_key(&own_key(&word.stem, &word.text)).or_else(|| with_key(&word.stem))
    }

    /// Adds how near each document is to one word, times its `rarity`.
    fn add(&self, row: &Row, rarity: f32, documents: &mut Vec<Near>) {
        let starts = self.loaded.get::<Vec<u32>>(HEADS.part(0));
        for neighbour in &row.neighbours {
            let doc = neighbour.doc;
            if doc >= self.documents {
                continue;
            }
            let at = documents.partition_point(|near| near.doc < doc);
            if documents.get(at).is_none_or(|near| near.doc != doc) {
                let near = Near {
                    doc,
                    nearness: 0.0,
                    is_close: false,
                    start: starts.and_then(|starts| starts.get(doc as usize).copied()),
                };
                documents.insert(at, near);
            }
            documents[at].nearness += rarity * nearness(neighbour.lead);
            documents[at].is_close |= neighbour.is_close;
        }
    }
}

impl Rows for Fetched {
    /// The query's vector would be the sum of its words', each times its rarity, and scaled to a length
    /// of 1. So a document's nearness to it is the same sum of its nearness to each word.
    fn meaning(&self, terms: &[Term]) -> Meaning {
        let mut meaning = Meaning::default();
        // A half-typed word will point some way that is not known yet.
        let half_typed = terms.iter().filter(|term| is_half_typed(term)).count();
        let mut squares = half_typed as f32 + f32::EPSILON;
        for word in &self.words {
            let term = &terms[word.term];
            let counts = term.kind == TermKind::Word && !is_half_typed(term);
            let Some(row) = self.row(word).filter(|_| counts) else {
                continue;
            };
            let rarity = row.rarity as f32 / RARITY_UNITS;
            squares += rarity * rarity;
            self.add(row, rarity, &mut meaning.documents);
            if row.neighbours.iter().any(|neighbour| neighbour.is_close) {
                meaning.understood.push(word.term);
            }
        }
        for near in &mut meaning.documents {
            near.nearness /= squares.sqrt();
        }
        meaning
    }
}

/// 1 for a plain lead. By the root, a page that is near two words of a query beats one that is twice as
/// near to one of them.
fn nearness(lead: u32) -> f32 {
    (lead as f32 / LEAD_UNITS / PLAIN_LEAD).sqrt()
}

/// On a site that has "carrot" and no "car", `car` is on the way to that, and means nothing yet.
fn is_half_typed(term: &Term) -> bool {
    let mut positions = term.postings.all_positions();
    term.kind == TermKind::Word
        && term.is_found()
        && positions.all(|position| position.candidate != Candidate::TYPED)
}
