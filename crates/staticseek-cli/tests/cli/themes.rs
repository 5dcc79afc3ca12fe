//! HTML as generators write it.

use serde_json::json;

use crate::{Site, keys, walks};

fn one_page(html: &str) -> Site {
    let site = Site::new(&[(
        "site/index.html",
        &format!("<main><h1>Page</h1>{html}</main>"),
    )]);
    site.index("site");
    site
}

#[test]
fn indexes_what_a_reader_can_open_and_no_furniture() {
    let site = one_page(
        r##"<div><label>Linux</label><label>macOS</label></div><div role="tabpanel" hidden>folded</div>
        <aside aria-label="Steam"><p class="aside-title" aria-hidden="true">caution</p></aside>
        <div><span class="lang">python</span><pre><span class="ln">71</span>boil()</pre></div>
        <ul><li><a href="#a">contents</a><li><a href="#b">listed</a></ul><h2 id=a>Contents</h2>"##,
    );
    assert_eq!(site.finds(&["folded", "caution", "boil()"]).len(), 3);
    assert_eq!(site.finds(&["linuxmacos", "python", "71"]), [""; 0]);
    assert_eq!(
        [site.links("contents"), site.links("listed")],
        [["/#a"], ["/"]]
    );
}

#[test]
fn a_snippet_keeps_cells_and_items_apart() {
    let site =
        one_page("<table><tr><td>left</td><td>right</td></table><ul><li>one</li><li>two</li></ul>");
    let snippet = site.snippet("right");
    assert!(
        ["leftright", "left right", "onetwo", "one two"]
            .iter()
            .all(|run| !snippet.contains(run)),
        "{snippet}"
    );
}

#[test]
fn tags_are_single_words_without_their_counts() {
    for html in [
        r#"<meta property="article:tag" content="beans,gear">"#,
        r#"<a rel="tag" href="/t/b">beans<span>3</span></a><a rel="tag" href="/t/g">gear</a>"#,
        r#"<nav class="md-tags"><a class="md-tag">beans</a><a class="md-tag">gear</a></nav>"#,
    ] {
        assert_eq!(
            one_page(&format!("{html}<p>text")).search("text")[0]["key"]["tags"],
            json!(["beans", "gear"])
        );
    }
}

#[test]
fn lists_and_copies_are_left_out_until_a_flag_asks_for_them() {
    let text = "<p>Stretch the milk early, then make a whirlpool in the jug.</p>";
    let entry = format!(
        r#"<article><h2><a href="/milk/">Milk foam</a></h2><time datetime="2025-02-14">Feb 14</time>{text}</article>"#
    );
    let post = |head: &str| format!("{head}<main><h1>Milk foam</h1>{text}</main>");
    let site = Site::new(&[
        ("site/milk/index.html", &post("<html lang=en>")),
        ("site/fr/milk/index.html", &post("<html lang=fr>")),
        (
            "site/print/index.html",
            &post(r#"<link rel="canonical" href="https://example.org/milk/">"#),
        ),
        (
            "site/topics/dairy/index.html",
            &format!("<title>Dairy</title><main>{entry}</main>"),
        ),
    ]);
    let report = site.index("site").out;
    assert_eq!(site.links("whirlpool"), ["/milk/"]);
    for line in [
        "a list of other pages",
        "untranslated",
        "rel=canonical",
        "--keep-repeats",
    ] {
        assert!(report.contains(line), "{report}");
    }
    site.index("site --keep-repeats");
    let results = site.search("whirlpool");
    let list = results
        .iter()
        .find(|result| result["key"]["url"] == "/topics/dairy/")
        .unwrap();
    assert_eq!(
        (
            results.len(),
            &list["key"]["title"],
            list["key"].get("date")
        ),
        (4, &json!("Dairy"), None)
    );
}

#[test]
fn pagefind_s_attributes_do_what_its_manual_says() {
    let page = |title: &str, price: u32| {
        format!(
            r#"<main data-pagefind-default-meta="shop:corner"><h1>{title}</h1><p data-pagefind-sort="price">{price}</p> kettle
            <img alt="gleaming" data-pagefind-index-attrs="alt"><i data-pagefind-meta="maker" data-pagefind-filter="maker">Acme</i>
            <div data-pagefind-ignore="all"><i data-pagefind-meta="secret">hidden</i></div><b data-pagefind-future></b></main>
            <meta data-pagefind-meta="colour[content]" content="teal">"#
        )
    };
    let site = Site::new(&[
        ("site/a.html", &page("Dear", 100)),
        ("site/b.html", &page("Cheap", 9)),
    ]);
    assert!(
        site.index("site")
            .errors
            .contains("data-pagefind-future is not honoured")
    );
    assert_eq!(
        site.finds(&["gleaming", "teal", "hidden"]),
        ["gleaming", "teal"]
    );
    let results = site.search_with("kettle", &["--sort-by", "price", "--filter", "maker=Acme"]);
    assert_eq!(
        [keys(&results, "title"), keys(&results, "maker")],
        [["Cheap", "Dear"], ["Acme", "Acme"]]
    );
    assert_eq!(
        (keys(&results, "shop")[0], results[0]["key"].get("secret")),
        ("corner", None)
    );
}

#[test]
fn a_title_does_not_keep_the_site_s_name() {
    let masthead =
        r#"<title>Tea — Pantry</title><h1><a href="/">Pantry</a></h1><h1>Green tea</h1><p>text"#;
    let site = Site::new(&[("site/tea.html", masthead)]);
    site.index("site");
    assert_eq!(keys(&site.search("text"), "title"), ["Green tea"]);
    for n in 1..=5 {
        site.write(
            &format!("site/{n}.html"),
            format!("<title>Jam - {n} | Pantry</title><p>plum{n}").as_bytes(),
        );
    }
    site.index("site");
    assert_eq!(keys(&site.search("\"plum3\""), "title"), ["Jam - 3"]);
}

#[test]
fn a_link_does_not_land_on_an_item_of_the_menu() {
    let menu = "<nav><ul><li id=menu-item-7><a href=moor.html>Walks</a></ul></nav>";
    let files = walks(|_| format!("{menu}<main><h1>TITLE</h1><h2>The way</h2><p>TEXT</main>"));
    assert_eq!(Site::indexed(&files, "").links("salmon"), ["/weir.html"]);
}
