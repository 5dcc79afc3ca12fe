//! Takes a visitor's query, and gives it with the signs that they meant in place of those that their
//! keyboard gave. Only `best` does this.

use crate::text::{Alphabet, Class};

pub(crate) fn retype(query: &str, alphabet: &Alphabet) -> String {
    let mut retyped = String::new();
    let mut before = ' ';
    for c in alphabet.with_plain_signs(query).chars() {
        // A Japanese keyboard gives the long-vowel mark for a hyphen. Only kana have vowels to lengthen.
        let is_hyphen = matches!(c, 'ー' | 'ｰ') && Class::of(before) == Class::Word;
        retyped.push(if is_hyphen { '-' } else { c });
        before = c;
    }
    retyped
}
