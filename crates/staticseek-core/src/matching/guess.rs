//! What a misspelt word may be meant as.

/// A word of the site that is a few edits from a typed one, in a script that has spaces.
#[derive(Clone)]
pub(crate) struct NearWord {
    /// As [`Candidate::word`](super::Candidate::word).
    pub word: u16,
    /// Whole, and in lower case.
    pub text: String,
    pub edits: u8,
    /// How readily someone who meant it would type what was typed. At most 1.
    pub plausibility: f32,
    /// Whether what was typed stands for all of it, and not only for its start.
    pub is_whole: bool,
}

impl NearWord {
    /// Of two forms of one word, `logicaly` is more likely "logically" than "logical".
    pub fn is_nearer_than(&self, other: &Self) -> bool {
        let distance = |near: &Self| {
            (
                near.edits,
                !near.is_whole,
                -near.plausibility,
                near.text.len(),
            )
        };
        (distance(self), &self.text) < (distance(other), &other.text)
    }
}

/// A word of the query that the site lacks, and the site's likeliest word for it.
pub(crate) struct Guess {
    pub typed: String,
    pub meant: String,
    /// Whether to search for `meant`, and not merely offer it.
    pub is_taken: bool,
}
