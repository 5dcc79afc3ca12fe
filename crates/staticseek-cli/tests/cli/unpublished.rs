//! Nothing that an owner kept out gets into an index. Such text says "embargoed".

use crate::Site;

const PUBLIC: &str = "---\ntitle: Open\n---\npublished";
const HIDDEN: &str = "---\ntitle: Shut\n---\nembargoed";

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
fn each_generator_s_plain_rules_are_followed() {
    let hugo = "baseURL='/'\nignoreFiles=['\\.wip\\.md$']\n[frontmatter]\ndate=[':filename']\n[[cascade]]\ndraft=true\n_target.path='/plans/**'";
    type Files<'a> = &'a [(&'a str, &'a str)];
    let sites: [(Files, &str, &[&str]); 7] = [
        (
            &[
                ("hugo.toml", hugo),
                ("content/one.md", "---\ndraft: 1\n---\nembargoed"),
                (
                    "content/merged.md",
                    "---\nbase: &b {draft: true}\n<<: *b\n---\nembargoed",
                ),
            ],
            "content/a.md",
            &[
                "content/b.wip.md",
                "content/plans/c.md",
                "content/2999-01-01-d.md",
            ],
        ),
        (
            &[("_config.yml", "exclude: [staff]")],
            "a.md",
            &["staff/b.html", "staff-rota.md", "vendor/c.html"],
        ),
        (
            &[
                ("mkdocs.yml", "INHERIT: shared/base.yml"),
                ("shared/base.yml", "exclude_docs: staff/"),
            ],
            "docs/index.md",
            &["docs/staff/b.md", "docs/README.md"],
        ),
        (
            &[
                ("eleventy.config.js", "config.ignores.add('staff/**')"),
                (".gitignore", "old"),
                ("c.11tydata.json", r#"{"permalink": false}"#),
                ("wip/wip.11tydata.js", "export default { permalink: false }"),
            ],
            "a.md",
            &["staff/b.md", "old/b.html", "c.md", "wip/d.md"],
        ),
        (
            &[
                (".vitepress/config.js", "import './shared.js'"),
                (
                    ".vitepress/shared.js",
                    "export default { srcExclude: ['{staff,old}/**'] }",
                ),
            ],
            "a.md",
            &["old/b.md"],
        ),
        (
            &[(
                "config.toml",
                "base_url='/'\nignored_content=['**/staff/*']",
            )],
            "content/a.md",
            &["content/staff/b.md"],
        ),
        (
            &[(
                "docusaurus.config.js",
                "x = { docs: { path: 'guide', exclude: ['staff/**'] }, blog: false }",
            )],
            "guide/a.md",
            &["guide/staff/b.md", "blog/c.md"],
        ),
    ];
    for (files, public, hidden) in sites {
        let site = Site::new(files);
        site.write(public, PUBLIC.as_bytes());
        hidden
            .iter()
            .for_each(|file| site.write(file, HIDDEN.as_bytes()));
        assert!(
            site.index(".")
                .out
                .contains("to deploy, index the built HTML")
        );
        assert_eq!(
            site.finds(&["published", "embargoed"]),
            ["published"],
            "{}",
            files[0].0
        );
    }
}

#[test]
fn a_rule_that_cannot_be_evaluated_stops_the_run_until_a_flag_says_to_go_on() {
    for (file, text, named, page) in [
        ("_config.yml", "exclude: [a\n", "_config.yml", "a.md"),
        ("config.toml", "baseURL = ", "config.toml", "content/a.md"),
        (
            "hugo.toml",
            "ignoreFiles=['(']",
            "ignoreFiles",
            "content/a.md",
        ),
        (
            "mkdocs.yml",
            "plugins: [exclude]",
            "the plugin exclude",
            "docs/a.md",
        ),
        ("mkdocs.yml", "INHERIT: gone.yml", "gone.yml", "docs/a.md"),
        (
            ".vitepress/config.js",
            "x = { srcExclude: drafts }",
            "srcExclude",
            "a.md",
        ),
        (
            ".vitepress/config.js",
            "x = { srcExclude: ['!(a).md'] }",
            "!(a).md",
            "a.md",
        ),
        (
            "eleventy.config.js",
            "config.ignores.add(folder)",
            "ignores.add",
            "a.md",
        ),
        ("b.md", "---\ndraft: perhaps\n---\nx", "perhaps", "a.md"),
        (
            "b.md",
            "---\ndate: spring 2999\n---\nx",
            "spring 2999",
            "a.md",
        ),
    ] {
        let site = Site::new(&[(file, text), (page, PUBLIC)]);
        site.refuses(
            ".",
            &[named, "built HTML", "--skip", "--ignore-unknown-rules"],
        );
        assert!(!site.0.path().join("out").exists());
        assert!(
            site.index(". --ignore-unknown-rules")
                .errors
                .contains(named)
        );
    }
}

#[test]
fn built_html_needs_no_configuration_above_it() {
    let site = Site::new(&[
        ("hugo.toml", "= broken"),
        ("public/index.html", "<p>published"),
    ]);
    assert_eq!(site.index("public").errors, "");
}

/// The files named in `public` say "published", and those in `hidden` "embargoed".
#[track_caller]
fn publishes_only(config: &[(&str, &str)], public: &[&str], hidden: &[&str]) {
    let site = Site::new(config);
    public.iter().for_each(|file| {
        site.write(
            file,
            format!("---\ntitle: {file}\n---\npublished").as_bytes(),
        )
    });
    hidden
        .iter()
        .for_each(|file| site.write(file, HIDDEN.as_bytes()));
    site.index(".");
    assert_eq!(site.search("published").len(), public.len(), "{config:?}");
    assert_eq!(site.finds(&["embargoed"]), [""; 0], "{config:?}");
}

#[test]
fn any_theme_s_flag_keeps_a_page_out_of_search() {
    let page = |flag: &str, text: &str| format!("---\n{flag}\n---\n{text}");
    for flag in [
        "excludeFromSearch: true",
        "search: exclude",
        "searchable: false",
        "params: {hide-from-search: true}",
    ] {
        publishes_only(&[("b.md", &page(flag, "embargoed"))], &["a.md"], &[]);
    }
    for flag in [
        "research: false",
        "hideSearchBox: true",
        "excludeFromSearch: false",
    ] {
        let site = Site::new(&[("a.md", &page(flag, "published"))]);
        site.index(".");
        assert_eq!(site.finds(&["published"]), ["published"], "{flag}");
    }
}

#[test]
fn hugo_s_bundles_and_cascades_hold_in_every_language() {
    let config = [
        ("hugo.toml", "[languages.en]\n[languages.pt-BR]"),
        (
            "content/_index.md",
            "---\ncascade: {draft: true, _target: {path: /price-*}}\n---",
        ),
        (
            "content/plans/_index.en.md",
            "---\ncascade: {draft: true}\n---",
        ),
    ];
    let hidden = [
        "content/trip/notes.md",
        "content/plans/a.md",
        "content/price-index.md",
    ];
    publishes_only(&config, &["content/trip/index.pt-br.md"], &hidden);
}

#[test]
fn mkdocs_stars_stay_in_their_folder_and_material_s_drafts_are_left_out() {
    let config = [
        (
            "mkdocs.yml",
            "exclude_docs: /api/*.md\nplugins: [meta, {blog: {draft_if_future_date: true}}]",
        ),
        ("docs/posts/wip/.meta.yml", "draft: true"),
        (
            "docs/posts/later.md",
            "---\ndate: {created: 2999-01-01}\n---\nembargoed",
        ),
    ];
    publishes_only(
        &config,
        &["docs/api/v2/client.md"],
        &["docs/api/a.md", "docs/posts/wip/b.md"],
    );
}

#[test]
fn eleventy_s_input_may_be_set_by_a_call_and_a_permalink_may_have_any_word() {
    let config = [
        ("eleventy.config.js", "config.setInputDirectory('src')"),
        ("src/b.md", "---\npermalink: /false-positives/\n---\ntext"),
    ];
    publishes_only(&config, &["src/a.md"], &["NOTES.md"]);
}

#[test]
fn rules_for_sources_leave_a_build_alone_wherever_it_is_put() {
    for (config, text) in [
        (".vitepress/config.js", "x = { srcExclude: drafts }"),
        (".vitepress/config.js", "x = { srcExclude: ['built/**'] }"),
        ("eleventy.config.js", "config.ignores.add(folder)"),
    ] {
        let page = "\u{FEFF}\n<!DOCTYPE html><h1>Tea</h1><p>A samovar.";
        let site = Site::new(&[(config, text), ("built/index.html", page)]);
        site.index("built");
        assert_eq!(site.links("samovar"), ["/"], "{text}");
    }
}
