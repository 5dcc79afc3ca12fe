//! Search by meaning, in both types of index, with a model that knows a few synonyms.

mod building;
#[path = "../common/mod.rs"]
mod common;
mod fetching;
mod model;
mod searching;

use model::Toy;
use serde_json::{Value, json};
use staticseek_core::*;

/// Seven pages of its own, and thirty that no query is about.
fn recipes() -> Vec<Value> {
    let own = [
        ("Shrimp", "Fry shrimp.", "hot"),
        ("Salad", "Shrimp, lime.", "cold"),
        ("Onions", "It browns.", "hot"),
        ("Eggplant", "Bake eggplant.", "hot"),
        ("Soup", "Stir leeks.", "hot"),
        ("Broth", "Stir broth.", "hot"),
        ("Carrot", "Grate carrot.", "cold"),
    ];
    let own = own.map(|(title, text, tag)| json!({"title": title, "text": text, "tags": [tag]}));
    let others =
        (0..30).map(|n| json!({"title": format!("Note {n}"), "text": format!("n{n} m{n}")}));
    own.into_iter().chain(others).collect()
}

fn options(index_type: IndexType) -> IndexOptions {
    let mut options = IndexOptions::default();
    options.index_type = index_type;
    options.languages = vec!["en".into()];
    options.key_fields = vec!["title".into()];
    options.search_targets = vec!["title".into(), "text".into()];
    options.filter_fields = Some(vec!["tags".into()]);
    options
}

fn with_model(docs: &[Value], options: &IndexOptions, model: &dyn Model) -> Result<IndexFiles> {
    let json = json!(docs).to_string();
    build_with_meaning(&Document::list_from_json(&json)?, options, model)
}

fn with_meaning(docs: &[Value], options: &IndexOptions) -> IndexFiles {
    with_model(docs, options, &Toy).unwrap()
}

fn without_meaning(docs: &[Value], options: &IndexOptions) -> IndexFiles {
    let json = json!(docs).to_string();
    build(&Document::list_from_json(&json).unwrap(), options).unwrap()
}

/// The results' titles. That of a related page starts with `~`.
fn titles(found: &Results) -> Vec<String> {
    let title = |result: &SearchResult| {
        let sign = if result.related { "~" } else { "" };
        format!("{sign}{}", result.key.text("title").unwrap())
    };
    found.results.iter().map(title).collect()
}
