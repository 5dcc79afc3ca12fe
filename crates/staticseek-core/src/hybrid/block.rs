//! A block of the author's text, for snippets: the pieces of fields that lie in a range of positions.

use std::ops::Range;
use std::rc::Rc;

use crate::format::Kind;
use crate::format::bytes::{Reader, Writer};
use crate::snippet::Excerpt;
use crate::text::{Alphabet, Corpus, Field, Offset, Pos, Utf16};
use crate::{Result, limits};

pub(super) static BLOCKS: Kind =
    Kind { name: "blocks", decode: |payload, alphabet| Ok(Rc::new(Block::read(payload, alphabet)?)) };

/// Positions left empty between fields: more than any edit distance can bridge.
pub(super) const FIELD_GAP: u32 = limits::DISTANCE as u32 + 1;

/// Where a piece is in the index and in its field.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    /// In a file, from the start of its block, so that a block is the same wherever it lands.
    pub start: Pos,
    pub offset: Offset,
    pub continues: bool,
}

#[derive(Default)]
pub(crate) struct Block {
    /// One field for each piece.
    corpus: Corpus,
    pieces: Vec<Piece>,
}

impl Block {
    pub(super) fn write_piece(writer: &mut Writer, piece: Piece, field: &Field, text: &str) {
        for number in
            [piece.start.0, field.path.into(), piece.offset.bytes, piece.offset.utf16.0, piece.continues.into()]
        {
            writer.number(number);
        }
        writer.section(field.section.as_deref());
        writer.bytes(text.as_bytes());
    }

    pub fn read(payload: &[u8], alphabet: &mut Alphabet) -> Result<Self> {
        let (mut reader, mut block) = (Reader(payload), Self::default());
        block.corpus.text.reserve_exact(payload.len());
        while !reader.is_empty() {
            let (start, path) = (Pos(reader.number()?), reader.number()? as u16);
            let offset = Offset { bytes: reader.number()?, utf16: Utf16(reader.number()?) };
            block.pieces.push(Piece { start, offset, continues: reader.number()? != 0 });
            block.corpus.push(0, path, reader.section()?, reader.text()?);
        }
        block.corpus.fold(alphabet);
        Ok(block)
    }

    /// What neighbouring blocks have within `reach`, with cut fields made whole. Each block comes
    /// with its position.
    pub(super) fn join(blocks: &[(Pos, &Self)], reach: Range<Pos>, alphabet: &mut Alphabet) -> Self {
        let mut joined = Self::default();
        for (base, block) in blocks {
            for (piece, field) in block.pieces.iter().zip(&block.corpus.fields) {
                let start = base.plus(piece.start.0);
                if start >= reach.end || start.plus(field.span.end.since(field.span.start)) < reach.start {
                    continue;
                }
                let (piece, text) = block.clip(Piece { start, ..*piece }, field, &reach, alphabet);
                match (joined.pieces.last_mut(), joined.corpus.fields.last_mut()) {
                    (Some(last), Some(last_field)) if last.continues => {
                        last.continues = piece.continues;
                        last_field.bytes.end += text.len() as u32;
                        joined.corpus.text.push_str(text);
                    }
                    _ => {
                        joined.pieces.push(piece);
                        joined.corpus.push(0, field.path, field.section.clone(), text);
                    }
                }
            }
        }
        joined.corpus.fold(alphabet);
        joined
    }

    /// Drops most of what a piece has outside `reach`, since a join has to fold its text again.
    fn clip(&self, mut piece: Piece, field: &Field, reach: &Range<Pos>, alphabet: &mut Alphabet) -> (Piece, &str) {
        const ROOM_TO_CUT: u32 = 8;
        let [start, end] = [reach.start, reach.end].map(|pos| field.span.start.plus(pos.since(piece.start)));
        let mut text = self.corpus.text_of(field);
        if let Some(cut) = self.corpus.next_cut(alphabet, field, end) {
            text = &text[..cut.offset.bytes as usize];
            piece.continues = true;
        }
        if start.since(field.span.start) > ROOM_TO_CUT
            && let Some(cut) = self.corpus.next_cut(alphabet, field, start.minus(ROOM_TO_CUT))
            && cut.pos <= start
        {
            text = &text[cut.offset.bytes as usize..];
            piece.start = piece.start.plus(cut.pos.since(field.span.start));
            piece.offset = piece.offset.plus(cut.offset);
        }
        (piece, text)
    }

    /// The field at `pos`, given the position of the block.
    pub fn excerpt_at(&self, base: Pos, pos: Pos) -> Option<Excerpt<'_>> {
        // A near match may hang over the start of its field, but not by half a gap.
        let pos = pos.plus(FIELD_GAP / 2);
        let next_starts = |piece: &Piece| base.plus(piece.start.0) <= pos;
        let number = self.pieces.partition_point(next_starts).checked_sub(1)?;
        let Piece { start, offset, continues } = self.pieces[number];
        Some(Excerpt {
            corpus: &self.corpus,
            field: &self.corpus.fields[number],
            start: base.plus(start.0),
            offset,
            continues,
        })
    }
}
