//! What a reader would not call the page's content.

use scraper::ElementRef;

use super::attributes::{attribute, marker};

/// Text for screen readers alone, and the furniture of Sphinx, mdBook, rustdoc and highlighters.
const CLASSES: [&str; 20] = [
    "sr-only",
    "visually-hidden",
    "visuallyhidden",
    "screen-reader-text",
    "skip-link",
    "breadcrumb",
    "breadcrumbs",
    "toc",
    "toctree-wrapper",
    "headerlink",
    "hash-link",
    "zola-anchor",
    "boring",
    "hideme",
    "sub-heading",
    "out-of-band",
    "rightside",
    "rustdoc-breadcrumbs",
    "linenos",
    "lnt",
];
/// On a page that does not say where its content is, these name the frame around it.
const FRAME_NAMES: [&str; 6] = ["nav", "navbar", "menu", "sidebar", "footer", "site-footer"];

/// `whole_page` says that the content is being read from `<body>`.
pub(super) fn is_clutter(element: ElementRef, whole_page: bool) -> bool {
    let in_article = || {
        element
            .ancestors()
            .filter_map(ElementRef::wrap)
            .any(|outer| matches!(outer.value().name(), "article" | "section"))
    };
    let by_name = match element.value().name() {
        "script" | "style" | "noscript" | "template" | "svg" | "iframe" | "object" | "canvas" | "audio" | "video" => {
            true
        }
        "nav" | "footer" | "dialog" | "search" | "button" | "select" | "textarea" | "static-seek" => true,
        // Ruby's readings, and the source of a formula.
        "rt" | "rp" | "annotation" => true,
        "header" | "aside" => whole_page && !in_article(),
        "a" => is_permalink(element),
        _ => false,
    };
    by_name
        || marker(element, "ignore").is_some()
        || element.value().attrs().any(|(name, value)| match name {
            "hidden" => value != "until-found",
            "aria-hidden" => value == "true",
            "data-nosnippet" => true,
            "role" => matches!(value, "navigation" | "contentinfo" | "banner" | "search"),
            "style" => ["display:none", "visibility:hidden"]
                .iter()
                .any(|rule| value.to_ascii_lowercase().replace(' ', "").contains(rule)),
            // Beside a class such as `md:block`, `hidden` holds for some screens only.
            "class" => value.split_ascii_whitespace().any(|class| {
                CLASSES.contains(&class)
                    || (class == "hidden" && !value.contains(':'))
                    || (whole_page && FRAME_NAMES.contains(&class))
            }),
            "id" => whole_page && FRAME_NAMES.contains(&value),
            _ => false,
        })
}

/// A link to the same page whose text is a sign, such as `¶`, `#` or `§`.
fn is_permalink(link: ElementRef) -> bool {
    attribute(link, "href").is_some_and(|href| href.starts_with('#'))
        && !link.text().any(|text| text.contains(char::is_alphanumeric))
}

/// Whether an element's edges separate words.
pub(super) fn is_block(name: &str) -> bool {
    matches!(
        name,
        "address"
            | "article"
            | "aside"
            | "blockquote"
            | "br"
            | "caption"
            | "center"
            | "dd"
            | "details"
            | "div"
            | "dl"
            | "dt"
            | "fieldset"
            | "figcaption"
            | "figure"
            | "footer"
            | "form"
            | "h1"
            | "h2"
            | "h3"
            | "h4"
            | "h5"
            | "h6"
            | "header"
            | "hgroup"
            | "hr"
            | "img"
            | "legend"
            | "li"
            | "main"
            | "menu"
            | "nav"
            | "ol"
            | "p"
            | "pre"
            | "section"
            | "summary"
            | "table"
            | "td"
            | "th"
            | "tr"
            | "ul"
    )
}
