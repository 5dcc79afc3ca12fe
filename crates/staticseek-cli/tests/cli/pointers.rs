//! What only names another page, or quotes it, belongs to that page.

use crate::{Site, WALKS, page, walks, walks_and};

/// `LINK`, `NAME` and `STORY` in `template` are those of a walk.
fn fill(template: &str, walk: usize) -> String {
    let (name, title, text) = WALKS[walk % WALKS.len()];
    template
        .replace("LINK", &format!("{name}.html"))
        .replace("NAME", title)
        .replace("STORY", text)
}

#[test]
fn a_page_is_not_returned_for_its_neighbour() {
    for pointer in [
        "<p><a href=LINK>NAME →</a>",
        "<p>Next walk: <a href=LINK>NAME</a>",
        "<p><a href=https://rambles.example/LINK>Next: NAME</a>",
        "<p><a href=/project/LINK>NAME</a>",
        "<a href=LINK><div>Next</div><div>NAME</div></a>",
        "<table><tr><td><a href=LINK><img alt=Next></a><tr><td>NAME</table>",
        "<h2>See also</h2><div><h3><a href=LINK>NAME</a></h3><p>STORY</p><span>4 miles</span></div>",
        "<div class=card><a href=LINK><img alt='NAME'></a><b>NAME</b><p>STORY <a href=LINK>Read on</a></div>",
    ] {
        let site = Site::indexed(
            &walks(|n| {
                format!(
                    "<main><h1>TITLE</h1><p>TEXT</p>{}</main>",
                    fill(pointer, n + 1)
                )
            }),
            "",
        );
        assert_eq!(
            [site.links("quarry"), site.links("winches")],
            [["/quarry.html"]; 2],
            "{pointer}"
        );
    }
}

#[test]
fn a_link_among_the_page_s_own_words_stays() {
    for html in [
        "<p>Go by way of the <a href=weir.html>Old weir</a>.",
        "<ul><li>Car park<li><a href=weir.html>Old weir</a><li>Tea room</ul>",
        "<table><tr><td><a href=weir.html>Old weir</a><td>Warden, 4107<tr><td><a href=moor.html>High moor</a><td>Keeper, 4220</table>",
        "<ul><li><a href=weir.html>Old weir</a>: Marsh warden, 4107<li><a href=moor.html>High moor</a>: May keeper, 2020</ul>",
    ] {
        let site = Site::indexed(
            &walks_and(&format!("<main><h1>Extra</h1>{html}</main>")),
            "",
        );
        assert_eq!(
            site.links("\"old weir\""),
            ["/weir.html", "/extra.html"],
            "{html}"
        );
    }
}

#[test]
fn a_post_keeps_its_text_and_its_archive_is_lowered() {
    for entry in [
        "<article><h2><a href=LINK>NAME</a></h2><h1>Route</h1><p>STORY</article>",
        "<article><h2>NAME</h2><p><a href=LINK>3 May 2021</a> in <a href=all.html>Outings</a><p>STORY</article>",
        "<li><a href=LINK>NAME</a><p>STORY</li>",
        "<p><a href=LINK>NAME</a>: STORY",
    ] {
        let mut files = walks(|_| {
            "<main><h1>TITLE</h1><div><p><a href=all.html>Outings</a><p>TEXT</div></main>"
                .to_owned()
        });
        let entries: String = (0..WALKS.len()).map(|n| fill(entry, n)).collect();
        files.push((
            "all.html".to_owned(),
            format!("<html lang=en><title>Outings | Rambles</title><main><h1>Outings</h1><ul>{entries}</ul></main>"),
        ));
        let site = Site::indexed(&files, "");
        assert_eq!(site.links("salmon"), ["/weir.html"], "{entry}");
        assert!(
            site.links("outings").contains(&"/all.html".to_owned()),
            "{entry}"
        );
        assert_eq!(site.report("all.html")["action"], "lowered", "{entry}");
    }
}

#[test]
fn an_excerpt_that_two_lists_share_is_still_its_post_s() {
    let list = |name: &str, other: &str| {
        let entry = fill(
            "<article><h2><a href=LINK>NAME</a></h2><p>STORY</article>",
            1,
        );
        let body = format!("<div><p><a href={other}.html>{other}</a></p>{entry}</div>");
        (format!("{name}.html"), page(name, &body))
    };
    let files = [
        walks_and("<p>Plain."),
        vec![list("Rivers", "Outings"), list("Outings", "Rivers")],
    ];
    assert_eq!(
        Site::indexed(&files.concat(), "").links("salmon"),
        ["/weir.html"]
    );
}

