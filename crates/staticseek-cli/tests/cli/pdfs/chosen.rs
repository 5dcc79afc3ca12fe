//! Which PDFs are indexed, and at what URLs.

use super::site_with;
use super::writer::pdf;
use crate::{Site, in_both_types, page};

#[test]
fn a_linked_file_is_a_result_with_its_type_size_and_page() {
    let site = site_with(
        "<p><a href='files/Grant policy.pdf?v=2#page=2'>Grant policy</a>",
        &[],
    );
    let bytes = pdf(&[&["Who may apply"], &[], &["Receipts are kept for auditing"]]);
    site.write("site/files/Grant policy.pdf", &bytes);
    in_both_types(&site, "", || {
        assert_eq!(site.links("reciepts"), ["/files/Grant%20policy.pdf#page=3"]);
        let result = &site.search("auditing")[0];
        assert_eq!(result["refs"][0]["section"]["title"], "page 3");
        assert_eq!(result["key"]["type"], "pdf");
        assert_eq!(result["key"]["bytes"], bytes.len());
        assert_eq!(result["key"]["breadcrumb"][0], "Papers");
        for (filter, url) in [
            ("type=pdf", "/files/Grant%20policy.pdf"),
            ("type=page", "/papers.html"),
        ] {
            assert_eq!(
                crate::keys(&site.search_with("grant", &["--filter", filter]), "url"),
                [url]
            );
        }
    });
    site.index("site --key-fields url --base-url https://example.org/oakley/");
    let key = site.first_key("auditing");
    assert_eq!(
        key["url"],
        "https://example.org/oakley/files/Grant%20policy.pdf"
    );
    assert_eq!(key["type"], "pdf");
}

#[test]
fn any_link_that_a_visitor_has_will_do() {
    let site = site_with(
        "<nav><a href=/menu.PDF>Term dates</a></nav> <iframe src=frame.pdf title='Floor plan'></iframe>
         <object data=object.pdf></object> <a href=./files//slashes.pdf><img src=cover.png></a>
         <a href=caf%C3%A9.pdf>Prices</a>",
        &[
            ("menu.PDF", "alpha"),
            ("frame.pdf", "bravo"),
            ("object.pdf", "charlie"),
            ("files/slashes.pdf", "delta"),
            ("cafe\u{301}.pdf", "echo"),
        ],
    );
    site.index("site");
    let words = ["alpha", "bravo", "charlie", "delta", "echo"];
    assert_eq!(site.finds(&words), words);
    assert_eq!(site.first_key("alpha")["title"], "Term dates");
    assert_eq!(site.first_key("bravo")["title"], "Floor plan");
}

#[test]
fn a_whole_url_counts_only_on_the_sites_own_host() {
    let links = "<a href=https://www.oakley.example/own.pdf>Our plan</a> <a href=https://county.example/old.pdf>Their plan</a>";
    let menu = "<nav><a href=http://oakley.example/papers.html>Papers</a> <a href=http://oakley.example/index.html>Home</a></nav>";
    for (name, text, flags) in [
        ("CNAME", "oakley.example\n", ""),
        (
            "about.html",
            "<link rel=canonical href=https://oakley.example/about.html><p>Us",
            "",
        ),
        ("papers.html", &page("Papers", &[menu, links].concat()), ""),
        ("unused.txt", "", "--base-url https://oakley.example"),
    ] {
        let site = site_with(links, &[("own.pdf", "ours"), ("old.pdf", "withdrawn")]);
        site.write(&format!("site/{name}"), text.as_bytes());
        site.index(&format!("site {flags}"));
        assert_eq!(site.finds(&["ours", "withdrawn"]), ["ours"], "{name}");
    }
}

