//! The parts that tell a real word from a slip: one for each language of
//! [`Schema::word_lists`](super::schema::Schema::word_lists). Each is a hash of every common word, in steps.

use xxhash_rust::xxh64::xxh64;

use super::Kind;
use super::bytes::Writer;
use super::tables::numbers;

/// With 13,000 words in a list, one slip in 300 is taken for a word.
const HASH_BITS: u32 = 22;

pub(crate) static WORD_LIST: Kind = numbers("wordlist");

fn hash(word: &str) -> u32 {
    (xxh64(word.as_bytes(), 0) % (1 << HASH_BITS)) as u32
}

/// `words` have a space between each and the next.
pub(crate) fn write(words: &str) -> Vec<u8> {
    let mut writer = Writer::default();
    let mut previous = 0;
    for (hash, _) in crate::sort::order(words.split(' ').map(hash)) {
        writer.number(hash - previous);
        previous = hash;
    }
    writer.0
}

pub(crate) fn has(steps: &[u32], word: &str) -> bool {
    let wanted = hash(word);
    let mut hash = 0u32;
    steps.iter().any(|&step| {
        hash = hash.wrapping_add(step);
        hash == wanted
    })
}
