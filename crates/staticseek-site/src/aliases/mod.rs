//! What may a visitor type for a page, though the page does not say it? Its errands, such as `phone number` for a
//! contact page; and the short forms of its title. These are its aliases.

mod errands;
mod short_titles;

use std::collections::BTreeMap;

use staticseek_core::Section;

use crate::page::locale::primary;
use crate::page::{Block, Kind, Page};
use crate::stages::About;

/// Gives each page its aliases. `language` is that of the pages that do not say.
pub(crate) fn add(pages: &mut [(Page, About)], language: Option<&String>) {
    let mut by_language: BTreeMap<String, Vec<(&Page, &mut About)>> = BTreeMap::new();
    for (page, about) in pages.iter_mut().filter(|it| may_have_aliases(it)) {
        let tag = page.fields.text("lang");
        let tag = tag.or(language.map(String::as_str)).unwrap_or("en");
        by_language
            .entry(primary(tag))
            .or_default()
            .push((page, about));
    }
    for (language, mut pages) in by_language {
        short_titles::add(&mut pages);
        errands::add(&mut pages, &language);
    }
}

/// An alias undoes a lowering, so a page has none that its owner has lowered. In a programmers' manual, "Cookies" and
/// "Checkout" are no errands.
fn may_have_aliases((page, about): &(Page, About)) -> bool {
    let is_code = |block: &Block| block.position.kind == Kind::Code || block.defines();
    about.is_indexed
        && page.asked.weight.is_none_or(|weight| weight >= 1.0)
        && (page.lowered.is_none() || about.is_list)
        && !page.file.format.is_attachment()
        && !page.own_blocks().any(is_code)
}

/// Of two aliases with one text, the weightier is kept.
fn give(about: &mut About, alias: Section, weight: f32) {
    let mut known = about.aliases.iter_mut();
    match known.find(|(known, _)| known.title == alias.title) {
        Some(known) if known.1 < weight => *known = (alias, weight),
        Some(_) => {}
        None => about.aliases.push((alias, weight)),
    }
}
