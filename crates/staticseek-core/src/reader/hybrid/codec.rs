//! What differs between the versions of the hybrid format.

use super::dictionary::Token;
use super::postings::Occurrence;
use crate::format::{Kind, Loaded, PartId};
use crate::{Key, Result};

/// The parts of one kind that are in the order of their keys.
#[derive(Clone, Copy)]
pub(crate) struct Sorted<'a> {
    pub kind: &'static Kind,
    /// A key before which each part has nothing, and after which the previous part has nothing.
    pub bounds: &'a [String],
}

pub(crate) trait Codec {
    fn words(&self) -> Sorted<'_>;

    fn rotations(&self) -> Sorted<'_>;

    /// The pages of postings, if they list their own tokens and so can be read as a dictionary.
    fn pages(&self) -> Option<Sorted<'_>>;

    /// The most symbols in a flag, such as `-xzf`, that it can tell from the end of a word with a hyphen.
    fn longest_flag(&self) -> usize {
        usize::MAX
    }

    /// Whether a word's postings may be long.
    fn is_common(&self, _key: &str) -> bool {
        true
    }

    /// The page that would have a key's row of spellings.
    fn spellings_page(&self, _key: &str) -> Option<PartId> {
        None
    }

    /// The part that has a token's postings.
    fn page_of(&self, token: &Token) -> PartId;

    /// A token's postings, still encoded.
    fn list<'a>(&self, token: &Token, loaded: &'a Loaded) -> Result<&'a [u8]>;

    /// Calls `each` with the occurrences in a list, in order. `None` if the list ends too soon.
    fn decode(&self, list: &[u8], each: &mut dyn FnMut(Occurrence)) -> Option<()>;

    fn blocks(&self) -> &'static Kind;

    /// Block `n` holds the text from position `n * block_symbols`.
    fn block_symbols(&self) -> u32;

    /// The part with a document's key, unless its blocks have that, and its title too.
    fn key_part(&self, doc: u32) -> Option<PartId>;

    fn key_in(&self, _part: PartId, _doc: u32, _loaded: &Loaded) -> Option<(u32, Key)> {
        None
    }
}
