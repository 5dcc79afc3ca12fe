//! Results, snippets, filters and order, in both types of index.

mod common;

use common::*;
use serde_json::{Value, json};
use staticseek_core::*;

fn each_type(docs: &Value, configure: impl Fn(&mut IndexOptions), check: impl Fn(&Index)) {
    TYPES
        .into_iter()
        .for_each(|index_type| check(&open(&files(docs, index_type, &configure))));
}

#[test]
fn keys_keep_their_nesting_and_json_counts_utf16() {
    let docs = json!([{"id": 7, "data": {"title": "T", "secret": "s", "tags": ["a"]}, "text": "🎉 é Needle"}]);
    let keys = |options: &mut IndexOptions| {
        options.key_fields = vec!["id".into(), "title".into(), "data.tags".into()]
    };
    each_type(&docs, keys, |index| {
        let found = index.search("needle", &SearchOptions::default()).unwrap();
        assert_eq!(
            (
                found.results[0].refs[0].pos,
                found.results[0].refs[0].keyword_range.clone()
            ),
            (Some(8), Some(8..14))
        );
        let json = serde_json::to_value(&found.results[0]).unwrap();
        assert_eq!(
            json["key"],
            json!({"id": 7, "data": {"title": "T", "tags": ["a"]}})
        );
        let reference = json!({"token": "needle", "path": "text", "pos": 5, "wordaround": "🎉 é Needle", "keyword_range": [5, 11], "distance": 0});
        assert_eq!(json["refs"], json!([reference]));
    });
}

#[test]
fn the_snippet_is_the_passage_with_most_of_the_query() {
    let filler = "Nothing whatever happens here. ".repeat(20);
    let docs = json!([{"text": format!("A harbour. {filler}The Harbour pilot met a ferry, a big ferry. {filler}A ferry.")}]);
    each_type(
        &docs,
        |_| {},
        |index| {
            let found = index
                .search("ferry harbor pilot", &SearchOptions::default())
                .unwrap();
            let snippet = shown(&found.results[0]);
            assert!(
                snippet.contains("The [Harbour] [pilot] met a [ferry], a big [ferry]."),
                "{snippet}"
            );
            let words = snippet
                .strip_prefix('…')
                .unwrap()
                .strip_suffix('…')
                .unwrap();
            let edges = [
                words.split(' ').next().unwrap(),
                words.rsplit(' ').next().unwrap(),
            ];
            assert!(
                edges
                    .iter()
                    .all(|edge| filler.split(' ').any(|word| word == *edge)),
                "{snippet}"
            );
            assert_eq!(found.corrected.as_deref(), Some("ferry Harbour pilot"));
        },
    );
}

#[test]
fn a_result_leads_to_the_heading_above_its_match() {
    let mut page = Document::from_json(r#"{"title": "Guide"}"#);
    let section = |title: &str| {
        Some(Section {
            title: title.into(),
            anchor: title.to_lowercase(),
        })
    };
    let install = section("Install");
    let upgrading = section("Upgrading");
    page.push_body(None, "See upgrading, below.");
    page.push_body(install.as_ref(), "Install\nDownload the archive.");
    page.push_body(upgrading.as_ref(), "Upgrading\nBack up first.");
    for index_type in TYPES {
        let mut options = IndexOptions::default();
        options.index_type = index_type;
        let index = open(&build(&[page.clone()], &options).unwrap());
        let leads_to = |query| {
            index
                .search(query, &SearchOptions::default())
                .unwrap()
                .results[0]
                .refs[0]
                .section
                .clone()
        };
        assert_eq!(
            [
                leads_to("archive"),
                leads_to("upgrading"),
                leads_to("below")
            ],
            [section("Install"), section("Upgrading"), None]
        );
    }
}

#[test]
fn filters_count_narrow_and_order() {
    let docs = json!([
        {"text": "tea", "tags": ["Hot", "green"], "lang": "en-GB", "date": "2023-05-01"},
        {"text": "tea", "tags": ["hot"], "lang": "de-DE"},
        {"text": "tea", "tags": ["cold"], "lang": "en-US", "date": "2024-01-09"},
        {"text": "tea", "tags": [], "lang": "de-AT", "date": "2022-12-31"},
        {"text": "milk", "tags": ["cold"], "lang": "en-GB", "date": "2025-01-01"},
    ]);
    each_type(
        &docs,
        |_| {},
        |index| {
            let search = |configure: &dyn Fn(&mut SearchOptions)| {
                let mut options = SearchOptions::default();
                configure(&mut options);
                index.search("tea", &options)
            };
            let order = |configure: &dyn Fn(&mut SearchOptions)| ids(&search(configure).unwrap());
            let filters = |filters: &[&str]| {
                filters
                    .iter()
                    .map(|filter| filter.parse().unwrap())
                    .collect()
            };
            assert_eq!(order(&|_| {}), [2, 0, 3, 1]);
            assert_eq!(order(&|options| options.sort = Sort::Oldest), [3, 0, 2, 1]);
            assert_eq!(
                order(&|options| options.language = Some("de".into())),
                [3, 1, 2, 0]
            );
            assert_eq!(
                order(&|options| options.filters = filters(&["tag=HOT", "tags=cold"])),
                [2, 0, 1]
            );
            assert_eq!(
                order(&|options| options.filters = filters(&["tags=hot", "lang=en"])),
                [0]
            );

            let counted = search(&|options| {
                options.filters = filters(&["tags=hot"]);
                options.count_filters = true;
            })
            .unwrap();
            let counts: Vec<String> = counted
                .filters
                .iter()
                .map(|count| format!("{} {}", count.value, count.count))
                .collect();
            assert_eq!(counts, ["Hot 2", "cold 1", "green 1", "en-GB 1", "de-DE 1"]);
            let error = search(&|options| options.filters = filters(&["colour=red"])).unwrap_err();
            assert_eq!(
                error.to_string(),
                "the index has no filter \"colour\"; it has: tags, lang"
            );
        },
    );
}

#[test]
fn a_title_comes_first_among_thousands() {
    let mut rng = fastrand::Rng::with_seed(20);
    let words: Vec<String> = (0..60)
        .map(|_| word(&mut rng, "abcdefghiklmnoprstu", 6..10))
        .collect();
    let mut phrase = |count| {
        (0..rng.usize(count))
            .map(|_| pick(&mut rng, &words).as_str())
            .collect::<Vec<_>>()
            .join(" ")
    };
    let docs: Value = (0..3000)
        .map(|_| json!({"title": phrase(1..4), "text": phrase(5..20)}))
        .collect();
    each_type(
        &docs,
        |options| options.key_fields = vec!["title".into()],
        |index| {
            for doc in &docs.as_array().unwrap()[..60] {
                let title = doc["title"].as_str().unwrap();
                for query in [title.to_owned(), format!("{}z{}", &title[..2], &title[3..])] {
                    let found = index.search(&query, &SearchOptions::top(10)).unwrap();
                    assert_eq!(
                        found.results[0].key.text("title").unwrap(),
                        title,
                        "{query}"
                    );
                }
            }
        },
    );
}

#[test]
fn a_field_that_is_neither_searched_nor_a_key_stays_out() {
    let docs = json!([{"text": "public", "tags": ["private"]}]);
    for index_type in TYPES {
        let built = files(&docs, index_type, |options| {
            options.search_targets = vec!["text".into()]
        });
        assert!(
            built
                .parts()
                .iter()
                .all(|(_, bytes)| !String::from_utf8_lossy(bytes).contains("private"))
        );
    }
}
