//! `--pin` and `--expect`.

use serde_json::json;

use crate::{Site, in_both_types, page};

fn shop() -> Site {
    Site::new(&[
        (
            "site/help/index.html",
            &page(
                "Getting it home",
                "<h2 id=van>Our van</h2><p>We bring it on Fridays. The cost is low.",
            ),
        ),
        (
            "site/delivery.html",
            &page("Delivery", "<p>A film about a delivery, and its cost."),
        ),
        (
            "site/jobs.html",
            &page("Delivery driver wanted", "<p>Drive our van."),
        ),
        (
            "site/oak.html",
            &page(
                "Oak table",
                "<p>A dining table with six chairs, in solid oak.",
            ),
        ),
    ])
}

const PINS: &str = "[pin]\ndelivery = '/help/index.html'\n'spring brochure' = '/oak'\n";

#[test]
fn a_pin_holds_in_other_forms_with_a_typo_and_in_a_longer_query() {
    let site = shop();
    site.write("staticseek.toml", PINS.as_bytes());
    in_both_types(&site, "", || {
        for query in [
            "delivery",
            "Deliveries",
            "delivrey",
            "delivery cost",
            "how much is delivery",
        ] {
            assert_eq!(
                site.links(query)[0].split('#').next(),
                Some("/help/"),
                "{query}"
            );
        }
        for query in ["spring brochure", "spring brochures", "spring brochrue"] {
            let found = site.search_with(query, &["--match", "best"]);
            assert_eq!(
                [&found[0]["key"]["url"], &found[0]["related"]],
                [&json!("/oak.html"), &json!(null)],
                "{query}"
            );
        }
        let by_tfidf = site.search_with("delivery", &["--match", "best", "--ranking", "tfidf"]);
        assert_eq!(by_tfidf[0]["key"]["url"], "/help/");
    });
}

#[test]
fn a_pin_stays_out_of_other_searches() {
    let site = shop();
    site.write("staticseek.toml", PINS.as_bytes());
    in_both_types(&site, "", || {
        assert_eq!(site.links("delivery driver")[0], "/jobs.html");
        assert_eq!(
            site.links("solid oak dining table delivery")[0],
            "/oak.html"
        );
        assert!(site.links("spring").is_empty());
        assert!(site.search("brochure").is_empty());
        assert!(!json!(site.search("oak")).to_string().contains("brochure"));
    });
}

#[test]
fn a_pin_may_name_a_section_a_lowered_page_or_a_document_of_json() {
    let site = shop();
    site.index("site --base-url /shop --pin delivery=/help#van --page-weight help/**=0.1");
    assert_eq!(site.links("delivery")[0], "/shop/help/#van");
    let documents =
        json!([{"url": "/p?id=1", "title": "Tea"}, {"url": "/p?id=2", "title": "Mate"}]);
    site.write("docs.json", documents.to_string().as_bytes());
    site.index("docs.json --pin tea=/p?id=2");
    assert_eq!(site.links("tea"), ["/p?id=2", "/p?id=1"]);
}

#[test]
fn a_pin_needs_an_indexed_page() {
    let site = shop();
    site.refuses(
        "site --pin van=/gone/",
        &["--pin 'van=/gone/'", "not an indexed page"],
    );
    site.refuses(
        "site --pin van=/jobs.html --skip jobs.html",
        &["not an indexed page"],
    );
    site.refuses("site --pin =/jobs.html", &["write a query"]);
}

#[test]
fn a_broken_expectation_writes_nothing_and_says_why() {
    let site = shop();
    site.index("site --expect oak=/oak.html --expect fridays=/help/index.html");
    let before = site.output();
    site.write("site/new.html", page("Oak", "<p>Our timber.").as_bytes());
    site.write(
        "staticseek.toml",
        b"expect = ['oak=/oak.html', 'fridays=/help/', 'zebra=/help/']",
    );
    let causes = [
        "--expect 'oak=/oak.html': /new.html (\"Oak\") came first",
        "it is the whole title",
        "/oak.html came in place 2",
        "--expect 'zebra=/help/': nothing was found",
    ];
    site.refuses("site", &causes);
    assert_eq!(site.output(), before);
}
