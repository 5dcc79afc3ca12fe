//! Takes the pages, and gives each its title. Only the home page may have the site's name for one.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::language;
use super::names::{self, Shared};
use super::tally::Tally;
use super::theme::FEWEST_PAGES;
use crate::block::{Block, Fate, Why, Zone};
use crate::page::Page;
use crate::words::hashes;

/// A page's title is among so many of its first headings.
const MOST_HEADINGS: usize = 100;

/// Sets the field `title`, and marks the heading that is the title.
pub(super) fn settle(mut pages: Vec<Page>) -> Vec<Page> {
    let mut by_language: FxHashMap<String, Vec<&Page>> = FxHashMap::default();
    for page in &pages {
        by_language
            .entry(language::of_theme(page))
            .or_default()
            .push(page);
    }
    let shared: FxHashMap<String, Shared> = by_language
        .into_iter()
        .map(|(language, pages)| (language, Shared::of(&pages)))
        .collect();
    let texts = Tally::of(&pages, |page, keys| {
        let may_matter = |block: &&Block| block.level().is_some() || block.is_prose();
        keys.extend(
            page.blocks
                .iter()
                .filter(may_matter)
                .map(|block| block.hash),
        );
    });
    pages
        .par_iter_mut()
        .for_each(|page| settle_page(page, &shared[&language::of_theme(page)], &texts));
    pages
}

fn settle_page(page: &mut Page, shared: &Shared, texts: &Tally) {
    shared.remove_from(page);
    if page.is_html {
        let judge = Judge::new(page, shared, texts);
        let heading = judge.title_heading();
        let title = heading
            .map_or_else(|| judge.fallback(), |heading| &page.blocks[heading].text)
            .to_owned();
        let mastheads: Vec<usize> = judge
            .headings()
            .filter(|(_, block)| judge.is_site_name(block))
            .map(|(n, _)| n)
            .collect();
        page.window_title = judge.window.to_owned();
        page.offer("title", &title);
        for masthead in mastheads {
            page.blocks[masthead].fate = Fate::SetAside(Why::Theme);
        }
        if let Some(heading) = heading {
            page.blocks[heading].fate = Fate::Title;
            take_in_lead(&mut page.blocks[heading..]);
        }
    }
    if let Some(title) = page
        .text("title")
        .map(|title| shared.without_ending(title).to_owned())
    {
        page.fields.insert("title".to_owned(), title.into());
    }
}

/// Where the title is in a header or a hero, so is the start of the content.
fn take_in_lead(from_title: &mut [Block]) {
    for block in from_title
        .iter_mut()
        .take_while(|block| block.position.zone != Zone::Content)
    {
        if block.position.zone == Zone::Beside {
            block.position.zone = Zone::Content;
        }
    }
}

struct Judge<'a> {
    page: &'a Page,
    shared: &'a Shared,
    texts: &'a Tally,
    is_home: bool,
    /// `<title>` and `og:title`, less the site's name.
    window: &'a str,
    social: &'a str,
}

impl<'a> Judge<'a> {
    fn new(page: &'a Page, shared: &'a Shared, texts: &'a Tally) -> Self {
        Self {
            page,
            shared,
            texts,
            is_home: language::path_without_folder(page).is_empty(),
            window: shared.own_part(&page.window_title, page),
            social: shared.own_part(&page.social_title, page),
        }
    }

