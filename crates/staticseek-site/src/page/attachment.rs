//! What a reader gives for a file that pages link to, such as a PDF. Its title and its place come from those pages.

use super::Block;

pub(crate) struct Attachment {
    pub blocks: Vec<Block>,
    /// What may have been lost in reading it.
    pub problem: Option<String>,
}
