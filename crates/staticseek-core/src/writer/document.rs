//! What the builder takes: a [`Document`]. A walk over its JSON gives each value with its path.

use std::borrow::Cow;
use std::ops::Range;

use crate::format::json::Json;
use crate::format::tables::Edition;
use crate::text::Weight;
use crate::{Error, ErrorKind, Result, Section, limits};

/// One thing that a search can find: a JSON object, and optionally a body in sections.
///
/// Its strings and numbers are searched, at any depth of objects and arrays.
#[derive(Clone, Debug)]
pub struct Document<'a> {
    json: Cow<'a, str>,
    pub(super) id: Option<u32>,
    pub(super) body: Vec<Passage<'a>>,
    pub(super) links: Vec<(&'a Section, f32)>,
    pub(super) aliases: Vec<(&'a Section, f32)>,
    pub(super) is_sidelined: bool,
    pub(super) weight: Option<f32>,
    pub(super) place: &'a str,
    pub(super) linked_from: u32,
    pub(super) edition: Edition,
}

/// A stretch of a document's body.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Passage<'a> {
    /// Where a result in it leads. Its title counts for more if `text` starts with that.
    pub section: Option<&'a Section>,
    /// The text, with a line break after any title.
    pub text: &'a str,
    /// Whether the section's title is a name that it defines, such as `Vec::push`.
    pub defines: bool,
    /// Bytes of `text` that count for more or less than 1, in order and without overlap.
    pub weights: &'a [(Range<usize>, f32)],
}

impl<'a> Document<'a> {
    /// The path under which a body is indexed.
    pub const BODY_PATH: &'static str = "content";

    /// A document from the text of a JSON object, which [`build`](crate::build) checks.
    pub fn from_json(json: impl Into<Cow<'a, str>>) -> Self {
        Self {
            json: json.into(),
            id: None,
            body: Vec::new(),
            links: Vec::new(),
            aliases: Vec::new(),
            is_sidelined: false,
            weight: None,
            place: "",
            linked_from: 0,
            edition: Edition::default(),
        }
    }

    /// The documents in a JSON array.
    pub fn list_from_json(json: &'a str) -> Result<Vec<Self>> {
        let list = Json::parse(json)
            .map_err(|error| Error::input(error.to_string()))?
            .array();
        let list =
            list.ok_or_else(|| Error::new(ErrorKind::Input, "the documents must be a JSON array"))?;
        Ok(list
            .into_iter()
            .map(|json| Self::from_json(json.raw()))
            .collect())
    }

    /// Adds a stretch of the body. A result in it leads to `section`, whose title counts for more
    /// if `text` starts with it.
    pub fn push_body(&mut self, section: Option<&'a Section>, text: &'a str) {
        self.push_passage(Passage {
            section,
            text,
            ..Passage::default()
        });
    }

    /// As [`Self::push_body`], with all that can be said about the text.
    pub fn push_passage(&mut self, passage: Passage<'a>) {
        self.body.push(passage);
    }

    /// Adds what other documents call this one: the text of a link to it as the `title`, and where
    /// that leads as the `anchor`. Only [`Matching::Best`](crate::Matching::Best) searches these.
    pub fn push_link(&mut self, link: &'a Section, weight: f32) {
        self.links.push((link, weight));
    }

    /// Adds what a visitor may type for it, though it does not say so itself: such as "phone number" as the `title`, for
    /// a contact page. [`Matching::Best`](crate::Matching::Best) counts an alias where the query has all of it, and never
    /// shows it. With a `weight` of 1, which is the most, it is as good as the document's title.
    pub fn push_alias(&mut self, alias: &'a Section, weight: f32) {
        self.aliases.push((alias, weight.min(1.0)));
    }

    /// Puts it first under [`Matching::Best`](crate::Matching::Best) for the query that is the `title`, in any of its
    /// forms and in a longer query that is about it. The link leads to the `anchor`, if there is one.
    pub fn push_pin(&mut self, query: &'a Section) {
        self.aliases.push((query, Weight::PIN.factor()));
    }

