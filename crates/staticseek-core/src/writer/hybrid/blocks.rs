//! Takes fields, gives each its position, and writes the blocks of text.

use crate::format::bytes::Writer;
use crate::format::schema::Schema;
use crate::reader::hybrid::block::{Block, FIELD_GAP, Head, Piece, REPEATED_TITLE};
use crate::snippet;
use crate::text::{Alphabet, Corpus, Field, Offset, Pos};
use crate::writer::record::Record;

/// Fields and documents start at multiples of these. The slack takes up most small edits, which
/// then move no position beyond their own section.
const FIELD_ALIGNMENT: u32 = 32;
const DOCUMENT_ALIGNMENT: u32 = 128;

/// Hands out positions.
#[derive(Default)]
pub(super) struct Ruler {
    /// The first position that is a whole gap away from the last field.
    pub free: u32,
    doc: u32,
}

impl Ruler {
    /// Where the next field starts.
    pub fn place(&mut self, doc: u32, symbols: u32) -> Pos {
        let alignment = if std::mem::replace(&mut self.doc, doc) == doc {
            FIELD_ALIGNMENT
        } else {
            DOCUMENT_ALIGNMENT
        };
        let start = self
            .free
            .checked_next_multiple_of(alignment)
            .unwrap_or(u32::MAX);
        self.free = start.saturating_add(symbols).saturating_add(FIELD_GAP);
        Pos(start)
    }
}

#[derive(Default)]
struct Draft {
    heads: Writer,
    pieces: Writer,
}

pub(super) struct Blocks<'a> {
    corpus: &'a Corpus,
    block_symbols: u32,
    drafts: Vec<Draft>,
}

impl<'a> Blocks<'a> {
    /// Blocks for the positions below `end`.
    pub fn new(corpus: &'a Corpus, block_symbols: u32, end: u32) -> Self {
        Self {
            corpus,
            block_symbols,
            drafts: (0..end.div_ceil(block_symbols))
                .map(|_| Draft::default())
                .collect(),
        }
    }

    /// Adds the fields of one document, which start at `starts`.
    pub fn add(
        &mut self,
        record: &Record,
        fields: &[Field],
        starts: &[Pos],
        schema: &Schema,
        alphabet: &mut Alphabet,
    ) {
        let mut title_start = Pos(0);
        let mut title_block = Writer::default();
        let title = schema.title();
        let main_text = schema.main_text();
        let is_title = |field: &Field| {
            Some(usize::from(field.path)) == title && field.length <= REPEATED_TITLE
        };
        if let Some(number) = fields.iter().position(is_title) {
            let piece = Piece {
                start: Pos(0),
                offset: Offset::default(),
                continues: false,
            };
            Block::write_piece(
                &mut title_block,
                piece,
                &fields[number],
                self.corpus.text_of(&fields[number]),
            );
            title_start = starts[number];
        }
        // Each block that the document lies in, and whether it has any but the main text there.
        let mut numbers: Vec<(usize, bool)> = Vec::new();
        for (field, &start) in fields.iter().zip(starts) {
            let is_other = Some(usize::from(field.path)) != main_text;
            for number in self.add_pieces(field, start, alphabet) {
                match numbers.last_mut() {
                    Some((last, has_other)) if *last == number => *has_other |= is_other,
                    _ => numbers.push((number, is_other)),
                }
            }
        }
        let lead = snippet::lead(self.corpus, fields, main_text);
        for (number, has_other) in numbers {
            let base = number as u32 * self.block_symbols;
            let title_start = if title_block.0.is_empty() {
                0
            } else {
                title_start.0.wrapping_sub(base)
            };
            let heads = &mut self.drafts[number].heads;
            let lead = if has_other { &lead } else { "" };
            Head::write(
                heads,
                [fields[0].doc, record.id, title_start],
                &record.key,
                &title_block.0,
                lead,
            );
        }
    }

    /// Adds a field to the blocks that it lies in, cut between graphemes, and gives their numbers.
    fn add_pieces(&mut self, field: &Field, placed: Pos, alphabet: &mut Alphabet) -> Vec<usize> {
        let text = self.corpus.text_of(field);
        let mut numbers = Vec::new();
        let mut start = field.span.start;
        let mut offset = Offset::default();
        while start < field.span.end {
            let pos = placed.plus(start.since(field.span.start)).0;
            let number = (pos / self.block_symbols) as usize;
            let within = pos % self.block_symbols;
            let next =
                self.corpus
                    .next_cut(alphabet, field, start.plus(self.block_symbols - within));
            let end = next.map_or(text.len(), |next| next.offset.bytes as usize);
            let piece = Piece {
                start: Pos(within),
                offset,
                continues: next.is_some(),
            };
            Block::write_piece(
                &mut self.drafts[number].pieces,
                piece,
                field,
                &text[offset.bytes as usize..end],
            );
            numbers.push(number);
            let Some(next) = next else { break };
            start = next.pos;
            offset = next.offset;
        }
        numbers
    }

    pub fn finish(self) -> Vec<Vec<u8>> {
        let payload = |draft: Draft| {
            let mut writer = Writer::default();
            writer.bytes(&draft.heads.0);
            [writer.0, draft.pieces.0].concat()
        };
        self.drafts.into_iter().map(payload).collect()
    }
}
