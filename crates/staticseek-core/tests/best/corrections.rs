//! A word that the site lacks: corrected, offered, or taken at its word.

use serde_json::json;
use staticseek_core::*;

use crate::Site;
use crate::common::*;

fn in_language(code: &str, texts: &[&str]) -> Site {
    Site::with(texts, |options| options.languages = vec![code.into()])
}

/// The results, what was searched for instead, and what is offered.
fn taken(site: &Site, query: &str) -> (Vec<u32>, String, String) {
    let found = site.search(query);
    let text = |text: &Option<String>| text.clone().unwrap_or_default();
    (ids(&found), text(&found.corrected), text(&found.suggested))
}

#[track_caller]
fn corrects(site: &Site, query: &str, meant: &str) {
    let found = site.search(query);
    assert_eq!(found.corrected.as_deref(), Some(meant));
    assert!(found.total > 0, "{query}");
    assert_eq!(found.results, site.search(meant).results, "{query}");
}

#[track_caller]
fn only_offers(site: &Site, query: &str, offered: &str) {
    assert_eq!(taken(site, query), (vec![], String::new(), offered.into()));
}

#[test]
fn a_real_word_is_not_swapped_for_another() {
    let site = in_language(
        "en",
        &["We inform you", "A new building", "The church is open"],
    );
    only_offers(&site, "uniform", "inform");
    only_offers(&site, "bullying", "building");
    only_offers(&site, "oven", "open");
    only_offers(
        &in_language("de", &["Man kann hier parken"]),
        "wann",
        "kann",
    );

    assert_eq!(
        taken(&site, "church uniform"),
        (vec![2], String::new(), "church inform".into())
    );
    assert_eq!(site.search("church uniform").omitted, ["uniform"]);
}

#[test]
fn a_correction_is_a_whole_word_and_gives_what_typing_it_does() {
    let texts = [
        "Check your balance",
        "Balancing wheels",
        "Fill in the form",
        "It has four legs",
        "An HttpResponse",
        "The inn",
    ];
    let site = in_language("en", &texts);
    corrects(&site, "balnc", "balance");
    corrects(&site, "chekc your ballance", "check your balance");
    corrects(&site, "fomr", "form");
    corrects(&site, "HttpRespnse", "HttpResponse");
    corrects(&site, "WHEEELS", "WHEELS");
    corrects(
        &in_language("de", &["Unsere Öffnungszeiten"]),
        "Öffnungzeiten",
        "Öffnungszeiten",
    );
    corrects(
        &in_language("ja", &["コンサートの予定"]),
        "コンツート",
        "コンサート",
    );
}

#[test]
fn two_slips_are_assumed_only_in_a_long_word_of_a_language_with_a_list() {
    let english = in_language("en", &["Our accommodation", "Ask for Joan"]);
    corrects(&english, "acomodation", "accommodation");
    only_offers(&english, "jordan", "joan");

    let swedish = in_language("sv", &["Biblioteket har öppet", "Vi har en katt"]);
    corrects(&swedish, "bibloteket", "biblioteket");
    only_offers(&swedish, "bibloteekt", "biblioteket");
    only_offers(&swedish, "natt", "katt");
}

#[test]
fn a_compound_that_the_site_lacks_finds_its_last_part() {
    let texts = ["Unsere Preise", "Eine Reise"];
    in_language("de", &texts).gives("Eintrittspreise", &[0]);
    in_language("en", &["Two rooms"]).gives("mushrooms", &[]);
}

#[test]
fn months_and_days_are_found_in_their_short_forms() {
    let site = in_language(
        "en",
        &["Quiz on Sat 2 Oct", "Sit in the sun", "Closed in February"],
    );
    site.gives("october", &[0]);
    site.gives("saturday", &[0]);
    site.gives("feb closed", &[2]);
    site.gives("sunday", &[]);
}

#[test]
fn guillemets_in_a_question_are_dropped_if_they_would_leave_nothing() {
    let site = in_language("ru", &["Он написал Войну и мир", "Он лечил крестьян"]);
    let meant = "кто написал Война и мир";
    assert_eq!(
        taken(&site, "кто написал «Война и мир»"),
        (vec![0], meant.into(), String::new())
    );
    site.gives("«Война и мир»", &[]);
    site.gives("кто написал \"Война и мир\"", &[]);
}

#[test]
fn an_alias_counts_only_whole_and_is_never_shown() {
    let json = [
        json!({"title": "Get in touch", "text": "We answer on weekdays."}),
        json!({"text": "Other"}),
    ];
    let mut documents = json
        .each_ref()
        .map(|it| Document::from_json(it.to_string()));
    let alias = Section {
        title: "phone number".into(),
        anchor: String::new(),
    };
    documents[0].push_alias(&alias, 0.5);
    let site = Site(TYPES.map(|index_type| {
        let mut options = IndexOptions::default();
        options.index_type = index_type;
        options.languages = vec!["en".into()];
        open(&build(&documents, &options).unwrap())
    }));

    for query in ["phone number", "number, phone", "phone numbers", "phone nu"] {
        let found = site.search(query);
        assert_eq!(
            (ids(&found), found.related, found.omitted),
            (vec![0], 1, vec![]),
            "{query}"
        );
        let shown: Vec<_> = found.results[0]
            .refs
            .iter()
            .map(|it| it.wordaround.as_deref())
            .collect();
        assert_eq!(shown, [Some("We answer on weekdays.")], "{query}");
    }
    for query in ["number", "phone", "\"phone number\"", "phoen numbre"] {
        assert_eq!(taken(&site, query), Default::default(), "{query}");
    }
    assert_eq!(
        site.search_with("phone number", &SearchOptions::default())
            .total,
        0
    );
}
