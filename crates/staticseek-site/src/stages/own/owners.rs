//! Takes the text that no page is searched for, and gives it to the page that a visitor would want for it.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;
use staticseek_core::date::is_year;

use super::Label;
use super::claims::Shown;
use crate::page::{Block, Fate, Page, Why, Zone};
use crate::stages::merge::Merged;
use crate::words::{self, name_hash};

/// What sites call the page that says how to reach them.
const CONTACT: &str = "contact, contacts, contact us, contact me, contact details, get in touch, find us, kontakt, \
    kontakty, nous contacter, contactez nous, contacto, contato, contatti, iletişim, Контакты, контакты, お問い合わせ, 联系我们, اتصل بنا";
/// The most lines on either side of one that go with it.
const NEAR: usize = 8;
/// How many of the pages that show a text are read, to find the one that is most about it.
const CANDIDATES: usize = 20;

/// The numbers of the pages, those with the best right to the theme first.
pub(super) fn order(merged: &Merged) -> Vec<usize> {
    let pages = &merged.site.pages;
    let mut order = Vec::from_iter(0..pages.len());
    order.sort_by_cached_key(|&number| {
        let page = &pages[number];
        let is_old = merged.editions[number].is_some_and(|it| it.page != number);
        let is_foreign = page.locale.folder.is_some() && page.locale.language != "en";
        let depth = page.locale.path.matches('/').count();
        let is_lesser = page.lowered.is_some() || page.asked.weight.is_some_and(|it| it < 1.0);
        (
            merged.copies[number].is_some(),
            !page.is_home(),
            is_old,
            is_lesser,
            depth,
            is_foreign,
        )
    });
    order
}

pub(super) fn give(all: Vec<(String, Shown)>, pages: &mut [Page], labels: &[Vec<Label>]) {
    let names = FxHashSet::from_iter(CONTACT.split(',').map(name_hash));
    let is_contact = Vec::from_iter(pages.iter().zip(labels).map(|(page, labels)| {
        let labels = labels.iter().map(|label| &*label.text);
        let mut called = labels.chain([page.slug(), page.title()]);
        called.any(|name| names.contains(&name_hash(name)))
    }));
    let mut given = FxHashSet::default();
    let mut gifts = Vec::new();
    for (text, shown) in all {
        let (page, number) = owner(&shown, pages, &is_contact);
        let block = &pages[page].blocks[number];
        // Pages that quote each other both keep the text.
        if (block.is_excerpt() && block.text == text) || given.insert(text.to_lowercase()) {
            gifts.push((page, number, text));
        }
    }
    for (page, number, text) in gifts {
        let block = &mut pages[page].blocks[number];
        if block.text == text {
            (block.fate, block.position.zone) = (Fate::Minor, Zone::Beside);
        } else {
            pages[page].blocks.push(Block::beside(&text, Fate::Minor));
        }
    }
}

/// The contact page has the site's address and hours, and the home page the rest. Where neither shows a text, it goes to
/// the page that has most of its words already.
fn owner(shown: &[(usize, usize)], pages: &[Page], is_contact: &[bool]) -> (usize, usize) {
    let first = shown[0];
    let lines = lines_with(&pages[first.0].blocks, first.1);
    let contact = shown.iter().find(|&&(page, _)| is_contact[page]);
    if let Some(&contact) = contact.filter(|_| lines.iter().any(says_how_to_reach)) {
        return contact;
    } else if pages[first.0].is_home()
        || pages[first.0].blocks[first.1].fate != Fate::SetAside(Why::Theme)
    {
        return first;
    }
    let all = lines.iter().flat_map(|line| words::split(&line.text));
    let long_words = FxHashSet::from_iter(all.filter(|word| word.len() > 4));
    let in_common = |&(page, _): &(usize, usize)| {
        let text = || pages[page].own_text().chain([pages[page].title()]);
        let has = |word: &&&str| text().any(|line| line.contains(*word));
        Reverse(long_words.iter().filter(has).count())
    };
    let candidates = shown.iter().copied().take(CANDIDATES);
    candidates.min_by_key(in_common).unwrap_or(first)
}

/// A block with the lines of the theme that go with it: those up to a heading or a menu on either side.
fn lines_with(blocks: &[Block], number: usize) -> &[Block] {
    let is_line = |block: &Block| {
        block.fate == Fate::SetAside(Why::Theme) && block.targets().next().is_none()
    };
    let go_together = |pair: &&[Block]| pair.iter().all(is_line) && pair[1].level().is_none();
    let before = blocks[..=number].windows(2).rev().take(NEAR);
    let after = blocks[number..].windows(2).take(NEAR);
    let start = number - before.take_while(go_together).count();
    &blocks[start..=number + after.take_while(go_together).count()]
}

/// A telephone's number, a street address and the opening hours all have a number that is no year.
fn says_how_to_reach(line: &Block) -> bool {
    let mut words = words::split(&line.text);
    line.text.contains('@') || words.any(|word| word.contains(char::is_numeric) && !is_year(word))
}
