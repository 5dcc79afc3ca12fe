//! Takes folded text, and gives the tokens that go into the dictionary: each word, and a pair at
//! every other symbol but a space.
//!
//! Pairs cover unspaced scripts and punctuation alike. Since tokens then cover all of the text,
//! their positions are enough to tell whether a phrase is there.

use std::ops::Range;

use crate::text::{Alphabet, Class, Symbol};

pub(crate) enum Span {
    Word(Range<usize>),
    /// The symbol here and the next, which may be a space or the end of the field.
    Pair(usize),
}

pub(crate) fn tokens<'a>(
    symbols: &'a [Symbol],
    alphabet: &'a Alphabet,
) -> impl Iterator<Item = Span> + 'a {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let start = at;
            at += 1;
            match alphabet.class(*symbols.get(start)?) {
                Class::Space => {}
                Class::Word => {
                    at += symbols[at..]
                        .iter()
                        .take_while(|&&symbol| alphabet.is_word(symbol))
                        .count();
                    return Some(Span::Word(start..at));
                }
                Class::Unspaced | Class::Sign => return Some(Span::Pair(start)),
            }
        }
    })
}

/// The byte offsets in `text` at which a part of a word starts, other than its first: in a
/// camelCase name, or after a soft hyphen.
pub(crate) fn humps(text: &str) -> impl Iterator<Item = usize> {
    let mut previous = ' ';
    text.char_indices().filter_map(move |(at, c)| {
        let before = std::mem::replace(&mut previous, c);
        let ends_acronym = || {
            before.is_uppercase()
                && text[at..]
                    .chars()
                    .skip(1)
                    .take(2)
                    .filter(|next| next.is_lowercase())
                    .count()
                    == 2
        };
        let is_hump =
            c.is_uppercase() && (before.is_lowercase() || before.is_numeric() || ends_acronym());
        (is_hump || before == '\u{AD}').then_some(at)
    })
}

#[test]
fn humps_start_the_parts_of_names() {
    let text = "getElementById XMLHttpRequest utf8Decode URLs Plain";
    let parts: Vec<&str> = humps(text).map(|at| &text[at..at + 2]).collect();
    assert_eq!(parts, ["El", "By", "Id", "Ht", "Re", "De"]);
}
