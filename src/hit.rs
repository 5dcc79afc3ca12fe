//! A result as the box shows it.

use web_sys::Event;

use crate::settings::BoxSettings;
use crate::snippet::{self, Span, plain};
use crate::{Mode, Reference, SearchResult, fragment, link};

/// The most sections of one page to link to.
pub(crate) const SECTIONS: usize = 3;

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
    /// `section`, with its matches.
    pub(crate) heading: Vec<Span>,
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

/// A result's page, before a place on it is chosen.
struct Page<'a> {
    result: &'a SearchResult,
    settings: &'a BoxSettings,
    url: Option<String>,
    title: Option<String>,
}

impl Hit {
    /// The result itself, and then the other sections of its page that match, up to `most` in all.
    pub(crate) fn all(result: &SearchResult, settings: &BoxSettings, most: usize) -> Vec<Self> {
        let page = Page::new(result, settings);
        let in_text = |reference: &&Reference| {
            reference.wordaround.is_some() && !reference.is_in_link() && !page.is_title(reference)
        };
        let mut passages = result.refs.iter().filter(in_text);
        if page.is_named_by_query() {
            // Someone who typed the whole title wants the top of the page, and more of it than a heading.
            let first = page.hit(passages.find(|passage| !is_only_heading(passage)));
            return vec![Self { href: page.url.clone(), section: None, heading: Vec::new(), ..first }];
        }
        let mut hits = vec![page.hit(passages.next())];
        while hits.len() < most
            && let Some(passage) = passages.next()
        {
            let hit = page.hit(Some(passage));
            let is_new = hits.iter().all(|known| known.section != hit.section && known.place() != hit.place());
            if is_new && hit.section.is_some() {
                hits.push(hit);
            }
        }
        hits
    }

    /// The link, without any text fragment.
    fn place(&self) -> Option<&str> {
        self.href.as_ref()?.split(":~:").next().map(|place| place.trim_end_matches('#'))
    }
}

fn is_only_heading(passage: &Reference) -> bool {
    passage.section.as_ref().is_some_and(|section| passage.wordaround.as_ref() == Some(&section.title))
}

fn field(result: &SearchResult, chosen: Option<&String>, usual: &[&str]) -> Option<String> {
    match chosen {
        Some(name) => result.key.text(name),
        None => usual.iter().find_map(|name| result.key.text(name)),
    }
}

impl<'a> Page<'a> {
    fn new(result: &'a SearchResult, settings: &'a BoxSettings) -> Self {
        let url = match &settings.url_template {
            Some(template) => link::from_template(template, &|name| {
                result.key.text(name).or_else(|| (name == "id").then(|| result.id.to_string()))
            }),
            None => field(result, settings.url_field.as_ref(), &["url", "href", "permalink", "path"])
                .and_then(|url| link::checked(&url)),
        };
        let index_url = result.source.as_ref().map_or("", |source| &source.url);
        let title =
            field(result, settings.title_field.as_ref(), &["title", "name"]).filter(|title| !title.trim().is_empty());
        Self { result, settings, url: url.map(|url| link::from_index(url, index_url)), title }
    }

    /// The original's indexes hold the title in lower case.
    fn is_title(&self, reference: &Reference) -> bool {
        let both = self.title.as_ref().zip(reference.wordaround.as_ref());
        reference.section.is_none()
            && !reference.is_in_link()
            && both.is_some_and(|(title, text)| title.eq_ignore_ascii_case(text))
    }

    fn title(&self) -> Vec<Span> {
        let Some(mut rest) = self.title.as_deref() else {
            return plain(self.url.clone().unwrap_or_else(|| format!("#{}", self.result.id)));
        };
        let Some(reference) = self.result.refs.iter().find(|reference| self.is_title(reference)) else {
            return plain(rest.to_owned());
        };
        let restore_case = |span: Span| {
            let (text, after) = rest.split_at_checked(span.text.len()).unwrap_or((rest, ""));
            rest = after;
            Span { text: text.to_owned(), ..span }
        };
        snippet::spans(self.result, reference).into_iter().map(restore_case).collect()
    }

    /// Whether all of the title is marked, but for words as short as "the".
    fn is_named_by_query(&self) -> bool {
        let title = self.title();
        let is_minor = |word: &str| word.len() <= 3 && !word.contains(|c: char| c.is_ascii_digit() || !c.is_ascii());
        title.iter().any(|span| span.marked)
            && title.iter().all(|span| span.marked || span.text.split(' ').all(is_minor))
    }

    fn hit(&self, passage: Option<&Reference>) -> Hit {
        let section = passage.and_then(|passage| passage.section.as_ref()).map(|section| section.title.clone());
        let mut snippet = passage.map(|passage| snippet::spans(self.result, passage)).unwrap_or_default();
        let heading = section
            .as_ref()
            .map(|section| snippet::take_heading(&mut snippet, section).unwrap_or_else(|| plain(section.clone())));
        if passage.is_some_and(|passage| passage.section.is_some() || passage.path == "content") {
            snippet::join_lines(&mut snippet);
        }
        if self.settings.mode != Mode::Page {
            snippet::trim_lead(&mut snippet);
        }
        if snippet.is_empty() {
            snippet = field(self.result, self.settings.description_field.as_ref(), &["description", "summary"])
                .map(plain)
                .unwrap_or_default();
        }
        let section = section.filter(|section| !section.is_empty() && Some(section) != self.title.as_ref());
        Hit {
            result: self.result.clone(),
            href: match passage {
                Some(passage) => self.url.clone().map(|url| self.link_to(url, passage)),
                None => self.url.clone(),
            },
            title: self.title(),
            heading: heading.filter(|_| section.is_some()).unwrap_or_default(),
            section,
            snippet,
        }
    }

    fn link_to(&self, url: String, passage: &Reference) -> String {
        let url = link::with_anchor(url, passage);
        match self.settings.highlight.then(|| fragment::directive(passage)).flatten() {
            Some(directive) => format!("{url}{}{directive}", if url.contains('#') { "" } else { "#" }),
            None => url,
        }
    }
}
