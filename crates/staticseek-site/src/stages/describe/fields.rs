//! Takes a page, and fills in the fields that it lacks.

use std::mem::take;

use staticseek_core::date::{in_path, parse_date, year_in};

use super::About;
use crate::page::Page;
use crate::stages::judge::byline_date;
use crate::words::tidy;
use crate::{ExtraFields, UrlStyle, url};

/// Fields that hold one value, so that a filter cannot share their name.
const SINGLE: [&str; 4] = ["url", "title", "description", "date"];

/// Sets its date, and writes its URL as the host does.
pub(super) fn complete(page: &mut Page, is_list: bool, style: UrlStyle) {
    let is_date = |date: &String| parse_date(date).is_some();
    // Most blogs show a post's date only in its address or its byline.
    let shown = || in_path(&page.path).or_else(|| byline_date(&page.blocks).filter(is_date));
    let sorted_by = page.asked.sorts.get("date").cloned().filter(is_date);
    let date = sorted_by.or_else(|| shown().filter(|_| !is_list));
    page.fields.offer("date", &date.unwrap_or_default());

    let url = url::styled(page.fields.text("url").unwrap_or_default(), style);
    page.fields.set("url", url.to_owned());
}

/// The words of its path and its breadcrumb; and its year, so that `summer fair 2024` finds that year's.
pub(crate) fn place(page: &Page) -> String {
    let on_host = url::without_host(&page.path).filter(|_| page.path.contains("://"));
    let address = url::address(on_host.as_ref().unwrap_or(&page.path));
    let address = if page.file.format.is_attachment() {
        page.file.stem()
    } else {
        address
    };
    let path = tidy(&address.replace(|c: char| !c.is_alphanumeric(), " "));
    let mut lines = vec![&*path];
    lines.extend(page.fields.list("breadcrumb"));
    let year = page.fields.text("date").and_then(year_in);
    lines.extend(year.filter(|year| !lines.iter().any(|line| line.contains(year))));
    lines.join("\n")
}

/// Gives the filters and orders that pages have named their fields, and says which fields there are.
pub(super) fn gather(pages: &mut [(Page, About)]) -> ExtraFields {
    let mut extra = ExtraFields::default();
    for (page, _) in pages.iter_mut() {
        extra.keys.extend(take(&mut page.asked.keys));
        extra.targets.extend(take(&mut page.asked.targets));
    }
    for (page, _) in pages {
        for (mut name, values) in take(&mut page.asked.filters) {
            if extra.keys.contains(&name) || SINGLE.contains(&name.as_str()) {
                name = format!("filter.{name}");
            }
            page.fields.set(&name, values);
            extra.filters.insert(name);
        }
        for (name, value) in take(&mut page.asked.sorts) {
            page.fields.set(&format!("sort.{name}"), value);
            extra.sorts.insert(format!("sort.{name}"));
        }
    }
    extra
}
