//! What one box knows, and what follows from it.

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::html;
use leptos::prelude::*;
use web_sys::{HtmlDialogElement, HtmlInputElement};

use super::combobox::Combobox;
use super::rows::{Row, carry_active, rows};
use crate::connection::Connection;
use crate::driver::drive;
use crate::job::Unknown;
use crate::settings::BoxSettings;
use crate::{
    Answer, Filter, Hit, Mode, Search, SearchSettings, SearchState, Selection, Settled, Sort,
    SortBy,
};

/// What a site can put into the box.
#[derive(Clone, Copy, Default)]
pub struct Slots {
    /// What to show inside each result's link.
    pub result_view: Option<Callback<Hit, AnyView>>,
    /// Called when a result is chosen.
    pub on_select: Option<Callback<Selection>>,
    /// Called once for each query that a visitor stops at or acts on.
    pub on_settled: Option<Callback<Settled>>,
    /// What to show before a query.
    pub suggestions: Option<Callback<(), AnyView>>,
    /// What to show after a query that found nothing.
    pub no_results: Option<Callback<(), AnyView>>,
    /// What to show in a browser that cannot search.
    pub fallback: Option<Callback<(), AnyView>>,
}

/// What a visitor has chosen, beyond the query.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Choices {
    pub filters: Vec<Filter>,
    pub order: Option<Order>,
    /// How many times they have asked for more.
    pub more: usize,
}

/// An order that a visitor can choose.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Order {
    Usual(Sort),
    By(SortBy),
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
    /// Whether the search has changed since the URL was written.
    pub(super) unwritten: StoredValue<bool>,
    /// The last search that was reported as settled, and the recent queries.
    pub(super) settled: StoredValue<Settled>,
    pub(super) recent: RwSignal<Vec<String>>,
    /// The row to go to when the results that were asked for have come.
    pub(super) next_row: StoredValue<Option<usize>>,
    /// Whether the last Enter asked for a new tab.
    pub(super) to_new_tab: StoredValue<bool>,
    /// Counts the pointer's moves, for as long as they keep the list as it is.
    pub(super) pointer_moves: RwSignal<Option<u32>>,
    /// The answer to show, and its links.
    answer: Memo<Option<Arc<Answer>>>,
    pub(super) rows: Memo<Vec<Row>>,
    pub input: NodeRef<html::Input>,
}

impl BoxState {
    /// Answers the query of `search` for as long as the current owner lives.
    pub fn new(
        search: Search,
        settings: Signal<Arc<BoxSettings>>,
        slots: Slots,
        input: NodeRef<html::Input>,
        early: Option<Connection>,
    ) -> Self {
        static BOXES: AtomicUsize = AtomicUsize::new(0);
        let number = BOXES.fetch_add(1, Ordering::Relaxed);
        let combobox = RwSignal::<Combobox>::default();
        let pointer_moves = RwSignal::new(None);
        let answer = Memo::new_with_compare(
            move |shown: Option<&Option<Arc<Answer>>>| {
                let newest = search.current().1?;
                let held = shown.filter(|_| pointer_moves.get().is_some());
                held.cloned().flatten().or(Some(newest))
            },
            |old, new| old.and_then(address) != new.and_then(address),
        );
        let rows = Memo::new_with_compare(
            move |old: Option<&Vec<Row>>| {
                let has_own_view = slots.result_view.is_some();
                let mut rows = rows(answer.get().as_deref(), &settings.get(), has_own_view);
                carry_active(
                    combobox.get_untracked(),
                    old.map_or(&[], |old| old),
                    &mut rows,
                );
                rows
            },
            |_, _| true,
        );
        let state = Self {
            unwritten: StoredValue::new(false),
            settled: StoredValue::default(),
            recent: RwSignal::default(),
            next_row: StoredValue::default(),
            to_new_tab: StoredValue::default(),
            answer,
            rows,
            number,
            search,
            settings,
            slots,
            input,
            combobox,
            pointer_moves,
            choices: RwSignal::default(),
        };
        drive(
            search,
            move || state.search_settings(),
            early,
            Rc::new(move |unknown| state.forget(unknown)),
        );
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
        let settings = self.settings();
        let choices = self.choices.get();
        let mut search = settings.first_search();
        search.filters.extend(
            choices
                .filters
                .into_iter()
                .filter(|filter| !settings.fixes(&filter.name)),
        );
        search.browse = self.is_browsing();
        search.wants_overview = settings.mode == Mode::Page && settings.shows_filters();
        match choices.order {
            Some(Order::Usual(sort)) => (search.sort, search.sort_by) = (sort, None),
            Some(Order::By(by)) => (search.sort, search.sort_by) = (Sort::Relevance, Some(by)),
            None => {}
        }
        if search.browse {
            search.sort = Sort::Newest;
        }
        search.max_results = search.max_results.saturating_mul(choices.more + 1);
        search
    }

