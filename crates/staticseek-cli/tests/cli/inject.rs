//! `--inject`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::{Run, Site, WALKS, utf16};

const FORM: &str = "<FORM role=search><input name=s><button>Look it up</button></FORM>";

/// As a tool has exported it: with relative links, and no `<main>`.
fn exported(title: &str, text: &str, up: &str) -> String {
    format!(
        "\u{FEFF}<!DOCTYPE html>\r\n<html lang=de><head><title>{title}</title><link rel=canonical href=index.html>\
        <link rel=stylesheet href='{up}site.css?v=1'></head>\r\n<body><!-- <header> --><script>'<header>'</script>\
        <header><a href=\"{up}moor/index.html\" >Moor</a>{FORM}</header>\r\n\
        <section class=hero><h1>{title}</h1></section><section><p>{text}</p></section>\
        <footer>Rambles &amp; co</footer></body></html>"
    )
}

fn site() -> Site {
    // A command that has no element of its own takes the package's.
    let site = Site::new(&[("node_modules/leptos-staticseek/static-seek.js", "")]);
    site.write(
        "site/index.html",
        exported("Rambles", "Walks for all.", "").as_bytes(),
    );
    for (name, title, text) in WALKS {
        site.write(
            &format!("site/{name}/index.html"),
            exported(title, text, "../").as_bytes(),
        );
    }
    site
}

impl Site {
    fn inject(&self, selector: &str) -> Run {
        self.run(
            &[
                "index",
                "site",
                "--out",
                "./site/find",
                "--inject",
                selector,
            ],
            "",
        )
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

fn all_files(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let files = |path: PathBuf| match fs::read(&path) {
        Ok(bytes) => BTreeMap::from([(path, bytes)]),
        Err(_) => all_files(&path),
    };
    fs::read_dir(folder)
        .unwrap()
        .flat_map(|it| files(it.unwrap().path()))
        .collect()
}

/// The page with `text` in place of the box.
fn with_box_as(html: &str, text: &str) -> String {
    let (before, rest) = html.split_once("<static-seek ").unwrap();
    [before, text, rest.split_once("</static-seek>").unwrap().1].concat()
}

#[test]
fn the_box_goes_in_an_element_or_in_place_of_a_form_and_nothing_else_changes() {
    for (selector, replaced, after) in [
        ("header", "", "</header>"),
        ("form[role=search]", FORM, "</header>"),
    ] {
        let site = site();
        let before = site.text("site/weir/index.html");
        let run = site.inject(selector);
        assert!(
            run.succeeded && run.out.contains("The search box is on 6 pages"),
            "{}",
            run.errors
        );
        let html = site.text("site/weir/index.html");
        assert_eq!(with_box_as(&html, replaced), before);
        assert!(
            html.contains(&format!("</static-seek>{after}"))
                && html.contains("results-url=\"/find/\"")
        );

        let first = all_files(site.0.path());
        assert!(first.contains_key(&site.0.path().join("site/find/static-seek.js")));
        assert!(site.inject(selector).succeeded);
        assert!(first == all_files(site.0.path()), "{selector}");
    }
}

#[test]
fn the_results_page_has_the_frame_of_a_page_and_none_of_its_content() {
    let site = site();
    site.inject("form");
    let html = site.text("site/find/index.html");
    for part in [
        "<title>Suche</title>",
        "content=\"noindex\"",
        "href=\"/site.css?v=1\"",
        "href=\"/moor/index.html\"",
        "mode=\"page\"",
        "<footer>Rambles &amp; co</footer>",
    ] {
        assert!(html.contains(part), "{part} in {html}");
    }
    assert!(
        !html.contains("canonical") && !html.contains("<section"),
        "{html}"
    );
}

#[test]
fn a_page_in_another_encoding_keeps_its_bytes() {
    let site = site();
    let old = b"<meta charset=windows-1252><title>Caf\xE9</title><header>\xA9</header><main><h1>Caf\xE9</h1></main>";
    site.write("site/cafe.html", old);
    let wide = "<title>Thé</title><header>©</header><main><h1>Thé</h1></main>";
    site.write("site/wide.html", &utf16(wide));
    site.write("site/narrow.html", wide.as_bytes());
    site.inject("header");
    let injected = site.text("site/narrow.html");
    assert_ne!(injected, wide);
    assert_eq!(
        fs::read(site.0.path().join("site/wide.html")).unwrap(),
        utf16(&injected)
    );
    let new = fs::read(site.0.path().join("site/cafe.html")).unwrap();
    let (before, after) = old.split_at(old.iter().position(|&byte| byte == 0xA9).unwrap() + 1);
    assert!(new.len() > old.len() && new.starts_with(before) && new.ends_with(after));
}

#[test]
fn a_run_that_cannot_do_it_changes_nothing() {
    let refuses = |site: Site, selector: &str, cause: &str| {
        let before = all_files(site.0.path());
        let run = site.inject(selector);
        assert!(
            !run.succeeded && run.errors.contains(cause),
            "{}",
            run.errors
        );
        assert!(before == all_files(site.0.path()));
    };
    refuses(site(), ".haeder", "\".haeder\" matches nothing");
    refuses(site(), "header >", "cannot be used as a selector");
    let taken = site();
    taken.write("site/find/index.html", b"<h1>Find a walk</h1>");
    refuses(taken, "header", "would overwrite it");
}

#[test]
fn a_page_with_no_place_for_the_box_is_named() {
    let site = site();
    site.write("site/plain.html", b"<html lang=de><h1>Schlicht</h1>");
    let run = site.inject("header");
    assert!(
        run.succeeded && run.errors.contains("on 1 page") && run.errors.contains("plain.html"),
        "{}",
        run.errors
    );
}

#[test]
fn a_development_server_never_writes_to_the_sources() {
    let site = site();
    site.write("staticseek.toml", b"inject = 'form'\nexpect = 'zebra=/'");
    let before = all_files(&site.0.path().join("site"));
    site.index("site --unbuilt");
    assert!(before == all_files(&site.0.path().join("site")));
}
