//! Finds the pages that list others, by what they are: links to pages under their titles, with
//! some of their text. A tag's page, an archive and page 2 of a blog are all that.

use std::ops::Range;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::kept;
use super::map::SiteMap;
use super::shingles::{Shingles, words};
use crate::body::{Spot, Stretch};
use crate::page::{Link, Page};

/// The share of a line's words, and of a page's, that have to be another page's.
const BORROWED: f64 = 0.6;
/// A line of up to this many words under an entry is its date, its author or "Read more".
const FURNITURE_WORDS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Owner {
    Page,
    /// The theme: a date, an author, "Read more".
    Furniture,
    /// The page that it is listed under, if any, or those that it links to.
    Other(Option<usize>),
}

pub(super) struct Line<'a> {
    pub text: &'a str,
    pub owner: Owner,
    /// The pages that it links to, and the words of those links.
    pub targets: Vec<usize>,
    pub linked: usize,
    stretch: usize,
    start: usize,
    words: usize,
}

/// For each stretch of a list, the lines that are its own.
pub(super) struct OwnLines(Vec<Vec<Range<usize>>>);

struct Site<'a> {
    pages: &'a [&'a mut Page],
    /// For each page: its links to others by their titles, with the page that each leads to.
    entries: Vec<Vec<(&'a Link, usize)>>,
    shingles: Vec<OnceLock<Shingles>>,
}

/// For each page that is a list, what it has of its own.
pub(super) fn find(pages: &[&mut Page], map: &SiteMap, is_left_out: &[bool]) -> Vec<Option<OwnLines>> {
    let entries = pages.par_iter().map(|page| {
        let may_be_list = page.is_html && page.body.stretches.iter().all(|stretch| !stretch.defines);
        let to_pages = page.links.iter().filter(|link| may_be_list && link.anchor.is_empty());
        let resolved = to_pages.filter_map(|link| Some((link, map.find(&link.path)?)));
        resolved
            .filter(|&(link, number)| pages[number].text("title").is_some_and(|title| is_titled(&link.text, title)))
            .collect()
    });
    let site = Site { pages, entries: entries.collect(), shingles: pages.iter().map(|_| OnceLock::new()).collect() };
    let mut lists: Vec<Option<Vec<Line>>> = (0..pages.len())
        .into_par_iter()
        .map(|number| Some(site.lines(number, map)).filter(|lines| is_list(lines)))
        .collect();
    kept::check(&mut lists, pages, is_left_out, &|page| site.shingles(page));
    let own = |(lines, page): (Option<Vec<Line>>, &&mut Page)| {
        lines.filter(|lines| is_list(lines)).map(|lines| OwnLines::new(&lines, page))
    };
    lists.into_iter().zip(pages).map(own).collect()
}

fn is_list(lines: &[Line]) -> bool {
    let borrowed: usize = lines.iter().filter(|line| line.owner != Owner::Page).map(|line| line.words).sum();
    borrowed > 0 && borrowed as f64 >= BORROWED * lines.iter().map(|line| line.words).sum::<usize>() as f64
}

/// A card's link holds the title among other things, and a `<title>` the site's name after it.
fn is_titled(text: &str, title: &str) -> bool {
    !text.is_empty()
        && (text.contains(title)
            || title.strip_prefix(text).is_some_and(|rest| rest.starts_with(' '))
            || title.ends_with(&format!(" {text}")))
}

impl<'a> Site<'a> {
    fn shingles(&self, page: usize) -> &Shingles {
        self.shingles[page].get_or_init(|| Shingles::of(self.pages[page]))
    }

