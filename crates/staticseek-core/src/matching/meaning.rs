//! What an index with meaning says of one query. For any other index it is empty.

use crate::Error;

#[derive(Default)]
pub(crate) struct Meaning {
    /// In ascending order.
    pub documents: Vec<Near>,
    /// The terms that some document is close to. They are real words, and the site has something to say of them.
    pub understood: Vec<usize>,
    /// Why there is nothing here, though the index has meaning.
    pub failure: Option<Error>,
}

/// A document that is near some word of the query.
#[derive(Clone, Copy)]
pub(crate) struct Near {
    pub doc: u32,
    /// How near it is to the whole query. About 1 for a page that is plainly about it.
    pub nearness: f32,
    /// Whether it is [close](crate::format::meaning::Neighbour::is_close) to any of the words.
    pub is_close: bool,
    /// Where a hybrid index has its key.
    pub start: Option<u32>,
}

impl Meaning {
    pub fn failed(error: Error) -> Self {
        Self {
            failure: Some(error),
            ..Self::default()
        }
    }

    pub fn of(&self, doc: u32) -> Option<&Near> {
        let at = self.documents.binary_search_by_key(&doc, |near| near.doc);
        self.documents.get(at.ok()?)
    }
}
