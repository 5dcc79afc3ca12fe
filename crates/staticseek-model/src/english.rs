//! English words that a visitor may type, though a model has no token for them.

/// A word on each line, such as "porridge".
pub(crate) const EVERYDAY_WORDS: &str = include_str!(concat!(env!("OUT_DIR"), "/everyday-words"));

/// On each line, a word and then its synonyms, with spaces between them. It is from WordNet.
pub const THESAURUS: &str = include_str!(concat!(env!("OUT_DIR"), "/thesaurus"));
