//! Takes fields of text, and keeps them beside their folded form. For a span of symbols, it gives
//! the author's own text.

use std::ops::Range;

use super::{Alphabet, Heading, Letter, Markup, Offset, Pos, Symbol, Symbols, Weight};
use crate::{Section, limits};

/// Symbols between checkpoints: the furthest that finding an offset has to walk.
const CHECKPOINT_EVERY: usize = 96;

/// One stretch of text that no match leaves.
#[derive(Clone, Default)]
pub(crate) struct Field {
    pub doc: u32,
    pub path: u16,
    /// Among the fields of its document under that path.
    pub number: u16,
    pub markup: Option<Box<Markup>>,
    pub bytes: Range<u32>,
    pub span: Range<Pos>,
    pub heading: Heading,
    /// The length that ranking uses: of all the document's text under this path.
    pub length: u32,
}

impl Field {
    pub fn section(&self) -> Option<&Section> {
        self.markup.as_ref()?.section.as_ref()
    }

    pub fn heading_end(&self) -> Pos {
        self.span.start.plus(self.heading.length.into())
    }

    /// What the site has said that the text at `pos` counts for.
    #[inline(always)]
    pub fn weight_at(&self, pos: Pos) -> Weight {
        let Some(Markup { stresses, .. }) = self.markup.as_deref() else {
            return Weight::ONE;
        };
        let next = stresses.get(stresses.partition_point(|stress| stress.span.end <= pos.0));
        next.filter(|stress| stress.span.start <= pos.0)
            .map_or(Weight::ONE, |stress| stress.weight)
    }
}

/// The start of a grapheme, in the folded text and in its field.
#[derive(Clone, Copy)]
pub(crate) struct Checkpoint {
    pub pos: Pos,
    pub offset: Offset,
}

#[derive(Default)]
pub(crate) struct Corpus {
    pub text: String,
    pub symbols: Symbols,
    pub fields: Vec<Field>,
    checkpoints: Vec<Checkpoint>,
    /// How far counting has come before folding starts: the bytes, and the characters in them.
    counted: (usize, usize),
    /// How far folding has come: a field, and an offset in it.
    folded: (usize, Offset),
}

impl Corpus {
    /// Separators before the first field, so that no window around a match starts below zero.
    pub const MARGIN: usize = limits::DISTANCE as usize;

    /// Adds a field, to be folded by [`Self::fold`].
    pub fn push(&mut self, doc: u32, path: u16, markup: Option<Box<Markup>>, text: &str) {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        self.fields.push(Field {
            doc,
            path,
            markup,
            bytes: start..self.text.len() as u32,
            ..Field::default()
        });
    }

    pub fn text_of(&self, field: &Field) -> &str {
        self.text
            .get(field.bytes.start as usize..field.bytes.end as usize)
            .unwrap_or_default()
    }

    pub fn fold(&mut self, alphabet: &mut Alphabet) {
        while self.fold_some(alphabet) {}
    }

    /// Folds a fraction of a millisecond's worth. Returns whether any is left.
    pub fn fold_some(&mut self, alphabet: &mut Alphabet) -> bool {
        if self.symbols.len() == 0 {
            self.measure_some();
            return true;
        }
        for _ in 0..256 {
            let (number, offset) = self.folded;
            let Some(field) = self.fields.get_mut(number) else {
                self.total_lengths();
                return false;
            };
            let here = Pos::at(self.symbols.len());
            let rest = self
                .text
                .get((field.bytes.start + offset.bytes) as usize..field.bytes.end as usize);
            let rest = rest.unwrap_or_default();
            if offset.bytes == 0 {
                field.span.start = here;
            }
            if rest.is_empty() {
                field.span.end = here;
                self.symbols.pad(Symbol::SEPARATOR, 1);
                self.place_markup(number, alphabet);
                self.folded = (number + 1, Offset::default());
                continue;
            }
            if offset.bytes > 0 {
                self.checkpoints.push(Checkpoint { pos: here, offset });
            }
            let (bytes, length) = fold_stretch(rest, alphabet, &mut self.symbols);
            field.length += length;
            self.folded.1 = offset.after(&rest[..bytes]);
        }
        true
    }

