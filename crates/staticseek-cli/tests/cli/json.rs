//! Reading JSON through the command, in each form that it may have.

use crate::{Site, keys, utf16};

const TEA: &str = r#"{"title": "Tea", "text": "Steep the crème", "rating": null}"#;
const JAM: &str = r#"{"title": 1984, "text": ["plum", null, "pear"]}"#;

#[test]
fn every_shape_and_encoding_gives_the_same_index() {
    let site = Site::new(&[]);
    let array = format!("[{TEA},\n{JAM}]");
    assert!(site.run(&["index", "-", "--out", "out"], &array).succeeded);
    assert_eq!(
        site.finds(&["1984", "plum pear", "null"]),
        ["1984", "plum pear"]
    );
    let expected = site.output();
    for (name, bytes) in [
        (
            "lines.JSONL",
            format!("{TEA}\r\n\r\n{JAM}\r\n").into_bytes(),
        ),
        (
            "wrapped.json",
            format!(r#"{{"version": 2, "search": {array}}}"#).into_bytes(),
        ),
        ("marked.json", format!("\u{FEFF}{array}").into_bytes()),
        ("wide.json", utf16(&array)),
    ] {
        site.write(name, &bytes);
        site.index(name);
        assert_eq!(site.output(), expected, "{name}");
    }
}

#[test]
fn bad_input_is_refused_with_its_place_and_cause() {
    let site = Site::new(&[
        ("cut.json", "[\n{\"title\": }]"),
        ("empty.json", "[]"),
        (
            "two.json",
            &format!(r#"{{"posts": [{TEA}], "pages": [{JAM}]}}"#),
        ),
        ("good.json", &format!("[{TEA}]")),
    ]);
    site.refuses("cut.json", &["cut.json", "line 2 column 11"]);
    site.refuses("empty.json", &["empty.json", "empty"]);
    site.refuses("absent.json", &["absent.json"]);
    site.refuses("two.json", &["pages, posts", "--list"]);
    for flag in [
        "--key-fields titel",
        "--search-targets titel",
        "--weight titel=2",
    ] {
        site.refuses(
            &format!("good.json {flag}"),
            &["good.json", "\"titel\"", "title, text, rating"],
        );
    }
    site.index("two.json --list posts");
    assert_eq!(keys(&site.search("creme"), "title"), ["Tea"]);
}

#[test]
fn search_marks_matches_and_cannot_steer_a_terminal() {
    let site = Site::new(&[(
        "docs.json",
        r#"[{"title": "Tea\u001b[2J", "url": "/tea", "text": "We Receive it"}]"#,
    )]);
    site.index("docs.json");
    let listing = site.run(&["search", "out", "recieve"], "").out;
    assert_eq!(
        listing,
        "Tea [2J  /tea\n  We [Receive] it\n\n1 result for \"Receive\"\n"
    );
    assert!(site.search("xyzzy").is_empty() && site.search("-tea").is_empty());
}

#[test]
fn a_feed_s_html_is_read_as_text_and_text_about_html_is_left() {
    let feed = r#"[
        {"title": "Cr&egrave;me &#38; tea", "url": "/a", "body": "<p>It&rsquo;s <b>hot</b>.</p><p>Sip \"it\".</p>"},
        {"title": "The <dialog> element", "url": "/b", "body": "Then \u003cem\u003epour\u003c/em\u003e."},
        {"title": "R&D writes &amp; for &", "url": "/c", "body": "Plain."}
    ]"#;
    let site = Site::new(&[("feed.json", feed)]);
    site.index("feed.json");
    assert_eq!(
        [site.snippet("hot"), site.snippet("pour")],
        ["It’s hot.\nSip \"it\".", "Then pour."]
    );
    let titles = ["hot", "pour", "plain"].map(|word| keys(&site.search(word), "title").concat());
    assert_eq!(
        titles,
        [
            "Crème & tea",
            "The <dialog> element",
            "R&D writes &amp; for &"
        ]
    );
    site.index("feed.json --key-fields body");
    assert_eq!(keys(&site.search("pour"), "body"), ["Then <em>pour</em>."]);
}

#[test]
fn numbers_are_searched_and_the_addresses_of_images_are_not() {
    let site = Site::new(&[(
        "a.json",
        r#"[{"title": "logo.png", "year": 1987, "sizes": [38, 40.5], "cover": "https://cdn.example/tripod.jpg?w=2",
            "heroImage": "/photo-barn", "photos": ["my otter.JPG"], "photoCaption": "Before/after", "url": "/films/salt/"}]"#,
    )]);
    site.index("a.json");
    let words = [
        "1987", "40.5", "logo.png", "Before", "salt", "tripod", "barn", "otter",
    ];
    assert_eq!(site.finds(&words), words[..5]);
    site.index("a.json --search-targets cover");
    assert_eq!(site.finds(&words), ["tripod"]);
}
