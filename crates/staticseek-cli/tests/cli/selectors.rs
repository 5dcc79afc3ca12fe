//! `--meta`, selectors that match nothing, and `--keep-noindex`.

use crate::{Site, page};

#[test]
fn meta_takes_an_attribute_and_is_searched() {
    let html = page(
        "Kettle",
        "<p>It boils.<img class=cover src=/k.jpg><i data-maker=Nordal></i>",
    );
    let flags = "--meta maker[data-maker]=i --meta cover=img.cover[src]";
    let site = Site::indexed(&[("a.html", html)], flags);
    let key = &site.search("nordal")[0]["key"];
    assert_eq!([&key["maker"], &key["cover"]], ["Nordal", "/k.jpg"]);
}

#[test]
fn a_selector_that_matches_nothing_is_named() {
    let site = Site::new(&[(
        "site/a.html",
        &page("Kettle", "<p>It boils.<nav><b>Up</b></nav>"),
    )]);
    let run =
        site.index("site --meta maker=.mkaer --tag .tga --exclude .nva --exclude nav --exclude b");
    let lines = [
        "--meta: \".mkaer\"",
        "--exclude: \".nva\"",
        "--tag: \".tga\"",
    ];
    assert_eq!(
        run.errors,
        lines
            .map(|it| format!("warning: {it} matches nothing on any page\n"))
            .concat()
    );
}

#[test]
fn one_noindex_page_can_be_taken_in() {
    let hidden = |title| page(title, "<meta name=robots content=noindex>");
    let files = [
        ("policies/index.html", hidden("Policies")),
        ("thanks.html", hidden("Thanks")),
        ("fees.html", page("Fees", "")),
        ("staff.html", page("Staff", "")),
        (
            "_headers",
            "/fees.html\n  X-Robots-Tag: noindex\n/staff.html\n  X-Robots-Tag: noindex\n"
                .to_owned(),
        ),
    ];
    let site = Site::indexed(&files, "--keep-noindex /policies/ --keep-noindex fees.html");
    assert_eq!(
        site.finds(&["policies", "thanks", "fees", "staff"]),
        ["policies", "fees"]
    );
}
