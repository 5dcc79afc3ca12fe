//! What the builder needs of a language model.

use crate::Result;

/// The language that a [`Model`] reads.
pub(super) const LANGUAGE: &str = "en";

/// A model of English, for [`build_with_meaning`](crate::build_with_meaning).
///
/// It gives each text a vector, and texts that mean much the same get vectors that point much the same
/// way. Their length does not matter, but all must have the same number of dimensions.
pub trait Model {
    /// Words in lower case that a visitor may type, the commonest first, each with its vector.
    fn words(&self) -> Result<Vec<(String, Vec<f32>)>>;

    /// A vector for each text, in order.
    fn embed(&self, texts: &[String]) -> Result<Vec<Vec<f32>>>;

    /// On each line, a word and then its synonyms, with spaces between them. A word that is not among
    /// [`Self::words`] is understood too, if the site has one of its synonyms.
    fn thesaurus(&self) -> Result<String> {
        Ok(String::new())
    }
}
