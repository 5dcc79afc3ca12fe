//! What a visitor finds by meaning, and what meaning must leave alone.

use serde_json::{Value, json};
use staticseek_core::*;

use crate::common::*;
use crate::{options, recipes, titles, with_meaning, without_meaning};

/// Both types of index must agree.
#[track_caller]
fn search_in(docs: &[Value], query: &str, asked: &SearchOptions) -> Results {
    let [linear, hybrid] = TYPES.map(|index_type| {
        let index = open(&with_meaning(docs, &options(index_type)));
        index.search(query, asked).unwrap()
    });
    assert_eq!(titles(&linear), titles(&hybrid), "{query}");
    hybrid
}

#[track_caller]
fn gives(query: &str, expected: &[&str]) {
    let found = search_in(&recipes(), query, &best());
    assert_eq!(titles(&found), expected, "{query}");
}

fn only(tag: &str) -> SearchOptions {
    let mut options = best();
    options.filters = vec![Filter::new("tags", tag)];
    options
}

#[test]
fn a_page_with_none_of_the_words_is_related_and_shows_how_it_starts() {
    let found = search_in(&recipes(), "prawns", &best());
    assert_eq!(titles(&found), ["~Shrimp", "~Salad"]);
    assert_eq!(
        (found.total, found.related, &found.corrected),
        (2, 2, &None)
    );
    assert_eq!(shown(&found.results[0]), "Fry shrimp.");
}

#[test]
fn other_forms_and_a_thesaurus_s_words_are_understood() {
    gives("Prawn", &["~Shrimp", "~Salad"]);
    gives("aubergines", &["~Eggplant"]);
}

#[test]
fn words_of_one_stem_keep_their_own_meanings() {
    gives("universe", &["~Soup"]);
    gives("university", &["~Salad"]);
}

#[test]
fn meaning_decides_between_pages_whose_words_match_alike() {
    gives("stir", &["Soup", "Broth"]);
    let found = search_in(&recipes(), "stir bouillon", &best());
    assert_eq!((titles(&found)[0].as_str(), found.related), ("Broth", 0));
}

#[test]
fn meaning_counts_for_less_where_a_title_has_the_query() {
    let meaning_of_salad = |title: &str| {
        let mut docs = recipes();
        docs.push(json!({"title": title, "text": "Buy a lime."}));
        let index = open(&with_meaning(&docs, &options(IndexType::Hybrid)));
        let (found, explanation) = index.explain("lime", &best()).unwrap();
        let salad = ids(&found).iter().position(|&id| id == 1).unwrap();
        let shares = explanation.evidence[salad].iter();
        let needed = shares.filter(|share| share.name == "its meaning, since no page is called so");
        needed.map(|share| share.value).sum::<f64>()
    };
    assert_eq!(meaning_of_salad("Lime"), 0.0);
    assert!(meaning_of_salad("Fruit") > 0.0);
}

#[test]
fn nonsense_and_words_that_the_site_says_nothing_of_find_nothing() {
    for query in ["xyzzyq", "walrus", "zucchini", "the of"] {
        gives(query, &[]);
    }
}

#[test]
fn typos_and_half_typed_words_are_read_as_before() {
    gives("brwons", &["Onions"]);
    gives("car", &["Carrot"]);
}

#[test]
fn all_a_phrase_and_an_exclusion_are_as_without_meaning() {
    let all = SearchOptions::default();
    let queries = [
        ("prawns", &all),
        ("stir bouillon", &all),
        ("shrimp OR broth", &all),
        ("\"prawns\"", &best()),
        ("\"stir broth\"", &best()),
        ("stir -bouillon", &best()),
        ("from:title prawns", &best()),
    ];
    let plain = open(&without_meaning(&recipes(), &options(IndexType::Hybrid)));
    for (query, asked) in queries {
        let expected = titles(&plain.search(query, asked).unwrap());
        assert_eq!(
            titles(&search_in(&recipes(), query, asked)),
            expected,
            "{query}"
        );
    }
    gives("prawns -lime", &["~Shrimp"]);
    gives("prawns \"lime\"", &["Salad"]);
}

#[test]
fn related_pages_are_few_and_filters_hold() {
    assert_eq!(
        titles(&search_in(&recipes(), "prawns", &only("cold"))),
        ["~Salad"]
    );
    assert_eq!(search_in(&recipes(), "aubergine", &only("cold")).total, 0);

    // The one cold dish is not among the first few, and is still found.
    let mut docs = recipes();
    let hot = |n| json!({"title": "Shrimp", "text": format!("Shrimp {n}."), "tags": ["hot"]});
    docs.extend((100..103).map(hot));
    let found = search_in(&docs, "prawns", &best());
    assert_eq!(titles(&found), ["~Shrimp"; 3]);
    assert_eq!(
        titles(&search_in(&docs, "prawns", &only("cold"))),
        ["~Salad"]
    );
}

#[test]
fn several_indexes_give_no_more_related_pages_than_one() {
    let mut asked = best();
    asked.to_merge = true;
    let answers = TYPES.map(|index_type| {
        let index = open(&with_meaning(&recipes(), &options(index_type)));
        (
            IndexSource::new("index.json"),
            index.search("prawns", &asked),
        )
    });
    let merged = Results::merge(answers.into(), &asked).unwrap();
    assert_eq!(titles(&merged), ["~Shrimp", "~Shrimp", "~Salad"]);
    assert_eq!((merged.total, merged.related), (3, 3));
}
