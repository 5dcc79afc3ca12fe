//! Finds the pages that list others, by what they are: links to pages under their titles, with
//! some of their text. A tag's page, an archive and page 2 of a blog are all that.

use std::ops::Range;
use std::sync::OnceLock;

use rayon::prelude::*;

use super::map::SiteMap;
use super::shingles::{Shingles, words};
use crate::input::body::{Spot, Stretch};
use crate::input::page::{Link, Page};

/// The share of a line's words, and of a page's, that have to be another page's.
const BORROWED: f64 = 0.6;
/// A line of up to this many words under an entry is its date, its author or "Read more".
const FURNITURE_WORDS: usize = 12;

#[derive(Clone, Copy, PartialEq)]
enum Owner {
    Page,
    /// Another page, or the list itself.
    Other,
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
pub(super) fn find(pages: &[&mut Page], map: &SiteMap) -> Vec<Option<OwnLines>> {
    let entries = pages.par_iter().map(|page| {
        let may_be_list = page.is_html && page.body.stretches.iter().all(|stretch| !stretch.defines);
        let to_pages = page.links.iter().filter(|link| may_be_list && link.anchor.is_empty());
        let resolved = to_pages.filter_map(|link| Some((link, map.find(&link.path)?)));
        resolved
            .filter(|&(link, number)| pages[number].text("title").is_some_and(|title| is_titled(&link.text, title)))
            .collect()
    });
    let site = Site { pages, entries: entries.collect(), shingles: pages.iter().map(|_| OnceLock::new()).collect() };
    (0..pages.len()).into_par_iter().map(|number| site.own_lines(number, map)).collect()
}

/// A card's link holds the title among other things, and a `<title>` the site's name after it.
fn is_titled(text: &str, title: &str) -> bool {
    !text.is_empty()
        && (text.contains(title)
            || title.strip_prefix(text).is_some_and(|rest| rest.starts_with(' '))
            || title.ends_with(&format!(" {text}")))
}

impl Site<'_> {
    fn own_lines(&self, number: usize, map: &SiteMap) -> Option<OwnLines> {
        let (page, entries) = (&self.pages[number], &self.entries[number]);
        let mut links: Vec<&Link> =
            page.links.iter().filter(|link| !entries.is_empty() && map.find(&link.path).is_some()).collect();
        links.sort_by_key(|link| link.span.end);
        let (mut own, mut all, mut borrowed) = (Vec::new(), 0, 0);
        for (n, stretch) in page.body.stretches.iter().enumerate().filter(|_| !entries.is_empty()) {
            let (mut kept, mut start) = (Vec::new(), 0);
            for line in stretch.text.split('\n') {
                let span = Spot { stretch: n, byte: start }..Spot { stretch: n, byte: start + line.len() };
                let words = words(line);
                all += words.len();
                match self.owner(number, &span, line, &words, &links) {
                    Owner::Page => kept.push(start..start + line.len()),
                    Owner::Other => borrowed += words.len(),
                }
                start += line.len() + 1;
            }
            // A heading such as "2024" is nothing without what was under it.
            let is_bare_heading = kept.len() == 1
                && stretch.section.as_ref().is_some_and(|section| stretch.text[kept[0].clone()] == section.title);
            own.push(if is_bare_heading { Vec::new() } else { kept });
        }
        (borrowed > 0 && borrowed as f64 >= BORROWED * all as f64).then_some(OwnLines(own))
    }

    /// `links` lead to pages of the site, and are in order.
    fn owner(&self, number: usize, span: &Range<Spot>, line: &str, words: &[u32], links: &[&Link]) -> Owner {
        let touching = links[links.partition_point(|link| link.span.end <= span.start)..]
            .iter()
            .take_while(|link| link.span.start < span.end);
        let linked: usize = touching.map(|link| super::shingles::words(&link.text).len()).sum();
        let entries = &self.entries[number];
        let above = entries.partition_point(|(link, _)| link.span.start < span.end);
        let entry =
            above.checked_sub(1).map(|last| entries[last]).filter(|&(link, other)| self.lists(number, link, other));
        let repeated = entry.map_or(0, |(_, other)| {
            self.shingles[other].get_or_init(|| Shingles::of(self.pages[other])).repeated(words)
        });

        let has_digits = line.contains(|c: char| c.is_ascii_digit());
        let is_under_entry =
            entry.is_some_and(|(link, _)| link.in_heading && link.span.end.stretch == span.start.stretch);
        let is_beside_entry = has_digits && (linked > 0 || (entry.is_some() && above < entries.len()));
        let is_furniture = (is_under_entry || is_beside_entry)
            && words.len() <= linked + FURNITURE_WORDS
            && !line.ends_with(['.', '。']);
        let is_date = has_digits && words.len() <= 4 && staticseek_core::parse_date(line).is_some();
        if is_furniture || is_date || (linked + repeated) as f64 >= BORROWED * words.len() as f64 {
            Owner::Other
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
