//! `<StaticSeek/>`: its props, and the markup that exists before any search.

use std::sync::Arc;

use leptos::html;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDialogElement, HtmlElement, KeyboardEvent};

use crate::dom::{effect, listen};
use crate::settings::BoxSettings;
use crate::strings::Strings;
use crate::view::{SearchBox, Slots};
use crate::{Backend, Filter, Hit, Mode, Ranking, STYLESHEET, Search, SearchSettings, Selection, Sort};

/// A search box. Only `index_url` is needed; props that take signals may change at any time.
///
/// ```
/// # use leptos::prelude::*;
/// use leptos_staticseek::{Mode, Search, SearchState, StaticSeek};
///
/// #[component]
/// fn Header() -> impl IntoView {
///     let search = Search::new();
///     let state = search.state();
///     view! {
///         <StaticSeek index_url="/search/index.json" mode=Mode::Dialog url_template="/posts/{slug}" search/>
///         <Show when=move || matches!(state.get(), SearchState::Loading { .. })>"Fetching the index"</Show>
///     }
/// }
/// ```
#[component]
pub fn StaticSeek(
    /// The index's `index.json`, or an index written by the TypeScript staticseek.
    #[prop(into)]
    index_url: Signal<String>,
    /// Where the results appear.
    #[prop(optional)]
    mode: Mode,
    /// The input's accessible name. By default "Search", in the page's language.
    #[prop(optional, into)]
    label: MaybeProp<String>,
    /// By default the label.
    #[prop(optional, into)]
    placeholder: MaybeProp<String>,
    /// Characters to wait for before searching. By default 1.
    #[prop(optional)]
    min_chars: Option<usize>,
    /// Results to show at a time. By default 10.
    #[prop(optional)]
    max_results: Option<usize>,
    /// Milliseconds to wait for another keystroke. By default 50.
    #[prop(optional)]
    debounce: Option<u32>,
    /// Where to scan a linear index.
    #[prop(optional, into)]
    backend: MaybeProp<Backend>,
    /// How to score results.
    #[prop(optional)]
    ranking: Ranking,
    /// How to order them.
    #[prop(optional, into)]
    sort: MaybeProp<Sort>,
    /// What to narrow them by. Visitors cannot change the filters named here.
    #[prop(optional, into)]
    filters: MaybeProp<Vec<Filter>>,
    /// Whether visitors get filters and a choice of order. By default only in [`Mode::Page`].
    #[prop(optional)]
    show_filters: Option<bool>,
    /// The key field with the title. By default `title` or `name`.
    #[prop(optional, into)]
    title_field: Option<String>,
    /// The key field with the link. By default `url`, `href`, `permalink` or `path`.
    #[prop(optional, into)]
    url_field: Option<String>,
    /// A link made of key fields, such as `/posts/{slug}`. Without such a key, `{id}` is the
    /// document's position.
    #[prop(optional, into)]
    url_template: Option<String>,
    /// The key field to show when there is no snippet. By default `description` or `summary`.
    #[prop(optional, into)]
    description_field: Option<String>,
    /// Keeps the search in this parameter of the page's URL.
    #[prop(optional, into)]
    url_param: Option<String>,
    /// Has the browser highlight the match on the page that opens.
    #[prop(optional)]
    highlight: bool,
    /// The language of the box's words, and of the pages that come first. By default the page's.
    #[prop(optional, into)]
    lang: MaybeProp<String>,
    /// Replacements for the box's words, such as `("count.one", "{n} recipe")`.
    #[prop(optional, into)]
    strings: MaybeProp<Vec<(String, String)>>,
    /// Leaves out the `<style>` element; see [`STYLESHEET`].
    #[prop(optional)]
    unstyled: bool,
    /// Signals through which to watch the state and results, or set the query.
    #[prop(optional)]
    search: Option<Search>,
    /// What to show inside each result's link.
    #[prop(optional, into)]
    result_view: Option<Callback<Hit, AnyView>>,
    /// Called when a visitor chooses a result, before its link is followed.
    #[prop(optional, into)]
    on_select: Option<Callback<Selection>>,
) -> impl IntoView {
    let page_language = RwSignal::new(None::<String>);
    let settings = Memo::new(move |_| {
        let mut search = SearchSettings::new(index_url.get());
        search.min_chars = min_chars.unwrap_or(search.min_chars);
        search.max_results = max_results.unwrap_or(search.max_results);
        search.debounce = debounce.unwrap_or(search.debounce);
        (search.backend, search.ranking) = (backend.get().unwrap_or_default(), ranking);
        (search.sort, search.filters) = (sort.get().unwrap_or_default(), filters.get().unwrap_or_default());
        let mut strings = strings.get().unwrap_or_default();
        strings.extend(
            [("label", label), ("placeholder", placeholder)]
                .into_iter()
                .filter_map(|(name, text)| Some((name.into(), text.get()?))),
        );
        Arc::new(BoxSettings {
            search,
            mode,
            title_field: title_field.clone(),
            url_field: url_field.clone(),
            url_template: url_template.clone(),
            description_field: description_field.clone(),
            show_filters,
            url_param: url_param.clone(),
            highlight,
            lang: lang.get().or_else(|| page_language.get()),
            strings,
        })
    });
    let word = move |name: &str| {
        let settings = settings.get();
        let strings = Strings { language: settings.lang.as_deref().unwrap_or_default(), replaced: &settings.strings };
        strings.find(name).map_or_else(|| strings.get("label"), str::to_owned)
    };

    let (input, dialog) = (NodeRef::<html::Input>::new(), NodeRef::<html::Dialog>::new());
    // Set by an effect, so that the server and hydration both see the markup without results.
    let mounted = RwSignal::new(false);
    let mut _shortcuts = None;
    effect(Box::new(move || {
        let Some(input) = input.get() else { return };
        page_language.set(input.closest("[lang]").ok().flatten().and_then(|element| element.get_attribute("lang")));
        _shortcuts = dialog.get().map(|dialog| {
            listen(&window(), "keydown", Box::new(move |event| open_on_shortcut(event.unchecked_ref(), &dialog)))
        });
        mounted.set(true);
    }));
    let search = search.unwrap_or_default();
    let results = move || {
        let input = input.get_untracked().filter(|_| mounted.get())?;
        let slots = Slots {
            result_view: result_view.map(|view| Arc::new(move |hit| view.run(hit)) as _),
            on_select: on_select.map(|callback| Arc::new(move |selection| callback.run(selection)) as _),
        };
        Some(untrack(|| SearchBox::attach(input, search, Arc::new(move || settings.get()), slots)))
    };

    let combobox = mode != Mode::Page;
    let field = view! {
        <label class="ss-field">
            <span class="ss-label">{move || word("label")}</span>
            <input
                node_ref=input
                class="ss-input"
                type="search"
                dir="auto"
                role=combobox.then_some("combobox")
                aria-autocomplete=combobox.then_some("list")
                aria-expanded=combobox.then_some("false")
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                enterkeyhint="search"
                placeholder=move || word("placeholder")
            />
        </label>
    };
    let content = if mode == Mode::Dialog {
        let close = move || dialog.get().map(|dialog| dialog.close()).unwrap_or_default();
        view! {
            <button class="ss-trigger" type="button" aria-haspopup="dialog" aria-keyshortcuts="Control+K Meta+K /" on:click=move |_| dialog.get().iter().for_each(open)>
                {move || word("placeholder")}
                <kbd aria-hidden="true">"/"</kbd>
            </button>
            <dialog
                node_ref=dialog
                class="ss-dialog"
                aria-label=move || word("label")
                on:click=move |event| if event.target() == event.current_target() { close() }
            >
                <div class="ss-box">
                    {field}
                    <button class="ss-close" type="button" on:click=move |_| close()>{move || word("close")}</button>
                    {results}
                </div>
            </dialog>
        }
        .into_any()
    } else {
        view! { <div class="ss-box">{field} {results}</div> }.into_any()
    };
    view! {
        <div class="ss" data-mode=mode.name()>
            {(!unstyled).then(|| html::style().inner_html(STYLESHEET))}
            {content}
        </div>
    }
}

fn open(dialog: &HtmlDialogElement) {
    let _ = dialog.show_modal();
}

/// Ctrl/⌘-K anywhere, and `/` unless the visitor is typing.
fn open_on_shortcut(event: &KeyboardEvent, dialog: &HtmlDialogElement) {
    if !event.is_instance_of::<KeyboardEvent>() || event.default_prevented() || event.alt_key() || dialog.open() {
        return;
    }
    let target = event.composed_path().get(0).dyn_into::<HtmlElement>();
    let typing = target
        .is_ok_and(|target| target.is_content_editable() || target.matches("input, textarea, select") == Ok(true));
    let command = event.ctrl_key() || event.meta_key();
    if (command && event.key().eq_ignore_ascii_case("k")) || (!command && !typing && event.key() == "/") {
        event.prevent_default();
        open(dialog);
    }
}
