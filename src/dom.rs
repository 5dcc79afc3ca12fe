//! Effects and listeners behind boxes. Leptos compiles its own anew for each closure, and every
//! copy adds to a visitor's download.

use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{Event, EventTarget};

/// Runs `work` in the browser, now and whenever a signal that it read changes. It is dropped
/// with the current owner.
pub fn effect(work: Box<dyn FnMut()>) {
    Effect::new(work);
}

/// An event listener that is removed when dropped.
pub(crate) struct Listener {
    target: EventTarget,
    name: &'static str,
    callback: Closure<dyn Fn(Event)>,
}

pub(crate) fn listen(target: &EventTarget, name: &'static str, handler: Box<dyn Fn(Event)>) -> Listener {
    let callback = Closure::wrap(handler);
    let _ = target.add_event_listener_with_callback(name, callback.as_ref().unchecked_ref());
    Listener { target: target.clone(), name, callback }
}

impl Drop for Listener {
    fn drop(&mut self) {
        let _ = self.target.remove_event_listener_with_callback(self.name, self.callback.as_ref().unchecked_ref());
    }
}

pub(crate) fn set_attribute(element: &web_sys::Element, name: &str, value: Option<&str>) {
    let _ = match value {
        Some(value) => element.set_attribute(name, value),
        None => element.remove_attribute(name),
    };
}
