//! Reading HTML through the command: pages go in, and the right text and fields come out.

use serde_json::json;

use crate::{Site, keys, utf16};

const POST: &str = r##"<!doctype html><html lang="en-GB"><title>Tea | The Pantry</title>
<meta name="description" content="On tea"><meta property="article:published_time" content="2024-03-01">
<meta property="article:tag" content="drinks">
<header>masthead</header><nav>navigation</nav>
<main><h1>Tea<a href="#tea">¶</a></h1>
<p>first</p><p>second un<b>break</b>able <ruby>緑<rt>りょく</rt></ruby>茶</p>
<script>scripted</script><p hidden>concealed</p><p style="display: none">unstyled</p>
<section id="how-to-steep"><h2>Steeping <a class="headerlink" href="#how-to-steep">#</a></h2>
<p>Wait for the leaves &amp; wait again.</p><p data-pagefind-ignore>ignored</p></section>
</main><footer>colophon</footer>"##;

#[test]
fn takes_the_content_and_its_keys() {
    let site = Site::new(&[("public/blog/thé vert/index.html", POST)]);
    site.index("public --base-url /pantry");
    let wanted = ["first second", "unbreakable", "緑茶", "leaves & wait"];
    assert_eq!(site.finds(&wanted), wanted);
    assert_eq!(site.finds(&["masthead", "navigation", "colophon"]).len(), 3);
    let clutter = [
        "scripted",
        "concealed",
        "unstyled",
        "ignored",
        "¶",
        "りょく",
    ];
    assert_eq!(site.finds(&clutter), [""; 0]);

    let results = site.search("wait");
    let key = json!({"url": "/pantry/blog/th%C3%A9%20vert/", "title": "Tea", "description": "On tea",
        "date": "2024-03-01", "tags": ["drinks"], "lang": "en-GB", "breadcrumb": ["Blog"]});
    assert_eq!((results.len(), &results[0]["key"]), (1, &key));
    assert_eq!(
        results[0]["refs"][0]["section"],
        json!({"title": "Steeping", "anchor": "how-to-steep"})
    );
}

#[test]
fn says_which_pages_it_skipped_and_why() {
    let site = Site::new(&[
        ("public/index.html", POST),
        ("public/404.html", "<p>lost"),
        (
            "public/old.html",
            r#"<meta http-equiv="refresh" content="0; url=/"><p>lost"#,
        ),
        (
            "public/private.html",
            r#"<meta name="robots" content="noindex, follow"><p>lost"#,
        ),
        ("public/tags/a.html", "<p>lost"),
    ]);
    let report = site.index("public --skip tags/**").out;
    for line in [
        "Indexed 1 page",
        "404 page",
        "redirect (public/old.html)",
        "noindex",
        "--skip",
        "first search",
    ] {
        assert!(report.contains(line), "{report}");
    }
    assert!(site.search("lost").is_empty());
}

#[test]
fn attributes_choose_content_and_add_metadata() {
    let marked = r#"<p>outside</p><div data-pagefind-body><h1>Jam</h1><i data-staticseek-meta="fruit">plum</i>
        <i data-staticseek-tag>sweet</i> <i data-pagefind-filter="season">autumn</i></div>"#;
    let site = Site::new(&[
        ("public/a.html", marked),
        ("public/b.html", "<main>unmarked</main>"),
    ]);
    site.index("public");
    assert_eq!(site.finds(&["outside", "unmarked", "plum"]), ["plum"]);
    let results = site.search_with(
        "jam",
        &["--filter", "season=autumn", "--filter", "tags=sweet"],
    );
    assert_eq!(keys(&results, "fruit"), ["plum"]);
}

#[test]
fn selectors_do_the_same() {
    let page = r#"<main>outside <div class="post">inside <p class="ad">advert</p></div></main><b>plum</b><u>sweet</u>"#;
    let site = Site::new(&[("public/a.html", page)]);
    site.index("public --include .post --exclude .ad --meta fruit=b --tag u");
    assert_eq!(site.finds(&["outside", "inside", "advert"]), ["inside"]);
    assert_eq!(
        keys(
            &site.search_with("inside", &["--filter", "tag=sweet"]),
            "fruit"
        ),
        ["plum"]
    );
    site.refuses("public --include ..", &["--include", "not a CSS selector"]);
}

