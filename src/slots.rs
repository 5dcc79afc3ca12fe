//! The types of the props that take a view. Each is made from a closure, so an app never has to name it.

use leptos::prelude::*;

use crate::Hit;

/// What to show inside a result's link: any `Fn(Hit) -> impl IntoView`, or such a `Callback`.
#[derive(Clone, Copy)]
pub struct ResultView(pub(crate) Callback<Hit, AnyView>);

impl<F, V> From<F> for ResultView
where
    F: Fn(Hit) -> V + Send + Sync + 'static,
    V: IntoView + 'static,
{
    fn from(view: F) -> Self {
        Self(Callback::new(move |hit| view(hit).into_any()))
    }
}

impl<V: IntoView + 'static> From<Callback<Hit, V>> for ResultView {
    fn from(view: Callback<Hit, V>) -> Self {
        Self::from(move |hit| view.run(hit))
    }
}

/// What to show after a query that finds nothing: a `Callback` that is given the query, or any view that needs none.
#[derive(Clone, Copy)]
pub struct NoResults(pub(crate) Callback<String, AnyView>);

impl<V: IntoView + 'static> From<Callback<String, V>> for NoResults {
    fn from(view: Callback<String, V>) -> Self {
        Self(Callback::new(move |query| view.run(query).into_any()))
    }
}

impl From<ViewFn> for NoResults {
    fn from(view: ViewFn) -> Self {
        Self(without_query(view))
    }
}

impl<F, V> From<F> for NoResults
where
    F: Fn() -> V + Send + Sync + 'static,
    V: IntoView + 'static,
{
    fn from(view: F) -> Self {
        ViewFn::from(view).into()
    }
}

pub(crate) fn without_query(view: ViewFn) -> Callback<String, AnyView> {
    Callback::new(move |_| view.run())
}
