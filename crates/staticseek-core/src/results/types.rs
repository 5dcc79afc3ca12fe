//! What a search returns.

use std::ops::Range;

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::Filter;
use crate::format::schema::{LINKS_PATH, is_own_path};
use crate::results::{Key, Section};
use crate::text::Utf16;

/// The answer to a query.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Results {
    /// In order, up to the limit.
    pub results: Vec<SearchResult>,
    /// How many documents match. Under [`Matching::All`](crate::Matching::All), when exact matches
    /// reach the limit, near ones are not counted.
    pub total: usize,
    /// How many of `total` are only [related](SearchResult::related).
    pub related: usize,
    /// Whether more documents may match than `total` says.
    pub at_least: bool,
    /// The words of the query that none of these results has.
    pub omitted: Vec<String>,
    /// Under [`Matching::Best`](crate::Matching::Best): what was searched for in place of a misspelt query. Under
    /// `All`, when no document matches without an edit: the terms as the best result spells them.
    pub corrected: Option<String>,
    /// Under [`Matching::Best`](crate::Matching::Best): a correction that was not assumed, such as "inform" for
    /// `uniform`. It is for the visitor to choose.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub suggested: Option<String>,
    /// Each filter value that some match has, if counts were asked for. Commonest first.
    pub filters: Vec<FilterCount>,
    /// Of the filters that were asked for, those whose value no document has, whatever the query.
    #[serde(skip)]
    pub unknown_filters: Vec<Filter>,
    /// Whether the index has dates to sort by.
    pub dated: bool,
    /// Its other [fields to sort by](crate::SearchOptions::sort_by).
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub sort_fields: Vec<String>,
    /// In a search of several indexes: those that gave no answer.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub failed: Vec<Failure>,
}

/// One of several indexes that are searched together.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct IndexSource {
    /// Its entry point.
    pub url: String,
    /// What visitors know it as, such as "Blog". May be empty.
    pub label: String,
    /// What its results' relevance is multiplied by.
    #[serde(skip)]
    pub weight: f64,
}

impl IndexSource {
    /// The index at `url`, with no label and a weight of 1.
    pub fn new(url: impl Into<String>) -> Self {
        Self {
            url: url.into(),
            label: String::new(),
            weight: 1.0,
        }
    }

    /// The same, with a label.
    #[must_use]
    pub fn label(self, label: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            ..self
        }
    }

    /// The same, with a weight.
    #[must_use]
    pub fn weight(self, weight: f64) -> Self {
        Self { weight, ..self }
    }
}

/// An index that could not be searched, while others could.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Failure {
    /// Which.
    pub source: IndexSource,
    /// Why.
    pub message: String,
}

/// How many matches have one value of a filter, with the other filters applied.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct FilterCount {
    /// The filter.
    pub name: String,
    /// The value, as the first document to have it spells it.
    pub value: String,
    /// What the site calls that value, if it has another name for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub label: Option<String>,
    /// The number of matching documents.
    pub count: usize,
}

/// One document that matches.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct SearchResult {
    /// The document's position in the input.
    pub id: u32,
    /// Its key fields.
    pub key: Key,
    /// Higher is better. Comparable within one search only.
    pub score: f64,
    /// The matches worth showing, never none. The first is the best, and those in the same
    /// passage follow it with the same `wordaround`. Under [`Matching::Best`](crate::Matching::Best),
    /// the link leads to the first one's section; and if none is in the text, the last is how that
    /// starts, with an empty `keyword_range`.
    pub refs: Vec<Reference>,
    /// Whether it has none of the query's words, and was found by its meaning or by an errand that it
    /// serves. Its one reference is then how its text starts.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub related: bool,
    /// In a search of several indexes: the one that it is from.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<IndexSource>,
    #[serde(skip)]
    pub(crate) merge_key: MergeKey,
}

/// What places a result among those of other indexes, besides its score.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct MergeKey {
    pub is_in_other_language: bool,
    /// Seconds since 1970. Before version 3, an index has this only in its keys.
    pub date: Option<i64>,
    /// The value of the sort field. Before version 3, this too is only in the keys.
    pub value: Option<String>,
}

