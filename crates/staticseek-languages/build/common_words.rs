//! The table that `common_words` in `src/variants.rs` reads.

use common_words_all::generated::cwa_1grams_english_fiction;
use common_words_all::{Language, NgramSize, get_array};

const LANGUAGES: [(&str, Language); 6] = [
    ("de", Language::German),
    ("en", Language::English),
    ("es", Language::Spanish),
    ("fr", Language::French),
    ("it", Language::Italian),
    ("ru", Language::Russian),
];

/// A line for each language: its code, and then its words.
pub fn table() -> String {
    let line = |(code, language)| {
        let mut records = get_array(language, NgramSize::One);
        if code == "en" {
            // Novels have the everyday words that other books lack.
            records.extend(cwa_1grams_english_fiction.to_vec());
        }
        let mut words: Vec<String> = records.iter().map(|it| it.ngram.to_lowercase()).collect();
        words.sort_unstable();
        words.dedup();
        format!("{code} {}", words.join(" "))
    };
    LANGUAGES.map(line).join("\n")
}