    /// Whether a results page is listing what a visitor's filters leave, with no query.
    pub(super) fn is_browsing(self) -> bool {
        self.mode() == Mode::Page
            && self.search.query().read().trim().is_empty()
            && !self.choices.read().filters.is_empty()
    }

    /// Whether the visitor has asked for nothing: there is no query, and no filter is listing pages.
    pub(super) fn is_blank(self) -> bool {
        self.search.query().read().trim().is_empty() && !self.is_browsing()
    }

    /// A bookmark may have filters or an order that the index no longer has. Returns whether the visitor had chosen any
    /// of these.
    fn forget(self, unknown: &Unknown) -> bool {
        let Some(mut choices) = self.choices.try_get_untracked() else {
            return false;
        };
        let chosen = choices.filters.len();
        let settings = self.settings.get_untracked();
        choices
            .filters
            .retain(|filter| !unknown.filters.contains(filter) || settings.fixes(&filter.name));
        let had_order = choices
            .order
            .take_if(|_| unknown.lacks_sort_field)
            .is_some();
        let has_changed = had_order || choices.filters.len() < chosen;
        if has_changed {
            self.choices.set(choices);
        }
        has_changed
    }

    pub(super) fn answer(self) -> Option<Arc<Answer>> {
        self.answer.get()
    }

    /// The state of the search, as far as the list has followed it.
    pub(super) fn progress(self) -> SearchState {
        let (state, newest) = self.search.current();
        if address(&newest) == address(&self.answer()) {
            state
        } else {
            SearchState::Loading { progress: None }
        }
    }

    pub(super) fn is_searching(self) -> bool {
        self.settings().search.is_query(&self.search.query().read()) || self.is_browsing()
    }

    /// Whether what was typed has not been answered yet.
    pub(super) fn is_waiting(self) -> bool {
        self.is_searching()
            && self
                .answer()
                .is_none_or(|answer| answer.query != *self.search.query().read())
    }

    /// Whether the list can grow. One that leads to a results page does not.
    pub(super) fn has_more(self) -> bool {
        !self.has_results_page()
            && self
                .answer()
                .is_some_and(|answer| answer.results.total > answer.results.results.len())
    }

    /// Asks for one more page than is on show, however often it is called before that comes.
    pub(super) fn show_more(self) {
        let shown = self
            .answer()
            .map_or(0, |answer| answer.results.results.len());
        let more = shown / self.settings().search.max_results.max(1);
        self.next_row.set_value(Some(self.rows.read().len()));
        self.choices.update(|choices| choices.more = more);
    }

    /// Only a dropdown ever closes: a dialog takes its results with it.
    pub(super) fn is_open(self) -> bool {
        self.combobox.get().open || self.mode() != Mode::Dropdown
    }

    /// How many rows of results are on show.
    pub(super) fn shown(self) -> usize {
        if self.is_open() {
            self.rows.read().len()
        } else {
            0
        }
    }

    /// Whether Enter and the end of the list lead to a results page.
    pub(super) fn has_results_page(self) -> bool {
        self.mode() != Mode::Page && self.settings().results_url.is_some()
    }

    /// How many options a list of so many rows has, with any link to a results page.
    pub(super) fn options(self, rows: usize) -> usize {
        rows + usize::from(rows > 0 && self.has_results_page())
    }

    /// How many recent searches are on show. They are the options before there is a query.
    pub(super) fn recent_shown(self) -> usize {
        if self.is_blank() && self.is_open() {
            self.recent.read().len()
        } else {
            0
        }
    }

    /// The option that the arrow keys have reached.
    pub(super) fn active(self) -> Option<usize> {
        self.combobox
            .get()
            .active
            .filter(|&active| active < self.options(self.shown()).max(self.recent_shown()))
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

    /// Searches for what the box has offered.
    pub(super) fn search_for(self, query: String) {
        if let Some(input) = self.input() {
            let _ = input.focus();
        }
        self.search.query().set(query);
    }

    pub(super) fn input(self) -> Option<HtmlInputElement> {
        self.input.get_untracked()
    }

    /// The element around the input that `selector` matches.
    pub(super) fn around(self, selector: &str) -> Option<web_sys::Element> {
        self.input()?.closest(selector).ok()?
    }

    /// The element of the box that `selector` matches.
    pub(super) fn inside(self, selector: &str) -> Option<web_sys::Element> {
        self.around(".ss-box")?.query_selector(selector).ok()?
    }

    pub(super) fn dialog(self) -> Option<HtmlDialogElement> {
        self.around(".ss-dialog")
            .map(wasm_bindgen::JsCast::unchecked_into)
    }
}

/// Tells one answer from another without comparing their results.
fn address(answer: &Option<Arc<Answer>>) -> Option<*const Answer> {
    answer.as_ref().map(Arc::as_ptr)
}
