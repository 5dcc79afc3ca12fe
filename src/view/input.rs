//! Connects the box to the DOM around its input: events in, ARIA state out.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{
    Element, Event, EventTarget, FocusEvent, HtmlDialogElement, HtmlElement, HtmlInputElement, KeyboardEvent, Node,
};

use super::SearchBox;
use crate::combobox::{Action, Combobox};
use crate::dom::{effect, listen, set_attribute};
use crate::location::Choices;
use crate::{Mode, SearchState, Selection, location};

/// `keyCode` of a key that an input method took. Safari sends the Enter that ends a composition
/// with this, after `isComposing` has gone false.
const IME_KEY: u32 = 229;

struct Wired {
    this: Arc<SearchBox>,
    input: HtmlInputElement,
    /// Holds the input and the panel.
    root: Element,
    /// What was last put in the page's URL. A router may have moved on since, and is not to be followed.
    saved: RefCell<(String, Choices)>,
}

pub(super) fn wire(this: &Arc<SearchBox>, input: HtmlInputElement) {
    let root = input.closest(".ss-box").ok().flatten().unwrap_or_else(|| input.clone().into());
    let wired = Rc::new(Wired { this: this.clone(), input, root, saved: RefCell::default() });
    if wired.input.value().is_empty() {
        wired.restore();
    } else {
        wired.typed();
    }

    let on = |target: &EventTarget, name, handler: fn(&Wired, &Event)| {
        let wired = wired.clone();
        listen(target, name, Box::new(move |event| untrack(|| handler(&wired, &event))))
    };
    let listeners = [
        on(&wired.input, "input", |wired, _| wired.typed()),
        on(&wired.input, "keydown", Wired::key),
        on(&wired.input, "focus", |wired, _| wired.open()),
        on(&wired.input, "click", |wired, _| wired.open()),
        on(&wired.root, "focusout", Wired::focus_left),
        on(&wired.root, "mousedown", Wired::keep_focus),
        on(&wired.root, "click", Wired::click),
        on(&window(), "pointerdown", Wired::pointer_anywhere),
        on(&window(), "popstate", |wired, _| wired.restore()),
    ];
    let shown = wired.clone();
    effect(Box::new(move || shown.reflect()));
    effect(Box::new(move || {
        // The effect owns the listeners, so that they go when the component does.
        let _ = &listeners;
        wired.mirror_query();
    }));
}

impl Wired {
    fn mode(&self) -> Mode {
        (self.this.settings)().mode
    }

    fn dialog(&self) -> Option<HtmlDialogElement> {
        self.input.closest(".ss-dialog").ok()?.map(JsCast::unchecked_into)
    }

    fn option(&self, number: usize) -> Option<HtmlElement> {
        self.root.query_selector(&format!("#{}", self.this.option_id(number))).ok()?.map(JsCast::unchecked_into)
    }

    fn open(&self) {
        self.this.change(&|ui| ui.combobox.open = true);
    }

    fn close(&self) {
        self.this.change(&|ui| ui.combobox = Combobox::default());
    }

    fn typed(&self) {
        self.this.search.query().set(self.input.value());
        self.this.change(&|ui| (ui.combobox, ui.choices.more) = (Combobox::OPEN, 0));
    }

    /// Takes up the search that the page's URL holds.
    fn restore(&self) {
        let Some((query, choices)) = untrack(|| (self.this.settings)()).url_param.as_deref().and_then(location::read)
        else {
            return;
        };
        self.this.change(&|ui| ui.choices.clone_from(&choices));
        self.this.search.query().set(query);
    }

    /// Shows a query that was set through its signal, and keeps the page's URL up to date.
    fn mirror_query(&self) {
        let query = self.this.search.query().get();
        if self.input.value() != query {
            self.input.set_value(&query);
            self.this.change(&|ui| ui.combobox = Combobox::OPEN);
            if let Some(dialog) = self.dialog().filter(|dialog| !query.is_empty() && !dialog.open()) {
                let _ = dialog.show_modal();
            }
        }
        if let Some(name) = &(self.this.settings)().url_param {
            let search = (query, self.this.ui.get().choices);
            if self.saved.replace(search.clone()) != search {
                location::write(name, &search.0, &search.1);
            }
        }
    }

    fn reflect(&self) {
        let (shown, (state, _)) = (self.this.shown(), self.this.search.current());
        let state = match state {
            _ if self.this.status().is_empty() => None,
            SearchState::Loading { progress } => {
                let percent = progress.map_or(5, |progress| (progress * 100.0) as u32);
                self.set_style("--ss-loaded", &format!("{percent}%"));
                Some("loading")
            }
            SearchState::Error(_) => Some("error"),
            _ => Some(if shown > 0 { "results" } else { "message" }),
        };
        set_attribute(&self.root, "data-shows", state);
        match self.mode() {
            // Leptos may have kept this input from a box in another mode.
            Mode::Page => {
                return ["aria-controls", "aria-activedescendant"]
                    .into_iter()
                    .for_each(|name| set_attribute(&self.input, name, None));
            }
            Mode::Dropdown if state.is_some() => drop(self.keep_on_screen()),
            _ => {}
        }
        let active = self.this.ui.get().combobox.active.filter(|&active| active < shown);
        set_attribute(&self.input, "aria-controls", Some(&self.this.id));
        set_attribute(&self.input, "aria-expanded", Some(if shown > 0 { "true" } else { "false" }));
        set_attribute(
            &self.input,
            "aria-activedescendant",
            active.map(|active| self.this.option_id(active)).as_deref(),
        );
        for (number, option) in (0..).map_while(|number| Some((number, self.option(number)?))) {
            let chosen = active == Some(number);
            set_attribute(&option, "aria-selected", chosen.then_some("true"));
            set_attribute(&option, "part", Some(if chosen { "result active" } else { "result" }));
            if chosen {
                let nearest = web_sys::ScrollIntoViewOptions::new();
                nearest.set_block(web_sys::ScrollLogicalPosition::Nearest);
                option.scroll_into_view_with_scroll_into_view_options(&nearest);
            }
        }
    }

