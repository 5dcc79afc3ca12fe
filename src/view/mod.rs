//! The part of the box that comes alive in a browser: an input's behaviour, and the panel under it.
//!
//! It attaches to an input that already exists, whether a server rendered that or the element's
//! loader did, so nothing that a visitor has typed or is composing is lost.

mod input;
mod panel;
mod screen;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::prelude::*;
use web_sys::HtmlInputElement;

use crate::combobox::Combobox;
use crate::location::Choices;
use crate::settings::BoxSettings;
use crate::{Hit, Mode, Search, SearchSettings, Selection};

/// What a site can put into the box.
#[derive(Clone, Default)]
pub struct Slots {
    /// What to show inside each result's link.
    pub result_view: Option<Arc<dyn Fn(Hit) -> AnyView + Send + Sync>>,
    /// Called when a result is chosen.
    pub on_select: Option<Arc<dyn Fn(Selection) + Send + Sync>>,
}

/// What the visitor has done.
#[derive(Clone, Default, PartialEq)]
struct Ui {
    combobox: Combobox,
    choices: Choices,
}

/// One search box.
#[derive(Clone)]
pub struct SearchBox {
    /// Starts the ids of its elements.
    id: String,
    search: Search,
    settings: Arc<dyn Fn() -> Arc<BoxSettings> + Send + Sync>,
    slots: Slots,
    ui: RwSignal<Ui>,
}

impl SearchBox {
    /// Brings `input` to life, and returns the panel to put after its label.
    pub fn attach(
        input: HtmlInputElement,
        search: Search,
        settings: Arc<dyn Fn() -> Arc<BoxSettings> + Send + Sync>,
        slots: Slots,
    ) -> impl IntoView {
        static BOXES: AtomicUsize = AtomicUsize::new(0);
        let id = format!("static-seek-{}", BOXES.fetch_add(1, Ordering::Relaxed));
        let this = Arc::new(Self { id, search, settings, slots, ui: RwSignal::default() });
        input::wire(&this, input);
        let driven = this.clone();
        search.drive(move || driven.search_settings());
        panel::panel(&this)
    }

    /// The site's settings with the visitor's choices.
    fn search_settings(&self) -> SearchSettings {
        let (settings, choices) = ((self.settings)(), self.ui.get().choices);
        let mut search = settings.search.clone();
        search.filters.extend(choices.filters.into_iter().filter(|filter| !is_fixed(&settings, &filter.name)));
        search.sort = choices.sort.unwrap_or(search.sort);
        search.max_results = search.max_results.saturating_mul(choices.more + 1);
        search.count_filters = settings.shows_filters();
        search.language.clone_from(&settings.lang);
        search
    }

    /// Only a dropdown ever closes: a dialog takes its results with it.
    fn is_open(&self) -> bool {
        self.ui.with(|ui| ui.combobox.open) || (self.settings)().mode != Mode::Dropdown
    }

    fn change(&self, change: &dyn Fn(&mut Ui)) {
        let mut ui = self.ui.get_untracked();
        change(&mut ui);
        if self.ui.with_untracked(|old| *old != ui) {
            self.ui.set(ui);
        }
    }

    fn option_id(&self, number: usize) -> String {
        format!("{}-{number}", self.id)
    }
}

/// Whether the site has set this filter itself.
fn is_fixed(settings: &BoxSettings, name: &str) -> bool {
    settings.search.filters.iter().any(|filter| filter.is_named(name))
}
