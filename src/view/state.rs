//! What one box knows, and what follows from it.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlDialogElement, HtmlInputElement};

use super::address::Address;
use super::combobox::{Awaited, Combobox};
use super::rows::{Row, carry_active, rows};
use crate::choices::Choices;
use crate::{Answer, Hit, Mode, Search, SearchSettings, SearchState, Selection, Settled};

/// What a site can put into the box. Each view but the first is given the query.
#[derive(Clone, Copy, Default)]
pub struct Slots {
    /// What to show inside each result's link.
    pub result_view: Option<Callback<Hit, AnyView>>,
    /// Called when a result is chosen.
    pub on_select: Option<Callback<Selection>>,
    /// Called once for each query that a visitor stops at or acts on.
    pub on_settled: Option<Callback<Settled>>,
    /// What to show before a query.
    pub suggestions: Option<Callback<String, AnyView>>,
    /// What to show after a query that found nothing.
    pub no_results: Option<Callback<String, AnyView>>,
    /// What to show in a browser that cannot search.
    pub fallback: Option<Callback<String, AnyView>>,
}

/// What a box notes for later. No markup depends on it.
#[derive(Default)]
pub(super) struct Notes {
    pub address: Address,
    /// The search that the page's URL had when the box last read or wrote it.
    pub in_url: Choices,
    /// The page's URL when the visitor followed a link in the box. The search and its place are then kept for the way back.
    pub left_from: Option<String>,
    /// The last search that was reported as settled.
    pub settled: Settled,
    /// A recent search that is there only because the visitor paused at it.
    pub paused_at: Option<String>,
    /// Whether the last Enter asked for a new tab.
    pub to_new_tab: bool,
    /// When and where a button was last clicked.
    pub last_click: (f64, i32, i32),
}

#[derive(Clone, Copy)]
pub(crate) struct BoxState {
    /// Tells its elements' ids from another box's.
    number: usize,
    pub search: Search,
    settings: Signal<Arc<SearchSettings>>,
    /// `None` while there is no panel.
    pub slots: RwSignal<Option<Slots>>,
    pub(super) combobox: RwSignal<Combobox>,
    notes: StoredValue<Notes>,
    pub(super) recent: RwSignal<Vec<String>>,
    /// The filters that show every value. An empty name is the filters as a whole, on a small screen.
    pub(super) unfolded: RwSignal<Vec<String>>,
    pub(super) awaits_filters: RwSignal<bool>,
    /// Counts the pointer's moves, for as long as they keep the list as it is.
    pub(super) pointer_moves: RwSignal<Option<u32>>,
    /// The answer to show, and its links.
    answer: Memo<Option<Arc<Answer>>>,
    pub(super) rows: Memo<Vec<Row>>,
    pub(super) input: NodeRef<html::Input>,
    pub(super) panel: NodeRef<html::Div>,
}

impl BoxState {
    pub fn new(search: Search, settings: Signal<Arc<SearchSettings>>) -> Self {
        static BOXES: AtomicUsize = AtomicUsize::new(0);
        let number = BOXES.fetch_add(1, Ordering::Relaxed);
        let combobox = RwSignal::<Combobox>::default();
        let slots = RwSignal::new(None::<Slots>);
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
                let has_own_view = slots.get().is_some_and(|slots| slots.result_view.is_some());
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
        Self {
            number,
            search,
            settings,
            slots,
            combobox,
            notes: StoredValue::default(),
            recent: RwSignal::default(),
            unfolded: RwSignal::default(),
            awaits_filters: RwSignal::default(),
            pointer_moves,
            answer,
            rows,
            input: NodeRef::new(),
            panel: NodeRef::new(),
        }
    }

    /// Whether its owner has been cleaned up, after which nothing else may be called.
    pub(super) fn is_gone(self) -> bool {
        self.combobox.is_disposed()
    }

    pub(super) fn settings(self) -> Arc<SearchSettings> {
        self.settings.get()
    }

    pub fn mode(self) -> Mode {
        self.settings().mode
    }

    pub(super) fn word(self, name: &str) -> String {
        self.settings().words().get(name)
    }

    pub(super) fn slots(self) -> Option<Slots> {
        self.slots.get()
    }

    /// Do not hold on to it: a second call panics until this is dropped.
    pub(super) fn notes(self) -> impl std::ops::DerefMut<Target = Notes> {
        self.notes.write_value()
    }

    pub(super) fn query(self) -> String {
        self.search.query().get()
    }