    fn set_style(&self, name: &str, value: &str) {
        let _ = HtmlElement::style(self.root.unchecked_ref()).set_property(name, value);
    }

    /// Moves a list that is wider than its input away from the edge of the screen.
    fn keep_on_screen(&self) -> Option<()> {
        const MARGIN: f64 = 8.0;
        let (anchor, screen) =
            (self.root.get_bounding_client_rect(), f64::from(document().document_element()?.client_width()));
        let width = self.root.query_selector(".ss-panel").ok()??.get_bounding_client_rect().width();
        let left = anchor.left().min((screen - width - MARGIN).max(MARGIN.min(anchor.left())));
        let shift = if width > anchor.width() + 1.0 { left - anchor.left() } else { 0.0 };
        self.set_style("--ss-shift", &format!("{}px", shift as i32));
        Some(())
    }

    fn key(&self, event: &Event) {
        // Autofill sends a keydown that is no keyboard event.
        let Some(key) = event.dyn_ref::<KeyboardEvent>().filter(|key| !key.is_composing() && key.key_code() != IME_KEY)
        else {
            return;
        };
        let (name, search) = (key.key(), self.this.search);
        if name == "Enter" {
            search.retry();
        }
        if let Some(dialog) = self.dialog().filter(|_| name == "Escape") {
            event.prevent_default();
            return dialog.close();
        }
        if self.mode() == Mode::Page || (name == "Escape" && self.input.value().is_empty()) {
            // Inside a form, Enter would submit it.
            if name == "Enter" {
                event.prevent_default();
            }
            return;
        }
        let mut combobox = Combobox { open: self.this.is_open(), ..self.this.ui.get().combobox };
        let answer = search.current().1;
        // Enter straight after typing must not open a result of the previous query.
        let stale = name == "Enter"
            && combobox.active.is_none()
            && answer.as_ref().is_some_and(|answer| answer.query != self.input.value());
        let options = answer.filter(|_| !stale).map_or(0, |answer| answer.results.results.len());
        let action = combobox.press(&name, key.alt_key(), options);
        self.this.change(&|ui| ui.combobox = combobox);
        match action {
            Action::Pass => return,
            Action::Handled => {}
            Action::Choose(number) => self.option(number).iter().for_each(HtmlElement::click),
            Action::Clear => search.query().set(String::new()),
        }
        event.prevent_default();
    }

    fn focus_left(&self, event: &Event) {
        let next = event.unchecked_ref::<FocusEvent>().related_target();
        if !self.root.contains(next.as_ref().map(JsCast::unchecked_ref::<Node>)) {
            self.close();
        }
    }

    /// A press on the list must not take the focus from the input.
    fn keep_focus(&self, event: &Event) {
        if self.mode() != Mode::Page && within(event, ".ss-panel").is_some() {
            event.prevent_default();
        }
    }

    /// Touch screens do not move the focus for a tap on plain text.
    fn pointer_anywhere(&self, event: &Event) {
        if !event.composed_path().includes(&self.root, 0) {
            self.close();
        }
    }

    fn click(&self, event: &Event) {
        if let Some(button) = within(event, ".ss-button") {
            let groups = if button.get_attribute("name").as_deref() == Some("more") {
                self.this.more()
            } else {
                self.this.controls()
            };
            let number = button.get_attribute("value").and_then(|value| value.parse().ok()).unwrap_or(usize::MAX);
            groups.iter().flat_map(|group| &group.buttons).nth(number).inspect(|button| self.this.run(&button.command));
        }
        let Some(id) = within(event, ".ss-result").map(|result| result.id()) else { return };
        let Some((_, hit)) =
            self.this.hits().into_iter().enumerate().find(|(number, _)| self.this.option_id(*number) == id)
        else {
            return;
        };
        let pointer = event.unchecked_ref::<web_sys::MouseEvent>();
        if !(pointer.ctrl_key() || pointer.meta_key() || pointer.shift_key()) {
            self.dialog().inspect(|dialog| dialog.close());
            self.close();
        }
        if let Some(on_select) = &self.this.slots.on_select {
            on_select(Selection { hit, click: event.clone() });
        }
    }
}

fn within(event: &Event, selector: &str) -> Option<Element> {
    event.target()?.dyn_into::<Element>().ok()?.closest(selector).ok()?
}
