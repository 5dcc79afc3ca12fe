//! Takes a result, and gives a [`Hit`]: its title, link and snippet as the box shows them.

use web_sys::Event;

use crate::snippet::{self, Room, Span, plain};
use crate::{
    Mode, Reference, SearchResult, SearchSettings, Section, Settled, date, file, fragment, link,
    price,
};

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
    /// The titles above its page, outermost first.
    pub breadcrumb: Vec<String>,
    /// The version of the site that it is in.
    pub version: Option<String>,
    /// Its date, in the page's language.
    pub date: Option<String>,
    /// `section`, with its matches.
    pub heading: Vec<Span>,
    /// If it is a file and no page, its type and size, such as "PDF, 120 kB".
    pub file: Option<String>,
    /// Its key field `price`, with its currency, in the page's language.
    pub price: Option<String>,
    /// The URL in its key field `image`, if it has a `price` or a `brand`.
    pub picture: Option<String>,
    /// Up to two more sections of its page that match, each with its own link. The box lists them itself, so a
    /// `result_view` gets none.
    pub sections: Vec<Hit>,
}

/// A visitor's choice of a result, by pointer or keyboard.
#[derive(Clone, Debug)]
pub struct Selection {
    /// What was chosen.
    pub hit: Hit,
    /// Its place in the list, from 1. A further section of a page has that page's.
    pub position: usize,
    /// The search that it was chosen from.
    pub search: Settled,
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
    settings: &'a SearchSettings,
    url: Option<String>,
    title: Option<String>,
    file: Option<String>,
    room: Room,
}

impl Hit {
    /// What the box would make of `result`. For the browser only.
    pub fn new(result: &SearchResult, settings: &SearchSettings) -> Self {
        let mut sections = Self::all(result, settings, SECTIONS, Room::now());
        let hit = sections.remove(0);
        Self { sections, ..hit }
    }

    /// The result itself, and then the other sections of its page that match, up to `most` in all.
    pub(crate) fn all(
        result: &SearchResult,
        settings: &SearchSettings,
        most: usize,
        room: Room,
    ) -> Vec<Self> {
        let page = Page::new(result, settings, room);
        let in_text = |reference: &&Reference| {
            reference.wordaround.is_some() && reference.is_in_text() && !page.is_title(reference)
        };
        let mut passages = result.refs.iter().filter(in_text);
        let mut hits = vec![page.hit(result.refs.first(), passages.next())];
        while hits.len() < most
            && let Some(passage) = passages.next()
        {
            let hit = page.hit(Some(passage), Some(passage));
            let is_new = hits
                .iter()
                .all(|known| known.section != hit.section && known.place() != hit.place());
            if is_new && hit.section.is_some() {
                hits.push(hit);
            }
        }
        hits
    }

    /// The link, without any text fragment.
    fn place(&self) -> Option<&str> {
        self.href
            .as_ref()?
            .split(":~:")
            .next()
            .map(|place| place.trim_end_matches('#'))
    }
}

fn field(result: &SearchResult, chosen: Option<&String>, usual: &[&str]) -> Option<String> {
    match chosen {
        Some(name) => result.key.text(name),
        None => usual.iter().find_map(|name| result.key.text(name)),
    }
}

impl<'a> Page<'a> {
    fn new(result: &'a SearchResult, settings: &'a SearchSettings, room: Room) -> Self {
        let url = match &settings.url_template {
            Some(template) => link::from_template(template, &|name| {
                result
                    .key
                    .text(name)
                    .or_else(|| (name == "id").then(|| result.id.to_string()))
            }),
            None => field(
                result,
                settings.url_field.as_ref(),
                &["url", "href", "permalink", "path"],
            )
            .and_then(|url| link::checked(&url)),
        };
        let url = url.map(|url| {
            settings
                .url_base
                .iter()
                .fold(url, |url, base| link::resolved(url, base))
        });
        let index_url = result.source.as_ref().map_or("", |source| &source.url);
        let title = field(result, settings.title_field.as_ref(), &["title", "name"])
            .filter(|title| !title.trim().is_empty());
        Self {
            result,
            settings,
            url: url.map(|url| link::from_index(url, index_url)),
            title,
            file: file::label(&result.key, settings.language.as_deref()),
            room,
        }
    }

    /// The original's indexes hold the title in lower case.
    fn is_title(&self, reference: &Reference) -> bool {
        let both = self.title.as_ref().zip(reference.wordaround.as_ref());
        reference.section.is_none()
            && reference.is_in_text()
            && both.is_some_and(|(title, text)| title.eq_ignore_ascii_case(text))
    }

