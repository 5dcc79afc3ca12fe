//! Takes a hidden element, and says whether a visitor can open it, as they can the answers of an
//! FAQ.

use std::cell::OnceCell;

use rustc_hash::FxHashSet;
use scraper::ElementRef;

use super::attributes::{after, attribute, attributes, before, classes, holds, is_in, name};

const FOR_SCREEN_READERS: [&str; 3] = ["sr-only", "visually-hidden", "screen-reader-text"];
/// Webflow's variants that do not apply, and its forms' messages.
const OF_WEBFLOW: [&str; 3] = ["w-condition-invisible", "w-form-done", "w-form-fail"];
/// Classes that a script may take off.
const TOGGLED: [&str; 2] = ["hidden", "d-none"];
const OPENERS: [&str; 4] = ["aria-controls", "popovertarget", "commandfor", "onclick"];
/// The most bytes of the question or the label that opens a panel.
const LONGEST_OPENER: usize = 300;

pub(super) fn is_hidden(element: ElementRef) -> bool {
    attributes(element).any(|(name, value)| match name {
        "hidden" => value != "until-found",
        "style" => {
            let style = value.to_ascii_lowercase().replace(' ', "");
            style.contains("display:none") || style.contains("visibility:hidden")
        }
        "class" => classes(element).any(|class| hides(class, value)),
        _ => false,
    })
}

/// A class may hide an element on some screens only, which shows in `all` of its classes.
fn hides(class: &str, all: &str) -> bool {
    let is_display = |class: &str| class.starts_with("d-") && !class.ends_with("-none");
    match class {
        "hidden" => !all.contains(':'),
        "d-none" => !all.split(' ').any(is_display),
        // It has one for each of three sizes.
        "elementor-hidden-desktop" => all.matches("elementor-hidden-").count() >= 3,
        "visuallyhidden" | "w-dyn-hide" => true,
        _ => FOR_SCREEN_READERS.contains(&class) || OF_WEBFLOW.contains(&class),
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
        says_it_is_panel(hidden)
            || follows_opener(hidden)
            || is_one_of_a_set(hidden)
            || attribute(hidden, "id").is_some_and(|id| self.mentions().contains(id))
            // A script may show the whole page once it has loaded.
            || holds(hidden, 200, &["main", "h1"])
    }

    fn mentions(&self) -> &FxHashSet<&'a str> {
        self.mentions.get_or_init(|| {
            let may_open = |name: &str| name.starts_with("data-") || OPENERS.contains(&name);
            let all = self.elements.iter().flat_map(|&it| attributes(it));
            let values = all.filter(|&(name, value)| may_open(name) || value.starts_with('#'));
            values
                .flat_map(|(_, it)| it.split([' ', '#', '\'', '"']))
                .collect()
        })
    }
}

fn says_it_is_panel(element: ElementRef) -> bool {
    const WORDS: [&str; 6] = [
        "tab",
        "tabs",
        "tabpanel",
        "tabcontent",
        "accordion",
        "collapse",
    ];
    let mut words = classes(element).flat_map(|class| class.split(['-', '_']));
    let role = attribute(element, "role").unwrap_or_default();
    matches!(role, "tabpanel" | "region" | "dialog") || words.any(|word| WORDS.contains(&word))
}

/// What is hidden right under a subheading, a button or a question opens when that is clicked.
fn follows_opener(element: ElementRef) -> bool {
    let Some(before) = before(element).next() else {
        return false;
    };
    let words = before.text().flat_map(str::split_whitespace);
    let text: String = words.take(LONGEST_OPENER).collect();
    let openers = ["h2", "h3", "h4", "h5", "h6", "button", "dt", "label"];
    // What follows a form's button is its message of success or failure.
    let is_message = is_in(element, &["form"]) || name(before) == "form";
    name(element) != "span"
        && !is_message
        && text.len() < LONGEST_OPENER
        && (holds(before, 4, &openers) || text.ends_with(['?', '？']))
}

/// Of slides or tabs, one is on show and the others are just like it.
fn is_one_of_a_set(element: ElementRef) -> bool {
    let class = classes(element).find(|class| !TOGGLED.contains(class));
    let mut siblings = before(element).take(50).chain(after(element).take(50));
    let is_on_show = |other| classes(other).next() == class && !is_hidden(other);
    class.is_some() && name(element) != "span" && siblings.any(is_on_show)
}
