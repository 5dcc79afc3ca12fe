//! A result as the box shows it.

use web_sys::Event;

use crate::settings::BoxSettings;
use crate::{Reference, SearchResult, link};

/// A piece of a title or a snippet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    /// The author's text.
    pub text: String,
    /// Whether it is a match.
    pub marked: bool,
}

/// A result, with what the box has made of it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Hit {
    /// As the engine returned it.
    pub result: SearchResult,
    /// Where it leads. `None` if its key has no URL, or one that would run a script.
    pub href: Option<String>,
    /// Its title; failing that, its URL or its number.
    pub title: Vec<Span>,
    /// The heading above the match.
    pub section: Option<String>,
    /// The passage around the match; failing that, the description.
    pub snippet: Vec<Span>,
}

/// A visitor's choice of a result, by pointer or keyboard.
#[derive(Clone, Debug)]
pub struct Selection {
    /// What was chosen.
    pub hit: Hit,
    pub(crate) click: Event,
}

impl Selection {
    /// Keeps the browser from following the link.
    pub fn prevent_default(&self) {
        self.click.prevent_default();
    }
}

impl Hit {
    pub(crate) fn new(result: &SearchResult, settings: &BoxSettings) -> Self {
        let field = |chosen: &Option<String>, usual: &[&str]| match chosen {
            Some(name) => result.key.text(name),
            None => usual.iter().find_map(|name| result.key.text(name)),
        };
        let url = match &settings.url_template {
            Some(template) => link::from_template(template, &|name| {
                result.key.text(name).or_else(|| (name == "id").then(|| result.id.to_string()))
            }),
            None => {
                field(&settings.url_field, &["url", "href", "permalink", "path"]).and_then(|url| link::checked(&url))
            }
        };
        let title = field(&settings.title_field, &["title", "name"]).filter(|title| !title.trim().is_empty());
        // The original's indexes hold the title in lower case.
        let is_title = |reference: &&Reference| {
            title
                .as_ref()
                .zip(reference.wordaround.as_ref())
                .is_some_and(|(title, text)| reference.section.is_none() && title.eq_ignore_ascii_case(text))
        };
        let spans = |reference: &Reference| -> Vec<Span> {
            result
                .highlight(reference)
                .iter()
                .map(|fragment| Span { text: fragment.text.to_owned(), marked: fragment.marked })
                .collect()
        };
        let plain = |text: String| vec![Span { text, marked: false }];

        let in_text = result.refs.iter().find(|reference| reference.wordaround.is_some() && !is_title(reference));
        let in_title = result.refs.iter().find(is_title).zip(title.as_ref()).map(|(reference, title)| {
            let mut rest = title.as_str();
            let restore = |span: Span| {
                let (text, after) = rest.split_at_checked(span.text.len()).unwrap_or((rest, ""));
                rest = after;
                Span { text: text.to_owned(), ..span }
            };
            spans(reference).into_iter().map(restore).collect()
        });
        // Someone who typed the whole title wants the top of the page.
        let whole_title = in_title
            .as_ref()
            .is_some_and(|spans: &Vec<Span>| spans.iter().all(|span| span.marked || span.text.trim().is_empty()));
        let target = in_text.filter(|_| !whole_title);
        Self {
            section: target
                .and_then(|reference| Some(reference.section.as_ref()?.title.clone()))
                .filter(|section| Some(section) != title.as_ref()),
            title: in_title
                .unwrap_or_else(|| plain(title.or_else(|| url.clone()).unwrap_or_else(|| format!("#{}", result.id)))),
            snippet: in_text
                .map(spans)
                .or_else(|| field(&settings.description_field, &["description", "summary"]).map(plain))
                .unwrap_or_default(),
            href: match target {
                Some(reference) => url.map(|url| link::with_fragment(url, reference, settings.highlight)),
                None => url,
            },
            result: result.clone(),
        }
    }
}
