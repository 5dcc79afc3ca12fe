//! Mounts the Leptos search box on the input that `js/element/loader.ts` has put on the page.

use std::any::Any;
use std::sync::Arc;

use leptos::prelude::*;
use leptos_staticseek::element::{Connection, Slots, adopt};
use leptos_staticseek::{
    Answer, ErrorKind, Filter, Hit, Search, SearchSettings, SearchState, Selection, Settled, Span,
};
use wasm_bindgen::JsValue;
use web_sys::{HtmlElement, HtmlInputElement};

use crate::attributes;
use crate::host::Host;

/// A box on the page. Only through this is the view's code reached, which keeps that out of the engine's file.
pub(crate) trait View {
    /// Reads the attributes again.
    fn update(&self);
}

pub(crate) type Mount = fn(Host, HtmlElement, HtmlInputElement, Connection) -> Box<dyn View>;

struct Panel {
    host: Host,
    settings: ArcRwSignal<Arc<SearchSettings>>,
    owner: Owner,
    _view: Box<dyn Any>,
}

impl View for Panel {
    fn update(&self) {
        self.settings.set(Arc::new(attributes::read(&self.host)));
    }
}

impl Drop for Panel {
    /// Handlers in the markup keep their owner alive, so it has to be told.
    fn drop(&mut self) {
        self.owner.cleanup();
    }
}

/// Mounts the panel at the end of `parent`.
pub(crate) fn mount(
    host: Host,
    parent: HtmlElement,
    input: HtmlInputElement,
    connection: Connection,
) -> Box<dyn View> {
    // Otherwise a panic is a bare trap, and has no message to show.
    #[cfg(any(panic = "abort", panic = "unwind"))]
    console_error_panic_hook::set_once();
    let settings = ArcRwSignal::new(Arc::new(attributes::read(&host)));
    let read = settings.clone();
    let for_view = host.clone();
    let owner = Owner::new();
    let view = owner.with(|| {
        mount_to(parent.clone(), move || {
            let search = Search::new();
            report(search, for_view.clone());
            adopt(
                &parent,
                input,
                search,
                Signal::derive(move || read.get()),
                slots(for_view),
                connection,
            )
        })
    });
    Box::new(Panel {
        host,
        settings,
        owner,
        _view: Box::new(view),
    })
}

/// Tells the element of each change of state, and each answer.
fn report(search: Search, host: Host) {
    let mut last: (SearchState, Option<Arc<Answer>>) = Default::default();
    Effect::new(move || {
        let (state, answer) = search.current();
        match &state {
            _ if state == last.0 => {}
            SearchState::Idle => host.changed("idle", None, None),
            SearchState::Loading { progress } => host.changed("loading", *progress, None),
            SearchState::Ready => host.changed("ready", None, None),
            SearchState::Error(error) => {
                host.changed("error", None, Some(error.to_string()));
                host.failed(error.kind() == ErrorKind::Version);
            }
        }
        if let Some(answer) = answer.as_ref().filter(|answer| {
            last.1
                .as_ref()
                .is_none_or(|last| !Arc::ptr_eq(last, answer))
        }) {
            host.answered(
                &answer.query,
                &to_json(&answer.results),
                answer.backend.name(),
                answer.cpu_reason.map(|reason| reason.name()),
                answer.milliseconds,
            );
        }
        last = (state, answer);
    });
}

fn slots(host: Host) -> Slots {
    let json = |hit: &Hit| to_json(&hit.result);
    let templated = host.has_template();
    let slot = |name: &'static str| {
        host.has_slot(name)
            .then(|| Callback::new(move |_| leptos::html::slot().name(name).into_any()))
    };
    let suggestions = slot("suggestions");
    let no_results = slot("no-results");
    let for_select = host.clone();
    let for_settled = host.clone();
    let on_select = move |selection: Selection| {
        let hit = &selection.hit;
        let search = to_js(&for_select, selection.search.clone());
        if !for_select.selected(
            &json(hit),
            hit.href.clone(),
            hit.file.is_some(),
            selection.position,
            search,
        ) {
            selection.prevent_default();
        }
    };
    let result_view = move |hit: Hit| {
        let content = host.fill(
            &json(&hit),
            hit.href,
            vec![hit.date.unwrap_or_default(), hit.price.unwrap_or_default()],
            alternate(hit.title),
            alternate(hit.heading),
            alternate(hit.snippet),
        );
        leptos::html::custom("static-seek-result")
            .prop("content", content)
            .into_any()
    };
    Slots {
        on_select: Some(Callback::new(on_select)),
        on_settled: Some(Callback::new(move |settled: Settled| {
            for_settled.settled(to_js(&for_settled, settled))
        })),
        result_view: templated.then(|| Callback::new(result_view)),
        suggestions,
        no_results,
        fallback: None,
    }
}

fn to_js(host: &Host, search: Settled) -> JsValue {
    let mut filters = Vec::new();
    for Filter { name, value } in search.filters {
        filters.push(name);
        filters.push(value);
    }
    host.search(
        &search.query,
        search.total,
        search.related,
        search.corrected,
        filters,
    )
}

fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

fn alternate(spans: Vec<Span>) -> Vec<String> {
    let mut pieces = Vec::new();
    for Span { text, marked } in spans {
        if marked != (pieces.len() % 2 == 1) {
            pieces.push(String::new());
        }
        pieces.push(text);
    }
    pieces
}
