//! Takes a near match, and gives the range of text that it covers. Several ranges may need equally
//! few edits.

use super::alignment::{splits_word, word_part};
use super::automaton::{Automaton, Start};
use super::{Alignment, Pattern, WordPart};
use crate::text::{Alphabet, Class, Pos, Symbol, Symbols};

/// The best range with `edits` edits that ends at `first_end + n`, for a set bit `n` of `ends`.
pub(super) fn align(
    text: &Symbols,
    alphabet: &Alphabet,
    pattern: &Pattern,
    first_end: usize,
    mut ends: u32,
    edits: usize,
) -> Option<Alignment> {
    let term = pattern.symbols();
    // A space or a comma at the edge of a range fits a boundary without being part of the word.
    let stray = |found: Symbol, typed: Symbol| {
        let unknown_letter = found == Symbol::UNKNOWN && alphabet.class(typed) == Class::Unspaced;
        found != typed
            && !unknown_letter
            && matches!(alphabet.class(found), Class::Space | Class::Sign)
    };
    // Where no space shows the end of a word, the letter that was typed there does.
    let loose =
        |found: Symbol, typed: Symbol| found != typed && alphabet.class(typed) == Class::Unspaced;
    let mut automaton = Automaton::new(&pattern.backward, Start::Anchored);
    let mut best = None;
    let mut least = usize::MAX;
    while ends != 0 {
        let end = first_end + ends.trailing_zeros() as usize;
        ends &= ends - 1;
        automaton.reset();
        let mut start = end;
        while end - start < term.len() + edits
            && text.get(start.wrapping_sub(1)) != Symbol::SEPARATOR
        {
            start -= 1;
            if automaton.step(text.get(start)) != edits {
                continue;
            }
            let strays = usize::from(stray(text.get(start), term[0]))
                + usize::from(stray(text.get(end - 1), term[term.len() - 1]));
            let splits = 2 * usize::from(splits_word(text, alphabet, start))
                + usize::from(splits_word(text, alphabet, end));
            let loose = usize::from(loose(text.get(start), term[0]))
                + usize::from(loose(text.get(end - 1), term[term.len() - 1]));
            let flaws =
                ((strays * 4 + splits) * 4 + loose) << 8 | (end - start).abs_diff(term.len());
            if flaws < least {
                best = Some((start, end));
                least = flaws;
            }
        }
    }
    let (start, end) = best?;
    Some(Alignment {
        start: Pos::at(start),
        len: (end - start) as u16,
        edits: edits as u8,
        word_part: word_part(text, alphabet, start, end),
    })
}

/// The best match of `pattern` that starts `word`, if one is within `distance`.
pub(crate) fn align_prefix(pattern: &Pattern, word: &[Symbol], distance: u8) -> Option<Alignment> {
    let typed = pattern.len();
    let distance = usize::from(distance);
    if word.len() + distance < typed {
        return None;
    }
    let mut automaton = Automaton::new(&pattern.forward, Start::Anchored);
    let mut best = 0;
    let mut fewest = distance + 1;
    let mut len = 0;
    while len < word.len() && len < typed + distance {
        let edits = automaton.step(word[len]);
        len += 1;
        if edits < fewest || (edits == fewest && (len <= typed || len == word.len())) {
            best = len;
            fewest = edits;
        }
    }
    let word_part = if best == word.len() {
        WordPart::Whole
    } else {
        WordPart::Prefix
    };
    (fewest <= distance).then_some(Alignment {
        start: Pos(0),
        len: best as u16,
        edits: fewest as u8,
        word_part,
    })
}
