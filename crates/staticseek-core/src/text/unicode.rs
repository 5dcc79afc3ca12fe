//! Normalisation and case. Their tables would double a visitor's download, so on the web these
//! come from the JavaScript engine.

#[cfg(all(target_family = "wasm", target_os = "unknown"))]
mod platform {
    use js_sys::JsString;

    pub fn nfkc(text: &str) -> String {
        JsString::from(text).normalize("NFKC").into()
    }

    pub fn decomposed_lowercase(text: &str) -> String {
        JsString::from(text).normalize("NFKD").to_lower_case().normalize("NFKD").into()
    }
}

#[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
mod platform {
    use unicode_normalization::UnicodeNormalization;

    pub fn nfkc(text: &str) -> String {
        text.nfkc().collect()
    }

    pub fn decomposed_lowercase(text: &str) -> String {
        text.nfkd().collect::<String>().to_lowercase().nfkd().collect()
    }
}

pub(crate) use platform::{decomposed_lowercase, nfkc};
use unicode_segmentation::{Graphemes, UnicodeSegmentation};

pub(crate) fn graphemes(text: &str) -> Graphemes<'_> {
    text.graphemes(true)
}
