//! A page's head is read as the standards have it.

use serde_json::json;

use crate::{Site, walks, walks_and};

fn with_head(head: &str) -> Site {
    Site::indexed(
        &walks_and(&format!(
            "{head}<main><h1>Extra</h1><p>A kestrel by the café.</main>"
        )),
        "",
    )
}

#[test]
fn a_page_is_not_lost_or_misplaced_by_its_head() {
    for head in [
        "<link rel=canonical href=https://other.example/guests/extra>",
        "<meta name=robots content='max-image-preview: none, follow'>",
        "<meta http-equiv=refresh content=5>",
        "<meta http-equiv=refresh content=\"5; URL='extra.html'\">",
        "<!-- was <meta charset=koi8-r> -->",
    ] {
        assert_eq!(with_head(head).links("\"café\""), ["/extra.html"], "{head}");
    }
    assert!(
        with_head("<meta name=robots content=NONE>")
            .search("kestrel")
            .is_empty()
    );
}

#[test]
fn a_cross_post_keeps_its_own_address_among_pages_that_name_the_site_s_host() {
    let host = |n| {
        if n == 1 {
            "other.example/guests"
        } else {
            "rambles.example/walks"
        }
    };
    let files = walks(|n| {
        format!(
            "<link rel=canonical href=https://{}/{}><p>TEXT",
            host(n),
            crate::WALKS[n].0
        )
    });
    let site = Site::indexed(&files, "");
    assert_eq!(
        [site.links("heather"), site.links("salmon")],
        [["/walks/moor"], ["/walks/weir.html"]]
    );
}

#[test]
fn links_are_relative_to_the_base() {
    let page = "<base href=/><link rel=canonical href=more/extra><h1>Extra</h1><p>kestrel<p><a href=weir.html>Old weir</a>";
    let site = Site::indexed(
        &[
            walks_and("<p>Plain."),
            vec![("more/extra.html".to_owned(), page.to_owned())],
        ]
        .concat(),
        "",
    );
    assert_eq!(
        [site.links("kestrel"), site.links("weir")],
        [["/more/extra"], ["/weir.html"]]
    );
}

#[test]
fn linked_data_and_a_bare_time_give_fields() {
    let data = json!([
        {"@type": ["BreadcrumbList", "ItemList"], "itemListElement": [{"position": 1, "name": "Birds"}]},
        {"@type": "Product", "sku": "KS204", "offers": {"gtin13": 5012345678900_u64}, "isRelatedTo": {"sku": "OW777"}},
    ]);
    let html = format!(
        "<script type=application/ld+json>{data}</script><main><h1>Extra</h1><time>Noon</time><time>3 May 2024</time></main>"
    );
    let site = Site::indexed(&walks_and(&html), "");
    assert_eq!(
        site.finds(&["KS204", "5012345678900", "OW777"]),
        ["KS204", "5012345678900"]
    );
    let key = &site.search("KS204")[0]["key"];
    assert_eq!(
        [&key["breadcrumb"], &key["date"]],
        [&json!(["Birds"]), &json!("3 May 2024")]
    );
}

#[test]
fn a_site_that_is_all_noindex_is_indexed_only_on_request() {
    let page = |rest: &str| format!("<meta name=robots content=noindex>{rest}");
    let site = Site::new(&[
        ("site/a.html", &page("<p>kestrel")),
        (
            "site/b.html",
            &page("<body data-staticseek-ignore>embargoed"),
        ),
    ]);
    site.refuses("site", &["noindex (site/a.html)", "--ignore-noindex"]);
    site.index("site --ignore-noindex");
    assert_eq!(site.finds(&["kestrel", "embargoed"]), ["kestrel"]);
    site.write("staticseek.toml", b"ignore-noindex = true");
    site.index("site");
}

#[test]
fn a_url_is_written_as_a_browser_writes_it() {
    let site = Site::indexed(
        &[("@scope/c++ (1,2);a=b&c 50%é#?.html", "kestrel".to_owned())],
        "",
    );
    assert_eq!(
        site.links("kestrel"),
        ["/@scope/c++%20(1,2);a=b&c%2050%25%C3%A9%23%3F.html"]
    );
}
