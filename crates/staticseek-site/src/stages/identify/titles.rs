//! Takes the pages, and gives each its title. Only the home page may have the site's name for one.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::site_name::{self, Shared};
use crate::page::{Block, Fate, Head, Page, Why, Zone};
use crate::stages::pages::Pages;
use crate::stages::tally::{FEWEST_PAGES, Tally};
use crate::url::last_part;
use crate::words::hashes;

/// A page's title is among so many of its first headings.
const MOST_HEADINGS: usize = 100;

/// Sets the field `title`, and marks the heading that is the title.
pub(super) fn settle(pages: &mut Pages, heads: &[Head]) {
    let mut by_language: FxHashMap<&str, Vec<&Page>> = FxHashMap::default();
    for page in pages.iter() {
        by_language
            .entry(&page.locale.language)
            .or_default()
            .push(page);
    }
    let shared: FxHashMap<String, Shared> = by_language
        .into_iter()
        .map(|(language, pages)| (language.to_owned(), Shared::of(&pages, heads)))
        .collect();
    let texts = Tally::of(pages.themed(), |page, keys| {
        let may_matter = |block: &&Block| block.level().is_some() || block.is_prose();
        keys.extend(page.blocks.iter().filter(may_matter).map(|it| it.hash));
    });
    let themed = pages.themed_mut().par_iter_mut().zip(heads);
    themed.for_each(|(page, head)| choose(page, head, &shared[&page.locale.language], &texts));
    for page in pages.iter_mut() {
        let own = shared[&page.locale.language].without_ending(page.title());
        let name = own.is_empty().then(|| last_part(page.file.stem()));
        page.fields.set("title", name.unwrap_or(own).to_owned());
    }
}

fn choose(page: &mut Page, head: &Head, shared: &Shared, texts: &Tally) {
    shared.remove_from(page, head);
    let judge = Judge {
        page,
        head,
        shared,
        texts,
        window: shared.own_part(&head.window_title, head),
        social: shared.own_part(&head.social_title, head),
    };
    let heading = judge.title_heading();
    let title = heading.map_or_else(|| judge.fallback(), |heading| &page.blocks[heading].text);
    let mastheads = judge.headings().filter(|(_, it)| judge.is_site_name(it));
    let mastheads: Vec<usize> = mastheads.map(|(number, _)| number).collect();
    let is_own = |title: &&str| !judge.names_site(title);
    let window = if page.is_home() {
        &head.window_title
    } else {
        judge.window
    };
    let other_title = Some(window).filter(is_own).unwrap_or_default().to_owned();
    let title = title.to_owned();
    page.fields.offer("title", &title);
    page.window_title = other_title;
    for masthead in mastheads {
        page.blocks[masthead].fate = Fate::SetAside(Why::SiteName);
    }
    if let Some(heading) = heading {
        page.blocks[heading].fate = Fate::Title;
        take_in_lead(&mut page.blocks[heading..]);
    }
}

/// Where the title is in a header or a hero, so is the start of the content.
fn take_in_lead(from_title: &mut [Block]) {
    let lead = from_title.iter_mut().take_while(|it| !it.is_in_content());
    for block in lead.filter(|block| block.position.zone == Zone::Beside) {
        block.position.zone = Zone::Content;
    }
}

struct Judge<'a> {
    page: &'a Page,
    head: &'a Head,
    shared: &'a Shared,
    texts: &'a Tally,
    /// `<title>` and `og:title`, less the site's name.
    window: &'a str,
    social: &'a str,
}

impl<'a> Judge<'a> {
    fn headings(&self) -> impl Iterator<Item = (usize, &'a Block)> + Clone + use<'a> {
        let blocks = self.page.blocks.iter().enumerate();
        let headings = blocks.filter(|(_, block)| block.level().is_some() && block.is_own());
        headings.take(MOST_HEADINGS)
    }

    fn is_on_most_pages(&self, block: &Block) -> bool {
        let pages = self.texts.count(block.hash).families;
        pages >= FEWEST_PAGES && pages * 2 > self.texts.families
    }

    fn names_site(&self, text: &str) -> bool {
        !self.page.is_home() && (text == self.head.site_name || self.shared.is_name(text))
    }

    /// On a small site, a masthead is known as a link with the words that `<title>` ends in.
    fn is_site_name(&self, heading: &Block) -> bool {
        let before = self.head.window_title.strip_suffix(&heading.text);
        let is_masthead = leads_away(heading) && before.is_some_and(|it| it.ends_with(' '));
        heading.level() <= Some(2) && (is_masthead || self.names_site(&heading.text))
    }

    /// The number of the block that is the page's title.
    fn title_heading(&self) -> Option<usize> {
        let mut headings = self.headings().filter(|(_, it)| !self.is_site_name(it));
        if let Some(given) = self.page.fields.text("title") {
            return Some(headings.find(|(_, block)| block.text == given)?.0);
        }
        let start_of_text = self.start_of_text();
        let leading = headings
            .clone()
            .take_while(|&(number, _)| number < start_of_text);
        let prominence = |&(_, block): &(usize, &Block)| (!block.is_in_content(), block.level());

        // Before the text: a heading that agrees with the head, unless a more prominent <h1> follows it; or an <h1>.
        let agreeing = leading.clone().filter(|(_, it)| self.agrees_with_head(it));
        let h1 = leading.clone().filter(|(_, it)| self.may_be_title(it));
        match (agreeing.min_by_key(prominence), h1.min_by_key(prominence)) {
            (Some(agreeing), Some(h1))
                if h1.0 > agreeing.0 && prominence(&h1) < prominence(&agreeing) =>
            {
                return Some(h1.0);
            }
            (Some((number, _)), _) | (None, Some((number, _))) => return Some(number),
            (None, None) => {}
        }
        // On a small site, <title> still has the site's name. A masthead comes before the page's own heading.
        let is_an_end = |block: &Block| site_name::ends(self.window).any(|end| end == block.text);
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
        let (number, _) = headings.find(|(_, it)| it.level() == Some(1) && is_confirmed(it))?;
        Some(number)
    }

    /// The number of the first block of prose that is the page's own.
    fn start_of_text(&self) -> usize {
        let is_text = |block: &Block| block.is_own() && block.is_in_content() && block.is_prose();
        let mut blocks = self.page.blocks.iter();
        let first = blocks.position(|block| is_text(block) && !self.is_on_most_pages(block));
        first.unwrap_or(usize::MAX)
    }

    /// Whether a heading has the words of `<title>` or of `og:title`.
    fn agrees_with_head(&self, heading: &Block) -> bool {
        let words = hashes(&heading.text);
        !words.is_empty() && [self.window, self.social].map(hashes).contains(&words)
    }

    /// An `<h1>` need not agree with `<title>`, unless there is a sign that it is something else.
    fn may_be_title(&self, heading: &Block) -> bool {
        if heading.level() != Some(1) || (self.is_on_most_pages(heading) && !self.page.is_home()) {
            return false;
        }
        let is_peer = |(_, other): &(usize, &Block)| {
            other.position.place == heading.position.place && !self.is_site_name(other)
        };
        let is_chapter =
            !self.window.is_empty() && self.headings().filter(is_peer).nth(1).is_some();
        let may_be_masthead = !heading.is_in_content() && self.texts.families < FEWEST_PAGES;
        let is_entry = |(_, other): (usize, &Block)| {
            other.is_in_content() && leads_away(other) && !self.is_site_name(other)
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
            &*self.head.default_title,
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
