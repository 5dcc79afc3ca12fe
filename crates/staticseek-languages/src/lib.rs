//! What `staticseek-core` knows of languages: [Snowball](https://snowballstem.org)'s stemmer for
//! each, and its function words from the NLTK or Stopwords ISO lists.
//!
//! Each language is a feature named by its ISO 639-1 code, so that a program carries only those
//! that it needs. `all` turns on every one.

/// One language.
#[derive(Clone, Copy, Debug)]
pub struct Language {
    /// Its ISO 639-1 code.
    pub code: &'static str,
    /// Gives the stem of a word in lower case.
    pub stem: fn(&str) -> String,
    /// Words such as "how" and "the", in lower case, with a space between each and the next.
    pub function_words: &'static str,
}

macro_rules! languages {
    ($($code:literal $algorithm:ident),* $(,)?) => {
        /// The codes of all the languages that have a feature.
        pub const CODES: &[&str] = &[$($code),*];

        /// The languages whose features are on.
        pub const BUILT_IN: &[Language] = &[$(
            #[cfg(feature = $code)]
            Language {
                code: $code,
                stem: |word| frostem::Stemmer::new(frostem::Algorithm::$algorithm).stem(word).into_owned(),
                function_words: include_str!(concat!(env!("OUT_DIR"), "/", $code)),
            },
        )*];
    };
}

languages! {
    "ar" Arabic, "ca" Catalan, "cs" Czech, "da" Danish, "de" German, "el" Greek,
    "en" English, "eo" Esperanto, "es" Spanish, "et" Estonian, "eu" Basque, "fa" Persian,
    "fi" Finnish, "fr" French, "ga" Irish, "hi" Hindi, "hu" Hungarian, "hy" Armenian,
    "id" Indonesian, "it" Italian, "lt" Lithuanian, "ne" Nepali, "nl" Dutch, "no" Norwegian,
    "pl" Polish, "pt" Portuguese, "ro" Romanian, "ru" Russian, "sr" Serbian, "st" Sesotho,
    "sv" Swedish, "ta" Tamil, "tr" Turkish, "uk" Ukrainian, "yi" Yiddish,
}
