//! Attributes as props. A value that cannot be read gets a warning in the console, and its default.

use std::str::FromStr;

use leptos_staticseek::{Error, IndexSource, Mode, SearchSettings};

use crate::host::Host;

fn parse<T: FromStr<Err = Error>>(host: &Host, text: &str) -> Option<T> {
    text.parse()
        .map_err(|error: Error| host.warn(&error.to_string()))
        .ok()
}

pub(crate) fn read(host: &Host) -> SearchSettings {
    let text = |name| host.attribute(name).filter(|value| !value.is_empty());
    let flag = |name| host.attribute(name).map(|value| value != "false");
    let number = |name, default: u32| {
        let read = |value: String| {
            value
                .trim()
                .parse()
                .map_err(|_| host.warn(&format!("{name}: \"{value}\" is not a whole number")))
                .ok()
        };
        text(name).and_then(read).unwrap_or(default)
    };

    let mut search = SearchSettings::new(text("index-url").unwrap_or_default());
    search.indexes = host
        .indexes()
        .iter()
        .map(|index| {
            IndexSource::new(index.url())
                .label(index.label())
                .weight(index.weight())
        })
        .collect();
    search.min_chars = number("min-chars", search.min_chars as u32) as usize;
    search.max_results = number("max-results", search.max_results as u32) as usize;
    search.debounce = number("debounce", search.debounce);
    search.backend = text("backend")
        .and_then(|name| parse(host, &name))
        .unwrap_or_default();
    search.matching = text("match")
        .and_then(|name| parse(host, &name))
        .unwrap_or(search.matching);
    search.ranking = text("ranking")
        .and_then(|name| parse(host, &name))
        .unwrap_or_default();
    search.sort = text("sort")
        .and_then(|name| parse(host, &name))
        .unwrap_or_default();
    search.sort_by = text("sort-by").and_then(|name| parse(host, &name));
    search.filters = text("filters")
        .iter()
        .flat_map(|list| list.split(','))
        .filter_map(|filter| parse(host, filter))
        .collect();
    search.mode = text("mode")
        .and_then(|name| parse(host, &name))
        .unwrap_or_default();
    search.count_filters = flag("show-filters").unwrap_or(search.mode == Mode::Page);
    search.title_field = text("title-field");
    search.url_field = text("url-field");
    search.url_template = text("url-template");
    search.url_base = text("url-base");
    search.description_field = text("description-field");
    search.url_param = text("url-param");
    search.results_url = text("results-url");
    search.highlight = flag("highlight").unwrap_or(false);
    search.recent = flag("recent").unwrap_or(false);
    search.language = text("lang");
    search.strings = host
        .strings()
        .as_chunks()
        .0
        .iter()
        .map(|[name, text]| (name.clone(), text.clone()))
        .collect();
    search
}
