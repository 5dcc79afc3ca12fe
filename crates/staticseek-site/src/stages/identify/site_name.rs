//! Finds what is the site's and no page's own: its name, at either end of the titles; and a description, keywords or
//! an author that the theme puts in every head.

use std::ops::Range;

use crate::page::{Head, Page};
use crate::stages::tally::counts;

/// Text on this many pages, and on most, is the site's. On every page, fewer will do.
const SHARING_PAGES: usize = 5;
const FEWEST_PAGES: usize = 3;
const SEPARATORS: [&str; 10] = [
    " — ", " – ", " - ", " | ", " · ", " • ", " » ", " :: ", ": ", " (",
];

/// What the pages of one language share.
#[derive(Default)]
pub(super) struct Shared {
    /// Of titles, with the separator.
    ending: Option<String>,
    opening: Option<String>,
    /// A `<title>` that is the same on most pages.
    whole: Option<String>,
    description: Option<String>,
    keywords: Option<String>,
    author: Option<String>,
}

impl Shared {
    pub fn of(pages: &[&Page], heads: &[Head]) -> Self {
        let least = pages.len().clamp(FEWEST_PAGES, SHARING_PAGES);
        let endings = |page| separators(titled(page)).map(move |at| &titled(page)[at.start..]);
        let openings = |page| separators(titled(page)).map(move |at| &titled(page)[..at.end]);
        // The versions of one page do not make its title the site's.
        let mut distinct = pages.to_vec();
        distinct.sort_by_key(|page| page.family);
        distinct.dedup_by_key(|page| page.family);
        let ending = shared(pages, least, endings);
        Self {
            opening: shared(&distinct, least, openings)
                .filter(|opening| ending.is_none() && !opening.ends_with('(')),
            ending,
            whole: shared(&distinct, FEWEST_PAGES, |page| [&*page.window_title]),
            description: shared(pages, SHARING_PAGES, |page| page.fields.text("description")),
            keywords: shared(pages, SHARING_PAGES, |page| [&*heads[page.number].keywords]),
            author: shared(pages, SHARING_PAGES.max(pages.len() * 9 / 10), sole_author),
        }
    }

    /// Takes out of a page's fields what is the site's. Other keywords are its tags.
    pub fn remove_from(&self, page: &mut Page, head: &Head) {
        if !page.is_home() && page.fields.text("description") == self.description.as_deref() {
            page.fields.remove("description");
        }
        let is_asked_for = page.asked.keys.iter().any(|key| key == "authors");
        if self.author.is_some() && sole_author(page) == self.author.as_deref() && !is_asked_for {
            page.fields.remove("authors");
        }
        if Some(&head.keywords) != self.keywords.as_ref() {
            page.fields.add_tags(&head.keywords);
        }
        page.stated.crumbs.retain(|it| !self.is_name(&it.title));
    }

    pub fn is_name(&self, text: &str) -> bool {
        let is_sign = |c: char| !c.is_alphanumeric();
        let bare = |text: &str| text.trim_matches(is_sign).to_lowercase();
        let names = [&self.ending, &self.opening, &self.whole].into_iter();
        names.flatten().any(|name| bare(name) == bare(text))
    }

    pub fn without_ending<'a>(&self, title: &'a str) -> &'a str {
        self.ending
            .as_deref()
            .and_then(|ending| title.strip_suffix(ending))
            .filter(|own| !own.is_empty())
            .unwrap_or(title)
    }

    /// A `<title>` or an `og:title`, less the site's name at either end.
    pub fn own_part<'a>(&self, title: &'a str, head: &Head) -> &'a str {
        let own = self.without_ending(title);
        let own = self
            .opening
            .as_deref()
            .and_then(|opening| own.strip_prefix(opening))
            .unwrap_or(own);
        let before_name = separators(own)
            .find(|at| own[at.end..] == head.site_name)
            .map(|at| &own[..at.start]);
        before_name.unwrap_or(own)
    }
}

fn sole_author(page: &Page) -> Option<&str> {
    match &page.fields.0.get("authors")?.as_array()?[..] {
        [author] => author.as_str(),
        _ => None,
    }
}

/// Each way to take the start or the end of a title, up to a separator.
pub(super) fn ends(title: &str) -> impl Iterator<Item = &str> {
    separators(title).flat_map(|at| [&title[..at.start], &title[at.end..]])
}

/// The parts of a title between its separators.
pub(crate) fn parts(title: &str) -> Vec<&str> {
    SEPARATORS.iter().fold(vec![title], |parts, separator| {
        parts.iter().flat_map(|it| it.split(separator)).collect()
    })
}

/// `<title>` has the site's name even where the heading has not.
fn titled(page: &Page) -> &str {
    if page.window_title.is_empty() {
        page.fields.text("title").unwrap_or_default()
    } else {
        &page.window_title
    }
}

fn separators(title: &str) -> impl Iterator<Item = Range<usize>> {
    SEPARATORS
        .iter()
        .flat_map(|separator| title.match_indices(separator).take(8))
        .map(|(at, found)| at..at + found.len())
}

/// Of the texts that most pages have, the longest of those that nearly as many have as any.
fn shared<'a, T>(pages: &[&'a Page], least: usize, texts: impl Fn(&'a Page) -> T) -> Option<String>
where
    T: IntoIterator<Item = &'a str>,
{
    let all = pages.iter().flat_map(|&page| texts(page));
    let uses = counts(all.filter(|text| !text.is_empty()));
    let least = least
        .max(pages.len() / 2 + 1)
        .max(uses.values().max()? * 19 / 20);
    let common = uses.into_iter().filter(|&(_, count)| count >= least);
    let (longest, _) = common.max_by_key(|&(text, _)| (text.len(), text))?;
    Some(longest.to_owned())
}
