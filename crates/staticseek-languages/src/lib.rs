//! What `staticseek-core` knows of languages: [Snowball](https://snowballstem.org)'s stemmer for
//! each that it has, and function words from the NLTK or Stopwords ISO lists.
//!
//! Each language is a feature named by its ISO 639-1 code, so that a program carries only those
//! that it needs. `all` turns on every one.

#[allow(unused_macros, reason = "no language may be on")]
macro_rules! snowball {
    ($algorithm:ident) => {
        |word: &str| {
            frostem::Stemmer::new(frostem::Algorithm::$algorithm)
                .stem(word)
                .into_owned()
        }
    };
}

mod stems;
pub mod variants;

/// One language.
#[derive(Clone, Copy, Debug)]
pub struct Language {
    /// Its ISO 639-1 code.
    pub code: &'static str,
    /// Gives the stem of a word in lower case; or each that it may have, with spaces between them.
    pub stem: fn(&str) -> String,
    /// Words such as "how" and "the", in lower case, with a space between each and the next.
    pub function_words: &'static str,
}

macro_rules! languages {
    ($($code:literal $stem:expr),* $(,)?) => {
        /// The codes of all the languages that have a feature.
        pub const CODES: &[&str] = &[$($code),*];

        /// The languages whose features are on.
        pub const BUILT_IN: &[Language] = &[$(
            #[cfg(feature = $code)]
            Language {
                code: $code,
                stem: $stem,
                function_words: include_str!(concat!(env!("OUT_DIR"), "/", $code)),
            },
        )*];
    };
}

languages! {
    "ar" snowball!(Arabic),
    "ca" snowball!(Catalan),
    "cs" snowball!(Czech),
    "da" snowball!(Danish),
    "de" snowball!(German),
    "el" snowball!(Greek),
    "en" snowball!(English),
    "eo" snowball!(Esperanto),
    "es" snowball!(Spanish),
    "et" snowball!(Estonian),
    "eu" snowball!(Basque),
    "fa" snowball!(Persian),
    "fi" snowball!(Finnish),
    "fr" snowball!(French),
    "ga" snowball!(Irish),
    "he" stems::hebrew,
    "hi" snowball!(Hindi),
    "hu" snowball!(Hungarian),
    "hy" snowball!(Armenian),
    "id" snowball!(Indonesian),
    "it" snowball!(Italian),
    "ko" stems::korean,
    "lt" snowball!(Lithuanian),
    "ne" snowball!(Nepali),
    "nl" snowball!(Dutch),
    "no" snowball!(Norwegian),
    "pl" snowball!(Polish),
    "pt" stems::portuguese,
    "ro" snowball!(Romanian),
    "ru" snowball!(Russian),
    "sr" snowball!(Serbian),
    "st" snowball!(Sesotho),
    "sv" snowball!(Swedish),
    "ta" snowball!(Tamil),
    "tr" snowball!(Turkish),
    "uk" snowball!(Ukrainian),
    "yi" snowball!(Yiddish),
}