    /// Turns the bytes in a folded field's markup into symbols.
    fn place_markup(&mut self, number: usize, alphabet: &mut Alphabet) {
        let Some(mut markup) = self.fields[number].markup.take() else {
            return;
        };
        let field = &self.fields[number];
        for stress in &mut markup.stresses {
            let mut pos = |byte: u32| self.pos_of(alphabet, field, byte as usize).0;
            stress.span = pos(stress.span.start)..pos(stress.span.end);
        }
        self.fields[number].heading = markup.heading(self.text_of(field), &mut |text| {
            alphabet.letters(text).len()
        });
        self.fields[number].markup = Some(markup);
    }

    /// Counts some of the characters and, with the last of them, makes room for the symbols.
    fn measure_some(&mut self) {
        let (from, chars) = self.counted;
        let to = self.text.len().min(from + (64 << 10));
        let chars = chars
            + self.text.as_bytes()[from..to]
                .iter()
                .filter(|&&byte| byte & 0xC0 != 0x80)
                .count();
        self.counted = (to, chars);
        if to == self.text.len() {
            // Folding seldom lengthens text; the slack covers ligatures and the like.
            let symbols = Self::MARGIN + chars + chars / 64 + self.fields.len();
            self.symbols.reserve(symbols);
            self.checkpoints.reserve_exact(symbols / CHECKPOINT_EVERY);
            self.symbols.pad(Symbol::SEPARATOR, Self::MARGIN);
        }
    }

    fn total_lengths(&mut self) {
        for fields in self
            .fields
            .chunk_by_mut(|a, b| (a.doc, a.path) == (b.doc, b.path))
        {
            let total = fields.iter().map(|field| field.length).sum();
            for (number, field) in fields.iter_mut().enumerate() {
                field.length = total;
                field.number = number as u16;
            }
        }
    }

    /// The number of the field that holds `pos`, or of the nearest before it.
    pub fn field_at(&self, pos: Pos) -> usize {
        self.fields
            .partition_point(|field| field.span.start <= pos)
            .saturating_sub(1)
    }

    /// Where the grapheme that gave the symbol at `pos` starts, and its length in bytes.
    pub fn grapheme_at(
        &self,
        alphabet: &mut Alphabet,
        field: &Field,
        pos: Pos,
    ) -> (Checkpoint, usize) {
        let from = self.last_checkpoint(field, |checkpoint| checkpoint.pos <= pos);
        let text = &self.text_of(field)[from.offset.bytes as usize..];
        let mut here = from.pos.index();
        let mut walked = 0;
        let mut size = 0;
        let mut last = self.symbols.get(here.wrapping_sub(1));
        while walked < text.len() {
            let mut next = here;
            size = step(&text[walked..], alphabet, &mut last, |_| next += 1).0;
            if next > pos.index() {
                break;
            }
            here = next;
            walked += std::mem::take(&mut size);
        }
        (
            Checkpoint {
                pos: Pos::at(here),
                offset: from.offset.after(&text[..walked]),
            },
            size,
        )
    }

    /// The first place in `field`, from `pos` on, after which the text folds the same alone: not
    /// inside a grapheme, nor after a space.
    pub fn next_cut(
        &self,
        alphabet: &mut Alphabet,
        field: &Field,
        mut pos: Pos,
    ) -> Option<Checkpoint> {
        while pos < field.span.end {
            let grapheme = self.grapheme_at(alphabet, field, pos).0;
            if grapheme.pos == pos && self.symbols.get(pos.index() - 1) != Symbol::SPACE {
                return Some(grapheme);
            }
            pos = pos.plus(1);
        }
        None
    }

    /// The position of the grapheme that starts at `byte` of `field`.
    pub fn pos_of(&self, alphabet: &mut Alphabet, field: &Field, byte: usize) -> Pos {
        let earlier = |checkpoint: &Checkpoint| {
            checkpoint.pos <= field.span.start
                || (checkpoint.pos < field.span.end && checkpoint.offset.bytes as usize <= byte)
        };
        let from = self.last_checkpoint(field, earlier);
        let text = self.text_of(field);
        let mut pos = from.pos;
        let mut walked = from.offset.bytes as usize;
        let mut last = self.symbols.get(pos.index() - 1);
        while walked < byte.min(text.len()) {
            walked += step(&text[walked..], alphabet, &mut last, |_| pos = pos.plus(1)).0;
        }
        pos
    }

