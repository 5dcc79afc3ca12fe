//! What a site repeats in the same place is its theme; what its pages happen to share is not.

use crate::{Site, WALKS, page, walks};

#[test]
fn the_theme_is_searched_once_on_the_home_page() {
    for theme in [
        "<div class=a1b2><p>We count our visitors with biscuits.</div>",
        "<div><ul><li><a href=https://example.org/>Biscuits</a><li><a href=/shop/>Shop</a></ul></div>",
        "<p>Fuelled by biscuits since 1990.",
        "<table><tr><td>Biscuits Ltd</td></table>",
        "<h3>Share our biscuits</h3><button>Post</button>",
    ] {
        for main in ["main", "div"] {
            let mut files = walks(|_| format!("<{main}><h1>TITLE</h1><p>TEXT</p>{theme}</{main}>"));
            files[3].0 = "index.html".to_owned();
            assert_eq!(
                Site::indexed(&files, "").links("biscuits"),
                ["/"],
                "{theme}"
            );
        }
    }
}

#[test]
fn what_the_theme_puts_in_each_head_describes_no_page() {
    let head = "<meta name=keywords content='walks, biscuits'><meta name=author content=Biscuits>";
    let site = Site::indexed(&walks(|_| format!("{head}<h1>TITLE</h1><p>TEXT")), "");
    assert_eq!(site.finds(&["biscuits", "salmon"]), ["salmon"]);
}

#[test]
fn the_contact_page_has_the_footer_s_hours_and_the_home_page_its_motto() {
    let footer =
        "<footer><p>Onward and upward</p><h2>Opening hours</h2><p>Daily<p>9am to dusk</footer>";
    for contact in ["contact.html", "info/kontakt/index.html"] {
        let mut files = walks(|_| format!("<main><h1>TITLE</h1><p>TEXT</main>{footer}"));
        (files[2].0, files[3].0) = (contact.to_owned(), "index.html".to_owned());
        let site = Site::indexed(&files, "");
        let contact = format!("/{}", contact.trim_end_matches("index.html"));
        assert_eq!(site.links("opening hours daily"), [contact]);
        assert_eq!(site.links("upward"), ["/"]);
    }
}

#[test]
fn what_only_some_of_a_kind_have_stays_on_each() {
    for (pages, with_notice, html) in [
        (12, 3, "<p class=allergen>Contains peanuts.</p>"),
        (12, 11, "<p>Contains peanuts.</p>"),
        (12, 8, "</main><aside>Contains peanuts.</aside>"),
        (200, 13, "<div class=alert><p>Contains peanuts.</div>"),
        (200, 150, "<span class=badge>Peanuts</span>"),
    ] {
        let files = Vec::from_iter((0..pages).map(|n| {
            let notice = if n < with_notice { html } else { "" };
            (
                format!("cakes/{n}.html"),
                page(
                    &format!("Cake {n}"),
                    &format!("<p>Number{n} is good.</p>{notice}"),
                ),
            )
        }));
        assert_eq!(
            Site::indexed(&files, "").search("peanuts").len(),
            with_notice
        );
    }
}

#[test]
fn a_branch_s_page_is_a_result_of_its_own() {
    let mut files = Vec::new();
    for town in ["Hull", "Leeds", "York"] {
        for job in ["Boiler", "Drain", "Roof"] {
            let text = format!(
                "<p>{job} work has a fixed price, which we agree before we start.<p>Call our {town} office."
            );
            files.push((format!("{town}/{job}.html"), page(job, &text)));
        }
    }
    let site = Site::indexed(&files, "");
    assert_eq!(site.links("york boiler")[0], "/York/Boiler.html");
    assert_eq!(
        [
            site.search("boiler").len(),
            site.search("\"york office\"").len()
        ],
        [3, 3]
    );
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
    files.extend((12..22).map(|n| {
        let post = page("en", n, "<p>The author keeps ferrets in her shed.");
        (
            format!("blog/p{n}.html"),
            post.replace("<h1>", "<article><h1>"),
        )
    }));
    files.extend((22..26).map(|n| {
        (
            format!("p{n}.html"),
            page("de", n, "<div class=end>Danke</div>"),
        )
    }));
    let site = Site::indexed(&files, "");
    for word in ["thanks", "ferrets", "danke", "page13"] {
        assert_eq!(site.search(&format!("\"{word}\"")).len(), 1, "{word}");
    }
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
    assert_eq!(Site::indexed(&pages, "").search("dogs").len(), 1);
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
        site.report("weir.html")["set_aside"],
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

#[test]
fn lines_of_the_theme_that_differ_in_a_number_are_each_found() {
    let footer = "<footer><p>14 Tanner Row<p>92 Tanner Row</footer>";
    let site = Site::indexed(&walks(|_| format!("<h1>TITLE</h1><p>TEXT</p>{footer}")), "");
    assert_eq!(site.finds(&["14 Tanner", "92 Tanner"]).len(), 2);
}
