//! Nothing that an owner kept out gets into an index. Such text says "embargoed".

use crate::{Site, keys};

#[test]
fn an_ignored_or_excluded_element_is_not_taken_for_the_content() {
    for inner in [
        "<main data-staticseek-ignore><h1>embargoed</h1></main>",
        "<div data-pagefind-ignore><main>embargoed</main></div>",
        "<div class=comments><article>embargoed</article></div>",
        "<aside class=comments><article>embargoed</article></aside>",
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
fn sources_that_hold_their_build_are_not_taken_for_it() {
    let site = Site::new(&[("_config.yml", ""), ("index.html", "embargoed")]);
    site.refuses(
        ".",
        &["/_site. If this is the built site, add --skip _config.yml"],
    );
    site.write("_site/index.html", b"published");
    site.refuses(".", &["/_site\n"]);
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
        ("config.json", "index.html", "published", "."),
        (
            "_config.yml",
            "index.html",
            "published",
            ". --skip _config.yml",
        ),
    ] {
        let site = Site::new(&[(marker, r#"{"baseUrl": "/"}"#), (page, text)]);
        assert_eq!(site.index(arguments).errors, "");
        assert_eq!(site.finds(&["published"]), ["published"]);
    }
}

/// Indexes a document with each of these members, as JSON and as front matter, and returns which are found.
fn found_with(members: &[&str], flags: &str) -> [Vec<u64>; 2] {
    let site = Site::new(&[]);
    let mut lines = String::new();
    for (number, members) in members.iter().enumerate() {
        let fields = format!(r#"{{"title": "Kettle {number}", {members}}}"#);
        site.write(
            &format!("pages/{number}.md"),
            format!("{fields}\nNote {number}").as_bytes(),
        );
        lines += &fields;
    }
    site.write("all.jsonl", lines.as_bytes());
    ["all.jsonl", "pages"].map(|input| {
        site.index(&format!("{input} {flags}"));
        let results = site.search("kettle");
        let number = |title: &&str| title["Kettle ".len()..].parse().unwrap();
        let mut numbers: Vec<u64> = keys(&results, "title").iter().map(number).collect();
        numbers.sort();
        numbers
    })
}

#[test]
fn json_and_front_matter_keep_a_document_back_in_the_same_ways() {
    let members = [
        r#""status": "Published", "draft": false, "password": "", "private": "no", "research": false"#,
        r#""status": "in stock", "draft": 1.8, "hideSearchBox": true, "excludeFromSearch": false"#,
        r#""isDraft": "yes""#,
        r#""draft": "perhaps""#,
        r#""data": {"draft": 1}"#,
        r#""publish": false"#,
        r#""private": true"#,
        r#""password": 1234"#,
        r#""visibility": "private""#,
        r#""post_status": "pending""#,
        r#""published_at": "spring 2999""#,
        r#""expiryDate": "2001-01-01""#,
        r#""robots": "nofollow noindex""#,
        r#""search": {"exclude": true}"#,
        r#""searchable": false"#,
        r#""params": {"hide-from-search": true}"#,
    ];
    assert_eq!(found_with(&members, ""), [[0, 1]; 2]);
    assert_eq!(
        found_with(&members, "--keep-unpublished status,private"),
        [[0, 1, 6, 8, 9]; 2]
    );
    assert_eq!(
        found_with(&[r#""status": "approved""#, r#""status": "pending""#], ""),
        [[0, 1]; 2]
    );
}

#[test]
fn json_that_is_left_out_is_counted_and_the_rest_keep_their_ids() {
    let site = Site::new(&[
        (
            "data/a.json",
            r#"[{"text": "embargoed", "draft": true}, {"text": "fair", "date": "2999-01-01"}]"#,
        ),
        ("data/b.json", r#"[{"text": "embargoed"}]"#),
    ]);
    let summary = site.index("data --skip b.json").out;
    for line in [
        "Skipped 1 document: draft (data/a.json: document 0)",
        "--keep-unpublished draft",
    ] {
        assert!(summary.contains(line), "{summary}");
    }
    assert!(site.search("embargoed").is_empty());
    assert_eq!(site.search("fair")[0]["id"], 1);
    site.refuses(
        "data --keep-unpublished drafts",
        &["none of draft, private"],
    );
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
        (
            "site/short.html",
            "<h1>Kiln</h1><script>kind = 'markdown'</script>",
        ),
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
    assert_eq!(site.finds(&["kiln", "embargoed"]), ["kiln"]);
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
fn what_the_host_keeps_from_the_public_is_left_out() {
    let login = "AuthType Basic\r\nRequire valid-user\r\n";
    let files = "<FilesMatch \"\\.(log|sql)$\">\nRequire all denied\n</FilesMatch>\n<Limit PUT>\ndeny from all\n</Limit>";
    let staging = "<If \"%{HTTP_HOST} =~ /^test/\">\nHeader set X-Robots-Tag noindex\n</If>";
    let headers = "https://:project.pages.dev/*\n  X-Robots-Tag: noindex\n/club/*\n  Basic-Auth: member:secret";
    let vercel = r#"{"headers": [{"source": "/club/(.*)", "headers": [{"key": "X-Robots-Tag", "value": "none"}]}]}"#;
    for host_files in [
        &[("site/club/.htaccess", login), ("site/.htaccess", files)][..],
        &[(
            "site/club/.htaccess",
            "Order deny,allow\nDeny from all\nAllow from 10.0.0.1",
        )],
        &[(
            "site/.htaccess",
            "<Files rota.*>\nHeader always set X-Robots-Tag \"noindex\"\n</Files>",
        )],
        &[(
            "site/.htaccess",
            "<Files index.*>\nRequire all granted\n</Files>\nRequire group staff",
        )],
        &[("site/club/.htaccess", login), ("site/.htaccess", staging)],
        &[("site/_headers", headers)],
        &[(
            "site/_headers",
            "/*\n  X-Robots-Tag: noindex\n/\n  ! X-Robots-Tag",
        )],
        &[(
            "site/_headers",
            "/*\n  X-Robots-Tag: GPTBot: noindex\n/:folder/rota\n  x-robots-tag: googlebot: none",
        )],
        &[(
            "netlify.toml",
            "[[headers]]\nfor = '/club/*'\nvalues.Basic-Auth = 'member:secret'",
        )],
        &[("site/vercel.json", vercel)],
        // The index is behind the whole site's login, but not behind the club's.
        &[
            ("site/.htaccess", login),
            ("site/club/.htaccess", "Require user chair"),
        ],
    ] {
        let site = Site::new(host_files);
        site.write("site/index.html", b"published");
        site.write("site/club/rota.html", b"embargoed");
        assert!(
            site.run(&["index", "site", "--out", "site/search"], "")
                .out
                .contains("Skipped 1 page"),
            "{host_files:?}"
        );
        let found = |word| {
            site.run(&["search", "site/search", word], "")
                .out
                .contains("1 result")
        };
        assert_eq!(
            [found("published"), found("embargoed")],
            [true, false],
            "{host_files:?}"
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

#[test]
fn an_ignored_label_names_no_page_and_no_section() {
    let menu = "<nav><ul><li data-staticseek-ignore><a href=#way>embargoed</a> <a href=weir.html>embargoed</a>\
        <li><a href=moor.html>Moor</a><li><b data-staticseek-ignore>embargoed</b><ul><li><a href=abbey.html>Abbey</a></ul></ul></nav>";
    let site = Site::indexed(
        &crate::walks(|_| format!("{menu}<h1>TITLE</h1><div id=way><p>TEXT</div>")),
        "",
    );
    let results = serde_json::json!(site.search("salmon")).to_string();
    assert!(
        site.search("embargoed").is_empty() && !results.contains("embargoed"),
        "{results}"
    );
}
