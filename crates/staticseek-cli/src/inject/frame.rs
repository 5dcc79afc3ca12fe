//! Takes a page that has a search box, and gives the bytes of it that are its content. The rest is the site's frame.

use std::ops::Range;

use super::outline::{Span, find, selector};
use super::place::INJECTED;

/// Where a page's content is.
pub(super) struct Content {
    pub range: Range<usize>,
    /// Whether it is all that is in some element, which the site's styles keep clear of its header.
    pub is_wrapped: bool,
    /// Whether that element is the main one.
    pub is_main: bool,
    /// The page's language.
    pub lang: Option<String>,
}

/// The content is what is in `<main>`. On a page that has none, or has its title above that, it runs from the header to
/// the footer.
pub(super) fn content(html: &[u8]) -> Option<Content> {
    let selectors = [
        "*",
        INJECTED,
        "main, [role=main]",
        "h1",
        "header, nav, aside, [role=banner], #header, .header",
        "footer, [role=contentinfo], #footer, .footer",
    ];
    let [all, boxes, mains, titles, bars, footers] = find(html, selectors.map(selector).each_ref());
    let search_box = boxes.first()?;
    let lang = all
        .iter()
        .find(|it| it.name == "html")
        .and_then(|it| it.lang.clone());

    // A heading beside the box is the site's name.
    let is_in_header = |title: &Span| {
        bars.iter()
            .any(|bar| bar.holds(title) && bar.holds(search_box))
    };
    let titles = Vec::from_iter(titles.iter().filter(|title| !is_in_header(title)));
    let main = mains
        .iter()
        .find(|main| !main.holds(search_box) && !main.inner.is_empty());
    if let Some(main) =
        main.filter(|main| titles.is_empty() || titles.iter().any(|it| main.holds(it)))
    {
        return Some(Content {
            range: main.inner.clone(),
            is_wrapped: true,
            is_main: true,
            lang,
        });
    }

    let title = *titles
        .iter()
        .min_by_key(|it| it.outer.start < search_box.outer.start)?;
    let footer = footers.iter().max_by_key(|it| it.outer.end);
    let holds_frame = |span: &Span| {
        let is_page = matches!(span.name.as_str(), "html" | "body");
        is_page || span.holds(search_box) || footer.is_some_and(|footer| span.holds(footer))
    };
    let root = all.iter().find(|it| it.holds(title) && !holds_frame(it))?;
    let parent = all.iter().rfind(|it| it.holds(root) && *it != root);
    let siblings = children(&all, parent.map_or(0..html.len(), |it| it.inner.clone()));
    let is_frame = |span: &Span| {
        let is_of_head = matches!(
            span.name.as_str(),
            "html" | "head" | "body" | "title" | "meta" | "link"
        );
        is_of_head || holds_frame(span) || bars.contains(span)
    };
    let run = siblings
        .split(|it| is_frame(it) && *it != root)
        .find(|run| run.contains(&root))?;
    let is_shown = |span: &&&Span| !matches!(span.name.as_str(), "script" | "style");
    let (first, last) = (run.iter().find(is_shown)?, run.iter().rfind(is_shown)?);
    let is_wrapped = first == last && root.name == "div";
    Some(Content {
        range: if is_wrapped {
            root.inner.clone()
        } else {
            first.outer.start..last.outer.end
        },
        is_wrapped,
        is_main: false,
        lang,
    })
}

/// The outermost elements in a range.
fn children(all: &[Span], range: Range<usize>) -> Vec<&Span> {
    let mut children: Vec<&Span> = Vec::new();
    for span in all.iter().filter(|it| range.contains(&it.outer.start)) {
        if !children.last().is_some_and(|last| last.holds(span)) {
            children.push(span);
        }
    }
    children
}
