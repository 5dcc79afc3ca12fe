//! What the builder gives: [`IndexFiles`], which can be saved as several files or as one.

use super::IndexType;
use crate::format::{Entry, File, Layout, unseal};

/// Something in a document that was left out of the index.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Warning {
    /// The document's position in the input.
    pub document: usize,
    /// What, and why.
    pub message: String,
}

/// An index that has been built, to be saved as a folder or as one file.
pub struct IndexFiles {
    pub(super) entry: Entry,
    pub(super) files: Vec<File>,
    pub(super) text_bytes: usize,
    pub(super) documents_with_meaning: usize,
    pub(super) warnings: Vec<Warning>,
}

impl IndexFiles {
    /// The text of `index.json`, to be saved beside the [`parts`](Self::parts).
    pub fn entry_point(&self) -> String {
        self.entry.write(&[])
    }

    /// The name and bytes of each part. They may be saved as they are, or gzipped under the same names.
    pub fn parts(&self) -> &[(String, Vec<u8>)] {
        &self.files
    }

    /// Whether `bytes` are a part of some index that was saved as `name`.
    pub fn is_part(name: &str, bytes: &[u8]) -> bool {
        unseal(name, bytes).is_ok()
    }

    /// The whole index as one JSON file.
    pub fn to_json(&self) -> String {
        self.entry.write(&self.files)
    }

    /// The type that was built; never `Auto`.
    pub fn index_type(&self) -> IndexType {
        if matches!(self.entry.layout, Layout::Linear { .. }) {
            IndexType::Linear
        } else {
            IndexType::Hybrid
        }
    }

    /// The codes of its languages that have word forms, commonest first.
    pub fn languages(&self) -> &[String] {
        self.entry.schema.languages.as_deref().unwrap_or_default()
    }

    /// Bytes of text that can be searched.
    pub fn text_bytes(&self) -> usize {
        self.text_bytes
    }

    /// How many documents can be found by their meaning.
    pub fn documents_with_meaning(&self) -> usize {
        self.documents_with_meaning
    }

    /// What was left out.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }
}
