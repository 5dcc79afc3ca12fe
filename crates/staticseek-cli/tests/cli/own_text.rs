//! All that a visitor can read or open is found, and a snippet is the page's prose.

use crate::{Site, keys, walks, walks_and};

#[test]
fn what_stands_on_one_page_is_found_whatever_its_markup() {
    for html in [
        "<h1>Extra</h1><p>Plain.</p><div class=sidebar><p>kestrel</div>",
        "<header><h1>Extra</h1><p>kestrel</header><div><p>Plain.</div>",
        "<div class=hero><h1>Extra</h1><p>kestrel</div><main><p>Plain.</main>",
        "<main><h1>Extra</h1><p>Plain.</main><aside>kestrel</aside>",
        "<main><h1>Extra</h1><p>Plain.</main><footer>kestrel</footer>",
        "<h1>Extra</h1><p>kestrel</p><article>A quotation.</article>",
        "<main><h1>Extra</h1><dl><dt>Birds?<dd style='display:none'>kestrel</dl></main>",
        "<main><h1>Extra</h1><div class=q>Which birds?</div><div class=hidden>kestrel</div></main>",
        "<main><h1>Extra</h1><p><a href=#more>More</a> of this.<p>Plain.</p><div id=more hidden>kestrel</div></main>",
        "<main><h1>Extra</h1><div class=slide>First.</div><div class=slide hidden>kestrel</div></main>",
        "<main><h1>Extra</h1><button>Is that a kestrel?</button><p>Yes.</main>",
        "<main><h1>Extra</h1><h3><button>kestrel</button></h3><p>Yes.</main>",
        "<main><h1>Extra</h1><div aria-hidden=true><p>A kestrel hovers.</div></main>",
        "<main><h1>Extra</h1><select><option>owl<option>kestrel</select></main>",
        "<main><h1>Extra</h1><p data-nosnippet>kestrel</main>",
        "<main><h1>Extra</h1><dialog>kestrel</dialog></main>",
        "<x-page><template shadowrootmode=open><h1>Extra</h1><p>kestrel<slot></slot></template></x-page>",
    ] {
        assert_eq!(
            Site::indexed(&walks_and(html), "").links("kestrel"),
            ["/extra.html"],
            "{html}"
        );
    }
}

#[test]
fn what_nobody_can_see_is_set_aside_and_reported() {
    let site = Site::indexed(
        &walks_and("<main><h1>Extra</h1><form><button>Go</button><p hidden>kestrel</form></main>"),
        "",
    );
    assert!(site.search("kestrel").is_empty());
    let aside = &site.report("extra.html")["set_aside"][0];
    assert_eq!(
        [&aside["reason"], &aside["text"]],
        ["it is hidden, and nothing seems to open it", "kestrel"]
    );
}

#[test]
fn streamed_content_takes_the_place_of_its_fallback() {
    let html = r#"<main><h2 id=birds>Birds</h2><!--$?--><template id="B:0"></template><p>Spinner</p><!--/$--></main>
        <div hidden id="S:0"><p>A <template id="P:1"></template> hovers.</p></div><div hidden id="S:1">kestrel</div>
        <div hidden id="S:2"><template id="B:2"></template></div>"#;
    let site = Site::indexed(&walks_and(html), "");
    assert_eq!(site.links("\"A kestrel hovers\""), ["/extra.html#birds"]);
    assert!(site.search("spinner").is_empty());
}

#[test]
fn a_snippet_has_nothing_but_what_is_read_as_prose() {
    for (html, snippet) in [
        (
            "<p><i class=material-icons>place</i>A kestrel nests here.",
            "A kestrel nests here.",
        ),
        (
            "<p>A kestrel since 1998<sup><a href=#fn1>1</a></sup> or so.",
            "A kestrel since 1998 or so.",
        ),
        (
            "<p>A kestrel has 10<sup>4</sup> m<sup>2</sup>.",
            "A kestrel has 10^4 m2.",
        ),
        (
            r"<p>A kestrel dives at \(\sqrt{2gh}\) or <code>\(so\)</code>.",
            r"A kestrel dives at … or \(so\).",
        ),
        (
            "<p>By Kestrel, <time>3 May 2024</time><p>A kestrel nests here.",
            "A kestrel nests here.",
        ),
        (
            "<p>3 May 2024 · Kestrel<p>A kestrel nests here.",
            "A kestrel nests here.",
        ),
        (
            "<img alt='Photo of a kestrel'><button>Share kestrel</button><p>A kestrel nests here.",
            "A kestrel nests here.",
        ),
        (
            "<meta name=keywords content='kestrel, owl'><p>Birds nest here.",
            "Birds nest here.",
        ),
    ] {
        for index_type in ["--type linear", "--type hybrid"] {
            let site = Site::indexed(
                &walks_and(&format!("<main><h1>Extra</h1>{html}</main>")),
                index_type,
            );
            assert_eq!(site.snippet("kestrel"), snippet);
        }
    }
}