/// One match of one term.
///
/// Offsets are bytes here, and UTF-16 units once serialised. An index that holds no text, which
/// is the original's hybrid index, gives no `pos`, `wordaround` or `keyword_range`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Reference {
    /// The term.
    pub token: String,
    /// The field that it was found in.
    pub path: String,
    /// Where the match starts in the field, or in the section if it has one.
    pub pos: Option<usize>,
    /// The author's text around the match.
    pub wordaround: Option<String>,
    /// The match within `wordaround`.
    pub keyword_range: Option<Range<usize>>,
    /// Edits between the term and the match.
    pub distance: u8,
    /// The heading above the match.
    pub section: Option<Section>,
    pub(crate) pos_utf16: Utf16,
    /// The matches in the section's title.
    pub(crate) heading_ranges: Vec<Range<usize>>,
    pub(crate) more_precedes: bool,
    pub(crate) more_follows: bool,
}

/// A piece of a passage: either all marked or all plain.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fragment<'a> {
    /// The author's text, or `…` where the passage was cut.
    pub text: &'a str,
    /// Whether it is a match.
    pub marked: bool,
}

impl Reference {
    /// Whether the field goes on before `wordaround`, and after it.
    pub fn is_cut(&self) -> [bool; 2] {
        [self.more_precedes, self.more_follows]
    }

    /// Whether the match is in the text of another page's link to this one.
    pub fn is_in_link(&self) -> bool {
        self.path == LINKS_PATH
    }

    /// Whether the match is in the document's own text, and not in a link to it or in its path.
    pub fn is_in_text(&self) -> bool {
        is_own_path(&self.path)
    }

    /// The title of its section, ready to show, with every match in it marked.
    pub fn heading(&self) -> Vec<Fragment<'_>> {
        let title = self
            .section
            .as_ref()
            .filter(|_| self.is_in_text())
            .map_or("", |section| &section.title);
        fragments(title, self.heading_ranges.clone())
    }

    /// The text that `keyword_range` covers.
    pub fn matched_text(&self) -> Option<&str> {
        self.wordaround.as_ref()?.get(self.keyword_range.clone()?)
    }
}

impl SearchResult {
    pub(crate) fn new(id: u32, key: Key, score: f64, refs: Vec<Reference>) -> Self {
        Self {
            id,
            key,
            score,
            refs,
            related: false,
            source: None,
            merge_key: MergeKey::default(),
        }
    }

    /// The passage around `reference`, ready to show, with every match in it marked.
    pub fn highlight<'a>(&'a self, reference: &'a Reference) -> Vec<Fragment<'a>> {
        let text = reference.wordaround.as_deref().unwrap_or_default();
        let in_passage = |other: &&Reference| {
            other.path == reference.path && other.wordaround == reference.wordaround
        };
        let ranges = self
            .refs
            .iter()
            .filter(in_passage)
            .filter_map(|other| other.keyword_range.clone())
            .collect();
        let mut fragments = fragments(text, ranges);
        let cut = Fragment {
            text: "…",
            marked: false,
        };
        if reference.more_precedes {
            fragments.insert(0, cut);
        }
        // After a full stop, nothing looks cut.
        if reference.more_follows && !text.ends_with(['.', '。', '…']) {
            fragments.push(cut);
        }
        fragments
    }
}

fn fragments<'a>(text: &'a str, mut ranges: Vec<Range<usize>>) -> Vec<Fragment<'a>> {
    let mut fragments = Vec::new();
    let mut push = |text: Option<&'a str>, marked| {
        fragments.extend(
            text.filter(|text| !text.is_empty())
                .map(|text| Fragment { text, marked }),
        );
    };
    let mut open = 0..0;
    ranges.sort_by_key(|range| range.start);
    for range in ranges {
        if range.start > open.end {
            push(text.get(open.clone()), true);
            push(text.get(open.end..range.start), false);
            open.start = range.start;
        }
        open.end = open.end.max(range.end);
    }
    push(text.get(open.clone()), true);
    push(text.get(open.end..), false);
    fragments
}

impl Serialize for Reference {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("token", &self.token)?;
        map.serialize_entry("path", &self.path)?;
        if let (Some(text), Some(range)) = (&self.wordaround, &self.keyword_range) {
            let units = |end: usize| Utf16::of(text.get(..end).unwrap_or(text)).0;
            map.serialize_entry("pos", &self.pos_utf16.0)?;
            map.serialize_entry("wordaround", text)?;
            map.serialize_entry("keyword_range", &[units(range.start), units(range.end)])?;
        }
        map.serialize_entry("distance", &u32::from(self.distance))?;
        if let Some(section) = &self.section {
            map.serialize_entry("section", section)?;
        }
        map.end()
    }
}
