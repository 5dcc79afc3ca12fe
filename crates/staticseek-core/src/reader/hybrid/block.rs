//! Takes a `blocks` part, and gives the author's text for snippets. A block has the pieces of
//! fields that lie in one range of positions.

use std::ops::Range;

use crate::format::bytes::{Reader, Writer};
use crate::format::json::Json;
use crate::snippet::Excerpt;
use crate::text::{Alphabet, Corpus, Field, Markup, Offset, Pos, Utf16};
use crate::{Key, Result, limits};

/// The longest title that each block of its document repeats.
pub(crate) const REPEATED_TITLE: u32 = 127;
/// Positions left empty between fields: more than any edit distance can bridge.
pub(crate) const FIELD_GAP: u32 = limits::DISTANCE as u32 + 1;

/// Where a piece is in the index and in its field.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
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
    heads: Vec<Head>,
}

/// What a result needs besides its passage, so that one block is enough to show it.
pub(crate) struct Head {
    doc: u32,
    pub id: u32,
    pub key: Key,
    /// Where the title starts, from the start of the block. It wraps round, as it may lie before.
    title_start: u32,
    title: Block,
    /// How its main text starts. Empty in a block that has only that text, and so has a better passage.
    pub lead: String,
}

impl Head {
    /// `title` is a block of no more than one piece.
    pub fn write(
        writer: &mut Writer,
        [doc, id, title_start]: [u32; 3],
        key: &str,
        title: &[u8],
        lead: &str,
    ) {
        writer.numbers([doc, id, title_start]);
        writer.bytes(key.as_bytes());
        writer.bytes(title);
        writer.bytes(lead.as_bytes());
    }

    /// The title, given the position of the block.
    pub fn title(&self, base: Pos) -> (Pos, &Block) {
        (Pos(base.0.wrapping_add(self.title_start)), &self.title)
    }
}

impl Block {
    pub(crate) fn write_piece(writer: &mut Writer, piece: Piece, field: &Field, text: &str) {
        writer.numbers([
            piece.start.0,
            field.path.into(),
            piece.offset.bytes,
            piece.offset.utf16.0,
            piece.continues.into(),
        ]);
        writer.markup(&Markup {
            section: field.section().cloned(),
            ..Markup::default()
        });
        writer.bytes(text.as_bytes());
    }

    pub fn read_with_heads<'a>(
        mut reader: Reader<'a>,
        lead: fn(&mut Reader<'a>) -> Result<&'a str>,
        alphabet: &mut Alphabet,
    ) -> Result<Self> {
        let mut table = Reader(reader.bytes()?);
        let mut heads = Vec::new();
        while !table.is_empty() {
            let doc = table.number()?;
            let id = table.number()?;
            let title_start = table.number()?;
            let key = Key(Json::parse(table.text()?)?.to_raw());
            let title = Self::read(Reader(table.bytes()?), alphabet)?;
            heads.push(Head {
                doc,
                id,
                key,
                title_start,
                title,
                lead: lead(&mut table)?.to_owned(),
            });
        }
        Ok(Self {
            heads,
            ..Self::read(reader, alphabet)?
        })
    }

    pub(crate) fn head(&self, doc: u32) -> Option<&Head> {
        self.heads.iter().find(|head| head.doc == doc)
    }

    pub fn read(mut reader: Reader, alphabet: &mut Alphabet) -> Result<Self> {
        let mut block = Self::default();
        block.corpus.text.reserve_exact(reader.0.len());
        while !reader.is_empty() {
            let start = Pos(reader.number()?);
            let path = reader.number()? as u16;
            let offset = Offset {
                bytes: reader.number()?,
                utf16: Utf16(reader.number()?),
            };
            block.pieces.push(Piece {
                start,
                offset,
                continues: reader.number()? != 0,
            });
            block.corpus.push(0, path, reader.markup()?, reader.text()?);
        }
        block.corpus.fold(alphabet);
        Ok(block)
    }

    /// What neighbouring blocks have within `reach`, with cut fields made whole. Each block comes
    /// with its position.
    pub(crate) fn join(
        blocks: &[(Pos, &Self)],
        reach: Range<Pos>,
        alphabet: &mut Alphabet,
    ) -> Self {
        let mut joined = Self::default();
        for (base, block) in blocks {
            for (piece, field) in block.pieces.iter().zip(&block.corpus.fields) {
                let start = base.plus(piece.start.0);
                if start >= reach.end
                    || start.plus(field.span.end.since(field.span.start)) < reach.start
                {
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
                        joined
                            .corpus
                            .push(0, field.path, field.markup.clone(), text);
                    }
                }
            }
        }
        joined.corpus.fold(alphabet);
        joined
    }

    /// Drops most of what a piece has outside `reach`, since a join has to fold its text again.
    fn clip(
        &self,
        mut piece: Piece,
        field: &Field,
        reach: &Range<Pos>,
        alphabet: &mut Alphabet,
    ) -> (Piece, &str) {
        const ROOM_TO_CUT: u32 = 8;
        let [start, end] =
            [reach.start, reach.end].map(|pos| field.span.start.plus(pos.since(piece.start)));
        let mut text = self.corpus.text_of(field);
        if let Some(cut) = self.corpus.next_cut(alphabet, field, end) {
            text = &text[..cut.offset.bytes as usize];
            piece.continues = true;
        }
        if start.since(field.span.start) > ROOM_TO_CUT
            && let Some(cut) = self
                .corpus
                .next_cut(alphabet, field, start.minus(ROOM_TO_CUT))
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
        let Piece {
            start,
            offset,
            continues,
        } = self.pieces[number];
        Some(Excerpt {
            corpus: &self.corpus,
            field: &self.corpus.fields[number],
            start: base.plus(start.0),
            offset,
            continues,
        })
    }
}
