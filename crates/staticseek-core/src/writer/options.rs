//! What a caller can ask of the builder.

use std::str::FromStr;

use crate::{Error, Result};

/// The kind of index to build.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum IndexType {
    /// Linear up to [`Self::AUTO_LINEAR_BYTES`] of text, and hybrid above.
    #[default]
    Auto,
    /// The text, fetched whole. Finds any substring.
    Linear,
    /// Fetched in parts. Finds the starts of words, and any substring in unspaced scripts.
    Hybrid,
}

impl IndexType {
    /// The most text for which `Auto` is linear. It compresses to about a third, which a slow link
    /// brings in the time that a hybrid index spends on its further round trips.
    pub const AUTO_LINEAR_BYTES: usize = 150_000;
}

impl FromStr for IndexType {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "auto" => Ok(Self::Auto),
            "linear" => Ok(Self::Linear),
            "hybrid" => Ok(Self::Hybrid),
            _ => Err(Error::input(format!(
                "unknown index type \"{name}\": choose auto, linear or hybrid"
            ))),
        }
    }
}

/// Options for [`build`](crate::build).
///
/// A field is named by its full path (`data.title`), a parent's (`data`), or its leaf (`title`).
/// A name that matches nothing is an error, unless it ends in `?`.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct IndexOptions {
    /// The kind of index.
    pub index_type: IndexType,
    /// Fields to return with each result.
    pub key_fields: Vec<String>,
    /// Fields to search. If there are none, all that hold strings.
    pub search_targets: Vec<String>,
    /// Edits allowed in a term. By default one, and two for a long term that one does not find.
    pub distance: Option<u8>,
    /// What a match in each field counts for. The first that names a field applies.
    pub weights: Vec<(String, f64)>,
    /// Fields to filter by. By default `tags`, `section` and `lang`, if they are keys or searched.
    pub filter_fields: Option<Vec<String>>,
    /// The field to sort by. By default `date`, if it is a key or searched.
    pub date_field: Option<String>,
    /// Other fields to sort by: as numbers if most of their values are, and otherwise as text. A number may have a
    /// currency, and either decimal sign.
    pub sort_fields: Vec<String>,
    /// The languages of the documents, as tags such as `en`, for their word forms. By default each
    /// document's `lang`, and for those that have none, whatever their text turns out to be in.
    pub languages: Vec<String>,
    /// Lists of words and phrases that mean the same.
    pub synonyms: Vec<Vec<String>>,
    /// The versions of a site that has several, the one to prefer first. Each has a name, and a folder such as
    /// `docs/v2/` by which to tell that a visitor is reading it. See [`Document::set_version`](crate::Document::set_version).
    pub versions: Vec<(String, String)>,
    /// Values of the filter `section`, each with what the site calls it, such as `faq` and "FAQ".
    pub section_names: Vec<(String, String)>,
    /// The most parts to write. By default about two for each document, and under 10,000.
    pub max_parts: Option<usize>,
    /// Accept what the TypeScript staticseek accepts: names that match nothing, and no text at all.
    /// As it does, leave out numbers, and arrays of objects that `search_targets` does not name.
    pub lenient: bool,
}
