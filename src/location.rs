//! Keeps a search in the page's URL, so that it can be linked to and Back returns to it.

use leptos::prelude::window;
use web_sys::{Url, UrlSearchParams};

use crate::{Filter, Sort};

/// What a visitor has chosen, beyond the query.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Choices {
    pub filters: Vec<Filter>,
    pub sort: Option<Sort>,
    /// How many times they have asked for more.
    pub more: usize,
}

/// No link may ask for more pages than this.
const MOST_PAGES: usize = 100;

fn current() -> Option<(Url, UrlSearchParams)> {
    let url = Url::new(&window().location().href().ok()?).ok()?;
    let params = url.search_params();
    Some((url, params))
}

/// The query under `name`, and the choices under `name.filter`, `name.sort` and `name.more`.
pub(crate) fn read(name: &str) -> Option<(String, Choices)> {
    let (_, params) = current()?;
    let choices = Choices {
        filters: params
            .get_all(&format!("{name}.filter"))
            .iter()
            .filter_map(|filter| filter.as_string()?.parse().ok())
            .collect(),
        sort: params.get(&format!("{name}.sort")).and_then(|sort| sort.parse().ok()),
        more: params.get(&format!("{name}.more")).and_then(|more| more.parse().ok()).unwrap_or(0).min(MOST_PAGES),
    };
    Some((params.get(name).unwrap_or_default(), choices))
}

/// Replaces the current entry of the history, so that Back is not spent on keystrokes.
pub(crate) fn write(name: &str, query: &str, choices: &Choices) -> Option<()> {
    let ((url, params), history) = (current()?, window().history().ok()?);
    if read(name).is_some_and(|(old_query, old_choices)| old_query == query && old_choices == *choices) {
        return None;
    }
    let set = |suffix: &str, values: &mut dyn Iterator<Item = String>| {
        params.delete(&format!("{name}{suffix}"));
        values.for_each(|value| params.append(&format!("{name}{suffix}"), &value));
    };
    set("", &mut (!query.is_empty()).then(|| query.to_owned()).into_iter());
    set(".filter", &mut choices.filters.iter().map(|filter| format!("{}:{}", filter.name, filter.value)));
    set(
        ".sort",
        &mut choices.sort.map(|sort| if sort == Sort::Newest { "newest" } else { "relevance" }.to_owned()).into_iter(),
    );
    set(".more", &mut (choices.more > 0).then(|| choices.more.to_string()).into_iter());
    history.replace_state_with_url(&history.state().ok()?, "", Some(&url.href())).ok()
}
