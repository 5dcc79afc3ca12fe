//! What the rest of the query says about one chunk. `best` works it out, and `chunk` and `unspaced`
//! plan by it.

/// A query of up to this many words is a name for something. A longer one is a sentence.
const NAME_WORDS: usize = 3;
/// A query of more words than this is no page's heading.
const HEADING_WORDS: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    /// How many loose chunks the query has, this one included.
    pub chunks: usize,
    /// Whether the query has anything but function words.
    pub has_subject: bool,
    /// Whether the visitor may still be typing this chunk.
    pub is_open: bool,
}

impl Surroundings {
    pub fn is_alone(self) -> bool {
        self.chunks == 1
    }

    pub fn is_sentence(self) -> bool {
        self.chunks > NAME_WORDS
    }

    pub fn may_be_heading(self) -> bool {
        self.chunks <= HEADING_WORDS
    }
}
