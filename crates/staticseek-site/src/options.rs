//! What the site's owner can ask for.

use std::path::PathBuf;

/// What to read, and how. Each field is the flag of `staticseek index` of the same name, and errors name that flag.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Folders and files. `-` is JSON on standard input.
    pub input: Vec<PathBuf>,
    /// The index's own `index.json`, which is not to be read if it lies in an input.
    pub entry_point: Option<PathBuf>,
    /// The encoding of files that declare none and are not UTF-8.
    pub encoding: Option<String>,
    /// What page URLs start with.
    pub base_url: Option<String>,
    /// How the host writes a page's URL.
    pub urls: UrlStyle,
    /// Patterns of the files to leave out.
    pub skip: Vec<String>,
    /// Patterns of paths, each with what its pages count for.
    pub page_weight: Vec<(String, f64)>,
    /// Whether to index lists, copies and repeated text as they are.
    pub keep_repeats: bool,
    /// The site's versions, as `NAME` or `NAME=FOLDER`; or `none`.
    pub versions: Vec<String>,
    /// The kinds of unpublished document to index all the same, such as `draft`.
    pub keep_unpublished: Vec<String>,
    /// Whether to index pages that say `noindex`.
    pub ignore_noindex: bool,
    /// Patterns of the files to index though they say so.
    pub keep_noindex: Vec<String>,
    /// Whether to keep the text that is set aside, for [`Outcome::set_aside`](crate::Outcome::set_aside).
    pub report: bool,
    /// The languages of the text. If any is given, no page's language is taken from its text.
    pub lang: Vec<String>,
    /// CSS selectors of all that is to be indexed.
    pub include: Vec<String>,
    /// CSS selectors of what is to be left out.
    pub exclude: Vec<String>,
    /// Names of key fields, each with the CSS selector of its value. A name such as `cover[src]` takes an attribute.
    pub meta: Vec<(String, String)>,
    /// CSS selectors of tags.
    pub tag: Vec<String>,
    /// The fields that are returned with each result. In JSON, these keep any HTML that they have.
    pub key_fields: Vec<String>,
    /// The member that holds the documents, in a JSON object with several lists.
    pub list: Option<String>,
}

/// How a host writes a page's URL.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum UrlStyle {
    /// `/a.html` and `/b/`.
    #[default]
    Files,
    /// `/a` and `/b/`.
    Clean,
    /// `/a` and `/b`.
    Bare,
}
