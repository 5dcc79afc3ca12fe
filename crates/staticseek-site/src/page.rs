//! A page of HTML or Markdown. A reader gives it, and the steps in `site` fill in the rest.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use serde_json::{Map, Value};
use staticseek_core::Section;

use crate::block::{Block, Fate};
use crate::block_writer::tidy;
use crate::limits;
use crate::published::fields::Standing;
use crate::url::{Target, address};

/// Two reasons to skip a file, which also bear on the Markdown beside it.
pub(crate) const SHELL: &str = "an empty shell that loads Markdown";
pub(crate) const SKIPPED_BY_OWNER: &str = "matches --skip";

pub(crate) enum Reading {
    Page(Box<Page>),
    /// Left out on purpose, for this reason.
    Skipped(&'static str),
}

pub(crate) struct Crumb {
    pub title: String,
    /// From the root of the site or of its host, decoded.
    pub path: Option<String>,
}

#[derive(Clone, Copy)]
pub(crate) struct CopyOf {
    /// The number of the page that it repeats.
    pub original: usize,
    pub reason: &'static str,
    /// Whether it has anything that the original lacks.
    pub is_indexed: bool,
}

/// One of the pages that make a single result.
#[derive(Clone, Copy)]
pub(crate) struct Edition {
    /// The number of the one that is preferred.
    pub page: usize,
    /// Lower is preferred. For a version, this is its position among the site's.
    pub rank: usize,
}

#[derive(Default)]
pub(crate) struct Page {
    // What its file says.
    /// The position of its file among all that were read, and the file's path from its input.
    pub source: usize,
    pub file: String,
    /// Where it is served, from the root of the site, decoded.
    pub path: String,
    pub is_html: bool,
    /// `url`, `title` and the like.
    pub fields: Map<String, Value>,
    pub blocks: Vec<Block>,
    /// Where it says that it is.
    pub canonical: Option<Target>,
    /// The paths that it links to which may be files of Markdown.
    pub linked_markdown: Vec<String>,
    /// What its front matter says of being published.
    pub standing: Standing,
    /// The text of `<title>`. Once titles are settled, it is without the site's name.
    pub window_title: String,
    /// `og:title` and `og:site_name`.
    pub social_title: String,
    pub site_name: String,
    /// The content of `<meta name="keywords">`. They are its tags, unless they are the whole site's.
    pub meta_keywords: String,
    /// Its own breadcrumb, as it shows it.
    pub crumbs: Vec<Crumb>,
    /// The name that the whole page defines, in a generated reference.
    pub subject: Option<String>,
    /// The name that it gives its version.
    pub declared_version: Option<String>,
    /// Fields that were taken from its content, and so are another page's if it is a list.
    pub from_content: Vec<&'static str>,
    /// What its owner should know, though nothing is lost.
    pub notices: Vec<String>,
    /// What may have been lost in reading it.
    pub problem: Option<String>,

    // What its owner has asked for.
    /// Whether the owner has said which part is the content; and has done so in the page. Once one page is marked,
    /// those that are not are left out.
    pub is_chosen: bool,
    pub is_marked: bool,
    pub weight: Option<f32>,
    /// The title to use if no heading gives one.
    pub default_title: String,
    /// Fields that are keys, and those of them that are searched too.
    pub extra_keys: Vec<String>,
    pub extra_targets: Vec<String>,
    /// The values of its filters and orders.
    pub filters: BTreeMap<String, Vec<String>>,
    pub sorts: BTreeMap<String, String>,

    // What the rest of the site shows.
    /// Its position among the pages that are judged.
    pub number: usize,
    /// The number of the first page that is the same as it but for its version, language or path.
    pub family: usize,
    pub is_list: bool,
    pub copy: Option<CopyOf>,
    pub edition: Option<Edition>,
    /// Why it counts for less than other pages, if its owner has not said.
    pub lowered: Option<&'static str>,
    /// What other pages call it, and what each name counts for.
    pub names: Vec<(Section, f32)>,
    /// How many pages link to it from their content.
    pub linked_from: u32,
    /// The words of its path and its breadcrumb.
    pub place: String,
}

impl Page {
    pub fn text(&self, name: &str) -> Option<&str> {
        self.fields.get(name)?.as_str()
    }

    pub fn title(&self) -> &str {
        self.text("title").unwrap_or_default()
    }

    /// A canonical path that is this page's own: the sub-path that the site is served under, and the rest.
    pub fn own_canonical(&self) -> Option<(&str, &str)> {
        let canonical = &self.canonical.as_ref()?.path;
        let sub_path = address(canonical).strip_suffix(address(&self.path))?;
        (sub_path.is_empty() || sub_path.ends_with('/'))
            .then(|| canonical.split_at_checked(sub_path.len()))?
    }

    pub fn own_blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| block.fate == Fate::Own)
    }

    pub fn own_text(&self) -> impl Iterator<Item = &str> {
        self.own_blocks().map(|block| &*block.text)
    }

    /// The hash of each block that is indexed.
    pub fn indexed_hashes(&self) -> FxHashSet<u64> {
        self.blocks
            .iter()
            .filter(|block| block.is_indexed())
            .map(|block| block.hash)
            .collect()
    }

    pub fn is_indexed(&self) -> bool {
        self.copy.is_none_or(|copy| copy.is_indexed)
    }

    /// Sets a field, unless it is set or `value` is blank.
    pub fn offer(&mut self, name: &str, value: &str) {
        if !value.trim().is_empty() {
            self.fields
                .entry(name)
                .or_insert_with(|| tidy(value).into());
        }
    }

    /// Adds to a field that is a list.
    pub fn add(&mut self, name: &str, value: &str) {
        let value = Value::from(tidy(value));
        if value != ""
            && let Value::Array(values) = self
                .fields
                .entry(name)
                .or_insert_with(|| Value::Array(Vec::new()))
            && values.len() < limits::VALUES
            && !values.contains(&value)
        {
            values.push(value);
        }
    }

    pub fn add_tags(&mut self, list: &str) {
        list.split(',').for_each(|tag| self.add("tags", tag));
    }
}

/// A weight as a page or its owner writes it.
pub(crate) fn weight(text: &str) -> Option<f32> {
    text.trim()
        .parse()
        .ok()
        .filter(|weight| (0.0..=600.0).contains(weight))
}
