//! The outermost element of the component, or of a part that stands alone. It follows the page's colours and language.

use leptos::context::Provider;
use leptos::html;
use leptos::prelude::*;

use super::dynamic::{attribute, present};
use super::{BoxState, scheme};
use crate::STYLESHEET;
use crate::listen::{ancestors, watch_attributes};
use crate::schedule::effect;

#[component]
pub(crate) fn Root(
    state: BoxState,
    class: MaybeProp<String>,
    #[prop(optional)] compact: Signal<bool>,
    children: Children,
) -> impl IntoView {
    let root = NodeRef::<html::Div>::new();
    let scheme = RwSignal::new(None);
    // By an effect, so that the server and hydration both see the same colours and words.
    effect(move || {
        if let Some(root) = root.get() {
            follow_language(&root, state.search.parts.page_language);
            scheme::follow(root.into(), scheme);
        }
    });
    let is_styled = !untrack(|| state.settings()).unstyled;
    view! {
        <div
            node_ref=root
            class=attribute(move || Some(class.get().map_or("ss".to_owned(), |class| format!("ss {class}"))))
            data-mode=attribute(move || Some(state.mode().name().to_owned()))
            data-scheme=attribute(move || scheme.get())
            data-compact=present(move || compact.get())
            data-url-param=attribute(move || state.settings().url_param.clone())
        >
            {is_styled.then(|| html::style().inner_html(STYLESHEET))}
            <Provider value=state>{children()}</Provider>
        </div>
    }
    .into_any()
}

/// Keeps `language` in step with the nearest `lang` around `root`, which a router may change.
fn follow_language(root: &web_sys::Element, language: RwSignal<Option<String>>) {
    let around = ancestors(root);
    let looked_at = around.clone();
    let update = move || {
        language.try_set(
            looked_at
                .iter()
                .find_map(|element| element.get_attribute("lang")),
        );
    };
    update();
    watch_attributes(&around, update);
}
