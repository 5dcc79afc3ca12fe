//! What one box knows, and what follows from it.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::html;
use leptos::prelude::*;
use web_sys::{HtmlDialogElement, HtmlInputElement};

use super::combobox::Combobox;
use crate::driver::drive;
use crate::settings::BoxSettings;
use crate::{Answer, Filter, Hit, Mode, Search, SearchSettings, Selection, Sort};

/// What a site can put into the box.
#[derive(Clone, Copy, Default)]
pub struct Slots {
    /// What to show inside each result's link.
    pub result_view: Option<Callback<Hit, AnyView>>,
    /// Called when a result is chosen.
    pub on_select: Option<Callback<Selection>>,
}

/// What a visitor has chosen, beyond the query.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Choices {
    pub filters: Vec<Filter>,
    pub sort: Option<Sort>,
    /// How many times they have asked for more.
    pub more: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct BoxState {
    /// Tells its elements' ids from another box's.
    number: usize,
    pub(super) search: Search,
    settings: Signal<Arc<BoxSettings>>,
    pub(super) slots: Slots,
    pub(super) combobox: RwSignal<Combobox>,
    pub(super) choices: RwSignal<Choices>,
    pub input: NodeRef<html::Input>,
}

impl BoxState {
    /// Answers the query of `search` for as long as the current owner lives.
    pub fn new(search: Search, settings: Signal<Arc<BoxSettings>>, slots: Slots, input: NodeRef<html::Input>) -> Self {
        static BOXES: AtomicUsize = AtomicUsize::new(0);
        let number = BOXES.fetch_add(1, Ordering::Relaxed);
        let state = Self {
            number,
            search,
            settings,
            slots,
            input,
            combobox: RwSignal::default(),
            choices: RwSignal::default(),
        };
        drive(search, move || state.search_settings());
        state
    }

    pub(super) fn settings(self) -> Arc<BoxSettings> {
        self.settings.get()
    }

    pub(super) fn mode(self) -> Mode {
        self.settings().mode
    }

    pub(super) fn word(self, name: &str) -> String {
        self.settings().words().get(name)
    }

    /// The site's settings with the visitor's choices.
    pub(super) fn search_settings(self) -> SearchSettings {
        let (settings, choices) = (self.settings(), self.choices.get());
        let mut search = settings.search.clone();
        search.filters.extend(choices.filters.into_iter().filter(|filter| !settings.fixes(&filter.name)));
        search.sort = choices.sort.unwrap_or(search.sort);
        search.max_results = search.max_results.saturating_mul(choices.more + 1);
        search.count_filters = settings.shows_filters();
        search.language.clone_from(&settings.lang);
        search
    }

    pub(super) fn answer(self) -> Option<Arc<Answer>> {
        self.search.current().1
    }

    /// Only a dropdown ever closes: a dialog takes its results with it.
    pub(super) fn is_open(self) -> bool {
        self.combobox.get().open || self.mode() != Mode::Dropdown
    }

    /// How many options are on show.
    pub(super) fn shown(self) -> usize {
        self.answer().filter(|_| self.is_open()).map_or(0, |answer| answer.results.results.len())
    }

    /// The option that the arrow keys have reached.
    pub(super) fn active(self) -> Option<usize> {
        self.combobox.get().active.filter(|&active| active < self.shown())
    }

    pub(super) fn open(self) {
        self.combobox.update(|combobox| combobox.open = true);
    }

    /// Removing a focused box sends a last `focusout`, by when its signals may be gone.
    pub(super) fn close(self) {
        self.combobox.try_set(Combobox::default());
    }

    pub(super) fn list_id(self) -> String {
        format!("static-seek-{}", self.number)
    }

    pub(super) fn option_id(self, number: usize) -> String {
        format!("{}-{number}", self.list_id())
    }

    pub(super) fn input(self) -> Option<HtmlInputElement> {
        self.input.get_untracked()
    }

    /// The element around the input that `selector` matches.
    pub(super) fn around(self, selector: &str) -> Option<web_sys::Element> {
        self.input()?.closest(selector).ok()?
    }

    pub(super) fn dialog(self) -> Option<HtmlDialogElement> {
        self.around(".ss-dialog").map(wasm_bindgen::JsCast::unchecked_into)
    }
}
