//! A page's language comes from its text where the page does not say, or is plainly wrong.

use crate::{Site, keys, walks_and};

const GERMAN: &str = "<p>Der Weg führt durch die Wälder und ist nicht steil, aber für das letzte Stück braucht man Schuhe.";

#[test]
fn the_text_decides_with_a_warning_unless_a_flag_does() {
    for (head, warning) in [
        ("", "no lang attribute"),
        ("<html lang=en-US>", "indexed as \"de\""),
    ] {
        let site = Site::indexed(
            &[
                walks_and("<p>Plain."),
                vec![("weg.html".to_owned(), format!("{head}{GERMAN}"))],
            ]
            .concat(),
            "",
        );
        let warnings = site.index("site --strict").errors;
        assert!(
            warnings.contains("weg.html") && warnings.contains(warning),
            "{warnings}"
        );
        assert_eq!(
            keys(&site.search_with("Wald", &["--match", "best"]), "lang"),
            ["de"]
        );
        assert_eq!(site.index("site --lang en").errors, "");
    }
}

#[test]
fn a_page_is_believed_where_there_is_room_for_doubt() {
    for (lang, text) in [
        ("de-AT", GERMAN),
        ("fr", "<p>Merci."),
        (
            "sk",
            "<p>Cesta je na mape a v lete sa po nej dá ísť, že je to pre deti ako hra.",
        ),
        (
            "ja",
            "<p>Call the function with the path, and that is all. この関数にパスを渡すだけで、すべての設定が読み込まれます。",
        ),
    ] {
        let site = Site::indexed(
            &[("a.html", format!("<html lang={lang}><h1>Notes</h1>{text}"))],
            "",
        );
        assert_eq!(keys(&site.search("notes"), "lang"), [lang]);
    }
}

#[test]
fn a_half_translated_page_keeps_what_was_translated() {
    let english =
        "<p>The path is closed in the spring, and that is for the sake of the nesting curlews.";
    let files = [
        (
            "en/path.html",
            format!("<h1>The path</h1><p>It runs through the woods and is not steep.{english}"),
        ),
        ("de/path.html", format!("<h1>Der Weg</h1>{GERMAN}{english}")),
    ];
    let site = Site::indexed(&files, "");
    assert_eq!(
        [site.links("curlews"), site.links("Schuhe")],
        [["/en/path.html"], ["/de/path.html"]]
    );
}