    /// The site's settings with the visitor's choices.
    pub(super) fn asked(self) -> SearchSettings {
        self.settings().with(&self.search.choices())
    }

    /// Whether the visitor has asked for nothing: there is no query, and no filter is listing pages.
    pub(super) fn is_blank(self) -> bool {
        self.query().trim().is_empty() && !self.is_searching()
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
        self.asked().is_query(&self.query())
    }

    /// Whether the list is not yet that of the query, the filters and the order.
    pub(super) fn is_waiting(self) -> bool {
        let is_current = |answer: Arc<Answer>| answer.is_for(&self.query(), &self.asked());
        self.is_searching() && !self.answer().is_some_and(is_current)
    }

    /// Whether the list is that of an earlier key.
    pub(super) fn is_behind_keys(self) -> bool {
        self.is_searching()
            && self
                .answer()
                .is_some_and(|answer| answer.query != self.query())
    }

    /// Whether the list can grow. One that leads to a results page does not.
    pub(super) fn has_more(self) -> bool {
        !self.has_results_page() && self.answer().is_some_and(|answer| answer.has_more())
    }

    pub(super) fn show_more(self) {
        self.search.load_more();
        self.wait_for(Some(Awaited::Row(self.rows.read().len())));
    }

    pub(super) fn wait_for(self, awaited: Option<Awaited>) {
        let old = self.combobox.get_untracked();
        self.set_combobox(Combobox { awaited, ..old });
    }

    pub(super) fn stop_awaiting(self) {
        self.wait_for(None);
    }

    /// Only a dropdown ever closes: a dialog takes its results with it.
    pub(super) fn is_open(self) -> bool {
        self.slots().is_some() && (self.combobox.get().open || self.mode() != Mode::Dropdown)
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
        self.notes().left_from = None;
        self.combobox.update(|combobox| combobox.open = true);
    }

    pub(super) fn close(self) {
        self.set_combobox(Combobox::default());
    }

    /// Only a change is told. Rendering may move the focus, which comes here, and would then render again.
    fn set_combobox(self, new: Combobox) {
        if self.combobox.get_untracked() != new {
            self.combobox.set(new);
        }
    }

    /// Opens any dialog, with the old query selected so that typing replaces it, and focuses the input.
    pub(super) fn enter(self) {
        if let Some((dialog, input)) = self
            .dialog()
            .filter(|dialog| !dialog.open())
            .zip(self.input())
        {
            let _ = dialog.show_modal();
            input.select();
        }
        self.focus_input();
        self.open();
    }

    pub(super) fn focus_input(self) {
        if let Some(input) = self.input() {
            let _ = input.focus();
        }
    }

    pub(super) fn list_id(self) -> String {
        format!("static-seek-{}", self.number)
    }

    pub(super) fn option_id(self, number: usize) -> String {
        format!("{}-{number}", self.list_id())
    }

    /// Searches for what the box has offered.
    pub(super) fn search_for(self, query: String) {
        self.focus_input();
        self.search.query().set(query);
    }

    pub(super) fn input(self) -> Option<HtmlInputElement> {
        self.input.get_untracked()
    }

    /// What holds the input, and what holds the panel. In a whole box they are one element.
    pub(super) fn frames(self) -> impl Iterator<Item = Element> {
        let input = self.input().map(Element::from);
        let panel = self.panel.get_untracked().map(Element::from);
        [input, panel]
            .into_iter()
            .filter_map(|inner| inner?.closest(".ss-box").ok()?)
    }

    /// The element of the panel that `selector` matches.
    pub(super) fn inside(self, selector: &str) -> Option<web_sys::HtmlElement> {
        let found = self.panel.get_untracked()?.query_selector(selector).ok()?;
        found.map(JsCast::unchecked_into)
    }

    pub(super) fn option(self, number: usize) -> Option<web_sys::HtmlElement> {
        self.inside(&format!("#{}", self.option_id(number)))
    }

    /// Ours, or the one that an app has put the parts into.
    pub(super) fn dialog(self) -> Option<HtmlDialogElement> {
        let input = self.input().filter(|_| self.mode() == Mode::Dialog)?;
        input.closest("dialog").ok()?.map(JsCast::unchecked_into)
    }
}

/// Tells one answer from another without comparing their results.
fn address(answer: &Option<Arc<Answer>>) -> Option<*const Answer> {
    answer.as_ref().map(Arc::as_ptr)
}
