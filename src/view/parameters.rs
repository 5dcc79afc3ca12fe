//! A search as the parameters of a URL: the query under a name, and the rest under `name.filter`, `name.sort` and
//! `name.more`.

use web_sys::{Url, UrlSearchParams};

use crate::choices::Choices;
use crate::{Order, SearchSettings, link};

/// No link may ask for more pages than this.
const MOST_PAGES: usize = 100;

fn names(name: &str) -> [String; 3] {
    ["filter", "sort", "more"].map(|suffix| format!("{name}.{suffix}"))
}

pub(super) fn read(params: &UrlSearchParams, name: &str) -> Choices {
    let [filter, sort, more] = names(name);
    let filters = params.get_all(&filter);
    let more = params.get(&more).and_then(|more| more.parse().ok());
    Choices {
        query: params.get(name).unwrap_or_default(),
        filters: filters
            .iter()
            .filter_map(|filter| filter.as_string()?.parse().ok())
            .collect(),
        order: params.get(&sort).and_then(|order| {
            let usual = order.parse().map(|sort| Order::of(sort, None));
            usual.or_else(|_| order.parse().map(Order::By)).ok()
        }),
        more: more.unwrap_or(0).min(MOST_PAGES),
    }
}

/// Puts the search into `url`, in place of any that it has.
pub(super) fn put(url: &Url, name: &str, choices: &Choices) {
    let params = url.search_params();
    let [filter, sort, more] = names(name);
    for name in [name, &filter, &sort, &more] {
        params.delete(name);
    }
    if !choices.query.is_empty() {
        params.append(name, &choices.query);
    }
    for chosen in &choices.filters {
        params.append(&filter, &format!("{}:{}", chosen.name, chosen.value));
    }
    match &choices.order {
        Some(Order::Relevance) => params.append(&sort, "relevance"),
        Some(Order::Newest) => params.append(&sort, "newest"),
        Some(Order::Oldest) => params.append(&sort, "oldest"),
        Some(Order::By(by)) if by.descending => params.append(&sort, &format!("{}:desc", by.field)),
        Some(Order::By(by)) => params.append(&sort, &by.field),
        None => {}
    }
    if choices.more > 0 {
        params.append(&more, &choices.more.to_string());
    }
}

pub(super) fn results_page(settings: &SearchSettings) -> Option<Url> {
    let page = link::checked(settings.results_url.as_ref()?)?;
    Url::new(&link::resolved(page, "")).ok()
}