    fn title(&self) -> Vec<Span> {
        let Some(mut rest) = self.title.as_deref() else {
            return plain(
                self.url
                    .clone()
                    .unwrap_or_else(|| format!("#{}", self.result.id)),
            );
        };
        let Some(reference) = self
            .result
            .refs
            .iter()
            .find(|reference| self.is_title(reference))
        else {
            return plain(rest.to_owned());
        };
        let restore_case = |span: Span| {
            let (text, after) = rest.split_at_checked(span.text.len()).unwrap_or((rest, ""));
            rest = after;
            Span {
                text: text.to_owned(),
                ..span
            }
        };
        snippet::spans(self.result, reference)
            .into_iter()
            .map(restore_case)
            .collect()
    }

    /// The link leads to the section of `place`.
    fn hit(&self, place: Option<&Reference>, passage: Option<&Reference>) -> Hit {
        let mut snippet = passage
            .map(|passage| snippet::spans(self.result, passage))
            .unwrap_or_default();
        let above = passage.and_then(|passage| passage.section.as_ref());
        let first_line =
            above.and_then(|section| snippet::take_heading(&mut snippet, &section.title));
        let titled = place
            .filter(|place| place.is_in_text())
            .and_then(|place| Some((place, place.section.as_ref()?)));
        let titled = titled.filter(|(_, section)| {
            !section.title.is_empty() && Some(&section.title) != self.title.as_ref()
        });
        let page_of_file = titled.and_then(|(_, section)| self.page_of_file(section));
        let heading = page_of_file.clone().map(plain).or_else(|| {
            let (place, _) = titled?;
            Some(first_line.unwrap_or_else(|| snippet::from_fragments(&place.heading())))
        });
        if passage.is_some_and(|passage| passage.section.is_some() || passage.path == "content") {
            snippet::join_lines(&mut snippet);
        }
        if self.settings.mode != Mode::Page {
            snippet::trim_lead(&mut snippet, self.room);
        }
        // With nothing marked, what the author says of the page is better than how it starts.
        if snippet.is_empty() || passage.is_some_and(|passage| passage.token.is_empty()) {
            let description = field(
                self.result,
                self.settings.description_field.as_ref(),
                &["description", "summary"],
            );
            let opening = || {
                self.result
                    .refs
                    .last()
                    .filter(|last| last.token.is_empty())?
                    .wordaround
                    .clone()
            };
            snippet = description
                .map(snippet::shortened)
                .or_else(opening)
                .map(plain)
                .unwrap_or_default();
            snippet::join_lines(&mut snippet);
        }
        let key = &self.result.key;
        Hit {
            result: self.result.clone(),
            href: self.url.clone().map(|url| self.link_to(url, place)),
            title: self.title(),
            heading: heading.unwrap_or_default(),
            section: page_of_file.or(titled.map(|(_, section)| section.title.clone())),
            file: self.file.clone(),
            price: price::of(key, self.settings.language.as_deref()),
            picture: self.picture(),
            sections: Vec::new(),
            snippet,
            breadcrumb: key.texts("breadcrumb").unwrap_or_default(),
            version: key.text("version"),
            date: key
                .text("date")
                .and_then(|written| date::shown(&written, self.settings.language.as_deref())),
        }
    }

    /// Only a product's is shown. Its address may be relative to the page.
    fn picture(&self) -> Option<String> {
        let key = &self.result.key;
        key.text("price").or_else(|| key.text("brand"))?;
        let address = link::checked(&key.text("image")?)?;
        Some(link::resolved(
            address,
            self.url.as_deref().unwrap_or_default(),
        ))
    }

    /// "page 3", in the visitor's language.
    fn page_of_file(&self, section: &Section) -> Option<String> {
        let number = self
            .file
            .as_ref()
            .and(section.anchor.strip_prefix("page="))?;
        Some(self.settings.words().fill("page", "{n}", number))
    }

    fn link_to(&self, url: String, place: Option<&Reference>) -> String {
        let Some(place) = place else { return url };
        let url = link::with_anchor(url, place);
        let has_title = self
            .result
            .refs
            .iter()
            .any(|reference| self.is_title(reference));
        // A query that names the page opens its top, which a browser would scroll away from.
        let is_top = place.section.is_none() && has_title && place.path == "content";
        let is_marked = self.settings.highlight
            && self.file.is_none()
            && place.is_in_text()
            && !place.token.is_empty()
            && !self.is_title(place)
            && !is_top;
        match is_marked
            .then(|| fragment::directive(place, &self.result.refs))
            .flatten()
        {
            Some(directive) => format!(
                "{url}{}{directive}",
                if url.contains('#') { "" } else { "#" }
            ),
            None => url,
        }
    }
}
