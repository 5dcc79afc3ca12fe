//! What an index says about its documents as a whole. It takes the name of a field, and gives the
//! paths that this selects.

use serde::Serialize;

use crate::fold;

/// What a title counts for under `bm25`, if the site has not said.
const DEFAULT_TITLE_WEIGHT: f64 = 3.0;

/// The path of what other documents call a document: the text of their links to it.
pub(crate) const LINKS_PATH: &str = "#links";
/// The path of the words that say where a document is: its folders, and the titles above it.
pub(crate) const PLACE_PATH: &str = "#place";
/// The path of what visitors call a document, though the site does not. Each alias is a section.
pub(crate) const ALIASES_PATH: &str = "#aliases";

/// Whether a path holds a document's own text, and not what is said of it.
pub(crate) fn is_own_path(path: &str) -> bool {
    ![LINKS_PATH, PLACE_PATH, ALIASES_PATH].contains(&path)
}

#[derive(Default, Serialize)]
pub(crate) struct Schema {
    /// Documents are numbered newest first, then the undated in the order of the input.
    pub documents: u32,
    pub dated: u32,
    /// How many documents have each day that any has, newest first. It is empty before version 4.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub days: Vec<u32>,
    /// The documents that should come first only when they are asked for, in order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sidelined: Vec<u32>,
    /// Whether any alias is a pin.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub pins: bool,
    /// The edit distance that the site asked for.
    pub distance: Option<u8>,
    pub fields: Vec<FieldInfo>,
    pub filters: Vec<String>,
    /// Fields besides the date that results can be ordered by.
    pub sorts: Vec<String>,
    /// Codes of the languages that have word forms, commonest first. `None` if the index does not say.
    pub languages: Option<Vec<String>>,
    /// The language of each [list of real words](super::word_list).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub word_lists: Vec<String>,
    /// Lists of words and phrases that mean the same.
    pub synonyms: Vec<Vec<String>>,
    /// The name and the folder of each version of the site, the one to prefer first.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub versions: Vec<(String, String)>,
    /// Values of the filter `section`, each with what the site calls it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sections: Vec<(String, String)>,
    /// The site's usual letters with marks, which a visitor may leave off.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub marked: Vec<String>,
    /// Tables for [`transcribe`](crate::text::transcribe), to try on a query that finds nothing.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub transcriptions: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub meaning: Option<MeaningInfo>,
}

/// How to find a word in the table of [meaning](super::meaning).
#[derive(Serialize)]
pub(crate) struct MeaningInfo {
    /// The code of the language that its words are in.
    pub language: String,
    /// The lower bound of each part's stems.
    pub bounds: Vec<String>,
}

#[derive(Serialize)]
pub(crate) struct FieldInfo {
    pub path: String,
    pub weight: Option<f64>,
    /// Mean length, over the documents that have the field.
    pub average: f64,
}

impl Schema {
    /// For each path, whether `from:name` selects it.
    pub fn scope(&self, name: &str) -> Vec<bool> {
        let folded: Vec<String> = self.fields.iter().map(|field| fold(&field.path)).collect();
        select(&fold(name), &folded)
    }

    fn number_of(&self, path: &str) -> Option<usize> {
        self.fields.iter().position(|field| field.path == path)
    }

    pub fn links(&self) -> Option<usize> {
        self.number_of(LINKS_PATH)
    }

    pub fn place(&self) -> Option<usize> {
        self.number_of(PLACE_PATH)
    }

    pub fn aliases(&self) -> Option<usize> {
        self.number_of(ALIASES_PATH)
    }

    /// For each path, whether the site itself has written any of its text; `None` if it has all.
    pub fn site_text(&self) -> Option<Vec<bool>> {
        let aliases = self.aliases().filter(|_| !self.pins)?;
        Some((0..self.fields.len()).map(|path| path != aliases).collect())
    }

    /// For each path, whether it holds the document's own text; `None` if all do.
    pub fn own_text(&self) -> Option<Vec<bool>> {
        let own: Vec<bool> = (0..self.fields.len())
            .map(|path| self.is_own(path))
            .collect();
        own.contains(&false).then_some(own)
    }

    pub fn is_own(&self, path: usize) -> bool {
        self.fields
            .get(path)
            .is_none_or(|field| is_own_path(&field.path))
    }

    /// The longest of the document's own fields.
    pub fn main_text(&self) -> Option<usize> {
        (0..self.fields.len())
            .filter(|&path| self.is_own(path))
            .max_by_key(|&path| self.fields[path].average as u32)
    }

    /// Whether a field is a list of bare words, such as tags, which makes a poor snippet.
    pub fn is_label(&self, path: &str) -> bool {
        ["tags", "keywords", "authors", "categories"].contains(&leaf(path))
    }

    /// The least nested field called `title`, or else `name`.
    pub fn title(&self) -> Option<usize> {
        let depth = |&path: &usize| self.fields[path].path.split('.').count();
        let called = |name: &str| {
            (0..self.fields.len())
                .filter(|&path| leaf(&self.fields[path].path).eq_ignore_ascii_case(name))
                .min_by_key(depth)
        };
        called("title").or_else(|| called("name").filter(|path| depth(path) == 1))
    }

    /// The paths that name a document: its title, and the text of links to it.
    pub fn prominent_paths(&self) -> [Option<usize>; 2] {
        [self.title(), self.links()]
    }

    /// Each path's weight as the site gave it.
    pub fn given_weights(&self) -> Vec<f64> {
        self.fields
            .iter()
            .map(|field| field.weight.unwrap_or(1.0))
            .collect()
    }

    /// The same, with the usual weight for a title that was given none.
    pub fn weights_or_defaults(&self) -> Vec<f64> {
        let mut weights = self.given_weights();
        if let Some(title) = self.title() {
            weights[title] = self.fields[title].weight.unwrap_or(DEFAULT_TITLE_WEIGHT);
        }
        weights
    }
}

pub(crate) fn leaf(path: &str) -> &str {
    path.rsplit('.').next().unwrap_or(path)
}

/// For each of `paths`, whether `name` selects it: as a full path or a parent's, and only if it
/// is neither, as the name of something nested.
pub(crate) fn select(name: &str, paths: &[String]) -> Vec<bool> {
    let starts = |path: &str| {
        path.strip_prefix(name)
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    let rooted = paths.iter().any(|path| starts(path));
    let nested = |path: &str| {
        path.match_indices('.')
            .any(|(dot, _)| starts(&path[dot + 1..]))
    };
    paths
        .iter()
        .map(|path| name.is_empty() || if rooted { starts(path) } else { nested(path) })
        .collect()
}
