//! Takes the records, and gives the parts of a hybrid index. It merges the shards, and shares the
//! allowed files out among the kinds of part.

use std::ops::Range;

use super::blocks::Ruler;
use super::cuts::{self, cut};
use super::rotations::Rotator;
use super::shard::{Shard, ShardToken};
use crate::format::bytes::Writer;
use crate::format::meaning::{HEADS, write_heads};
use crate::format::schema::Schema;
use crate::format::tables::STARTS;
use crate::format::{File, HybridLayout, PartSet};
use crate::reader::hybrid::dictionary::{Listing, PROMINENT, PROMINENT_SYMBOLS};
use crate::reader::hybrid::paged::{BLOCKS, POSTINGS, ROTATIONS, WORDS};
use crate::reader::hybrid::postings;
use crate::text::Pos;
use crate::text::language::Script;
use crate::writer::parallel;
use crate::writer::record::Record;
use crate::writer::spellings::Spellings;
use crate::{Error, Result};

/// Bytes of text in a shard, and the fewest blocks that one fills.
const SHARD_BYTES: usize = 1 << 20;
const SHARD_BLOCKS: usize = 16;
/// Below these sizes, in bytes, a request costs more than the bytes that it saves.
const SMALLEST_BLOCK: usize = 3 << 10;
const SMALLEST_PAGE: usize = 4 << 10;
const SMALLEST_DICTIONARY: usize = 3 << 10;
/// A word with a longer list is too dear to fetch merely for being the neighbour of another.
const COMMON_BYTES: usize = 6 << 10;
/// The entry point has a bound for each page, and every visitor fetches that.
const MOST_PAGES: usize = 1024;
/// Names for the parts of each kind. An edit changes pages here and there, but neighbouring blocks.
const PAGE_NAMES: usize = 512;
const OTHER_NAMES: usize = 64;

/// Writes at most `most_files` parts, if that is four or more; or five, for an index with meaning.
pub(crate) fn write(
    records: &[Record],
    schema: &Schema,
    spellings: &Spellings,
    most_files: usize,
    files: &mut Vec<File>,
) -> Result<(HybridLayout, Vec<PartSet>)> {
    let has_meaning = schema.meaning.is_some();
    let most_files = most_files - usize::from(has_meaning);
    let can_browse = !schema.filters.is_empty() && most_files > 4;
    let most_files = most_files - usize::from(can_browse);
    // A search fetches a block for each result, but only a page or two for each word.
    let most_blocks = (most_files * 5 / 8).clamp(1, most_files.saturating_sub(3).max(1));
    let (block_symbols, mut shards) = shards(records, schema, most_blocks);
    let mut blocks = Vec::new();
    for shard in &mut shards {
        shard.base = Pos((blocks.len() as u32).saturating_mul(block_symbols));
        blocks.append(&mut shard.blocks);
    }
    Error::check_limit(
        "blocks of text",
        blocks.len(),
        (u32::MAX / block_symbols) as usize,
    )?;
    let files_left = most_files.saturating_sub(blocks.len()).max(3);
    let blocks = PartSet::seal_under(OTHER_NAMES, BLOCKS.name, blocks, files);

    let tokens = merge(&shards);
    let mut pages: Vec<Listing> = tokens
        .iter()
        .map(Merged::listing)
        .chain(spellings.listings())
        .collect();
    parallel::sort_by(&mut pages, |a, b| a.key.cmp(&b.key));
    let listed: Vec<&Merged> = tokens
        .iter()
        .filter(|merged| !merged.token.key.starts_with(PROMINENT))
        .collect();
    let words: Vec<Listing> = listed
        .iter()
        .map(|merged| Listing {
            list: &[],
            ..merged.listing()
        })
        .collect();
    let rotations = rotations(&words, &listed, schema);

    let dictionary = |listings: &[Listing]| {
        let bytes: usize = listings.iter().map(cuts::bytes).sum();
        let most = (bytes.isqrt() / 12).min(files_left / 8);
        cut(listings, SMALLEST_DICTIONARY, most)
    };
    let (word_bounds, words) = dictionary(&words);
    let (rotation_bounds, rotations) = dictionary(&rotations);
    let (page_bounds, pages) = cut(
        &pages,
        SMALLEST_PAGE,
        MOST_PAGES.min(files_left - words.len() - rotations.len()),
    );
    let mut sets = vec![
        PartSet::seal_under(OTHER_NAMES, WORDS.name, words, files),
        PartSet::seal_under(OTHER_NAMES, ROTATIONS.name, rotations, files),
        PartSet::seal_under(PAGE_NAMES, POSTINGS.name, pages, files),
        blocks,
    ];
    if can_browse {
        sets.push(PartSet::seal(
            STARTS.name,
            vec![write_starts(&shards)],
            files,
        ));
    }
    if has_meaning {
        let of_blocks = starts(&shards).map(|start| start - start % block_symbols);
        let payload = write_heads(&Vec::from_iter(of_blocks));
        sets.push(PartSet::seal(HEADS.name, vec![payload], files));
    }
    let layout = HybridLayout {
        block_symbols,
        word_bounds,
        rotation_bounds,
        page_bounds,
        common: common_words(&tokens),
    };
    Ok((layout, sets))
}

