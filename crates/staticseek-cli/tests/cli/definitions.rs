//! The page that explains a name comes before those that only list it.

use crate::{Site, in_both_types, page};

#[test]
fn a_page_comes_before_its_entry_in_an_index_or_a_glossary() {
    let entry =
        |name: &str| format!("<dt id={name}>{name}<dd><a href=tools.html#{name}>Holding one</a>");
    let index = ["Chisel", "Mallet", "Plane"].map(entry).concat();
    let glossary = "<dl><dt id=saw>Saw<dd>A blade that has teeth along its edge.</dl>";
    let files = [
        (
            "index-of-terms.html",
            page("Index", &format!("<dl>{index}</dl>")),
        ),
        ("glossary.html", page("Glossary", glossary)),
        ("tools.html", page("Tools", "<p>Keep them dry.")),
        ("mallet.html", page("Using a mallet", "<p>Strike squarely.")),
        ("saw.html", page("2.1. Saw", "<p>Let the saw do the work.")),
    ];
    let site = Site::indexed(&files, "");
    in_both_types(&site, "", || {
        assert_eq!(site.links("Mallet")[0], "/mallet.html");
        assert_eq!(site.links("Saw"), ["/saw.html", "/glossary.html#saw"]);
        assert_eq!(site.links("Chisel"), ["/index-of-terms.html#Chisel"]);
    });
}

#[test]
fn a_guide_comes_before_a_changelog_s_mentions() {
    let release = |number: u32| {
        format!(
            "<h2 id=v{number}>{number}.0.0</h2><ul><li>Fixed webhooks<li>Webhooks are faster</ul>"
        )
    };
    let guide =
        "<p>Use webhooks to hear of changes. Give an address, and we call it with each event.";
    for (title, releases, first) in [
        ("Changelog", &[3][..], "/guide.html"),
        ("What is new", &[3, 2, 1], "/guide.html"),
        // Numbers that count upwards are a page's sections.
        ("What is new", &[1, 2, 3], "/news.html#v1"),
    ] {
        let releases: String = releases.iter().copied().map(release).collect();
        let files = [
            ("news.html", page(title, &releases)),
            ("guide.html", page("Getting notified", guide)),
        ];
        let site = Site::indexed(&files, "");
        in_both_types(&site, "", || {
            assert_eq!(site.links("webhooks")[0], first, "{title}");
            assert_eq!(site.links("3.0.0"), ["/news.html#v3"]);
        });
    }
}

#[test]
fn a_name_that_heads_a_row_comes_before_its_mentions() {
    let diary = page(
        "A day with the tool",
        "<p>I hit a timeout, raised the timeout and went for lunch.",
    );
    let html = |row: &str| {
        let table = format!("<table><tr><th>Name<th>Meaning<tr>{row}<tr><td>depth<td>3</table>");
        (
            "options.html",
            page("Options", &format!("<h2 id=all>All</h2>{table}")),
        )
    };
    let markdown =
        "# Options\n\n## All\n\n| Name | Meaning |\n|---|---|\n| `timeout` | Seconds |\n";
    for options in [
        html("<td><code>timeout</code><td>Seconds"),
        html("<th>timeout<td>Seconds"),
        html("<td>timeout<td>number<td>Seconds to wait before giving up"),
        html("<td>timeout<td>Seconds&nbsp;to&nbsp;wait&nbsp;for&nbsp;it"),
        ("options.md", markdown.to_owned()),
    ] {
        let site = Site::indexed(&[options, ("diary.html", diary.clone())], "");
        in_both_types(&site, "--keep-unpublished unlinked", || {
            let results = site.search_with("timeout", &["--match", "best"]);
            let section = &results[0]["refs"][0]["section"];
            assert_eq!([&section["title"], &section["anchor"]], ["timeout", "all"]);
        });
    }
}

#[test]
fn a_row_of_plain_values_stays_under_its_heading() {
    let hours = "<h2 id=hours>Opening hours</h2><table><tr><td>Saturday<td>9 to 5</table>";
    let site = Site::indexed(&[("visit.html", page("Visit", hours))], "");
    let results = site.search_with("saturday", &["--match", "best"]);
    assert_eq!(results[0]["refs"][0]["section"]["title"], "Opening hours");
}
