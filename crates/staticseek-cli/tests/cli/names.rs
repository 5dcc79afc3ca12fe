//! A page is found by all that the site calls it, and its section is named as the site names it.

use serde_json::{Value, json};

use crate::{Site, keys, page, walks, walks_and};

#[test]
fn a_page_is_found_by_its_label_in_any_menu() {
    for menu in ["nav", "div"] {
        let links = "<a href=weir.html>Fishing</a> <a href=abbey.html>History</a>";
        let site = Site::indexed(
            &walks(|_| format!("<{menu}>{links}</{menu}><h1>TITLE</h1><p>TEXT")),
            "",
        );
        assert_eq!(site.links("fishing"), ["/weir.html"], "{menu}");
        assert_eq!(keys(&site.search("fishing"), "url"), ["/weir.html"]);
    }
}

#[test]
fn a_heading_in_the_menu_finds_its_pages_unless_it_is_above_them_all() {
    let menu = "<nav><h2>Explore</h2><ul><li><a href=moor.html>Moor</a><li><a href=abbey.html>Abbey</a><li><a href=quarry.html>Pit</a>\
        <li><span>Waterside</span><ul><li><a href=weir.html>Weir</a><li><a href=dunes.html>Dunes</a></ul></ul></nav>";
    let site = Site::indexed(&walks(|_| format!("{menu}<h1>TITLE</h1><p>TEXT")), "");
    assert_eq!(
        keys(&site.search("waterside"), "url"),
        ["/dunes.html", "/weir.html"]
    );
    assert_eq!(site.search("explore").len(), 1);
}

#[test]
fn a_link_to_the_next_page_names_none() {
    for link in ["<a href=LINK>Onwards</a>", "<a href=LINK>Onwards: NAME</a>"] {
        let files = walks(|n| {
            let (name, title, _) = crate::WALKS[(n + 1) % 5];
            let link = link
                .replace("LINK", &format!("{name}.html"))
                .replace("NAME", title);
            format!("<h1>TITLE</h1><p>TEXT</p><nav>{link}</nav>")
        });
        let site = Site::indexed(&files, "");
        assert_eq!(
            [site.links("onwards").len(), site.links("quarry").len()],
            [1, 1],
            "{link}"
        );
    }
}

#[test]
fn a_title_is_searched_where_the_heading_is_a_slogan() {
    let mut files = walks_and("<h1>Go further</h1><p>Ask Plain for a guide.");
    files[5].1 = files[5].1.replace("Extra", "Heather tours");
    let site = Site::indexed(&files, "");
    assert_eq!(site.links("heather"), ["/extra.html", "/moor.html"]);
}

#[test]
fn a_role_keeps_its_name() {
    let card = |(name, _, _): &(&str, &str, &str), title, role| {
        format!("<a href={name}.html><h3>{title}</h3><p>{role}</p></a>")
    };
    let roles = ["Flagship", "Shortest", "Roughest"];
    let cards: String = crate::WALKS
        .iter()
        .zip(roles)
        .map(|(walk, role)| card(walk, walk.1, role))
        .collect();
    let site = Site::indexed(
        &walks_and(&format!("<main><h1>Extra</h1><div>{cards}</div></main>")),
        "",
    );
    assert!(site.snippet("shortest").contains("Old weir\nShortest"));
    assert_eq!(site.links("old weir")[0], "/weir.html");
}

#[test]
fn a_folder_is_named_as_the_site_names_it() {
    let menu = "<nav><a href=/give/>Donate</a><a href=/>Home</a></nav>";
    let files = [
        "give/index",
        "give/wills",
        "faq/fees",
        "2019/05/fair",
        "page/about",
        "news/page/2/index",
    ]
    .map(|name| {
        (
            format!("{name}.html"),
            menu.to_owned()
                + &page(
                    &format!("On {name}"),
                    &format!("<p>{}", name.replace('/', "")),
                ),
        )
    });
    let site = Site::indexed(&files, "--key-fields breadcrumb,section");
    let key = |word| site.search(word)[0]["key"].clone();
    assert_eq!(
        key("givewills"),
        json!({"breadcrumb": ["Donate"], "section": "give"})
    );
    assert_eq!(
        key("faqfees"),
        json!({"breadcrumb": ["FAQ"], "section": "faq"})
    );
    assert_eq!(
        key("newspage2index"),
        json!({"breadcrumb": ["News"], "section": "news"})
    );
    assert_eq!(
        [key("201905fair"), key("pageabout")],
        [json!({}), json!({})]
    );

    let entry: Value =
        serde_json::from_slice(&std::fs::read(site.0.path().join("out/index.json")).unwrap())
            .unwrap();
    assert_eq!(
        entry["schema"]["sections"],
        json!([["faq", "FAQ"], ["give", "Donate"]])
    );
}

#[test]
fn the_varieties_of_a_language_are_one_unless_they_have_folders() {
    let files = [
        ("a", "en"),
        ("b", "en-US"),
        ("en-gb/c", "en-GB"),
        ("d", "fr-FR"),
    ]
    .map(|(name, tag)| {
        (
            format!("{name}.html"),
            format!("<html lang={tag}><h1>Tea {name}</h1>"),
        )
    });
    let site = Site::indexed(&files, "");
    let results = site.search("tea");
    let mut languages = keys(&results, "lang");
    languages.sort_unstable();
    assert_eq!(languages, ["en", "en", "en-GB", "fr-FR"]);
    assert_eq!(
        site.search_with("tea", &["--filter", "lang=en-US"]).len(),
        2
    );
}