#[test]
fn a_tag_s_page_comes_after_the_post_that_it_lists() {
    let site = Site::indexed(
        &[
            walks_and("<p>Plain."),
            vec![(
                "tags/weir.html".to_owned(),
                "<title>Weir | Rambles</title><h1>Weir</h1><p>Walks of 2019<p>5 June <a href=/weir.html>Old weir</a>"
                    .to_owned(),
            )],
        ]
        .concat(),
        "",
    );
    assert_eq!(site.links("weir"), ["/weir.html", "/tags/weir.html"]);
}

#[test]
fn a_post_is_found_by_its_tag_and_shows_its_prose() {
    let mut files = walks(|n| {
        format!(
            "<h1>TITLE</h1><p>TEXT</p>{}",
            if n == 1 {
                "<div><a href=fish.html>Fish</a></div>"
            } else {
                ""
            }
        )
    });
    files.extend([(
        "fish.html".to_owned(),
        fill(
            "<title>Fish | Rambles</title><h1>Fish</h1><ul><li><a href=LINK>NAME</a></ul>",
            1,
        ),
    )]);
    let results = Site::indexed(&files, "").search_with("fish", &["--match", "best"]);
    let post = results
        .iter()
        .find(|result| result["key"]["url"] == "/weir.html")
        .unwrap();
    assert_eq!(post["refs"][0]["wordaround"], WALKS[1].2);
}

#[test]
fn a_page_for_printing_is_no_result_beside_its_chapters() {
    let chapters: String = (0..WALKS.len())
        .map(|n| fill("<h1>NAME</h1><p>STORY", n))
        .collect();
    let site = Site::indexed(
        &walks_and(&format!(
            "<main>{chapters}<h1>Colophon</h1><p>Set in Garamond.</main>"
        )),
        "",
    );
    assert_eq!(
        [site.links("salmon"), site.links("old weir")],
        [["/weir.html"]; 2]
    );
    assert_eq!(site.links("garamond"), ["/extra.html"]);
}

#[test]
fn pages_that_quote_each_other_do_not_both_lose_the_text() {
    let site = Site::indexed(
        &walks(|n| {
            let quote = if n < 2 {
                fill(
                    "<h2><a href=LINK>NAME</a></h2><p>Curlews call over the estuary at dusk.",
                    1 - n,
                )
            } else {
                String::new()
            };
            format!("<main><h1>TITLE</h1><p>TEXT</p>{quote}</main>")
        }),
        "",
    );
    assert_eq!(site.search("curlews").len(), 2);
}

#[test]
fn a_short_page_with_related_links_is_no_list() {
    let files = walks(|n| {
        let card = "<div><a href=LINK>NAME</a><p>STORY</div>";
        let related = [1, 2].map(|next| fill(card, n + next)).concat();
        format!("<main><h1>TITLE</h1><p>TEXT</p>{related}</main>")
    });
    let report = Site::indexed(&files, "").report("moor.html");
    assert_eq!(report["action"], "indexed", "{report}");
}

#[test]
fn a_cloud_of_all_the_tags_gives_a_page_no_keywords() {
    let finds_post = |tags: usize| {
        let cloud: String = (0..tags)
            .map(|n| format!("<div><a href=tags/{n}.html>Topic{n}x</a></div>"))
            .collect();
        let mut files = walks(|n| {
            let cloud = if n == 1 { cloud.as_str() } else { "" };
            format!("<h1>TITLE</h1><p>TEXT</p>{cloud}")
        });
        for n in 0..tags {
            let list = fill("<ul><li><a href=/LINK>NAME</a></ul>", n);
            files.push((format!("tags/{n}.html"), page(&format!("Topic{n}x"), &list)));
        }
        let links = Site::indexed(&files, "").links("topic2x");
        links.contains(&"/weir.html".to_owned())
    };
    assert_eq!([finds_post(5), finds_post(40)], [true, false]);
}

#[test]
fn a_link_that_a_template_repeats_in_the_content_counts_for_its_page() {
    let mut files = walks(|_| {
        "<main><h1>TITLE</h1><p>TEXT<p><a href=b.html>About these walks</a></main>".to_owned()
    });
    for (file, text) in [("a.html", "Wear gaiters."), ("b.html", "Wash gaiters.")] {
        files.push((file.to_owned(), page(&format!("Note {file}"), text)));
    }
    assert_eq!(
        Site::indexed(&files, "").links("gaiters"),
        ["/b.html", "/a.html"]
    );
}