    /// None, for a page with no entries.
    fn lines(&self, number: usize, map: &SiteMap) -> Vec<Line<'a>> {
        let (page, mut lines) = (&*self.pages[number], Vec::new());
        if self.entries[number].is_empty() {
            return lines;
        }
        let mut links: Vec<(&Link, usize)> =
            page.links.iter().filter_map(|link| Some((link, map.find(&link.path)?))).collect();
        links.sort_by_key(|(link, _)| link.span.end);
        for (stretch, Stretch { text, .. }) in page.body.stretches.iter().enumerate() {
            let mut start = 0;
            for text in text.split('\n') {
                let span = Spot { stretch, byte: start }..Spot { stretch, byte: start + text.len() };
                let later = &links[links.partition_point(|(link, _)| link.span.end <= span.start)..];
                let touching = later.iter().take_while(|(link, _)| link.span.start < span.end);
                let linked = touching.clone().map(|(link, _)| words(&link.text).len()).sum();
                let (words, targets) = (words(text), touching.map(|&(_, target)| target).collect());
                let owner = self.owner(number, &span, text, &words, linked);
                lines.push(Line { text, owner, targets, linked, stretch, start, words: words.len() });
                start += text.len() + 1;
            }
        }
        lines
    }

    /// A first guess. `linked` of the words are in links to pages of the site.
    fn owner(&self, number: usize, span: &Range<Spot>, line: &str, words: &[u32], linked: usize) -> Owner {
        let entries = &self.entries[number];
        let above = entries.partition_point(|(link, _)| link.span.start < span.end);
        let entry =
            above.checked_sub(1).map(|last| entries[last]).filter(|&(link, other)| self.lists(number, link, other));
        let repeated = entry.map_or(0, |(_, other)| self.shingles(other).repeated(words));

        let has_digits = line.contains(|c: char| c.is_ascii_digit());
        let is_under_entry =
            entry.is_some_and(|(link, _)| link.in_heading && link.span.end.stretch == span.start.stretch);
        let is_beside_entry = has_digits && (linked > 0 || (entry.is_some() && above < entries.len()));
        let is_furniture = (is_under_entry || is_beside_entry)
            && words.len() <= linked + FURNITURE_WORDS
            && !line.ends_with(['.', '。']);
        let is_date = has_digits && words.len() <= 4 && staticseek_core::parse_date(line).is_some();
        if is_furniture || is_date {
            Owner::Furniture
        } else if (linked + repeated) as f64 >= BORROWED * words.len() as f64 {
            Owner::Other(entry.map(|(_, other)| other))
        } else {
            Owner::Page
        }
    }

    /// Whether a page lists another, rather than being listed by it: a post links to its tag too.
    fn lists(&self, number: usize, link: &Link, other: usize) -> bool {
        let standing = |link: &Link, page: usize| (link.in_heading, self.entries[page].len());
        let back = self.entries[other].iter().take(1000).find(|&&(_, target)| target == number);
        back.is_none_or(|(back, _)| standing(link, number) > standing(back, other))
    }
}

impl OwnLines {
    fn new(lines: &[Line], page: &Page) -> Self {
        let own = |lines: &[Line]| {
            let kept: Vec<&Line> = lines.iter().filter(|line| line.owner == Owner::Page).collect();
            // A heading such as "2024" is nothing without what was under it.
            let heading = page.body.stretches[lines[0].stretch].section.as_ref().map(|section| section.title.as_str());
            let is_bare_heading = matches!(kept[..], [only] if Some(only.text) == heading && (only.words <= 2 || !only.text.contains(char::is_alphabetic)));
            kept.iter().filter(|_| !is_bare_heading).map(|line| line.start..line.start + line.text.len()).collect()
        };
        Self(lines.chunk_by(|a, b| a.stretch == b.stretch).map(own).collect())
    }

    /// Takes the other pages' text out of a list.
    pub fn apply(self, page: &mut Page) {
        for (stretch, lines) in page.body.stretches.iter_mut().zip(self.0) {
            if lines.iter().map(|line| line.len() + 1).sum::<usize>() <= stretch.text.len() {
                let text = lines.into_iter().map(|line| &stretch.text[line]).collect::<Vec<_>>().join("\n");
                *stretch =
                    Stretch { section: stretch.section.take(), text, defines: stretch.defines, weights: Vec::new() };
            }
        }
    }
}
