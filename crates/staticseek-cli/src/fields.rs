//! Takes the arguments and the site, and gives the builder's options: which fields are returned, searched and filtered by.

use std::collections::BTreeSet;

use staticseek_core::IndexOptions;
use staticseek_site::Site;

use crate::arguments::IndexArguments;

/// Fields that a search box can show or link to. The `?` excuses those that are missing.
const USUAL_KEYS: [&str; 8] = [
    "url?",
    "title?",
    "breadcrumb?",
    "description?",
    "date?",
    "tags?",
    "lang?",
    "language?",
];
const OTHER_JSON_KEYS: [&str; 5] = ["href?", "permalink?", "slug?", "name?", "summary?"];
const PAGE_FILTERS: [&str; 3] = ["tags?", "section?", "lang?"];
const PAGE_TARGETS: [&str; 6] = [
    "title?",
    "content?",
    "description?",
    "tags?",
    "keywords?",
    "authors?",
];

pub(crate) fn options(arguments: &IndexArguments, site: &Site) -> IndexOptions {
    let given = |names: &[String]| -> Vec<String> {
        names
            .iter()
            .map(|name| name.trim().to_owned())
            .filter(|name| !name.is_empty())
            .collect()
    };
    let usual =
        |names: &[&str]| -> Vec<String> { names.iter().map(|&name| name.to_owned()).collect() };
    let optional = |names: &BTreeSet<String>| -> Vec<String> {
        names.iter().map(|name| format!("{name}?")).collect()
    };
    let mut options = IndexOptions::default();
    options.key_fields = given(&arguments.key_fields);
    options.search_targets = given(&arguments.search_targets);
    options.filter_fields = Some(given(&arguments.filter_fields)).filter(|names| !names.is_empty());
    options.date_field = arguments.date_field.clone();
    options.languages = given(&arguments.lang);
    options.synonyms = arguments
        .synonyms
        .iter()
        .map(|synonyms| given(&synonyms.0))
        .collect();
    options.sort_fields = [
        given(&arguments.sort_fields),
        optional(&site.extra_fields.sorts),
    ]
    .concat();
    options.section_names.clone_from(&site.section_names);
    options.distance = arguments.distance;
    options.weights = arguments.weight.clone();
    if options.key_fields.is_empty() {
        options.key_fields = [usual(&USUAL_KEYS), optional(&site.extra_fields.keys)].concat();
        if site.has_json() {
            options.key_fields.extend(usual(&OTHER_JSON_KEYS));
        }
    }
    if !site.has_json() {
        if options.search_targets.is_empty() {
            options.search_targets =
                [usual(&PAGE_TARGETS), optional(&site.extra_fields.targets)].concat();
        }
        options.filter_fields.get_or_insert_with(|| {
            let is_named = |usual: &&str| {
                site.extra_fields
                    .filters
                    .iter()
                    .any(|path| path.rsplit('.').next() == usual.strip_suffix('?'))
            };
            [
                usual(
                    &PAGE_FILTERS
                        .into_iter()
                        .filter(|name| !is_named(name))
                        .collect::<Vec<_>>(),
                ),
                optional(&site.extra_fields.filters),
            ]
            .concat()
        });
        options.date_field.get_or_insert_with(|| "date?".to_owned());
    }
    if !site.versions.is_empty() {
        options.versions.clone_from(&site.versions);
        add_optional(&mut options.key_fields, "version");
        add_optional(options.filter_fields.get_or_insert_default(), "version");
    }
    // The box marks a PDF by these, whatever other keys the owner has chosen.
    if site.pdfs() > 0 {
        add_optional(&mut options.key_fields, "type");
        add_optional(&mut options.key_fields, "bytes");
    }
    options
}

fn add_optional(names: &mut Vec<String>, field: &str) {
    names.retain(|name| name.trim_end_matches('?') != field);
    names.push(format!("{field}?"));
}
