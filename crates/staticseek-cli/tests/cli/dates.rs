//! Where a page's date comes from, and what it does for a search.

use crate::{Site, keys, walks_and};

fn date_of(file: &str, html: &str) -> Option<String> {
    let mut files = walks_and("<p>Nothing yet.");
    files.push((
        file.to_owned(),
        format!("<html lang=en><title>Ferry</title>{html}<p>The ferry is back in service."),
    ));
    let results = Site::indexed(&files, "").search("ferry");
    results[0]["key"]["date"].as_str().map(str::to_owned)
}

fn linked_data(kind: &str) -> String {
    let graph = format!(r#"[{{"@type": "{kind}", "datePublished": "2021-05-15"}}]"#);
    format!(r#"<script type="application/ld+json">{{"@graph": {graph}}}</script><h1>Ferry</h1>"#)
}

#[test]
fn a_post_is_dated_by_its_linked_data_its_path_or_its_byline() {
    for (file, html, date) in [
        ("ferry.html", &*linked_data("BlogPosting"), "2021-05-15"),
        ("2021/05/15/ferry.html", "<h1>Ferry</h1>", "2021-05-15"),
        ("2021-05-15-ferry.html", "<h1>Ferry</h1>", "2021-05-15"),
        (
            "ferry.html",
            "<h1>Ferry</h1><div>Posted on 15 May 2021</div>",
            "15 May 2021",
        ),
    ] {
        assert_eq!(date_of(file, html).as_deref(), Some(date), "{file} {html}");
    }
}

#[test]
fn other_dates_and_numbers_do_not_date_a_page() {
    for (file, html) in [
        ("ferry.html", &*linked_data("WebPage")),
        ("9021/77/15/ferry.html", "<h1>Ferry</h1>"),
        ("ferry.html", "<h1>Ferry</h1><div>Version 3.12.4 2021</div>"),
        (
            "ferry.html",
            "<h1>Ferry</h1><p>It first sailed on 15 May 1921, and has not missed a summer since.",
        ),
    ] {
        assert_eq!(date_of(file, html), None, "{file} {html}");
    }
}

#[test]
fn a_year_in_the_query_finds_the_post_of_that_year() {
    let post = |name: &str, year: u32, text: &str| {
        let matter = format!("title: Annual meeting\ndate: {year}-03-01");
        (format!("{name}.md"), format!("---\n{matter}\n---\n{text}"))
    };
    let posts = [
        post("hall", 2021, "We chose a treasurer."),
        post("school", 2024, "We heard about the roof."),
        post("online", 2022, "It was short."),
    ];
    for flags in ["--type linear", "--type hybrid"] {
        let site = Site::indexed(&posts, flags);
        for (query, url) in [
            ("annual meeting", "/school/"),
            ("annual meeting 2022", "/online/"),
            ("2021 annual meeting", "/hall/"),
        ] {
            let results = site.search_with(query, &["--match", "best"]);
            assert_eq!(keys(&results, "url")[0], url, "{query}");
        }
    }
}