#[test]
fn what_keeps_a_page_out_keeps_a_file_out() {
    let words = [
        "unlinked",
        "commented",
        "concealed",
        "ignored",
        "skipped",
        "guarded",
        "robots",
        "secondhand",
        "public",
    ];
    let names = words.map(|word| format!("{word}/file.pdf"));
    let site = site_with(
        "<!-- <a href=commented/file.pdf>Old</a> --> <span hidden><a href=concealed/file.pdf>Old</a></span>
         <p data-staticseek-ignore><a href=ignored/file.pdf>Old</a></p> <a href=skipped/file.pdf>Old</a>
         <a href=guarded/file.pdf>Old</a> <a href=robots/file.pdf>Old</a> <a href=public/file.pdf>New</a>",
        &Vec::from_iter(names.iter().map(String::as_str).zip(words)),
    );
    site.write(
        "site/staff.html",
        b"<meta name=robots content=noindex><a href=secondhand/file.pdf>Rota</a>",
    );
    site.write(
        "site/guarded/.htaccess",
        b"AuthType Basic\nRequire valid-user\n",
    );
    site.write("site/_headers", b"/robots/*.pdf\n  X-Robots-Tag: noindex\n");
    let summary = site
        .index("site --skip skipped --report report.json --keep-unpublished unlinked")
        .out;
    assert_eq!(site.finds(&words), ["public"]);
    assert!(summary.contains("Indexed 2 pages and 1 PDF,"), "{summary}");
    assert!(
        summary.contains("Skipped 5 PDFs: not linked from any page"),
        "{summary}"
    );
    assert_eq!(
        site.report("guarded/file.pdf")["reason"],
        "behind a password"
    );
}

#[test]
fn the_owner_can_name_a_file_or_a_folder() {
    let site = site_with(
        "<p>Nothing here.",
        &[
            ("old/flood_plan-2019.pdf", "alpha"),
            ("old/other.pdf", "bravo"),
            ("leaflets/a.pdf", "charlie"),
            ("leaflets/b.pdf", "delta"),
        ],
    );
    site.write("elsewhere.pdf", &pdf(&[&["echo"]]));
    site.index(
        "site site/old/flood_plan-2019.pdf site/leaflets elsewhere.pdf --skip leaflets/b.pdf",
    );
    assert_eq!(
        site.finds(&["alpha", "bravo", "charlie", "delta", "echo"]),
        ["alpha", "charlie", "echo"]
    );
    assert_eq!(site.links("alpha"), ["/old/flood_plan-2019.pdf#page=1"]);
    assert_eq!(site.links("charlie"), ["/leaflets/a.pdf#page=1"]);
    assert_eq!(site.first_key("alpha")["title"], "Flood plan 2019");
}

#[test]
fn exact_copies_are_one_result() {
    let site = site_with(
        "<p><a href=a.pdf>Download</a><p><a href=b.pdf>Hall booking form</a>",
        &[
            ("a.pdf", "deposit"),
            ("b.pdf", "deposit"),
            ("0-unlinked.pdf", "deposit"),
        ],
    );
    site.index("site --report report.json");
    assert_eq!(site.links("deposit"), ["/b.pdf#page=1"]);
    assert_eq!(site.report("a.pdf")["original"], "/b.pdf");
    site.index("site --keep-repeats");
    assert_eq!(site.links("deposit").len(), 2);
}

#[test]
fn markdown_links_to_files_too() {
    let table = "# Meetings\n\n| Date | Agenda |\n|---|---|\n| 4 March 2019 | [Download](../files/a.pdf) |\n";
    let site = Site::new(&[("site/council/meetings.md", table)]);
    site.write("site/files/a.pdf", &pdf(&[&["apologies"]]));
    site.index("site");
    assert_eq!(site.first_key("apologies")["title"], "Agenda, 4 March 2019");
}

#[test]
fn a_site_with_no_files_has_no_type() {
    let site = site_with("<p>Nothing here.", &[("old.pdf", "withdrawn")]);
    site.index("site");
    assert_eq!(site.first_key("village").get("type"), None);
}
