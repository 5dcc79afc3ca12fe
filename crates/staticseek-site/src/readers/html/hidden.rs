//! Takes a hidden element, and says whether a visitor can open it, as they can the answers of an
//! FAQ.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;
use scraper::ElementRef;

use super::attributes::{around, attribute, classes, inside, is_heading, name};

/// Classes of what is never shown: text for screen readers, and Webflow's variants and messages.
const NEVER_SHOWN: [&str; 9] = [
    "sr-only",
    "visually-hidden",
    "visuallyhidden",
    "screen-reader-text",
    "w-condition-invisible",
    "w-dyn-hide",
    "w-dyn-bind-empty",
    "w-form-done",
    "w-form-fail",
];
/// Classes that a script may take off.
const TOGGLED: [&str; 2] = ["hidden", "d-none"];
/// The most bytes of the question or the label that opens a panel.
const LONGEST_OPENER: usize = 300;

pub(super) fn is_hidden(element: ElementRef) -> bool {
    element.value().attrs().any(|(name, value)| match name {
        "hidden" => value != "until-found",
        "style" => {
            let style = value.to_ascii_lowercase().replace(' ', "");
            style.contains("display:none") || style.contains("visibility:hidden")
        }
        "class" => value
            .split_ascii_whitespace()
            .any(|class| hides(class, value)),
        _ => false,
    })
}

/// Most builders' classes hide an element on some screens only, which shows in `all` of its classes.
fn hides(class: &str, all: &str) -> bool {
    match class {
        "hidden" => !all.contains(':'),
        "d-none" => !all
            .split(' ')
            .any(|it| it.starts_with("d-") && !it.ends_with("-none")),
        "elementor-hidden-desktop" => {
            all.contains("-hidden-tablet")
                && (all.contains("-hidden-mobile") || all.contains("-hidden-phone"))
        }
        _ => NEVER_SHOWN.contains(&class),
    }
}

/// Finds what opens the hidden elements of one page.
pub(super) struct Openers<'a> {
    elements: &'a [ElementRef<'a>],
    /// The words of the attributes that may name another element: `aria-controls`, `href`, `onclick` and so on.
    mentions: OnceCell<FxHashSet<&'a str>>,
}

impl<'a> Openers<'a> {
    pub fn new(elements: &'a [ElementRef<'a>]) -> Self {
        Self {
            elements,
            mentions: OnceCell::new(),
        }
    }

    pub fn can_open(&self, hidden: ElementRef) -> bool {
        let all = attribute(hidden, "class").unwrap_or_default();
        if classes(hidden).any(|class| !TOGGLED.contains(&class) && hides(class, all)) {
            return false;
        }
        // A script may show the whole page once it has loaded.
        let holds_page = || {
            inside(hidden)
                .take(200)
                .any(|inner| matches!(name(inner), "main" | "h1"))
        };
        says_it_is_panel(hidden)
            || follows_opener(hidden)
            || is_one_of_a_set(hidden)
            || attribute(hidden, "id").is_some_and(|id| self.mentions().contains(id))
            || holds_page()
    }

    fn mentions(&self) -> &FxHashSet<&'a str> {
        self.mentions.get_or_init(|| {
            let may_open = |name: &str| {
                matches!(
                    name,
                    "aria-controls" | "popovertarget" | "commandfor" | "onclick"
                ) || name.starts_with("data-")
            };
            let attributes = self
                .elements
                .iter()
                .flat_map(|element| element.value().attrs());
            let values =
                attributes.filter(|&(name, value)| may_open(name) || value.starts_with('#'));
            values
                .flat_map(|(_, value)| value.split([' ', '#', '\'', '"']))
                .collect()
        })
    }
}

fn says_it_is_panel(element: ElementRef) -> bool {
    let mut words = classes(element).flat_map(|class| class.split(['-', '_']));
    matches!(
        attribute(element, "role"),
        Some("tabpanel" | "region" | "dialog")
    ) || words.any(|word| {
        matches!(
            word,
            "tab" | "tabs" | "tabpanel" | "tabcontent" | "accordion" | "collapse"
        )
    })
}

/// What is hidden right under a subheading, a button or a question opens when that is clicked.
fn follows_opener(element: ElementRef) -> bool {
    let Some(before) = element.prev_siblings().find_map(ElementRef::wrap) else {
        return false;
    };
    let is_opener = |inner: ElementRef| {
        (is_heading(inner) && name(inner) != "h1")
            || matches!(name(inner), "button" | "dt" | "label")
    };
    let text: String = before
        .text()
        .flat_map(str::split_whitespace)
        .take(LONGEST_OPENER)
        .collect();
    // What follows a form's button is its message of success or failure.
    let is_message = around(element)
        .chain([before])
        .any(|near| name(near) == "form");
    name(element) != "span"
        && !is_message
        && text.len() < LONGEST_OPENER
        && (inside(before).take(4).any(is_opener) || text.ends_with(['?', '？']))
}

/// Of slides or tabs, one is on show and the others are just like it.
fn is_one_of_a_set(element: ElementRef) -> bool {
    let Some(class) = classes(element).find(|&class| !TOGGLED.contains(&class)) else {
        return false;
    };
    let siblings = element
        .prev_siblings()
        .take(100)
        .chain(element.next_siblings().take(100));
    name(element) != "span"
        && siblings
            .filter_map(ElementRef::wrap)
            .any(|other| classes(other).next() == Some(class) && !is_hidden(other))
}
