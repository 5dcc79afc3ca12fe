//! A model for tests. Each word has a random direction, which its synonyms share, and a text is the sum
//! of its words.

use fastrand::Rng;
use staticseek_core::{Model, Result};
use xxhash_rust::xxh64::xxh64;

use crate::common::word;

const DIMENSIONS: usize = 512;
const SYNONYMS: [(&str, &str); 5] = [
    ("prawns", "shrimp"),
    ("bouillon", "broth"),
    ("car", "eggplant"),
    ("universe", "leeks"),
    ("university", "lime"),
];

pub struct Toy;

fn vector(text: &str) -> Vec<f32> {
    let text = text.to_lowercase();
    let mut sum = vec![0.0; DIMENSIONS];
    for word in text.split([' ', ',', '.']).filter(|word| !word.is_empty()) {
        let synonym = SYNONYMS.iter().find(|(known, _)| *known == word);
        let sense = synonym.map_or(word, |(_, sense)| sense);
        let mut rng = Rng::with_seed(xxh64(sense.as_bytes(), 0));
        sum.iter_mut().for_each(|value| *value += rng.f32() - 0.5);
    }
    sum
}

impl Model for Toy {
    fn words(&self) -> Result<Vec<(String, Vec<f32>)>> {
        let mut rng = Rng::with_seed(1);
        let others = (0..500).map(|_| word(&mut rng, "bdfhjkpqvwxz", 5..8));
        let known = SYNONYMS.iter().map(|(word, _)| *word).chain(["walrus"]);
        let words = others.chain(known.map(str::to_owned));
        Ok(words.map(|word| (word.clone(), vector(&word))).collect())
    }

    fn embed(&self, texts: &[String]) -> Result<Vec<Vec<f32>>> {
        Ok(texts.iter().map(|text| vector(text)).collect())
    }

    fn thesaurus(&self) -> Result<String> {
        Ok("aubergine brinjal eggplant\nzucchini courgette".into())
    }
}
