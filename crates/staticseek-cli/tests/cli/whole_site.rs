//! All that a site publishes, each page once, with where it stands.

use serde_json::{Value, json};

use crate::{Site, keys, page};

fn site_of(pages: &[(&str, String)]) -> Site {
    let site = Site::new(&[]);
    pages
        .iter()
        .for_each(|(file, text)| site.write(&format!("site/{file}"), text.as_bytes()));
    site
}

#[test]
fn keywords_authors_images_paths_and_lists_of_objects_are_searched() {
    let site = site_of(&[
        (
            "a.md",
            "---\nkeywords: [samovar]\nauthors: [{name: Quill, email: hidden@example.org}]\n---\n![A heron](h.png)"
                .into(),
        ),
        (
            "garden/b.html",
            "<meta name=author content=Inkwell><p>x<img alt='An otter'>Hooks<span class=badge>New</span>".into(),
        ),
    ]);
    site.index("site --keep-unpublished unlinked");
    let words = ["samovar", "Quill", "heron", "Inkwell", "otter", "Hooks New"];
    assert_eq!(
        (site.finds(&words), site.finds(&["hidden"]).len()),
        (words.to_vec(), 0)
    );
    assert_eq!(site.links("garden"), ["/garden/b.html"]);

    let site = Site::new(&[(
        "a.json",
        r#"[{"title": "Soup", "steps": [{"do": "Simmer", "date": "never"}]}]"#,
    )]);
    assert_eq!(
        (site.index("a.json").errors, site.finds(&["simmer"])),
        (String::new(), vec!["simmer"])
    );
}

#[test]
fn a_details_with_an_id_is_a_place_to_land() {
    let body = "<h2 id=faq>Questions</h2><details id=pets><summary>Pets?</summary>Dogs stay free.</details><p>Write to us.";
    let site = site_of(&[("a.html", page("Help", body))]);
    site.index("site");
    assert_eq!(
        [site.links("dogs"), site.links("write")],
        [["/a.html#pets"], ["/a.html#faq"]]
    );
}

#[test]
fn a_list_loses_only_what_another_page_has() {
    let tea = "Steep the leaves for two minutes and pour slowly.";
    let jam = "Boil the plums with sugar until they set.";
    let card = |title: &str, text: &str| {
        format!("<article><h2>{title}</h2><p>{text}</p><a href=/{title}.html></a></article>")
    };
    let site = site_of(&[
        ("Tea.html", page("Tea", tea)),
        ("Jam.html", page("Jam", jam)),
        (
            "tag.html",
            page("Hot", &(card("Tea", tea) + &card("Jam", jam))),
        ),
        (
            "picks.html",
            page(
                "Picks",
                &(card("Tea", tea)
                    + &card("Jam", jam)
                    + &card("Jam", "Boil the plums with sugar until they caramelise.")),
            ),
        ),
    ]);
    assert!(
        site.index("site")
            .out
            .contains("a list of other pages (site/tag.html)")
    );
    assert_eq!(site.links("steep"), ["/Tea.html"]);
    assert_eq!(site.finds(&["caramelise"]), ["caramelise"]);
}

#[test]
fn an_excerpt_is_its_page_s_with_entities_escaped_twice_and_line_numbers() {
    let excerpt = "<h2><a href=/Tea.html>Tea</a></h2><p>It&amp;rsquo;s best to steep leaves &amp;amp; pour them slowly. 1brew tea 2pour it";
    let tea = page(
        "Tea",
        "It&rsquo;s best to steep leaves &amp; pour them slowly.<pre>brew tea\npour it</pre>",
    );
    let site = site_of(&[("Tea.html", tea), ("tag.html", page("Hot", excerpt))]);
    site.index("site");
    assert_eq!(site.links("steep"), ["/Tea.html"]);
}

#[test]
fn the_pages_of_a_list_are_no_versions_however_alike() {
    let list = |news: &str| {
        page(
            "News",
            &format!("<p>All that has happened in our kitchen, newest first. {news}"),
        )
    };
    let site = site_of(&[
        ("page/2/index.html", list("Jam.")),
        ("page/3/index.html", list("Tea.")),
    ]);
    assert!(!site.index("site").out.contains("Versions"));
    assert_eq!(site.search("kitchen").len(), 2);
}

#[test]
fn a_page_is_one_result_in_the_visitor_s_version_or_else_the_newest() {
    let backups = |more: &str| {
        page(
            "Backups",
            &format!("<p>Run the backup command each night and keep seven copies. {more}"),
        )
    };
    let site = site_of(&[
        ("v9/backups.html", backups("")),
        ("v10/backups.html", backups("")),
        ("next/backups.html", backups("They will be encrypted.")),
        ("v9/tapes.html", page("Tapes", "<p>Rewind first.")),
        (
            "2023/review.html",
            page("Review", "<p>A wet year for everyone."),
        ),
        (
            "2024/review.html",
            page("Review", "<p>Dry all through this year."),
        ),
    ]);
    for index_type in ["linear", "hybrid"] {
        assert!(
            site.index(&format!("site --type {index_type}"))
                .out
                .contains("v10, v9, next")
        );
        let versions =
            |query, flags: &[&str]| keys(&site.search_with(query, flags), "version").join(" ");
        assert_eq!(versions("backup", &[]), "v10");
        assert_eq!(versions("backup", &["--page", "/base/v9/tapes.html"]), "v9");
        assert_eq!(versions("backup", &["--filter", "version=next"]), "next");
        assert_eq!(
            [versions("rewind", &[]), versions("encrypted", &[])],
            ["v9", "next"]
        );
        assert_eq!(site.search("review").len(), 2);
    }
    site.index("site --versions LTS=v9,v10,next");
    assert_eq!(keys(&site.search("backup"), "version"), ["LTS"]);
    site.index("site --versions none");
    assert_eq!(site.search("backup").len(), 3);
}

