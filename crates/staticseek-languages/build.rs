//! Writes each language's function words as one string. `stop-words` itself would put all of its
//! lists into every download.

use std::path::PathBuf;
use std::{env, fs};

/// NLTK lists the pieces of English contractions, which alone are words, letters and names.
const PIECES: [&str; 13] = ["ain", "d", "don", "haven", "ll", "m", "ma", "o", "re", "s", "t", "won", "y"];
/// Some lists go on to everyday verbs and nouns. Function words are short.
const LONGEST: usize = 7;

fn main() {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for code in env::var("CARGO_CFG_FEATURE").unwrap_or_default().split(',').filter(|feature| feature.len() == 2) {
        let mut words = stop_words::lookup(code).unwrap_or_default().to_vec();
        words.retain(|word| {
            word.chars().count() <= LONGEST && !word.contains([' ', '\'']) && !(code == "en" && PIECES.contains(word))
        });
        words.sort_unstable();
        fs::write(folder.join(code), words.join(" ")).expect("OUT_DIR can be written to");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
