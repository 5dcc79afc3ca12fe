//! Unicode's rules outside a browser, from crates that hold the tables.

use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

pub(crate) fn nfkc(text: &str) -> String {
    text.nfkc().collect()
}

pub(crate) fn decomposed_lowercase(text: &str) -> String {
    text.nfkd()
        .collect::<String>()
        .to_lowercase()
        .nfkd()
        .collect()
}

pub(crate) fn is_alphanumeric(c: char) -> bool {
    c.is_alphanumeric()
}

pub(super) fn is_numeric(c: char) -> bool {
    c.is_numeric()
}

pub(super) fn first_grapheme_len(text: &str) -> usize {
    text.graphemes(true).next().map_or(0, str::len)
}