#[test]
fn narrows_and_orders_in_both_index_types() {
    let page = |lang, date| {
        format!(r#"<html lang="{lang}"><meta name="date" content="{date}"><main>radio</main>"#)
    };
    let site = Site::new(&[
        ("public/de/news/a.html", &page("de", "2021-01-01")),
        ("public/news/b.html", &page("en", "March 3, 2023")),
        ("public/guide/c.html", &page("en", "2022/02/02")),
    ]);
    for index_type in ["linear", "hybrid"] {
        site.index(&format!("public --type {index_type}"));
        let order = |flags: &[&str]| keys(&site.search_with("radio", flags), "title").concat();
        assert_eq!(
            [
                order(&[]),
                order(&["--sort", "oldest"]),
                order(&["--lang", "de"])
            ],
            ["bca", "acb", "abc"]
        );
        assert_eq!(
            [
                order(&["--filter", "section=news"]),
                order(&["--filter", "lang=en"])
            ],
            ["ba", "bc"]
        );
    }
}

#[test]
fn every_ordinary_encoding_gives_the_same_index() {
    let text = "<title>Café</title>\n<main>crème\nbrûlée</main>";
    let index = |bytes: &[u8]| {
        let site = Site::new(&[]);
        site.write("public/INDEX.HTML", bytes);
        site.index("public");
        site.output()
    };
    let latin = |text: &str| text.chars().map(|c| c as u8).collect();
    let declared = format!("<script></script><meta charset=iso-8859-1>{text}");
    for bytes in [
        format!("\u{FEFF}{text}").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        utf16(text),
        latin(text),
        latin(&declared),
        declared.clone().into_bytes(),
    ] {
        assert_eq!(index(&bytes), index(text.as_bytes()));
    }
}

#[test]
fn a_stray_byte_is_shown_as_a_browser_shows_it_and_strict_makes_it_fail() {
    let site = Site::new(&[("public/good.html", POST)]);
    site.write("public/bad.html", b"<meta charset=utf-8><p>\nkettle \xE9");
    site.refuses(
        "public --strict",
        &["public/bad.html: line 2 is not valid UTF-8"],
    );
    assert!(site.index("public").errors.contains("public/bad.html"));
    assert_eq!(site.finds(&["leaves", "kettle"]), ["leaves", "kettle"]);
}

#[test]
fn an_encoding_that_is_named_is_believed_and_a_guess_is_reported() {
    let site = Site::new(&[("public/good.html", POST)]);
    site.write(
        "public/a.html",
        b"<meta http-equiv=Content-Type content='text/html; charset=koi8-r'>\xDE\xC1\xCA",
    );
    site.write("public/b.html", b"<p>Un c\xBDur pour le caf\xE9");
    assert!(
        site.index("public")
            .errors
            .contains("public/b.html: it is not UTF-8")
    );
    assert_eq!(site.index("public --encoding iso-8859-15").errors, "");
    assert_eq!(
        site.finds(&["чай", "cœur", "緑茶"]),
        ["чай", "cœur", "緑茶"]
    );
}

#[test]
fn a_heading_with_no_id_never_links_to_another_section() {
    let page = "<h1>Soup</h1><h2 id=directions>Directions</h2><p>Simmer.<h3>Serving</h3><p>Ladle.
        <h2 id=notes>Notes</h2><h3>Storing</h3><p>Freeze.
        <details id=why><summary>Why simmer?</summary><p>Flavour.<h3>Science</h3><p>Collagen.</details>
        <a id=sides></a><div><h2>Sides</h2></div><p>Bread.<h2>Contributors</h2><p>Grandmother.";
    let site = Site::indexed(&[("soup.html", page.to_owned())], "");
    for (word, title, anchor) in [
        ("ladle", "Serving", ""),
        ("freeze", "Storing", "notes"),
        ("flavour", "Why simmer?", "why"),
        ("collagen", "Science", "why"),
        ("bread", "Sides", "sides"),
        ("grandmother", "Contributors", ""),
    ] {
        assert_eq!(
            site.search(word)[0]["refs"][0]["section"],
            json!({"title": title, "anchor": anchor})
        );
    }
}

#[test]
fn an_anchor_at_the_end_of_an_open_paragraph_is_the_next_heading_s() {
    let page = "<h1>Codes</h1><p>Each has a number. <!-- next --> <a name=busy></a>\n<h3>Busy</h3><p>It is locked.";
    assert_eq!(
        Site::indexed(&[("codes.html", page.to_owned())], "").links("locked"),
        ["/codes.html#busy"]
    );
}

#[test]
fn a_page_is_no_error_page_for_its_number_alone() {
    let found = |names: &[&str]| {
        let files = Vec::from_iter(
            names
                .iter()
                .map(|name| (*name, format!("<h1>Suite</h1><p>Orchard {name}"))),
        );
        Site::indexed(&files, "").search("orchard").len()
    };
    assert_eq!(found(&["404.html", "de/404/index.html", "a.shtml"]), 1);
    assert_eq!(found(&["rooms/404.html", "hymns/404/index.html"]), 2);
    assert_eq!(
        found(&["403/index.html", "404/index.html", "405/index.html"]),
        3
    );
}

#[test]
fn a_marker_on_the_error_page_alone_leaves_no_page_out() {
    let lost = "<main data-pagefind-body><h1>Lost</h1></main>".to_owned();
    let files = [("404.html", lost), ("a.html", "<p>Orchard".to_owned())];
    assert_eq!(Site::indexed(&files, "").links("orchard"), ["/a.html"]);
}