    fn last_checkpoint(&self, field: &Field, earlier: impl Fn(&Checkpoint) -> bool) -> Checkpoint {
        match self.checkpoints[..self.checkpoints.partition_point(earlier)].last() {
            Some(&checkpoint) if checkpoint.pos > field.span.start => checkpoint,
            _ => Checkpoint {
                pos: field.span.start,
                offset: Offset::default(),
            },
        }
    }

    /// The bytes of `field` that gave the symbols in `span`, widened to whole graphemes.
    pub fn locate(
        &self,
        alphabet: &mut Alphabet,
        field: &Field,
        span: Range<Pos>,
    ) -> (Offset, usize) {
        let start = self.grapheme_at(alphabet, field, span.start).0.offset;
        let (last, size) = self.grapheme_at(alphabet, field, span.end.minus(1).max(span.start));
        (start, last.offset.bytes as usize + size)
    }
}

/// Folds up to the next checkpoint. Returns the bytes that it read and their length for ranking.
fn fold_stretch(text: &str, alphabet: &mut Alphabet, symbols: &mut Symbols) -> (usize, u32) {
    let mut read = 0;
    let mut length = 0;
    let mut last = symbols.last();
    for _ in 0..CHECKPOINT_EVERY {
        if read == text.len() {
            break;
        }
        let (bytes, graphemes) = step(&text[read..], alphabet, &mut last, |letter| {
            symbols.push(letter)
        });
        read += bytes;
        length += graphemes;
    }
    (read, length)
}

/// Folds the first grapheme of `text`, dropping a space that follows a space.
#[inline(always)]
fn step(
    text: &str,
    alphabet: &mut Alphabet,
    last: &mut Symbol,
    mut emit: impl FnMut(Letter),
) -> (usize, u32) {
    let mut keep = |letter: Letter| {
        if letter.symbol() != Symbol::SPACE || *last != Symbol::SPACE {
            emit(letter);
        }
        *last = letter.symbol();
    };
    if let [byte @ b' '..=b'~', 0..=0x7F, ..] = *text.as_bytes() {
        keep(Letter::plain(Symbol(u32::from(
            byte | u8::from(byte.wrapping_sub(b'A') < 26) << 5,
        ))));
        return (1, 1);
    }
    let (bytes, folding) = alphabet.next_grapheme(text);
    folding.letters.iter().for_each(|&letter| keep(letter));
    (bytes, folding.length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_symbol_leads_back_to_its_grapheme() {
        let pool = [
            "a", "B", " ", "\r\n", "ß", "é", "e\u{301}", "ﬃ", "\u{AD}", "語", "🎉", "कि",
        ];
        let mut rng = fastrand::Rng::with_seed(2);
        let mut alphabet = Alphabet::default();
        let mut corpus = Corpus::default();
        for doc in 0..20 {
            let text: String = (0..rng.usize(..400))
                .map(|_| pool[rng.usize(..pool.len())])
                .collect();
            corpus.push(doc, 0, None, &text);
        }
        corpus.fold(&mut alphabet);
        for field in &corpus.fields {
            let text = corpus.text_of(field);
            let folded: Vec<_> = (field.span.start.index()..field.span.end.index())
                .map(|i| corpus.symbols.get(i))
                .collect();
            assert_eq!(folded, alphabet.fold(text));
            for n in 0..folded.len() {
                let pos = field.span.start.plus(n as u32);
                let (start, end) = corpus.locate(&mut alphabet, field, pos..pos.plus(1));
                let before = &text[..start.bytes as usize];
                assert!(alphabet.fold(before).len() <= n && alphabet.fold(&text[..end]).len() > n);
                assert_eq!(start.utf16.0 as usize, before.encode_utf16().count());
                assert_eq!(
                    crate::text::unicode::graphemes(&text[before.len()..end]).count(),
                    1
                );
            }
        }
    }
}
