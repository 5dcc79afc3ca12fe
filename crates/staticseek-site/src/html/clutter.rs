//! What a reader would not call the page's content.

use scraper::{ElementRef, Node};

use super::attributes::{around, attribute, classes, has_class, inside, is_heading, name};

/// Text for screen readers alone, and the furniture of Sphinx, mdBook, rustdoc, Javadoc, Docusaurus and highlighters.
const CLASSES: [&str; 23] = [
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
    "viewcode-link",
    "inherited-list",
    "theme-doc-version-banner",
];
/// On a page that does not say where its content is, these name the frame around it.
const FRAME_NAMES: [&str; 6] = ["nav", "navbar", "menu", "sidebar", "footer", "site-footer"];

/// Classes of line numbers, where an element has nothing but digits.
const LINE_NUMBERS: [&str; 9] = [
    "ln",
    "lineno",
    "linenr",
    "line-number",
    "line-numbers",
    "line-numbers-wrapper",
    "gutter",
    "gl",
    "hljs-ln-numbers",
];
/// Classes of the badge that names a block's language.
const BADGES: [&str; 5] = ["lang", "language", "code-lang", "code-language", "language-label"];

/// What is being read.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Extent {
    /// `<body>`, with whatever frames the content.
    WholePage,
    Content,
}

pub(super) fn is_clutter(element: ElementRef, extent: Extent) -> bool {
    is_clutter_by_name(element, extent)
        || element.value().attrs().any(|(name, value)| is_clutter_by_attribute(element, name, value, extent))
}

fn is_clutter_by_name(element: ElementRef, extent: Extent) -> bool {
    match name(element) {
        "script" | "style" | "noscript" | "template" | "svg" | "iframe" | "object" | "canvas" | "audio" | "video" => {
            true
        }
        "nav" | "footer" | "dialog" | "search" | "select" | "textarea" | "static-seek" => true,
        // The label of a tab, or of something that folds, is text; that of a command is not.
        "button" => attribute(element, "role") != Some("tab") && !around(element).take(1).any(is_heading_that_folds),
        // Ruby's readings, and the source of a formula.
        "rt" | "rp" | "annotation" => true,
        "header" | "aside" => {
            extent == Extent::WholePage && !around(element).any(|outer| matches!(name(outer), "article" | "section"))
        }
        "a" => is_permalink(element),
        "ul" | "ol" | "div" => is_table_of_contents(element),
        _ => false,
    }
}

fn is_clutter_by_attribute(element: ElementRef, name: &str, value: &str, extent: Extent) -> bool {
    let is_frame = |name: &str| extent == Extent::WholePage && FRAME_NAMES.contains(&name);
    match name {
        "hidden" => value != "until-found" && !can_be_opened(element),
        // A callout's title is hidden from screen readers where its `aria-label` says the same.
        "aria-hidden" => {
            value == "true" && !can_be_opened(element) && !classes(element).any(|class| class.contains("title"))
        }
        "data-nosnippet" => true,
        "role" => matches!(value, "navigation" | "contentinfo" | "banner" | "search" | "doc-toc"),
        "style" => {
            let style = value.to_ascii_lowercase().replace(' ', "");
            let is_hidden = style.contains("display:none") || style.contains("visibility:hidden");
            (is_hidden && !can_be_opened(element)) || (style.contains("user-select:none") && is_number(element))
        }
        "class" => value.split_ascii_whitespace().any(|class| {
            CLASSES.contains(&class)
                || is_frame(class)
                // Beside a class such as `md:block`, `hidden` holds for some screens only.
                || (class == "hidden" && !value.contains(':') && !can_be_opened(element))
                || (LINE_NUMBERS.contains(&class) && is_number(element))
                || (BADGES.contains(&class) && is_badge(element))
        }),
        "id" => is_frame(value) || value.strip_prefix("global-").is_some_and(is_frame) || value == "TableOfContents",
        _ => false,
    }
}

fn is_heading_that_folds(element: ElementRef) -> bool {
    is_heading(element) && element.child_elements().any(|button| attribute(button, "aria-expanded").is_some())
}

/// The panel of a tab or of an accordion.
fn can_be_opened(element: ElementRef) -> bool {
    matches!(attribute(element, "role"), Some("tabpanel" | "region"))
        || has_class(element, &["tab-pane", "tab-panel", "tabpanel", "tab-content", "tabcontent", "accordion-collapse"])
}

fn is_number(element: ElementRef) -> bool {
    element.text().all(|text| text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace()))
}

/// One word beside a block of code.
fn is_badge(element: ElementRef) -> bool {
    let is_code = |sibling: ElementRef| inside(sibling).take(3).any(|element| name(element) == "pre");
    name(element) != "pre"
        && element.text().take(3).flat_map(str::split_whitespace).count() == 1
        && inside(element).all(|element| !matches!(name(element), "pre" | "code"))
        && element
            .next_siblings()
            .take(4)
            .chain(element.prev_siblings().take(4))
            .filter_map(ElementRef::wrap)
            .any(is_code)
}

/// Several links within the page, and no other words.
fn is_table_of_contents(element: ElementRef) -> bool {
    let is_local = |link: ElementRef| {
        name(link) == "a" && attribute(link, "href").is_some_and(|href| href.len() > 1 && href.starts_with('#'))
    };
    let mut links = 0;
    for node in element.descendants() {
        match (node.value(), ElementRef::wrap(node)) {
            (_, Some(inner)) if is_heading(inner) || matches!(attribute(inner, "role"), Some("tab" | "tablist")) => {
                return false;
            }
            (_, Some(inner)) if is_local(inner) => links += 1,
            (Node::Text(text), _)
                if text.contains(char::is_alphabetic)
                    && !node.ancestors().take(4).filter_map(ElementRef::wrap).any(is_local) =>
            {
                return false;
            }
            _ => {}
        }
    }
    links > 1
}

/// A link to the same page whose text is a sign, such as `¶`, `#` or `§`.
fn is_permalink(link: ElementRef) -> bool {
    attribute(link, "href").is_some_and(|href| href.starts_with('#'))
        && !link.text().any(|text| text.contains(char::is_alphanumeric))
}
