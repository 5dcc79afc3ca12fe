//! Takes text, and gives the ends of its graphemes. It asks Unicode's rules as seldom as it can,
//! because in a browser each question is a call to JavaScript.

use rustc_hash::FxHashMap;

use super::unicode;

/// Longer graphemes are rare, and remembering each of their beginnings would take quadratic space.
const REMEMBERED_BYTES: usize = 48;
const REMEMBERED_ANSWERS: usize = 1 << 16;

/// Whether a grapheme goes on depends only on what it holds so far and on the next character. This
/// has, for such texts, the length of their first grapheme.
#[derive(Default)]
pub(super) struct Cutter(FxHashMap<Box<str>, u32>);

impl Cutter {
    pub fn first<'a>(&mut self, text: &'a str) -> &'a str {
        let ask = |text| unicode::graphemes(text).next().unwrap_or(text);
        for (at, next) in text.char_indices().skip(1) {
            if at > REMEMBERED_BYTES {
                return ask(text);
            }
            let longer = &text[..at + next.len_utf8()];
            let length = self.0.get(longer).copied().unwrap_or_else(|| {
                if self.0.len() == REMEMBERED_ANSWERS {
                    self.0 = FxHashMap::default();
                }
                let length = ask(longer).len() as u32;
                self.0.insert(longer.into(), length);
                length
            });
            if (length as usize) < longer.len() {
                return &text[..at];
            }
        }
        text
    }
}
