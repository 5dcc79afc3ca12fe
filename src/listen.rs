//! Listeners for what is not in our markup: the window, the elements around the box, and an input that the element's loader made.

use leptos::ev::EventDescriptor;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, EventTarget, MutationObserver, MutationObserverInit};

/// Listens until the current owner is cleaned up. For the browser only.
pub(crate) fn listen<E: EventDescriptor>(
    target: &EventTarget,
    event: E,
    handler: impl Fn(E::EventType) + 'static,
) where
    E::EventType: JsCast,
{
    add(
        target.clone(),
        event.name().into_owned(),
        Phase::Bubble,
        Box::new(move |event| handler(event.unchecked_into())),
    );
}

/// As [`listen`], and hears events below `target` that do not bubble.
pub(crate) fn listen_in_capture(
    target: &EventTarget,
    event: impl EventDescriptor,
    handler: impl Fn(Event) + 'static,
) {
    add(
        target.clone(),
        event.name().into_owned(),
        Phase::Capture,
        Box::new(handler),
    );
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Capture,
    Bubble,
}

fn add(target: EventTarget, name: String, phase: Phase, handler: Box<dyn Fn(Event)>) {
    let callback = Closure::<dyn Fn(Event)>::new(move |event| untrack(|| handler(event)));
    let _ = target.add_event_listener_with_callback_and_bool(
        &name,
        callback.as_ref().unchecked_ref(),
        phase == Phase::Capture,
    );
    // An owner drops what it stores when it is cleaned up, which is before its nodes leave the page.
    StoredValue::new_local(Listener {
        target,
        name,
        phase,
        callback,
    });
}

struct Listener {
    target: EventTarget,
    name: String,
    phase: Phase,
    callback: Closure<dyn Fn(Event)>,
}

impl Drop for Listener {
    fn drop(&mut self) {
        let _ = self.target.remove_event_listener_with_callback_and_bool(
            &self.name,
            self.callback.as_ref().unchecked_ref(),
            self.phase == Phase::Capture,
        );
    }
}

/// Calls `handler` after a change to any attribute of `elements`, until the current owner is cleaned up.
pub(crate) fn watch_attributes(elements: &[Element], handler: impl Fn() + 'static) {
    let callback = Closure::<dyn Fn()>::new(handler);
    let Ok(observer) = MutationObserver::new(callback.as_ref().unchecked_ref()) else {
        return;
    };
    let attributes = MutationObserverInit::new();
    attributes.set_attributes(true);
    for element in elements {
        let _ = observer.observe_with_options(element, &attributes);
    }
    StoredValue::new_local(Watch {
        observer,
        _callback: callback,
    });
}

/// The elements around `element`, innermost first.
pub(crate) fn ancestors(element: &Element) -> Vec<Element> {
    std::iter::successors(element.parent_element(), |inner| inner.parent_element()).collect()
}

struct Watch {
    observer: MutationObserver,
    _callback: Closure<dyn Fn()>,
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
