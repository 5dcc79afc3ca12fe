//! Reading Markdown through the command: its front matter, its markup and its URLs.

use serde_json::json;

use crate::{Site, keys};

#[test]
fn reads_front_matter_and_strips_markup() {
    let yaml = "---\ntitle: Green tea\ndate: 2024-03-01\ntags: [hot]\nsecret: swordfish\n---\n\
        Some **bold** [link](https://example.org/target) {{< figure src=x >}}\n\n\
        ## What's *next*?\n\none\n\n## What's next?\n\n```rust\nlet two = brew_tea();\n```\n\n## Last {#end}\n\nthree";
    let toml = "+++\r\ntitle = \"Jam\"\r\nslug = \"plum\"\r\ndate = 2023-01-02\r\n[taxonomies]\r\ntags = [\"sweet\"]\r\n+++\r\nfour";
    let site = Site::new(&[
        ("content/Blog/Green Tea.md", yaml),
        ("content/blog/jam/index.MD", toml),
        ("content/draft.md", "---\ndraft: true\n---\nunready"),
    ]);
    assert!(site.index("content").out.contains("Skipped 1 page: draft"));
    assert_eq!(
        site.finds(&[
            "some bold link",
            "**",
            "target",
            "figure",
            "swordfish",
            "unready"
        ]),
        ["some bold link"]
    );

    let key = |query| site.search(query)[0]["key"].clone();
    assert_eq!(
        key("bold"),
        json!({"url": "/blog/green-tea/", "title": "Green tea", "date": "2024-03-01", "tags": ["hot"], "breadcrumb": ["Blog"]})
    );
    assert_eq!(
        key("four"),
        json!({"url": "/blog/plum/", "title": "Jam", "date": "2023-01-02", "tags": ["sweet"], "breadcrumb": ["Blog"]})
    );
    let anchor = |query| site.search(query)[0]["refs"][0]["section"]["anchor"].clone();
    assert_eq!(
        ["\"one\"", "brew_tea", "three"].map(anchor),
        ["whats-next", "whats-next-1", "end"]
    );
}

#[test]
fn mdx_keeps_its_prose_alone() {
    let mdx = "import Note from './note.js'\n\n# Guide\n\n<Note kind=\"warning\">Mind the step</Note>\n\nSum: {total}";
    let site = Site::new(&[("docs/guide.mdx", mdx)]);
    site.index("docs");
    assert_eq!(
        site.finds(&["import", "note", "warning", "total", "mind the step"]),
        ["mind the step"]
    );
    assert_eq!(keys(&site.search("step"), "title"), ["Guide"]);
}

#[test]
fn bad_front_matter_costs_one_page() {
    let site = Site::new(&[
        ("docs/a.md", "---\ntitle: [open\n---\ntext"),
        ("docs/b.md", "---\ndate: 01/02/2024\n---\nfine"),
    ]);
    let warnings = site.index("docs").errors;
    assert!(
        warnings.contains("docs/a.md: invalid YAML") && warnings.contains("ambiguous"),
        "{warnings}"
    );
    assert_eq!(site.finds(&["text", "fine"]), ["fine"]);
}

#[test]
fn names_in_front_matter_may_be_in_any_case_at_any_depth() {
    let site = Site::new(&[("a.md", "---\nParams: {Author: Quill}\n---\nA kettle.")]);
    site.index("a.md");
    assert_eq!(site.finds(&["Quill"]), ["Quill"]);
}

#[test]
fn comments_drafts_partials_and_pages_to_come_are_left_out() {
    let site = Site::new(&[
        (
            "docs/open.md",
            "Public <!-- embargoed --> text\n\n!!! note\n\n    Descale\n\n:::tip[Steam]\nit\n:::",
        ),
        ("docs/_drafts/a.md", "embargoed"),
        ("docs/_partial.md", "embargoed"),
        ("docs/2099-01-01-later.md", "embargoed"),
        (
            "docs/gone.md",
            "---\nexpiryDate: 2001-01-01\n---\nembargoed",
        ),
        ("docs/plans/_index.md", "+++\ndraft = true\n+++"),
        ("docs/plans/a.md", "embargoed"),
        ("docs/json.md", "{\"draft\": true}\n\nembargoed"),
        ("docs/unwritten.md", "---\npermalink: false\n---\nembargoed"),
    ]);
    site.index("docs");
    assert_eq!(
        site.finds(&["embargoed", "!!!", ":::", "descale", "steam"]),
        ["descale", "steam"]
    );
}

#[test]
fn a_section_is_the_folder_of_the_file_wherever_the_page_is_served() {
    let site = Site::new(&[("site/posts/tea.md", "---\nurl: /tea/\n---\nSteep it.")]);
    site.index("site");
    assert_eq!(
        site.search_with("steep", &["--filter", "section=posts"])
            .len(),
        1
    );
}
