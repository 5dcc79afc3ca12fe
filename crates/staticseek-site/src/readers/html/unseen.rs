//! Takes an element, and says whether it is something that a visitor does not read as words: code
//! for the browser, an icon, line numbers and the like.

use scraper::ElementRef;

use super::attributes::{around, attribute, has_class, inside, is_heading, name};

/// Classes of line numbers, where an element has nothing but digits.
const LINE_NUMBERS: [&str; 8] = [
    "ln",
    "lnt",
    "gl",
    "gutter",
    "linenr",
    "lineno",
    "line-number",
    "hljs-ln-numbers",
];

pub(super) fn is_unseen(element: ElementRef) -> bool {
    let by_name = match name(element) {
        "head" | "script" | "style" | "noscript" | "textarea" | "datalist" | "static-seek" => true,
        "svg" | "iframe" | "object" | "canvas" | "audio" | "video" => true,
        // Ruby's readings, and the source of a formula.
        "rt" | "rp" | "annotation" => true,
        "template" => is_inert_template(element),
        "a" => is_sign(element),
        "button" => is_stuck_to_text(element),
        _ => false,
    };
    by_name
        || element
            .value()
            .attrs()
            .any(|(name, value)| is_unseen_by_attribute(element, name, value))
}

/// Any other is a declarative shadow root, which is on show.
pub(super) fn is_inert_template(element: ElementRef) -> bool {
    name(element) == "template"
        && attribute(element, "shadowrootmode")
            .or(attribute(element, "shadowroot"))
            .is_none()
}

fn is_unseen_by_attribute(element: ElementRef, attribute: &str, value: &str) -> bool {
    match attribute {
        // More than a word is on show, and only hidden from screen readers since they are told it otherwise.
        "aria-hidden" => {
            value == "true" && matches!(name(element), "span" | "i") && is_one_word(element)
        }
        "style" => value.contains("user-select") && is_number(element),
        "class" => value
            .split_ascii_whitespace()
            .any(|class| is_unseen_by_class(element, class)),
        _ => false,
    }
}

fn is_unseen_by_class(element: ElementRef, class: &str) -> bool {
    // Such a font draws the word `location_on` as a picture.
    let is_icon_font = class.starts_with("material-icons") || class.starts_with("material-symbols");
    let is_line_number = || {
        LINE_NUMBERS
            .iter()
            .any(|known| class == *known || (known.len() > 5 && class.starts_with(known)))
    };
    let may_be_badge =
        class.ends_with("lang") || class.ends_with("language") || class.ends_with("label");
    // Sphinx puts "[source]" in each signature.
    class == "viewcode-link"
        || (is_icon_font && is_one_word(element))
        || (is_line_number() && is_number(element))
        || (may_be_badge && names_language_of_code(element))
}

fn is_one_word(element: ElementRef) -> bool {
    !element.text().any(|text| text.trim().contains(' '))
}

fn is_number(element: ElementRef) -> bool {
    element.text().all(|text| {
        text.chars()
            .all(|c| c.is_ascii_digit() || c.is_whitespace())
    })
}

/// One word beside a block of code.
fn names_language_of_code(element: ElementRef) -> bool {
    let is_code = |sibling: ElementRef| inside(sibling).take(3).any(|inner| name(inner) == "pre");
    let siblings = element
        .next_siblings()
        .take(4)
        .chain(element.prev_siblings().take(4));
    element
        .text()
        .take(4)
        .flat_map(str::split_whitespace)
        .count()
        == 1
        && inside(element).all(|inner| !matches!(name(inner), "pre" | "code"))
        && siblings.filter_map(ElementRef::wrap).any(is_code)
}

/// A link within the page that is a permalink's `¶`, or the number of a footnote.
fn is_sign(link: ElementRef) -> bool {
    let has = |test: fn(char) -> bool| link.text().any(|text| text.contains(test));
    let is_raised = || {
        around(link)
            .take(1)
            .chain(link.child_elements())
            .any(|near| name(near) == "sup")
            || attribute(link, "role") == Some("doc-noteref")
            || has_class(link, &["footnote-reference"])
    };
    attribute(link, "href").is_some_and(|href| href.starts_with('#'))
        && !has(char::is_alphabetic)
        && (!has(char::is_numeric) || is_raised())
}

/// A button such as "Copy", in a heading or in code. One that is all of a heading is an accordion's question.
fn is_stuck_to_text(button: ElementRef) -> bool {
    let letters = |element: ElementRef| {
        element
            .text()
            .flat_map(str::chars)
            .filter(|c| c.is_alphabetic())
            .take(500)
            .count()
    };
    let holder = around(button)
        .take(3)
        .find(|&outer| is_heading(outer) || name(outer) == "pre");
    holder.is_some_and(|holder| {
        attribute(button, "aria-expanded").is_none() && letters(holder) > letters(button)
    })
}
