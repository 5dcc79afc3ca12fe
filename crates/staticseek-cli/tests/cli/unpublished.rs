//! Nothing that an owner kept out gets into an index. Such text says "embargoed".

use crate::Site;

#[test]
fn an_ignored_or_excluded_element_is_not_taken_for_the_content() {
    for inner in [
        "<main data-staticseek-ignore><h1>embargoed</h1></main>",
        "<div data-pagefind-ignore><main>embargoed</main></div>",
        "<div class=comments><article>embargoed</article></div>",
        "<aside><article>embargoed</article></aside>",
    ] {
        let site = Site::new(&[("site/a.html", &format!("<p>published</p>{inner}"))]);
        site.index("site --exclude .comments");
        assert_eq!(
            site.finds(&["published", "embargoed"]),
            ["published"],
            "{inner}"
        );
    }
}

#[test]
fn a_generator_s_sources_are_refused_with_the_folder_to_index() {
    for (marker, config, page, input, output) in [
        ("hugo.toml", "", "content/a.md", ".", "public"),
        ("hugo.toml", "", "content/index.html", "content", "public"),
        (
            "config.yaml",
            "baseURL: /\npublishDir: www",
            "content/a.md",
            "content/a.md",
            "www",
        ),
        (
            "config.toml",
            "base_url = '/'",
            "content/a.md",
            "content",
            "public",
        ),
        ("_config.yml", "", "index.html", ".", "_site"),
        ("mkdocs.yml", "", "docs/a.md", "docs", "site"),
        (
            "docs/.vitepress/config.js",
            "",
            "docs/a.md",
            ".",
            "docs/.vitepress/dist",
        ),
        (
            "astro.config.mjs",
            "",
            "src/content/docs/a.md",
            "src/content/docs",
            "dist",
        ),
    ] {
        let site = Site::new(&[(marker, config), (page, "embargoed")]);
        let output = site.0.path().canonicalize().unwrap().join(output);
        site.refuses(input, &["sources", &format!("index {}", output.display())]);
        assert!(!site.0.path().join("out").exists());
    }
}

#[test]
fn what_is_no_source_is_indexed_beside_a_generator() {
    for (marker, page, text, arguments) in [
        ("hugo.toml", "public/a.html", "published", "public"),
        (
            "eleventy.config.js",
            "built/index.html",
            "published",
            "built",
        ),
        (
            "astro.config.js",
            "src/a.json",
            r#"[{"text": "published"}]"#,
            "src/a.json",
        ),
        ("config.json", "content/a.md", "published", "content"),
        (
            "_config.yml",
            "index.html",
            "published",
            ". --skip _config.yml",
        ),
    ] {
        let site = Site::new(&[(marker, "{}"), (page, text)]);
        assert_eq!(site.index(arguments).errors, "");
        assert_eq!(site.finds(&["published"]), ["published"]);
    }
}

#[test]
fn a_built_site_s_markdown_is_a_page_only_if_one_links_to_it() {
    let site = Site::new(&[
        (
            "site/index.html",
            "<nav><a href='/club/rules.md'>Rules</a></nav><p><a href=plan.md>Plan</a> <a href=https://example.org/TODO.md>Edit</a>",
        ),
        ("site/rules.md", "No dogs. See [the annex](more/annex.md)."),
        ("site/more/annex.md", "No cats."),
        ("site/TODO.md", "embargoed"),
        (
            "site/plan/index.html",
            "<meta name=robots content='nofollow,\n\tnoindex'><a href=../notes.md>embargoed</a>",
        ),
        ("site/plan.md", "embargoed"),
        ("site/notes.md", "embargoed"),
        ("site/source.html", "---\npublished: false\n---\nembargoed"),
    ]);
    let summary = site.index("site --base-url /club").out;
    assert!(
        summary.contains("2 pages: Markdown that no page links to"),
        "{summary}"
    );
    assert_eq!(
        [site.links("dogs"), site.links("cats")],
        [["/club/rules.md"], ["/club/more/annex.md"]]
    );
    assert!(site.search("embargoed").is_empty());
}

#[test]
fn a_shell_or_a_stray_page_makes_no_built_site() {
    let shell = "<title>Docs</title><div id=app>Loading</div><script src=//example.org/docsify.min.js></script>";
    for html in [("site/index.html", shell), ("site/demo.html", "A demo")] {
        let site = Site::new(&[
            html,
            ("site/README.md", "kettle"),
            ("site/guide.md", "teapot"),
        ]);
        site.index("site --base-url /# --urls bare");
        assert_eq!(
            [site.links("kettle"), site.links("teapot")],
            [["/#"], ["/#/guide"]]
        );
    }
}

#[test]
fn a_pattern_to_skip_may_be_written_in_any_usual_way() {
    let site = Site::new(&[
        ("site/a.html", "published"),
        ("site/staff/pay/b.html", "embargoed"),
    ]);
    for pattern in ["staff", "/staff/", "./staff/**", "{old,staff}/*"] {
        site.index(&format!("site --skip {pattern}"));
        assert_eq!(
            site.finds(&["published", "embargoed"]),
            ["published"],
            "{pattern}"
        );
    }
}
