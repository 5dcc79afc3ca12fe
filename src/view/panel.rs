//! The markup of the panel. Text from an index only ever becomes text nodes.

use std::sync::Arc;

use leptos::prelude::*;

use super::SearchBox;
use super::screen::{Button, ButtonGroup};
use crate::{Hit, Mode, Span};

/// Clicks, and the attributes that follow the keyboard, are handled in `input`.
pub(super) fn panel(this: &Arc<SearchBox>) -> impl IntoView + use<> {
    // Every reactive part has this one type, which keeps the compiled view small.
    let live = |part: fn(&SearchBox) -> AnyView| {
        let this = this.clone();
        move || part(&this)
    };
    view! {
        <div class="ss-panel" part="panel">
            <p class="ss-status" part="status" role="status" aria-live="polite">
                {live(|this| this.status().into_any())}
            </p>
            {live(|this| groups(this.controls(), "controls"))}
            {live(list)}
            {live(|this| groups(this.more(), "more"))}
        </div>
    }
}

fn list(this: &SearchBox) -> AnyView {
    // On a results page the links are ordinary ones, reached with Tab.
    let combobox = (this.settings)().mode != Mode::Page;
    let option = |(number, hit): (usize, Hit)| {
        view! {
            <a
                class="ss-result"
                part="result"
                id=this.option_id(number)
                role=combobox.then_some("option")
                tabindex=combobox.then_some("-1")
                href=hit.href.clone()
            >
                {this.slots.result_view.as_ref().map_or_else(|| result(&hit), |view| view(hit.clone()))}
            </a>
        }
        .into_any()
    };
    let options: Vec<AnyView> = this.hits().into_iter().enumerate().map(option).collect();
    view! {
        <div class="ss-list" part="list" id=this.id.clone() role=if combobox { "listbox" } else { "group" } aria-label=this.word("label")>
            {options}
        </div>
    }
    .into_any()
}

/// A `<span>` that is the part `name`, and has the class `ss-name`.
fn span(name: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <span class=format!("ss-{name}") part=name dir="auto">{children}</span> }.into_any()
}

fn marked(spans: &[Span]) -> Vec<AnyView> {
    let piece = |Span { text, marked }: Span| {
        if marked { view! { <mark part="mark">{text}</mark> }.into_any() } else { text.into_any() }
    };
    spans.iter().cloned().map(piece).collect()
}

fn result(hit: &Hit) -> AnyView {
    let mut title = marked(&hit.title);
    title.extend(hit.section.as_ref().map(|section| span("section", vec![format!(" › {section}").into_any()])));
    vec![span("title", title), " ".to_owned().into_any(), span("snippet", marked(&hit.snippet))].into_any()
}

/// Each button's `value` says where to find its command.
fn groups(groups: Vec<ButtonGroup>, place: &'static str) -> AnyView {
    let mut number = 0;
    let mut group = |ButtonGroup { label, buttons }| {
        let mut children: Vec<AnyView> =
            label.iter().map(|label: &String| span("filter-name", vec![label.clone().into_any()])).collect();
        for Button { text, count, pressed, .. } in buttons {
            let mut content = vec![text.into_any()];
            content.extend(count.map(|count| span("count", vec![format!(" {count}").into_any()])));
            let pressed = pressed.map(|pressed| if pressed { "true" } else { "false" });
            let part = if pressed == Some("true") { "button pressed" } else { "button" };
            children.push(view! { <button class="ss-button" part=part type="button" name=place value=number.to_string() aria-pressed=pressed>{content}</button> }.into_any());
            number += 1;
        }
        view! { <div class="ss-buttons" part=place role="group" aria-label=label>{children}</div> }.into_any()
    };
    groups.into_iter().map(&mut group).collect::<Vec<_>>().into_any()
}
