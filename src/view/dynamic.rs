//! Markup that follows signals.
//!
//! Leptos compiles each closure in a `view!` anew, at about a kilobyte of every visitor's download. These put theirs in a
//! box, so that they all share one copy.

use leptos::prelude::*;

type Attribute = Box<dyn Fn() -> Option<String> + Send>;
type Child = Box<dyn Fn() -> AnyView + Send>;

/// With `None`, the attribute is absent.
pub(crate) fn attribute(value: impl Fn() -> Option<String> + Send + 'static) -> Attribute {
    Box::new(value)
}

/// An attribute that is `true` or absent.
pub(crate) fn flag(is_on: impl Fn() -> bool + Send + 'static) -> Attribute {
    attribute(move || is_on().then(|| "true".to_owned()))
}

/// An attribute such as `hidden`, which is empty or absent.
pub(crate) fn present(is_on: impl Fn() -> bool + Send + 'static) -> Attribute {
    attribute(move || is_on().then(String::new))
}

pub(crate) fn child(view: impl Fn() -> AnyView + Send + 'static) -> AnyView {
    (Box::new(view) as Child).into_any()
}

pub(crate) fn text(text: impl Fn() -> String + Send + 'static) -> AnyView {
    child(move || text().into_any())
}

/// As `<Show>`.
pub(crate) fn when(
    is_shown: impl Fn() -> bool + Send + Sync + 'static,
    view: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    fn show(is_shown: Box<dyn Fn() -> bool + Send + Sync>, view: Child) -> AnyView {
        let is_shown = Memo::new(move |_| is_shown());
        child(move || {
            if is_shown.get() {
                view()
            } else {
                ().into_any()
            }
        })
    }
    show(Box::new(is_shown), Box::new(view))
}
