//! What a PDF is called, by the text around its link.

use super::site_with;

const FILES: [(&str, &str); 4] = [
    ("a.pdf", "alpha"),
    ("b.pdf", "bravo"),
    ("c.pdf", "charlie"),
    ("flood-action-plan.pdf", "delta"),
];

/// The titles of those of [`FILES`] that `body` links to.
#[track_caller]
fn titles(body: &str) -> Vec<String> {
    let site = site_with(body, &FILES);
    site.index("site");
    let results = FILES
        .iter()
        .flat_map(|(_, word)| site.search(&format!("\"{word}\"")));
    results
        .map(|it| it["key"]["title"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn a_name_loses_its_cues_and_nothing_else() {
    for (link, title) in [
        (
            "Download the admissions policy for 2025 (PDF, 120 KB)",
            "Admissions policy for 2025",
        ),
        (
            "Open Day programme [pdf] (opens in a new tab)",
            "Open Day programme",
        ),
        ("View our Home Learning Policy", "Home Learning Policy"),
        ("Freedom of information", "Freedom of information"),
        ("Appendix A (PDF)", "Appendix A"),
        ("Hall hire (weekends)", "Hall hire (weekends)"),
        ("Annual_Report-2023.pdf", "Annual Report 2023"),
    ] {
        assert_eq!(titles(&format!("<p><a href=a.pdf>{link}</a>")), [title]);
    }
}

#[test]
fn a_link_that_says_nothing_is_named_by_its_sentence() {
    assert_eq!(
        titles(
            "<p>We are audited. Click <a href=a.pdf>here</a> to see the Asset Register for 2018/19. It is long.
             <p>The Village Design Statement can be found <a href=b.pdf>here</a>.
             <p>Risk assessment for the fair: <a href=c.pdf>Download</a>"
        ),
        ["Asset Register for 2018/19", "Village Design Statement", "Risk assessment for the fair"]
    );
}

#[test]
fn or_by_its_row_and_column() {
    assert_eq!(
        titles(
            "<table><tr><th>Meeting<th>Agenda<th>Minutes<th>Size
             <tr><td>4 March 2019<td><a href=a.pdf>PDF</a><td><a href=b.pdf>PDF</a><td>80 KB
             <tr><td>1 April 2019<td><td><a href=c.pdf>PDF</a><td>90 KB</table>"
        ),
        [
            "Agenda, 4 March 2019",
            "Minutes, 4 March 2019",
            "Minutes, 1 April 2019"
        ]
    );
}

#[test]
fn or_by_its_card_or_heading_or_file() {
    assert_eq!(
        titles(
            "<div><div><p>Uniform list</p><a href=a.pdf>Download</a></div> <div><p>Lunch menu</p><a href=b.pdf>Download</a></div></div>
             <h2>Complaints procedure</h2><p>Every school has to have one, and this is ours.<p><a href=c.pdf>Read more</a>
             <h2>Downloads</h2><p><a href=flood-action-plan.pdf>Click here</a>"
        ),
        ["Uniform list", "Lunch menu", "Complaints procedure", "Papers (flood action plan)"]
    );
}

#[test]
fn a_bare_date_takes_its_headings_and_is_the_files_date() {
    let body = "<h2>Minutes</h2><h3>2019</h3><ul><li><a href=a.pdf>Monday 4 March</a><li><a href=b.pdf>01/04/2019</a></ul>";
    assert_eq!(
        titles(body),
        ["Minutes: Monday 4 March 2019", "Minutes: 01/04/2019"]
    );
    let site = site_with(body, &FILES);
    site.index("site");
    assert_eq!(site.first_key("alpha")["date"], "2019-03-04");
    assert_eq!(site.first_key("april 2019 minutes")["date"], "2019-04-01");
}

#[test]
fn no_two_look_alike() {
    assert_eq!(
        titles(
            "<h2>Juniors</h2><p><a href=a.pdf>Entry form</a>
             <h2>Seniors</h2><p><a href=b.pdf>Entry form</a><p><a href=flood-action-plan.pdf>Entry form</a>"
        ),
        ["Juniors: Entry form", "Seniors: Entry form (b)", "Seniors: Entry form (flood action plan)"]
    );
}

#[test]
fn cues_are_known_in_the_pages_language() {
    for (lang, link, title) in [
        (
            "de",
            "Hier gehts zur Satzung des Vereins",
            "Satzung des Vereins",
        ),
        (
            "fr",
            "Télécharger le Règlement intérieur",
            "Règlement intérieur",
        ),
        ("ja", "入会申込書はこちら", "入会申込書"),
    ] {
        let site = site_with("", &FILES);
        site.write(
            "site/other.html",
            format!("<html lang={lang}><h1>X</h1><p><a href=a.pdf>{link}</a>").as_bytes(),
        );
        site.index("site");
        assert_eq!(site.first_key("alpha")["title"], title);
    }
}
