//! Merges the shards, and cuts the result into parts.

use super::shard::Shard;
use crate::format::bytes::Writer;
use crate::format::{File, HybridLayout, Layout, PartSet};
use crate::hybrid::block::BLOCKS;
use crate::hybrid::dictionary::{Dictionary, JOINT, Listing, ROTATIONS, WORDS, common_prefix};
use crate::hybrid::postings::{self, Address, POSTINGS};
use crate::parallel;
use crate::record::Record;
use crate::text::Pos;

/// Bytes of text in a shard.
const SHARD_BYTES: usize = 1 << 20;

/// Bytes to aim at for each part. Small parts waste less of a download; many parts burden a host.
/// Steps of two keep the size, and so the parts, the same from one deploy to the next.
fn part_bytes(total: usize, smallest: usize, parts: usize) -> usize {
    smallest * (total / parts).div_ceil(smallest).next_power_of_two()
}

pub(crate) fn write(records: &[Record], files: &mut Vec<File>) -> (Layout, Vec<PartSet>) {
    let bytes: usize = records.iter().map(Record::bytes).sum();
    let chars: usize = records.iter().flat_map(|record| &record.fields).map(|field| field.text.chars().count()).sum();
    let bytes_per_char = (bytes + chars / 2).checked_div(chars).unwrap_or(1).max(1);
    let block_symbols = (part_bytes(bytes, 2 << 10, 8192) / bytes_per_char) as u32;

    let (mut spans, mut filled) = (Vec::<std::ops::Range<usize>>::new(), SHARD_BYTES);
    for (doc, record) in records.iter().enumerate() {
        match spans.last_mut() {
            Some(span) if filled < SHARD_BYTES => span.end += 1,
            _ => {
                spans.push(doc..doc + 1);
                filled = 0;
            }
        }
        filled += record.bytes();
    }
    let mut shards = parallel::map(&spans, |span| Shard::new(&records[span.clone()], span.start as u32, block_symbols));
    let mut blocks = Vec::new();
    for shard in &mut shards {
        shard.base = Pos(blocks.len() as u32 * block_symbols);
        blocks.append(&mut shard.blocks);
    }
    let blocks = PartSet::seal(BLOCKS.name, blocks, files);

    let (pages, words, mut rotations) = merge(&shards);
    parallel::sort_by(&mut rotations, |a, b| a.key.cmp(&b.key));
    let (word_bounds, words) = split(&words);
    let (rotation_bounds, rotations) = split(&rotations);
    let sets = vec![
        PartSet::seal(WORDS.name, words, files),
        PartSet::seal(ROTATIONS.name, rotations, files),
        PartSet::seal(POSTINGS.name, pages, files),
        blocks,
    ];
    (Layout::Hybrid(HybridLayout { block_symbols, word_bounds, rotation_bounds }), sets)
}

/// The pages of postings, the words in order, and their rotations.
fn merge(shards: &[Shard]) -> (Vec<Vec<u8>>, Vec<Listing>, Vec<Listing>) {
    let mut all: Vec<_> =
        shards.iter().flat_map(|shard| shard.tokens.iter().map(move |token| (token, shard))).collect();
    parallel::sort_by(&mut all, |a, b| a.0.spelling.cmp(&b.0.spelling));
    let tokens: Vec<_> = all.chunk_by(|a, b| a.0.spelling == b.0.spelling).collect();
    let lists = parallel::map(&tokens, |sources| {
        let mut occurrences = Vec::new();
        sources.iter().for_each(|(token, shard)| shard.occurrences(token, &mut occurrences));
        postings::encode(&occurrences)
    });

    let page_bytes = part_bytes(lists.iter().map(|(list, _)| list.len()).sum(), 3 << 10, 8192);
    let (mut pages, mut words, mut rotations) = (Vec::new(), Vec::new(), Vec::new());
    let (mut page, mut in_page) = (Writer::default(), 0);
    for (sources, (list, documents)) in tokens.iter().zip(lists) {
        if in_page == Address::LISTS_PER_PART || (in_page > 0 && page.0.len() + list.len() > page_bytes) {
            pages.push(std::mem::take(&mut page).0);
            in_page = 0;
        }
        let (token, address, documents) = (sources[0].0, Address::new(pages.len(), in_page), documents.min(255) as u8);
        page.bytes(&list);
        in_page += 1;
        words.push(Listing { key: token.spelling.to_string(), address, documents });
        if let Some(head_bytes) = token.head_bytes {
            let (head, rest) = token.spelling.split_at(head_bytes.into());
            rotations.push(Listing { key: format!("{rest}{JOINT}{head}"), address, documents });
        }
    }
    pages.push(page.0);
    (pages, words, rotations)
}

/// Cuts a dictionary into parts. The entry point lists a bound for each, so as the dictionary
/// grows, their size and their number grow alike.
fn split(listings: &[Listing]) -> (Vec<String>, Vec<Vec<u8>>) {
    let rows = (listings.len().isqrt() * 3 / 2).max(256);
    let (mut bounds, mut parts, mut previous) = (Vec::new(), Vec::new(), "");
    for part in listings.chunks(rows) {
        let first = &part[0].key;
        let shared = common_prefix(previous.as_bytes(), first.as_bytes());
        let end = (shared + 1..first.len()).find(|&end| first.is_char_boundary(end)).unwrap_or(first.len());
        bounds.push(first[..end].to_owned());
        parts.push(Dictionary::write(part));
        previous = &part[part.len() - 1].key;
    }
    (bounds, parts)
}
