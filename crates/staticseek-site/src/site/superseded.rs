//! Takes the pages, and removes those that the owner has left out in favour of others.

use std::collections::HashSet;

use crate::page::Page;
use crate::url::address;

/// The pages that stay, numbered in order; and the others, each with the reason.
pub(super) fn remove(pages: Vec<Page>) -> (Vec<Page>, Vec<(Page, &'static str)>) {
    let any_marked = pages.iter().any(|page| page.is_marked);
    let html = pages.iter().filter(|page| page.is_html);
    let built: HashSet<String> = html.map(url).collect();
    let mut kept = Vec::new();
    let mut removed = Vec::new();
    for page in pages {
        if page.is_html && any_marked && !page.is_marked {
            removed.push((
                page,
                "other pages have a data-staticseek-body or data-pagefind-body",
            ));
        } else if !page.is_html && built.contains(&url(&page)) {
            removed.push((page, "the source of an HTML page"));
        } else {
            kept.push(Page {
                number: kept.len(),
                ..page
            });
        }
    }
    (kept, removed)
}

fn url(page: &Page) -> String {
    address(page.text("url").unwrap_or_default()).to_lowercase()
}
