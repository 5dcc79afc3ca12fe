//! A page of HTML or Markdown, as the readers give it.

use std::collections::BTreeMap;
use std::ops::Range;

use serde_json::{Map, Value};
use staticseek_core::{Document, Passage, Section};

use crate::body::{Body, Spot, tidy};
use crate::limits;

/// What a page counts for that only points to others.
const LOWERED: f32 = 0.3;

pub(crate) enum Reading {
    Page(Box<Page>),
    /// Left out on purpose, for this reason.
    Skipped(&'static str),
}

/// A link in a page's content that may lead to another page of the site.
pub(crate) struct Link {
    /// From the root of the site or of its host, decoded.
    pub path: String,
    pub anchor: String,
    pub text: String,
    pub span: Range<Spot>,
    pub in_heading: bool,
}

pub(crate) struct Crumb {
    pub title: String,
    /// As [`Link::path`].
    pub path: Option<String>,
}

#[derive(Default)]
pub(crate) struct Page {
    /// `url`, `title` and the like.
    pub fields: Map<String, Value>,
    pub body: Body,
    /// Where it is served, from the root of the site, decoded.
    pub path: String,
    /// The path that it says is its own, from the root of its host.
    pub canonical: Option<String>,
    pub is_html: bool,
    /// Whether the page marks its own content. Once one does, those that do not are left out.
    pub marked: bool,
    pub weight: Option<f32>,
    /// Fields that the page itself has made keys, and those of them that are searched too.
    pub extra_keys: Vec<String>,
    pub extra_targets: Vec<String>,
    /// The values of the filters and the orders that it has named.
    pub filters: BTreeMap<String, Vec<String>>,
    pub sorts: BTreeMap<String, String>,
    /// Fields that were taken from its content, and so may be another page's if it is a list.
    pub from_content: Vec<&'static str>,
    pub links: Vec<Link>,
    /// What other pages call it, and what each name counts for.
    pub names: Vec<(Section, f32)>,
    /// How many pages link to it from their content.
    pub linked_from: u32,
    /// The words of its path and its breadcrumb.
    pub place: String,
    /// The text of `<title>`, and whether its title is from a heading instead.
    pub window_title: String,
    pub is_headed: bool,
    /// Its own breadcrumb, as it shows it.
    pub crumbs: Vec<Crumb>,
    /// The name that it gives its version.
    pub declared_version: Option<String>,
    /// Which page it is, and in which of the site's versions.
    pub version: Option<(u32, u32)>,
    /// Why it counts for less than other pages, if its owner has not said.
    pub lowered: Option<&'static str>,
    /// What its owner should know, though nothing is lost.
    pub notices: Vec<String>,
    /// What may have been lost in reading it.
    pub problem: Option<String>,
}

impl Page {
    pub fn text(&self, name: &str) -> Option<&str> {
        self.fields.get(name)?.as_str()
    }

    /// Sets a field, unless it is set or `value` is blank.
    pub fn offer(&mut self, name: &str, value: &str) {
        if !value.trim().is_empty() {
            self.fields.entry(name).or_insert_with(|| tidy(value).into());
        }
    }

    /// Adds to a field that is a list.
    pub fn add(&mut self, name: &str, value: &str) {
        let value = Value::from(tidy(value));
        if value != ""
            && let Value::Array(values) = self.fields.entry(name).or_insert_with(|| Value::Array(Vec::new()))
            && values.len() < limits::VALUES
            && !values.contains(&value)
        {
            values.push(value);
        }
    }

    pub fn add_tags(&mut self, list: &str) {
        list.split(',').for_each(|tag| self.add("tags", tag));
    }

    pub fn document(&self) -> Document<'_> {
        let mut document = Document::from_json(Value::from(self.fields.clone()).to_string());
        for stretch in &self.body.stretches {
            let mut passage = Passage::default();
            passage.section = stretch.section.as_ref();
            passage.text = &stretch.text;
            passage.defines = stretch.defines;
            passage.weights = &stretch.weights;
            document.push_passage(passage);
        }
        self.names.iter().for_each(|(name, weight)| document.push_link(name, *weight));
        document.set_linked_from(self.linked_from);
        document.set_place(&self.place);
        if let Some((page, version)) = self.version {
            document.set_version(page, version);
        }
        if let Some(weight) = self.weight.or(self.lowered.map(|_| LOWERED)) {
            document.set_weight(weight);
        }
        document
    }
}

/// A weight as a page or its owner writes it.
pub(crate) fn weight(text: &str) -> Option<f32> {
    text.trim().parse().ok().filter(|weight| (0.0..=600.0).contains(weight))
}