    /// Says that few visitors want it, as with a privacy policy. [`Matching::Best`](crate::Matching::Best) then lowers it,
    /// unless the query is its title or an alias.
    pub fn set_sidelined(&mut self) {
        self.is_sidelined = true;
    }

    /// Says how many other documents link to this one, which [`Matching::Best`](crate::Matching::Best) takes as a sign of its worth.
    pub fn set_linked_from(&mut self, documents: u32) {
        self.linked_from = documents;
    }

    /// Gives words that say where it is, such as its folders. Only [`Matching::Best`](crate::Matching::Best) searches these.
    pub fn set_place(&mut self, words: &'a str) {
        self.place = words;
    }

    /// Says that it is one version of a page. Of the documents with the same `page`, a search gives
    /// one. `version` is a position in [`IndexOptions::versions`](crate::IndexOptions::versions); or, for a copy that is
    /// no version, a number past their end. The lowest is preferred.
    pub fn set_version(&mut self, page: u32, version: u32) {
        self.edition = Edition {
            page: page.saturating_add(1),
            version,
        };
    }

    /// Gives its results this `id`, in place of its position among the documents that are indexed.
    pub fn set_id(&mut self, id: u32) {
        self.id = Some(id);
    }

    /// Multiplies the document's relevance to any query.
    pub fn set_weight(&mut self, weight: f32) {
        self.weight = Some(weight);
    }

    pub(super) fn has_pin(&self) -> bool {
        self.aliases
            .iter()
            .any(|&(_, weight)| Weight::new(weight) == Weight::PIN)
    }

    pub(super) fn json(&self) -> Result<Json<'_>> {
        Json::parse(&self.json).map_err(|error| Error::input(error.to_string()))
    }

    /// Each value that is not an object, and then those in any objects that it lists.
    pub(super) fn leaves(&self) -> Result<Vec<Leaf<'_>>> {
        let mut leaves = Vec::new();
        walk(self.json()?, String::new(), 0, None, &mut leaves)?;
        Ok(leaves)
    }
}

pub(super) fn child_path(parent: &str, name: &str) -> String {
    if parent.is_empty() {
        name.to_owned()
    } else {
        format!("{parent}.{name}")
    }
}

pub(super) struct Leaf<'a> {
    pub path: String,
    pub value: Json<'a>,
    /// If it is in an array of objects, the depth of that.
    pub list: Option<usize>,
}

fn walk<'a>(
    value: Json<'a>,
    path: String,
    depth: usize,
    list: Option<usize>,
    leaves: &mut Vec<Leaf<'a>>,
) -> Result<()> {
    Error::check_limit("levels of nesting", depth, limits::DOCUMENT_DEPTH)?;
    if let Some(object) = value.object() {
        let mut members = object.0.into_iter();
        return members.try_for_each(|(name, value)| {
            walk(value, child_path(&path, &name), depth + 1, list, leaves)
        });
    }
    leaves.push(Leaf {
        path: path.clone(),
        value,
        list,
    });
    let items = if depth > 0 && value.raw().starts_with('[') {
        value.array()
    } else {
        None
    };
    for item in items
        .into_iter()
        .flatten()
        .filter(|item| item.raw().starts_with('{'))
    {
        // What is nested too deep in a list is no reason to refuse the document.
        let _ = walk(item, path.clone(), depth, list.or(Some(depth)), leaves);
    }
    Ok(())
}

/// The strings and numbers in a value or an array of values.
pub(super) fn texts(json: Json) -> Vec<String> {
    json.array()
        .unwrap_or_else(|| vec![json])
        .into_iter()
        .filter_map(Json::text)
        .collect()
}

/// What can be searched in a value, least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Holds {
    Nothing,
    Numbers,
    Strings,
}

/// The most that a value, or any in an array of values, holds.
pub(super) fn holds(json: Json) -> Holds {
    let of_item = |item: &Json| match item.raw().bytes().next() {
        Some(b'"') => Holds::Strings,
        Some(b'-' | b'0'..=b'9') => Holds::Numbers,
        _ => Holds::Nothing,
    };
    let items = json.array().unwrap_or_else(|| vec![json]);
    items.iter().map(of_item).max().unwrap_or(Holds::Nothing)
}
