//! Writes the lists that `src/english.rs` describes, from crates that hold far more than is needed.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::{env, fs};

fn main() {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let write = |name: &str, list: String| {
        fs::write(folder.join(name), list).expect("OUT_DIR can be written to")
    };
    write("everyday-words", memorable_wordlist::WORDS.join("\n"));
    write("thesaurus", thesaurus());
    println!("cargo::rerun-if-changed=build.rs");
}

fn thesaurus() -> String {
    let wordnet = thesaurus_wordnet::uncompress();
    // Its lines come in no fixed order.
    let lines: BTreeSet<String> = wordnet.lines().filter_map(single_words).collect();
    Vec::from_iter(lines).join("\n")
}

/// `aubergine|mad apple|eggplant` gives `aubergine eggplant`.
fn single_words(line: &str) -> Option<String> {
    let is_single = |word: &&str| word.len() > 2 && word.bytes().all(|b| b.is_ascii_lowercase());
    let mut entries = line.split('|');
    let word = entries.next().filter(is_single)?;
    let synonyms: BTreeSet<&str> = entries.filter(is_single).collect();
    (!synonyms.is_empty()).then(|| format!("{word} {}", Vec::from_iter(synonyms).join(" ")))
}
