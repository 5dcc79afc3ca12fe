//! What a site repeats in the same place is its theme; what its pages happen to share is not.

use crate::{Site, WALKS, walks};

#[test]
fn the_theme_is_known_by_being_repeated() {
    for theme in [
        "<div class=a1b2><p>We count our visitors with biscuits.</div>",
        "<div><ul><li><a href=https://example.org/>Biscuits</a><li><a href=/shop/>Shop</a></ul></div>",
        "<p>Fuelled by biscuits since 1990.",
        "<table><tr><td>Biscuits Ltd</td></table>",
        "<h3>Share our biscuits</h3><button>Post</button>",
        "<meta name=keywords content='walks, biscuits'><meta name=author content=Biscuits>",
    ] {
        for main in ["main", "div"] {
            let site = Site::indexed(
                &walks(|_| format!("<{main}><h1>TITLE</h1><p>TEXT</p>{theme}</{main}>")),
                "",
            );
            assert_eq!(site.finds(&["biscuits", "salmon"]), ["salmon"], "{theme}");
        }
    }
}

#[test]
fn each_kind_of_page_and_each_language_has_its_own_theme() {
    let page = |lang: &str, n: usize, theme: &str| {
        format!("<html lang={lang}><h1>Page {n}</h1><p>Only page{n} has this line.</p>{theme}")
    };
    let mut files: Vec<_> = (0..12)
        .map(|n| {
            (
                format!("p{n}.html"),
                page("en", n, "<div class=end>Thanks</div>"),
            )
        })
        .collect();
    files.extend((12..16).map(|n| {
        (
            format!("blog/p{n}.html"),
            page("en", n, "<p>The author keeps ferrets in her shed."),
        )
    }));
    files.extend((16..20).map(|n| {
        (
            format!("p{n}.html"),
            page("de", n, "<div class=end>Danke</div>"),
        )
    }));
    assert_eq!(
        Site::indexed(&files, "").finds(&["thanks", "ferrets", "danke", "page13"]),
        ["page13"]
    );
}

#[test]
fn what_pages_share_among_their_own_items_stays() {
    for list in [
        "<h2>Bring</h2><ul><li>stout boots<li>NAME map</ul>",
        "<h2>Bring</h2><p>stout boots<br>water<br>NAME map</p>",
        "<table><tr><th>Bring<td>stout boots<tr><th>Map<td>sheet NAME</table>",
    ] {
        let site = Site::indexed(
            &walks(|n| {
                format!(
                    "<h1>TITLE</h1><p>TEXT</p>{}",
                    list.replace("NAME", WALKS[n].0)
                )
            }),
            "",
        );
        assert_eq!(site.search("bring boots").len(), WALKS.len(), "{list}");
    }
}

#[test]
fn versions_translations_and_archives_do_not_make_a_theme_of_real_text() {
    let note = "<blockquote class=warning>Adders bask on the path in early spring.</blockquote>";
    let pages = walks(|n| {
        format!(
            "<main><h1>TITLE</h1><p>TEXT</p>{}</main>",
            if n == 0 { note } else { "" }
        )
    });
    for folders in [
        ["v1", "v2", "v3"],
        ["en", "de", "fr"],
        ["walks", "walks/print", "old/walks"],
    ] {
        let files: Vec<_> = folders
            .iter()
            .flat_map(|folder| {
                pages
                    .iter()
                    .map(move |(name, html)| (format!("{folder}/{name}"), html.clone()))
            })
            .collect();
        assert_eq!(
            Site::indexed(&files, "").search("adders").len(),
            1,
            "{folders:?}"
        );
    }
    let archive = |name| {
        (
            format!("{name}.html"),
            format!("<main><h1>{name}</h1><h2><a href=moor.html>High moor</a></h2>{note}</main>"),
        )
    };
    let files = [pages, ["hills", "birds", "summer"].map(archive).to_vec()].concat();
    assert_eq!(Site::indexed(&files, "").links("adders"), ["/moor.html"]);
}

#[test]
fn the_owner_decides_what_is_the_content() {
    let pages = walks(|_| {
        "<div class=menu>Welcome</div><div id=own><h1>TITLE</h1><p>TEXT<p>Dogs must be on a lead.</div>".to_owned()
    });
    assert!(Site::indexed(&pages, "").search("dogs").is_empty());
    assert_eq!(
        Site::indexed(&pages, "--include #own").finds(&["dogs", "welcome"]),
        ["dogs"]
    );
    assert_eq!(
        Site::indexed(&pages, "--keep-repeats").search("dogs").len(),
        WALKS.len()
    );
}

#[test]
fn the_owner_is_told_what_was_set_aside() {
    let terms = "No liability is accepted for wet feet, lost hats or anything else that befalls you on a walk.";
    let site = Site::indexed(
        &walks(|_| format!("<h1>TITLE</h1><p>TEXT</p><div>{terms}</div>")),
        "",
    );
    assert_eq!(
        site.report("moor.html")["set_aside"],
        serde_json::json!([{"reason": "the theme repeats it", "text": terms}])
    );
    let summary = site.index("site").out;
    assert!(
        summary.contains("% of the pages' text was set aside") && summary.contains("--report"),
        "{summary}"
    );
    assert!(
        !Site::indexed(&crate::walks_and("<p>Plain."), "")
            .index("site")
            .out
            .contains("set aside")
    );
}