#[test]
fn alt_text_is_the_snippet_only_for_a_word_that_is_nowhere_else() {
    let site = Site::indexed(
        &walks_and("<main><h1>Kestrel</h1><img alt='Kestrel on a pylon'><p>It hovers.</main>"),
        "",
    );
    assert_eq!(site.snippet("kestrel pylon"), "Kestrel on a pylon");
    let results = site.search_with("kestrel salmon", &["--match", "best"]);
    assert!(
        results.len() == 2 && !serde_json::json!(results).to_string().contains("pylon"),
        "{results:?}"
    );
}

#[test]
fn a_line_that_a_template_fills_in_is_found_but_does_not_open_the_snippet() {
    let authors = ["Fern", "Moss", "Reed", "Sedge", "Rush"];
    let site = Site::indexed(
        &walks(|n| {
            format!(
                "<h1>TITLE</h1><p class=meta>Posted by {}<p>TEXT",
                authors[n]
            )
        }),
        "",
    );
    assert_eq!(site.links("sedge"), ["/dunes.html"]);
    let results = site.search_with("north dunes", &["--match", "best"]);
    let lead = results[0]["refs"].as_array().unwrap().last().unwrap();
    assert!(
        lead["wordaround"].as_str().unwrap().starts_with("Marram"),
        "{lead}"
    );
}

#[test]
fn text_after_a_note_is_in_the_section_around_it() {
    let html =
        "<main><h1>Extra</h1><h2 id=birds>Birds</h2><p>Look up.</p><div><h3 id=tip>Tip</h3><p>Bring binoculars.</div>
        <p>A kestrel hovers.</main>";
    let site = Site::indexed(&walks_and(html), "");
    assert_eq!(
        [site.links("binoculars"), site.links("kestrel")],
        [["/extra.html#tip"], ["/extra.html#birds"]]
    );
}

#[test]
fn the_site_s_name_is_nobody_s_title() {
    for template in [
        "<title>TITLE - Rambles</title><h1>Rambles</h1><h2>TITLE</h2><p>TEXT",
        "<title>Rambles: TITLE</title><h1><a href=/>Rambles</a></h1><p>TEXT",
        "<title>Rambles</title><h1>Rambles</h1><h2>TITLE</h2><p>TEXT",
        "<title>Rambles</title><meta property=og:title content=Rambles><header><h1>Walk with us</h1></header><h1>TITLE</h1><p>TEXT",
        "<title>TITLE | Rambles</title><p>TEXT</p><h1>Getting there</h1>",
    ] {
        let pages = crate::WALKS.map(|(name, title, text)| {
            (
                format!("{name}.html"),
                template.replace("TITLE", title).replace("TEXT", text),
            )
        });
        let site = Site::indexed(&pages, "");
        assert_eq!(
            keys(&site.search("salmon"), "title"),
            ["Old weir"],
            "{template}"
        );
        assert!(site.search("rambles").is_empty(), "{template}");
    }
}

#[test]
fn a_caption_is_found_in_the_attribute_that_a_lightbox_reads() {
    for html in [
        "<a href=1.jpg data-caption='A kestrel'><img src=1.png></a>",
        "<a href=1.JPG?w=9 title='A kestrel'><img src=1.png></a>",
        "<div data-sub-html='<h4>A kestrel</h4>'><img src=1.png></div>",
    ] {
        let site = Site::indexed(&walks_and(&format!("<h1>Extra</h1>{html}")), "");
        assert_eq!(site.snippet("kestrel"), "A kestrel", "{html}");
    }
}

#[test]
fn a_builder_s_hidden_variants_and_a_template_s_placeholders_are_not_searched() {
    for (html, is_seen) in [
        (
            "<h2>Dates</h2><div class='note w-condition-invisible'>kestrel</div>",
            false,
        ),
        ("<div class=w-form-fail>kestrel</div>", false),
        ("<p class=d-none>kestrel", false),
        ("<p class='d-none d-md-block'>kestrel", true),
        (
            "<p class='elementor-hidden-desktop elementor-hidden-tablet elementor-hidden-mobile'>kestrel",
            false,
        ),
        (
            "<p class='elementor-hidden-desktop elementor-hidden-tablet'>kestrel",
            true,
        ),
        ("<p v-cloak>It is {{ kestrel }} now.", false),
        (
            "<p>It is {{ kestrel }} now.</p><script src=/js/vue.min.js></script>",
            false,
        ),
        ("<p v-cloak>Write <code>{{ kestrel }}</code> there.", true),
        ("<p>Write {{ kestrel }} in a template.", true),
    ] {
        let site = Site::indexed(
            &walks_and(&format!("<h1>Extra</h1><p>Plain.</p>{html}")),
            "",
        );
        assert_eq!(site.search("kestrel").len(), usize::from(is_seen), "{html}");
    }
}
