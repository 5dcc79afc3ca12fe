//! Takes the pages, and dates those whose markup does not. Most blogs show a post's date only in its
//! address or its byline. It also makes each page's year a word that finds it.

use staticseek_core::parse_date;

use super::minor::byline_date;
use crate::page::Page;
use crate::words::is_number;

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
        let date = page.text("date").unwrap_or_default();
        let mut numbers = date.split(|c: char| !c.is_ascii_digit());
        if let Some(year) = numbers.find(|number| number.len() == 4)
            && !page.place.contains(year)
        {
            page.place = format!("{}\n{year}", page.place);
        }
    }
    pages
}

/// From `2021/05/15/soup/` or `2021-05-15-soup.html`. A path that ends with the date is an archive's.
fn in_path(path: &str) -> Option<String> {
    let parts: Vec<&str> = path.split(['/', '-']).collect();
    parts.windows(4).find_map(|parts| {
        let (date, name) = parts.split_at(3);
        let is_date = date
            .iter()
            .zip([4, 2, 2])
            .all(|(part, digits)| part.len() == digits && is_number(part));
        let date = date.join("-");
        let is_plausible = date.starts_with(['1', '2']) && parse_date(&date).is_some();
        (is_date && is_plausible && !name[0].is_empty()).then_some(date)
    })
}

fn in_byline(page: &Page) -> Option<String> {
    byline_date(&page.blocks).filter(|date| parse_date(date).is_some())
}
