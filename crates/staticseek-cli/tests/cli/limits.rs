//! Pages that are far larger or deeper than real ones.

use std::fmt::Write;

use crate::Site;

#[test]
fn a_page_past_a_limit_is_named_and_the_rest_are_indexed() {
    let mut aliases = "---\na0: &a0 [x, x, x, x, x, x, x, x, x]\n".to_owned();
    for level in 1..=9 {
        writeln!(
            aliases,
            "a{level}: &a{level} [{}]",
            format!("*a{}, ", level - 1).repeat(9)
        )
        .unwrap();
    }
    let attributes: String = (0..50_000).map(|n| format!(" a{n}")).collect();
    for (name, text) in [
        ("deep.html", "<div>".repeat(200_000) + "lost"),
        ("wide.html", format!("<p{attributes}>lost")),
        ("quotes.md", ">".repeat(100_000) + " lost"),
        ("aliases.md", aliases + "---\nlost"),
    ] {
        let site = Site::new(&[
            ("site/good.html", "<p>kept"),
            (&format!("site/{name}"), &text),
        ]);
        let warnings = site.index("site").errors;
        assert!(
            warnings
                .lines()
                .any(|line| line.contains(name) && line.contains("limit")),
            "{warnings}"
        );
        assert_eq!(site.finds(&["kept", "lost"]), ["kept"]);
    }
}

#[test]
fn a_long_list_is_indexed_to_its_end() {
    let list: String = (0..50_000).map(|n| format!("- item{n}\n")).collect();
    let site = Site::new(&[("list.md", &list)]);
    site.index("list.md");
    assert_eq!(site.finds(&["item49999"]), ["item49999"]);
}
