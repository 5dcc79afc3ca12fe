//! The tokens and blocks of a run of documents, at positions of its own.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::format::bytes::Writer;
use crate::hybrid::block::{Block, FIELD_GAP, Piece};
use crate::hybrid::dictionary::HEAD;
use crate::hybrid::postings::Occurrence;
use crate::hybrid::tokens::{Token, humps, tokens};
use crate::matches::Place;
use crate::record::Record;
use crate::text::{Alphabet, Corpus, Field, Offset, Pos, Symbol};

/// The longest name whose parts are indexed. Longer ones are data, such as base64.
const LONGEST_NAME: usize = 64;

const IN_NAME: u32 = 1 << 31;
const SPACE_FOLLOWS: u32 = 1 << 30;

pub(super) struct ShardToken {
    pub spelling: Box<str>,
    /// For a word longer than its head, where the head ends.
    pub head_bytes: Option<u16>,
    occurrences: Range<u32>,
}

pub(super) struct Shard {
    /// What to add to its positions.
    pub base: Pos,
    pub blocks: Vec<Vec<u8>>,
    pub tokens: Vec<ShardToken>,
    /// For each field: its place, and where its heading ends.
    fields: Vec<(Place, Pos)>,
    /// Token by token: the number of the field with the two flags, and the position.
    occurrences: Vec<(u32, Pos)>,
}

/// What to add to a position in the corpus, where one separator follows each field.
fn shift(field: usize) -> u32 {
    field as u32 * (FIELD_GAP - 1)
}

impl Shard {
    pub fn new(records: &[Record], first_doc: u32, block_symbols: u32) -> Self {
        let (mut corpus, mut alphabet) = (Corpus::default(), Alphabet::default());
        for (doc, record) in (first_doc..).zip(records) {
            for field in &record.fields {
                corpus.push(doc, field.path, field.section.cloned().map(Box::new), &field.text);
            }
        }
        corpus.fold(&mut alphabet);
        let symbols: Vec<Symbol> = (0..corpus.symbols.len()).map(|at| corpus.symbols.get(at)).collect();

        let mut numbers: FxHashMap<&[Symbol], u32> = FxHashMap::default();
        let (mut distinct, mut found, mut blocks) = (Vec::new(), Vec::new(), Vec::new());
        for (number, field) in corpus.fields.iter().enumerate() {
            for (span, flags) in field_tokens(&corpus, field, &symbols, &mut alphabet) {
                let token = *numbers.entry(&symbols[span.clone()]).or_insert_with(|| {
                    distinct.push(&symbols[span.clone()]);
                    distinct.len() as u32 - 1
                });
                found.push((token, number as u32 | flags, Pos::at(span.start).plus(shift(number))));
            }
            write_pieces(&corpus, field, shift(number), block_symbols, &mut alphabet, &mut blocks);
        }
        // The next shard starts on the next block, and must be a whole gap away.
        let end = corpus.symbols.len() as u32 + shift(corpus.fields.len());
        blocks.resize_with(end.div_ceil(block_symbols) as usize, Writer::default);

        let mut tokens: Vec<ShardToken> = Vec::new();
        let mut occurrences = Vec::with_capacity(found.len());
        radsort::sort_by_key(&mut found, |&(token, ..)| token);
        for (token, field, pos) in found {
            let at = occurrences.len() as u32;
            if token as usize == tokens.len() {
                let symbols = distinct[token as usize];
                let head = symbols
                    .get(..HEAD)
                    .filter(|_| symbols.len() > HEAD)
                    .and_then(|head| alphabet.spell(head).len().try_into().ok());
                tokens.push(ShardToken {
                    spelling: alphabet.spell(symbols).into(),
                    head_bytes: head,
                    occurrences: at..at,
                });
            }
            tokens[token as usize].occurrences.end += 1;
            occurrences.push((field, pos));
        }
        let place = |(number, field): (usize, &Field)| {
            (Place { doc: field.doc, path: field.path, length: field.length }, field.heading_end.plus(shift(number)))
        };
        let fields = corpus.fields.iter().enumerate().map(place).collect();
        Self { base: Pos(0), blocks: blocks.into_iter().map(|block| block.0).collect(), tokens, fields, occurrences }
    }

    pub fn occurrences(&self, token: &ShardToken, all: &mut Vec<Occurrence>) {
        for &(field, pos) in &self.occurrences[token.occurrences.start as usize..token.occurrences.end as usize] {
            let (place, heading_end) = self.fields[(field & !(IN_NAME | SPACE_FOLLOWS)) as usize];
            let (in_name, space_follows) = (field & IN_NAME != 0, field & SPACE_FOLLOWS != 0);
            all.push(Occurrence {
                pos: self.base.plus(pos.0),
                place,
                in_name,
                in_heading: pos < heading_end,
                space_follows,
            });
        }
    }
}

/// The tokens of a field, as spans of the corpus with flags, in order.
fn field_tokens(
    corpus: &Corpus,
    field: &Field,
    symbols: &[Symbol],
    alphabet: &mut Alphabet,
) -> Vec<(Range<usize>, u32)> {
    let name_parts: Vec<usize> =
        humps(corpus.text_of(field)).map(|byte| corpus.pos_of(alphabet, field, byte).index()).collect();
    let (start, mut name_parts) = (field.span.start.index(), name_parts.into_iter().peekable());
    let mut found = Vec::new();
    for token in tokens(&symbols[start..field.span.end.index()], alphabet) {
        match token {
            Token::Pair(at) => found.push((start + at..start + at + 2, 0)),
            Token::Word(span) => {
                let span = start + span.start..start + span.end;
                let flags = if symbols[span.end] == Symbol::SPACE { SPACE_FOLLOWS } else { 0 };
                found.push((span.clone(), flags));
                while let Some(part) = name_parts.next_if(|&part| part < span.end) {
                    if part > span.start && span.len() <= LONGEST_NAME {
                        found.push((part..span.end, flags | IN_NAME));
                    }
                }
            }
        }
    }
    found
}

/// Adds a field to the blocks that it lies in, cut between graphemes.
fn write_pieces(
    corpus: &Corpus,
    field: &Field,
    shift: u32,
    block_symbols: u32,
    alphabet: &mut Alphabet,
    blocks: &mut Vec<Writer>,
) {
    let text = corpus.text_of(field);
    let (mut start, mut offset) = (field.span.start, Offset::default());
    while start < field.span.end {
        let block = start.plus(shift).0 / block_symbols;
        let next = corpus.next_cut(alphabet, field, Pos((block + 1) * block_symbols - shift));
        blocks.resize_with(blocks.len().max(block as usize + 1), Writer::default);
        let piece = Piece { start: start.plus(shift).minus(block * block_symbols), offset, continues: next.is_some() };
        let end = next.map_or(text.len(), |next| next.offset.bytes as usize);
        Block::write_piece(&mut blocks[block as usize], piece, field, &text[offset.bytes as usize..end]);
        let Some(next) = next else { break };
        start = next.pos;
        offset = next.offset;
    }
}