#[test]
fn an_untranslated_copy_may_keep_its_language() {
    let rules = page("Rules", "<p>A rule maps one address to another.");
    let site = site_of(&[
        ("da/rules.html", rules.clone()),
        ("en/rules.html", rules),
        (
            "go/rules.html",
            page("Rules", "<p>A rule maps one address to another in Go."),
        ),
    ]);
    site.index("site");
    assert_eq!(site.links("address"), ["/en/rules.html", "/go/rules.html"]);
}

#[test]
fn generated_reference_leads_to_what_it_defines() {
    let doxygen = |title: &str, body: &str| {
        format!("<meta name=generator content='Doxygen 1.9'><title>Shapes: {title}</title>{body}")
    };
    let site = site_of(&[
        (
            "Tray.html",
            page(
                "Class Tray&lt;T&gt;",
                "<section class=detail id=of(T)><h3>of</h3>Makes one.</section>",
            ),
        ),
        (
            "Pan.html",
            page(
                "Class Pan",
                "<h3 id=inherited-from-class-util.Tray>Methods declared in class util.Tray</h3>",
            ),
        ),
        (
            "class-use/Tray.html",
            page(
                "Uses of Class Tray",
                "<p>Tray.of gives a Tray, as Tray.of does.",
            ),
        ),
        (
            "classBox.html",
            doxygen(
                "geo::Box Class Reference",
                "<a id=a1></a><h2 class=memtitle>area()</h2>Its size.",
            ),
        ),
        (
            "box_source.html",
            doxygen(
                "box.h Source File",
                "<p>class Box { Box::area(); Box::area(); }",
            ),
        ),
    ]);
    site.index("site");
    let first = ["Tray", "Tray.of", "Box", "Box::area"].map(|query| site.links(query).remove(0));
    assert_eq!(
        first,
        [
            "/Tray.html",
            "/Tray.html#of(T)",
            "/classBox.html",
            "/classBox.html#a1"
        ]
    );
}

#[test]
fn the_site_s_name_leaves_either_end_of_a_title() {
    for title in ["Shapes: {}", "{} (Shapes 2 & Co)"] {
        let pages = ["Box", "Ball", "Cone"].map(|name| {
            (
                name,
                format!("<title>{}</title><p>solid", title.replace("{}", name)),
            )
        });
        let site = Site::new(&[]);
        pages
            .iter()
            .for_each(|(name, text)| site.write(&format!("site/{name}.html"), text.as_bytes()));
        site.index("site");
        assert_eq!(
            keys(&site.search("solid"), "title"),
            ["Ball", "Box", "Cone"]
        );
    }
}

#[test]
fn a_breadcrumb_is_the_page_s_own_or_its_folders() {
    let shown = "<nav aria-label=Breadcrumb><ol><li><a href=/>Shop</a><li><a href=/x/>Tools</a><li>Saw</ol></nav>";
    let linked = json!({"@graph": [{"@type": "BreadcrumbList", "itemListElement": [
        {"position": 2, "name": "Wood"}, {"position": 1, "name": "Home"}, {"position": 3, "name": "Oak"}]}]});
    let site = site_of(&[
        ("index.html", page("Shop", "<p>Welcome.")),
        ("saw.html", shown.to_owned() + &page("Saw", "<p>teeth")),
        (
            "oak.html",
            format!(
                "<script type=application/ld+json>{linked}</script>{}",
                page("Oak", "<p>acorn")
            ),
        ),
        ("guide/index.html", page("How we work", "<p>Slowly.")),
        ("guide/first-steps/glue.html", page("Glue", "<p>sticky")),
    ]);
    site.index("site");
    let found = ["teeth", "acorn", "sticky", "welcome"]
        .map(|word| site.search(word)[0]["key"]["breadcrumb"].clone());
    assert_eq!(
        found,
        [
            json!(["Tools"]),
            json!(["Wood"]),
            json!(["How we work", "First steps"]),
            Value::Null
        ]
    );
}

#[test]
fn the_report_has_every_page_and_urls_follow_the_host() {
    let site = site_of(&[
        ("a/index.html", page("A", "<p>ash")),
        ("b.html", page("B", "<p>ash")),
        ("404.html", page("Lost", "")),
    ]);
    site.index("site --report logs/pages.json --urls bare");
    let report: Value =
        serde_json::from_slice(&std::fs::read(site.0.path().join("logs/pages.json")).unwrap())
            .unwrap();
    assert_eq!(
        report[0],
        json!({"file": "site/404.html", "action": "skipped", "reason": "404 page"})
    );
    assert_eq!(
        [
            &report[1]["url"],
            &report[2]["url"],
            &report[2]["action"],
            &report[3]
        ],
        [&json!("/a"), &json!("/b"), &json!("indexed"), &Value::Null]
    );
    site.index("site --urls clean");
    assert_eq!(site.links("ash"), ["/a/", "/b"]);
}

#[test]
fn a_version_is_no_section() {
    let backups = page(
        "Backups",
        "<p>Run the backup command each night and keep seven copies.",
    );
    let site = site_of(&[
        ("v1/guide/backups.html", backups.clone()),
        ("v2/guide/backups.html", backups),
    ]);
    site.index("site");
    assert_eq!(
        site.search_with("backup", &["--filter", "section=guide"])
            .len(),
        1
    );
    assert_eq!(
        site.search_with("backup", &["--filter", "section=v2"])
            .len(),
        0
    );
}
