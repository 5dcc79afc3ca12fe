//! Takes a line as a PDF's fonts give it, and gives the characters that a visitor would type.

use unicode_normalization::UnicodeNormalization;

use crate::words::tidy;

/// So many of one sign in a row lead the eye along a table of contents, or are a line to write on.
const LEADER: usize = 4;

pub(super) fn plain(line: &str) -> String {
    let mut plain = String::with_capacity(line.len());
    // Where a line is broken at a soft hyphen, the hyphen that is drawn may follow it.
    for character in line.replace("\u{AD}\u{2010}", "\u{AD}").chars() {
        if is_shape(character) {
            plain.extend(character.nfkc());
        } else if is_unknown(character) {
            plain.push(' ');
        } else {
            plain.push(character);
        }
    }
    let characters = Vec::from_iter(plain.nfc());
    let is_sign = |it: &char| matches!(it, '.' | '…' | '_' | '-' | '·');
    let runs = characters.chunk_by(|a, b| is_sign(a) && is_sign(b));
    let kept = runs.flat_map(|run| if run.len() < LEADER { run } else { &[' '] });
    tidy(&String::from_iter(kept))
}

/// Whether it is a font's way to draw other characters: a ligature such as `ﬁ`, an Arabic letter in one position, or a
/// radical in the place of a Chinese character.
fn is_shape(character: char) -> bool {
    matches!(character, '\u{2E80}'..='\u{2FDF}' | '\u{FB00}'..='\u{FEFC}')
}

/// The library's sign for a letter that it cannot tell, or one that only its font knows.
fn is_unknown(character: char) -> bool {
    matches!(
        character,
        char::REPLACEMENT_CHARACTER | '\u{E000}'..='\u{F8FF}'
    ) || character.is_control()
}

/// From 0 to 1.
pub(super) fn share_unknown<'a>(lines: impl Iterator<Item = &'a str>) -> f64 {
    let (mut unknown, mut all) = (0, 0);
    for character in lines.flat_map(str::chars).filter(|it| !it.is_whitespace()) {
        unknown += usize::from(is_unknown(character));
        all += 1;
    }
    unknown as f64 / all.max(1) as f64
}