/// The rows of the rotated dictionary, sorted. `words` has a row for each of the `tokens`.
fn rotations<'a>(words: &'a [Listing], tokens: &[&Merged], schema: &Schema) -> Vec<Listing<'a>> {
    let rotator = Rotator::new(words, schema.languages.as_deref().unwrap_or_default());
    let mut rotations = Vec::new();
    for (word, merged) in words.iter().zip(tokens) {
        if let Some(head_bytes) = merged.token.head_bytes {
            rotator.rotate(word, head_bytes, &mut rotations);
        }
    }
    parallel::sort_by(&mut rotations, |a, b| a.key.cmp(&b.key));
    rotations
}

/// For each document: a position in a block that has its head.
fn starts(shards: &[Shard]) -> impl Iterator<Item = u32> {
    shards.iter().flat_map(|shard| {
        let starts = shard.documents.iter();
        starts.map(|start| shard.base.plus(start.0).0)
    })
}

/// The payload of [`STARTS`].
fn write_starts(shards: &[Shard]) -> Vec<u8> {
    let mut writer = Writer::default();
    starts(shards).for_each(|start| writer.number(start));
    writer.0
}

/// The short words whose lists are long.
fn common_words(tokens: &[Merged]) -> Vec<String> {
    let is_common = |merged: &&Merged| {
        let key = &merged.token.key;
        let is_short = || key.chars().count() <= PROMINENT_SYMBOLS;
        let starts_with_sign_or_digit =
            || key.starts_with(|c: char| c.is_ascii() && !c.is_ascii_alphabetic());
        let is_word = || Script::of_word(key).is_some() && !starts_with_sign_or_digit();
        merged.list.len() > COMMON_BYTES && is_short() && is_word()
    };
    let common = tokens.iter().filter(is_common).take(MOST_PAGES);
    common.map(|merged| merged.token.key.to_string()).collect()
}

/// The shards, with the smallest blocks of which there are few enough.
fn shards(records: &[Record], schema: &Schema, most_blocks: usize) -> (u32, Vec<Shard>) {
    let mut ruler = Ruler::default();
    let mut chars = 0;
    for (doc, record) in (0..).zip(records) {
        for length in record.fields.iter().map(|field| field.text.chars().count()) {
            ruler.place(doc, length as u32);
            chars += length;
        }
    }
    let bytes: usize = records.iter().map(Record::bytes).sum();
    let bytes_per_char = (bytes + chars / 2).checked_div(chars).unwrap_or(1).max(1);
    let attempt = |block_symbols: usize| {
        let spans = spans(
            records,
            SHARD_BYTES.max(block_symbols.saturating_mul(bytes_per_char * SHARD_BLOCKS)),
        );
        // Folding may lengthen the text, so what seems to fit still has to be tried.
        if ruler.free as usize / block_symbols + spans.len() > most_blocks {
            return None;
        }
        let shard = |span: &Range<usize>| {
            Shard::new(
                &records[span.clone()],
                span.start as u32,
                block_symbols as u32,
                schema,
            )
        };
        let shards = parallel::map(&spans, shard);
        (shards.iter().map(|shard| shard.blocks.len()).sum::<usize>() <= most_blocks)
            .then_some((block_symbols as u32, shards))
    };
    cuts::sizes(SMALLEST_BLOCK / bytes_per_char)
        .find_map(attempt)
        .unwrap_or_default()
}

/// Runs of documents, each of at least so many bytes.
fn spans(records: &[Record], bytes: usize) -> Vec<Range<usize>> {
    let mut spans = Vec::<Range<usize>>::new();
    let mut filled = bytes;
    for (doc, record) in records.iter().enumerate() {
        match spans.last_mut() {
            Some(span) if filled < bytes => span.end += 1,
            _ => {
                spans.push(doc..doc + 1);
                filled = 0;
            }
        }
        filled += record.bytes();
    }
    spans
}

/// One spelling of one token, across the shards.
struct Merged<'a> {
    token: &'a ShardToken,
    list: Vec<u8>,
    documents: usize,
}

impl Merged<'_> {
    fn listing(&self) -> Listing<'_> {
        Listing {
            key: (*self.token.key).into(),
            spellings: &self.token.spellings,
            documents: self.documents.min(255) as u8,
            list: &self.list,
        }
    }
}

fn merge(shards: &[Shard]) -> Vec<Merged<'_>> {
    let mut all: Vec<_> = shards
        .iter()
        .flat_map(|shard| shard.tokens.iter().map(move |token| (token, shard)))
        .collect();
    let order = |a: &(&ShardToken, &Shard), b: &(&ShardToken, &Shard)| {
        (&a.0.key, &a.0.spellings).cmp(&(&b.0.key, &b.0.spellings))
    };
    parallel::sort_by(&mut all, order);
    let tokens: Vec<_> = all.chunk_by(|a, b| order(a, b).is_eq()).collect();
    parallel::map(&tokens, |sources| {
        let mut occurrences = Vec::new();
        sources
            .iter()
            .for_each(|(token, shard)| shard.occurrences(token, &mut occurrences));
        let (list, documents) = postings::encode(&occurrences);
        Merged {
            token: sources[0].0,
            list,
            documents,
        }
    })
}
