//! Takes an element, and says whether it is something that a visitor does not read as words: code
//! for the browser, an icon, line numbers and the like.

use scraper::ElementRef;

use super::attributes::{
    after, around, attribute, attributes, before, classes, has_class, holds, is_heading, name,
};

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
    by_name || attributes(element).any(|(name, value)| is_unseen_by_attribute(element, name, value))
}

/// Any other is a declarative shadow root, which is on show.
pub(super) fn is_inert_template(element: ElementRef) -> bool {
    let is_shadow = |(name, _)| matches!(name, "shadowrootmode" | "shadowroot");
    name(element) == "template" && !attributes(element).any(is_shadow)
}

fn is_unseen_by_attribute(element: ElementRef, attribute: &str, value: &str) -> bool {
    match attribute {
        // More than a word is on show, and only hidden from screen readers since they are told it otherwise.
        "aria-hidden" => {
            value == "true" && matches!(name(element), "span" | "i") && is_one_word(element)
        }
        "style" => value.contains("user-select") && is_number(element),
        "class" => classes(element).any(|class| is_unseen_by_class(element, class)),
        _ => false,
    }
}

fn is_unseen_by_class(element: ElementRef, class: &str) -> bool {
    // Such a font draws the word `location_on` as a picture.
    let is_icon_font = class.starts_with("material-icons") || class.starts_with("material-symbols");
    let is_line_number = || {
        let is_start = |start: &&str| class.starts_with(start);
        matches!(class, "ln" | "lnt" | "gl" | "hljs-ln-numbers")
            || ["gutter", "linenr", "lineno", "line-number"]
                .iter()
                .any(is_start)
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
    let mut characters = element.text().flat_map(str::chars);
    characters.all(|c| c.is_ascii_digit() || c.is_whitespace())
}

/// One word beside a block of code.
fn names_language_of_code(element: ElementRef) -> bool {
    let words = element.text().take(4).flat_map(str::split_whitespace);
    let mut siblings = after(element).take(2).chain(before(element).take(2));
    words.count() == 1
        && !holds(element, usize::MAX, &["pre", "code"])
        && siblings.any(|sibling| holds(sibling, 3, &["pre"]))
}

/// A link within the page that is a permalink's `¶`, or the number of a footnote.
fn is_sign(link: ElementRef) -> bool {
    let has = |test: fn(char) -> bool| link.text().any(|text| text.contains(test));
    let is_raised = || {
        let mut near = around(link).take(1).chain(link.child_elements());
        near.any(|near| name(near) == "sup")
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
        let characters = element.text().flat_map(str::chars);
        characters.filter(|c| c.is_alphabetic()).take(500).count()
    };
    let holder = around(button)
        .take(3)
        .find(|&it| is_heading(it) || name(it) == "pre");
    holder.is_some_and(|holder| {
        attribute(button, "aria-expanded").is_none() && letters(holder) > letters(button)
    })
}