    fn headings(&self) -> impl Iterator<Item = (usize, &'a Block)> + Clone + use<'a> {
        let is_heading = |block: &Block| block.level().is_some() && block.fate == Fate::Own;
        self.page
            .blocks
            .iter()
            .enumerate()
            .filter(move |(_, block)| is_heading(block))
            .take(MOST_HEADINGS)
    }

    fn is_on_most_pages(&self, block: &Block) -> bool {
        let pages = self.texts.count(block.hash);
        pages >= FEWEST_PAGES && pages * 2 > self.texts.families
    }

    fn names_site(&self, text: &str) -> bool {
        !self.is_home && (text == self.page.site_name || self.shared.is_name(text))
    }

    /// On a small site, a masthead is known as a link with the words that `<title>` ends in.
    fn is_site_name(&self, heading: &Block) -> bool {
        let is_masthead = leads_away(heading)
            && self
                .page
                .window_title
                .ends_with(&format!(" {}", heading.text));
        heading.level() <= Some(2) && (is_masthead || self.names_site(&heading.text))
    }

    /// The number of the block that is the page's title.
    fn title_heading(&self) -> Option<usize> {
        let headings = self
            .headings()
            .filter(|(_, block)| !self.is_site_name(block));
        if let Some(given) = self.page.text("title") {
            return headings
                .filter(|(_, block)| block.text == given)
                .map(|(number, _)| number)
                .next();
        }
        let start_of_text = self.start_of_text();
        let leading = headings
            .clone()
            .take_while(|&(number, _)| number < start_of_text);
        let prominence =
            |&(_, block): &(usize, &Block)| (block.position.zone != Zone::Content, block.level());

        // Before the text: a heading that agrees with the head, unless a more prominent <h1> follows it; or an <h1>.
        let agreeing = leading
            .clone()
            .filter(|(_, block)| self.agrees_with_head(block))
            .min_by_key(prominence);
        let h1 = leading
            .clone()
            .filter(|(_, block)| self.may_be_title(block))
            .min_by_key(prominence);
        match (agreeing, h1) {
            (Some(agreeing), Some(h1))
                if h1.0 > agreeing.0 && prominence(&h1) < prominence(&agreeing) =>
            {
                return Some(h1.0);
            }
            (Some((number, _)), _) | (None, Some((number, _))) => return Some(number),
            (None, None) => {}
        }
        // On a small site, <title> still has the site's name. A masthead comes before the page's own heading.
        let is_an_end = |block: &Block| names::ends(self.window).any(|end| end == block.text);
        let ends = leading.filter(|(_, block)| {
            is_an_end(block) && !self.is_on_most_pages(block) && !leads_away(block)
        });
        if let Some((number, _)) = ends.last() {
            return Some(number);
        }
        // Further down, only an <h1> that the head does not contradict.
        let is_confirmed = |block: &Block| {
            let is_within_title = self.window.is_empty() || self.window.contains(&block.text);
            self.agrees_with_head(block) || (is_within_title && self.may_be_title(block))
        };
        headings
            .filter(|(_, block)| block.level() == Some(1) && is_confirmed(block))
            .map(|(number, _)| number)
            .next()
    }

    /// The number of the first block of prose that is the page's own.
    fn start_of_text(&self) -> usize {
        let is_text = |block: &Block| {
            block.fate == Fate::Own && block.position.zone == Zone::Content && block.is_prose()
        };
        self.page
            .blocks
            .iter()
            .position(|block| is_text(block) && !self.is_on_most_pages(block))
            .unwrap_or(usize::MAX)
    }

    /// Whether a heading has the words of `<title>` or of `og:title`.
    fn agrees_with_head(&self, heading: &Block) -> bool {
        let words = hashes(&heading.text);
        !words.is_empty()
            && [self.window, self.social]
                .into_iter()
                .any(|title| hashes(title) == words)
    }

    /// An `<h1>` need not agree with `<title>`, unless there is a sign that it is something else.
    fn may_be_title(&self, heading: &Block) -> bool {
        if heading.level() != Some(1) || (self.is_on_most_pages(heading) && !self.is_home) {
            return false;
        }
        let is_peer = |(_, other): &(usize, &Block)| {
            other.position.place == heading.position.place && !self.is_site_name(other)
        };
        let is_chapter =
            !self.window.is_empty() && self.headings().filter(is_peer).nth(1).is_some();
        let may_be_masthead =
            heading.position.zone != Zone::Content && self.texts.families < FEWEST_PAGES;
        let is_entry = |(_, other): (usize, &Block)| {
            other.position.zone == Zone::Content && leads_away(other) && !self.is_site_name(other)
        };
        let is_in_listed_post = self
            .headings()
            .take_while(|(_, other)| !std::ptr::eq(*other, heading))
            .any(is_entry);
        let is_doubtful = is_chapter || may_be_masthead || is_in_listed_post || leads_away(heading);
        !is_doubtful
            || self.window.starts_with(&heading.text)
            || (is_chapter && self.window.contains(&heading.text))
    }

    /// The title of a page that has no heading for one. Empty if there is none to be had.
    fn fallback(&self) -> &'a str {
        let is_own = |(_, block): &(usize, &Block)| {
            !self.is_site_name(block) && !self.is_on_most_pages(block) && !block.is_control
        };
        let first_heading = self
            .headings()
            .find(is_own)
            .map_or("", |(_, block)| &block.text);
        let titles = [
            &*self.page.default_title,
            self.social,
            self.window,
            first_heading,
        ];
        titles
            .into_iter()
            .find(|title| !title.is_empty() && !self.names_site(title))
            .unwrap_or_default()
    }
}

fn leads_away(heading: &Block) -> bool {
    heading.is_control && heading.links().next().is_some()
}
