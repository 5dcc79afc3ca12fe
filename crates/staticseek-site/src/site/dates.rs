//! Takes the pages, and dates those whose markup does not. Most blogs show a post's date only in its
//! address or its byline. It also makes each page's year a word that finds it.

use staticseek_core::date::{in_path, parse_date, year_in};

use super::minor::byline_date;
use crate::page::Page;

pub(super) fn complete(mut pages: Vec<Page>) -> Vec<Page> {
    for page in pages
        .iter_mut()
        .filter(|page| page.is_html && !page.is_list && !page.fields.contains_key("date"))
    {
        if let Some(date) = in_path(&page.path).or_else(|| in_byline(page)) {
            page.offer("date", &date);
        }
    }
    pages
}

/// Adds each page's year to [`Page::place`], so that `summer fair 2024` finds that year's.
pub(super) fn add_years(mut pages: Vec<Page>) -> Vec<Page> {
    for page in &mut pages {
        if let Some(year) = page.text("date").and_then(year_in)
            && !page.place.contains(year)
        {
            page.place = format!("{}\n{year}", page.place);
        }
    }
    pages
}

fn in_byline(page: &Page) -> Option<String> {
    byline_date(&page.blocks).filter(|date| parse_date(date).is_some())
}
