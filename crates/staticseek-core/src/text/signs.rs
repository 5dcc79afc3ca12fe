//! Takes a sign that Unicode would make part of a word, or that keyboards lack, and gives what a
//! visitor types for it.

use std::borrow::Cow;

use super::unicode;

/// `None` for any other character. Format version 4 folds by this table.
pub(super) fn plain_sign(sign: char) -> Option<String> {
    let plain = match sign {
        // Unicode's own folding would make "Zeno™" the word "zenotm".
        '™' | '℠' | '®' => " ",
        // The ʻokina, the hamza and ayin of romanised Arabic, and the marks for feet and inches.
        'ʻ' | 'ʽ' | 'ʾ' | 'ʿ' | '´' | '′' => "'",
        '″' => "\"",
        '×' => "x",
        '⁄' => "/",
        // The space keeps "1½" from being eleven halves.
        '¼'..='¾' | '⅐'..='⅞' => {
            let fraction = unicode::nfkc(sign.encode_utf8(&mut [0; 4]));
            return Some([" ", &fraction.replace('⁄', "/")].concat());
        }
        _ => return None,
    };
    Some(plain.to_owned())
}

/// The text with each such sign written plainly, so that its words end where they will once it is folded.
pub(crate) fn with_plain_signs(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(|c| plain_sign(c).is_some()) {
        return text.into();
    }
    let mut plain = String::new();
    for c in text.chars() {
        match plain_sign(c) {
            Some(sign) if plain.ends_with(' ') => plain.push_str(sign.trim_start()),
            Some(sign) => plain.push_str(&sign),
            None => plain.push(c),
        }
    }
    plain.into()
}
