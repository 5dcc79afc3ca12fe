//! Unicode's rules in a browser, from JavaScript's own tables.

use js_sys::Intl::Segmenter;
use js_sys::{Array, JsString, Object, RegExp};

thread_local! {
    static ALPHANUMERIC: RegExp = RegExp::new(r"[\p{Alphabetic}\p{N}]", "u");
    static NUMERIC: RegExp = RegExp::new(r"\p{N}", "u");
    static SEGMENTER: Segmenter = Segmenter::new(&Array::new(), &Object::new());
}

pub(crate) fn nfkc(text: &str) -> String {
    JsString::from(text).normalize("NFKC").into()
}

pub(crate) fn decomposed_lowercase(text: &str) -> String {
    JsString::from(text)
        .normalize("NFKD")
        .to_lower_case()
        .normalize("NFKD")
        .into()
}

pub(crate) fn is_alphanumeric(c: char) -> bool {
    ALPHANUMERIC.with(|class| class.test(c.encode_utf8(&mut [0; 4])))
}

pub(super) fn is_numeric(c: char) -> bool {
    NUMERIC.with(|class| class.test(c.encode_utf8(&mut [0; 4])))
}

pub(super) fn first_grapheme_len(text: &str) -> usize {
    // Text is copied to JavaScript, so send only as much as turns out to be needed.
    let mut reach = 64;
    loop {
        let Some(window) = text.get(..text.len().min(reach)) else {
            reach += 1;
            continue;
        };
        let first = SEGMENTER.with(|segmenter| segmenter.segment(window).containing(0));
        let length = first.map_or(window.len(), |first| String::from(first.segment()).len());
        if length < window.len() || window.len() == text.len() {
            return length;
        }
        reach *= 4;
    }
}
