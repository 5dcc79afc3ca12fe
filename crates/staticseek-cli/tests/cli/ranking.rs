//! The right page first, and a link that lands on the answer.

use crate::{Site, in_both_types};

#[test]
fn a_definition_comes_before_its_uses_and_the_link_lands_on_it() {
    let filler = "<p>Helpers for the names of files and folders.</p>".repeat(40);
    let reference = format!(
        r#"<h1>Paths</h1>{filler}<dl><dt id="pathlib.Path.join">Path.<b class="sig-name">join</b>(other)<dd>Adds a part.
        <dt id="term-inode">inode<dd>A file's record.</dl><p id="opt-dry"><code>--dry-run</code> changes nothing.</p>"#
    );
    let rustdoc = format!(
        r#"<main><div class="main-heading"><div class="rustdoc-breadcrumbs">std::vec</div><h1>Struct Vec</h1></div>
        {filler}<section id="method.push" class="method"><h4>pub fn push(&amp;mut self)</h4></section><p>Appends.</p></main>"#
    );
    let usage =
        "<p>Call Path.join or join, then Vec::push or push, with --dry-run on an inode.</p>"
            .repeat(5);
    let site = Site::new(&[
        ("site/paths.html", &reference),
        ("site/vec.html", &rustdoc),
        ("site/use.html", &usage),
    ]);
    in_both_types(&site, "", || {
        for (query, link) in [
            ("join", "/paths.html#pathlib.Path.join"),
            ("Path.join", "/paths.html#pathlib.Path.join"),
            ("inode", "/paths.html#term-inode"),
            ("--dry-run", "/paths.html#opt-dry"),
            ("Vec::push", "/vec.html#method.push"),
            ("push", "/vec.html#method.push"),
        ] {
            assert_eq!(site.links(query), [link, "/use.html"], "{query}");
        }
    });
}

#[test]
fn a_long_page_wins_by_its_best_section() {
    let others: String = (0..60)
        .map(|n| format!("<h2 id=s{n}>Topic {n}</h2><p>Other matters at some length."))
        .collect();
    let site = Site::new(&[
        (
            "site/long.html",
            &format!(
                "<h1>Reference</h1>{others}<h2 id=wal>Journal modes</h2><p>Each journal has modes."
            ),
        ),
        (
            "site/short.html",
            "<h1>News</h1><p>Our journal is out, and covers modes of travel.",
        ),
    ]);
    in_both_types(&site, "", || {
        assert_eq!(
            site.links("journal modes"),
            ["/long.html#wal", "/short.html"]
        )
    });
}

#[test]
fn one_word_that_stands_for_two_counts_as_both_in_a_row() {
    let page = "<h1>Releases</h1><h2 id=apart>Rugs</h2><p>Bring the rug back, and roll it up.\
                <h2 id=joined>Undoing</h2><p>A rollback undoes a release.";
    let site = Site::new(&[("site/a.html", page)]);
    in_both_types(&site, "", || {
        assert_eq!(site.links("roll back"), ["/a.html#joined"])
    });
}

#[test]
fn the_text_of_links_counts_for_the_page_they_lead_to() {
    let page = "<h1>Notes</h1><p>The vacuum frees space.";
    let site = Site::new(&[
        ("site/a.html", &format!("{page} One.")),
        ("site/b.html", &format!("{page} Two.")),
        (
            "site/c.html",
            r#"<h1>Guide</h1><p>Now and then, when the file has grown large, run a <a href="b.html">vacuum</a>."#,
        ),
    ]);
    in_both_types(&site, "", || assert_eq!(site.links("vacuum")[0], "/b.html"));
}

#[test]
fn an_owner_raises_and_lowers_pages_and_elements() {
    let plain = "<h1>Notes</h1><p>One kettle.</p>";
    for (name, text, flags, expected) in [
        (
            "b.html",
            r#"<h1>Notes</h1><p data-staticseek-weight="5">Two kettle.</p>"#,
            "",
            "/b.html",
        ),
        (
            "b.html",
            r#"<h1>Notes</h1><p data-pagefind-weight="3">Two kettle.</p>"#,
            "",
            "/b.html",
        ),
        (
            "b.html",
            r#"<body data-staticseek-weight="3"><h1>Notes</h1><p>Two kettle.</p>"#,
            "",
            "/b.html",
        ),
        (
            "b.html",
            "<h1>Notes</h1><p>Two kettle.</p>",
            "--page-weight a*=0.2",
            "/b.html",
        ),
        (
            "b.md",
            "---\nstaticseek-weight: 3\n---\n# Notes\n\nTwo kettle.",
            "--keep-unpublished unlinked",
            "/b.md",
        ),
        ("b.html", "<h1>Notes</h1><p>Two kettle.</p>", "", "/a.html"),
    ] {
        let site = Site::new(&[("site/a.html", plain), (&format!("site/{name}"), text)]);
        in_both_types(&site, flags, || {
            assert_eq!(site.links("kettle")[0], expected, "{text} {flags}")
        });
    }
}

#[test]
fn explain_shows_the_terms_and_the_reasons() {
    let site = Site::new(&[
        ("site/a.html", "<h1>Policy</h1><p>It is the one."),
        ("site/b.html", "<p>Our policies."),
    ]);
    site.index("site --lang en");
    let told = site
        .run(
            &[
                "search",
                "out",
                "--match",
                "best",
                "--explain",
                "policies",
                "xylophone",
            ],
            "",
        )
        .out;
    for line in [
        "language: en",
        "\"xylophone\": a word that matters; no matches",
        "Place 2",
        "as typed",
        "another form",
    ] {
        assert!(told.contains(line), "{told}");
    }
}

/// `scripts/fit` takes the same file.
#[test]
fn each_kind_of_query_finds_what_is_meant() {
    let cases: Vec<serde_json::Value> =
        serde_json::from_str(include_str!("../../../../tests/ranking.json")).unwrap();
    for case in cases {
        let site = Site::new(&[]);
        let want = &case["want"];
        let kind = &case["kind"];
        for (name, content) in case["files"].as_object().unwrap() {
            site.write(
                &format!("site/{name}"),
                content
                    .as_str()
                    .map_or(content.to_string(), str::to_owned)
                    .as_bytes(),
            );
        }
        let flags: Vec<&str> = case["flags"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|flag| flag.as_str())
            .collect();
        in_both_types(&site, &flags.join(" "), || {
            let links = site.links(case["query"].as_str().unwrap());
            let (page, anchor) = links
                .first()
                .map_or(("", ""), |link| link.split_once('#').unwrap_or((link, "")));
            assert_eq!(want["first"], page, "{kind}");
            assert_eq!(want["anchor"].as_str().unwrap_or(anchor), anchor, "{kind}");
            assert_eq!(
                want["only"].as_u64().unwrap_or(links.len() as u64),
                links.len() as u64,
                "{kind}"
            );
        });
    }
}
