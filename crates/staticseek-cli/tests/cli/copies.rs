//! Each page is one result, and what only a copy has is still found.

use crate::{Site, WALKS, keys, page, walks_and};

const ROUTE: &str = "<p>Leave the village by the chapel, and climb through the larches to a stile.\
    <p>Follow the wall as far as the sheepfold, then bear left for the cairn on the skyline.\
    <p>Come down by the old peat road, which is steep and loose in its last hundred yards.";

fn route(head: &str, more: &str) -> String {
    format!("{head}<title>The round</title><main><h1>The round</h1>{ROUTE}<p>{more}</main>")
}

fn with_walks(files: &[(&str, String)], flags: &str) -> Site {
    let files = files
        .iter()
        .map(|(name, text)| ((*name).to_owned(), text.clone()));
    Site::indexed(
        &files.chain(walks_and("<p>Plain.")).collect::<Vec<_>>(),
        flags,
    )
}

#[test]
fn the_same_page_at_two_paths_is_the_one_nearest_the_root_or_most_linked_to() {
    let site = with_walks(
        &[
            ("best/of/round.html", route("", "")),
            ("round.html", route("", "")),
        ],
        "",
    );
    assert_eq!(site.links("sheepfold"), ["/round.html"]);
    assert_eq!(site.report("best/of/round.html")["original"], "/round.html");
    let guide = "<p>We like <a href=b.html>this one</a> best.".to_owned();
    let site = with_walks(
        &[
            ("a.html", route("", "")),
            ("b.html", route("", "")),
            ("guide.html", guide),
        ],
        "",
    );
    assert_eq!(site.links("sheepfold"), ["/b.html"]);
}

#[test]
fn a_second_view_is_given_only_for_what_it_adds() {
    for flags in ["--type linear", "--type hybrid"] {
        let site = with_walks(
            &[
                ("leaders/round.html", route("", "Carry a whistle.")),
                ("round.html", route("", "")),
            ],
            flags,
        );
        assert_eq!(site.links("sheepfold"), ["/round.html"]);
        assert_eq!(
            [site.links("whistle"), site.links("sheepfold whistle")],
            [["/leaders/round.html"]; 2]
        );
        assert_eq!(site.search_with("sheepfold", &["--limit", "1"]).len(), 1);
        assert_eq!(site.report("leaders/round.html")["action"], "folded");
    }
}

#[test]
fn a_view_beside_its_page_is_one_with_it_if_it_only_adds() {
    let more = "Count the party at each gate, and carry a whistle and a spare map.";
    let site = with_walks(
        &[
            ("guests/round.html", route("", "")),
            ("leaders/round.html", route("", more)),
        ],
        "",
    );
    assert_eq!(
        [site.links("sheepfold"), site.links("whistle")],
        [["/guests/round.html"], ["/leaders/round.html"]]
    );
}

#[test]
fn a_markdown_twin_is_its_html_page() {
    for twin in [
        "weir.md",
        "weir.html.md",
        "weir/index.md",
        "weir/index.html.md",
    ] {
        let site = with_walks(&[(twin, format!("# Old weir\n\n{}", WALKS[1].2))], "");
        assert_eq!(site.links("salmon"), ["/weir.html"], "{twin}");
    }
}

#[test]
fn pages_whose_facts_differ_are_each_a_result() {
    for [first, second] in [
        ["en-gb/round.html", "en-us/round.html"],
        ["round.html", "en-us/round.html"],
        ["1/round.html", "2/round.html"],
    ] {
        let site = with_walks(
            &[
                (first, route("<html lang=en-GB>", "Pay in pounds.")),
                (second, route("<html lang=en-US>", "Pay in dollars.")),
            ],
            "",
        );
        assert_eq!(site.search("sheepfold").len(), 2, "{first}");
    }
}

#[test]
fn a_weak_match_in_the_newest_version_does_not_hide_the_answer() {
    let site = with_walks(
        &[
            ("v1/round.html", route("", "Ford the beck.")),
            ("v2/round.html", route("", "Cross the beck.")),
        ],
        "",
    );
    assert_eq!(
        [site.links("beck"), site.links("ford beck")],
        [["/v2/round.html"], ["/v1/round.html"]]
    );
}

#[test]
fn a_lesser_match_in_the_newest_version_does_not_hide_the_word() {
    let site = with_walks(
        &[
            ("v1/round.html", route("", "Take the ford.")),
            ("v2/round.html", route("", "Take the bus to Oxford.")),
        ],
        "",
    );
    assert_eq!(site.links("ford"), ["/v1/round.html"]);
}

#[test]
fn a_page_that_has_moved_is_given_from_the_newest_version() {
    let crossing = "<p>The ferry leaves on the hour from the slip. Dogs travel free on the ferry.";
    let site = with_walks(
        &[
            ("v1/round.html", route("", "")),
            ("v2/round.html", route("", "")),
            ("v1/ferry.html", page("Ferry", crossing)),
            (
                "v2/travel/boats.html",
                page("Boats", &format!("{crossing}<p>Canoes are for hire.")),
            ),
        ],
        "",
    );
    assert_eq!(site.links("ferry"), ["/v2/travel/boats.html"]);
    let in_old = site.search_with("ferry", &["--match", "best", "--page", "/v1/round.html"]);
    assert_eq!(keys(&in_old, "url"), ["/v1/ferry.html"]);
}

#[test]
fn a_page_of_an_old_version_comes_after_an_equal_one_of_the_newest() {
    let site = with_walks(
        &[
            ("v1/round.html", route("", "")),
            ("v2/round.html", route("", "")),
            ("v1/boats.html", page("Boats", "<p>Row the ferry.")),
            (
                "v2/travel.html",
                page("Travel", "<p>A ferry crosses twice a day in summer."),
            ),
        ],
        "",
    );
    assert_eq!(site.links("ferry"), ["/v2/travel.html", "/v1/boats.html"]);
}

#[test]
fn a_copy_stays_for_a_line_that_only_copies_have() {
    let mut files = crate::walks(|_| "<main><h1>TITLE</h1><p>TEXT</main>".to_owned());
    let printed = |(name, html): &(String, String)| {
        (
            format!("print/{name}"),
            format!("{html}<footer>Fold along the dots</footer>"),
        )
    };
    files.extend(files.clone().iter().map(printed));
    let site = Site::indexed(&files, "");
    assert_eq!(site.links("salmon"), ["/weir.html"]);
    assert!(site.links("dots")[0].starts_with("/print/"));
}

#[test]
fn the_folders_of_products_are_no_versions() {
    for (parent, results) in [("phones", 2), ("docs", 1)] {
        let [old, new] = ["v20", "v30"].map(|name| format!("{parent}/{name}/specs.html"));
        let site = with_walks(
            &[
                (&old, route("", "It is heavy.")),
                (&new, route("", "It is light.")),
            ],
            "",
        );
        assert_eq!(site.search("sheepfold").len(), results, "{parent}");
    }
}
