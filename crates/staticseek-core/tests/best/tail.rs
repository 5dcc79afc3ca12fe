//! Only the pages that a visitor would accept are listed and counted.

use serde_json::{Value, json};
use staticseek_core::Filter;

use crate::Site;
use crate::common::{best, ids};

/// Two pages of its own, and forty that each have "park".
fn parks(own: [&str; 2]) -> Site {
    let others: Vec<String> = (0..40)
        .map(|n| format!("Green {n} | A park with trees."))
        .collect();
    let mut texts = own.to_vec();
    texts.extend(others.iter().map(String::as_str));
    Site::new(&texts)
}

#[test]
fn a_page_with_only_the_common_word_is_no_result() {
    let site = parks(["The Run | A dog park.", "Rules | Keep your dog on a lead."]);
    site.gives("dog park", &[0, 1]);
    assert_eq!(site.search("dog park").total, 2);
    assert_eq!(site.search("park").total, 41);
    // With nothing better on the site, those pages are the answer.
    assert_eq!(site.search("walrus park").total, 41);
    assert_eq!(site.search("dog OR park").total, 42);
}

#[test]
fn a_question_keeps_only_its_first_few_partial_answers() {
    let ponds: Vec<String> = (0..60)
        .map(|n| format!("Pond life | A pond with reeds.{}", " And mud.".repeat(n)))
        .collect();
    let mut texts = vec!["Swim in the pond."];
    texts.extend(ponds.iter().map(String::as_str));
    texts.extend(["A field."; 600]);
    let site = Site::new(&texts);
    assert_eq!(site.search("swim pond").total, 1);
    let total = site.search("where is there a pond to swim in").total;
    assert!((2..=20).contains(&total), "{total}");
}

#[test]
fn a_page_that_the_query_names_stays() {
    let site = Site::new(&[
        "Chocolate cake | Rich and dark.",
        "Fish cakes | Fry them.",
        "Cake | All that we bake.",
    ]);
    site.gives("chocolate cake", &[0, 2]);
}

#[test]
fn a_word_does_not_find_a_stem_that_is_on_every_page() {
    let site = parks([
        "Your visit | Parking is free.",
        "Our parks | All the parks.",
    ]);
    site.gives("parking", &[0]);
    // A plural is the same word on any site.
    assert_eq!(site.search("parks").total, 42);
}

fn tagged(pages: &[(&str, &str, &str)]) -> Site {
    let document =
        |(tag, lang, text): &(&str, &str, &str)| json!({"tags": [tag], "lang": lang, "text": text});
    Site::of(&pages.iter().map(document).collect::<Value>(), |_| {})
}

#[test]
fn a_filter_gives_its_count_and_hides_no_page_behind_a_better_one() {
    let site = tagged(&[
        ("sweet", "en", "Chocolate cake."),
        ("sweet", "en", "Lemon cake."),
        ("savoury", "en", "Fish cake."),
        ("drink", "en", "Hot chocolate."),
    ]);
    let mut options = best();
    options.count_filters = true;
    let counts = site.search_with("chocolate cake", &options).filters;
    let of_tags = counts.iter().filter(|counted| counted.name == "tags");
    let of_tags: Vec<_> = of_tags
        .map(|counted| (counted.value.as_str(), counted.count))
        .collect();
    assert_eq!(of_tags, [("sweet", 1)]);

    for (tag, id) in [("sweet", 0), ("savoury", 2)] {
        options.filters = vec![Filter::new("tags", tag)];
        assert_eq!(ids(&site.search_with("chocolate cake", &options)), [id]);
    }
}

#[test]
fn a_page_in_the_visitor_s_language_is_not_cut_for_one_in_another() {
    let site = tagged(&[
        ("food", "en", "Pizza napoli."),
        ("food", "de", "Eine Pizza."),
        ("food", "en", "A pizza."),
    ]);
    let mut options = best();
    options.language = Some("de".to_owned());
    assert_eq!(ids(&site.search_with("pizza napoli", &options)), [1, 0]);
}
