//! A result's link lands on the section that has the match.

use crate::{Site, walks};

fn one_page(section: &str) -> Site {
    let fill = |id, text| section.replace("ID", id).replace("TEXT", text);
    let html = format!(
        "<title>Quay Cycles</title><a href=#content>Skip</a><nav><a href=#mend>Repairs</a><a href=/#hire>Rentals</a></nav>\
        <div id=content><h1>Quay Cycles</h1><p>A shop by the harbour.</p>{}{}</div>",
        fill("mend", "Punctures are mended while you wait."),
        fill("hire", "Take a tandem for the day."),
    );
    Site::indexed(&[("index.html", html)], "")
}

#[test]
fn the_id_may_stand_anywhere_around_a_section_or_before_it() {
    for section in [
        "<section id=ID><div><div><h2>Our offer</h2></div></div><p>TEXT</section>",
        "<div id=ID><p>A label</p><h2>Our offer</h2><h3>Prices</h3><p>TEXT</div>",
        "<div id=ID></div><div><h2>Our offer</h2><p>Read on.<h3>Prices</h3><p>TEXT</div>",
        "<a name=ID></a><b>Our offer</b><p>Read on.<p>TEXT</p>",
        "<h2><a name=ID></a></h2><h2>Our offer</h2><p>TEXT</p>",
        "<section id=ID><div>Our offer</div><p>TEXT</section>",
        "<footer id=ID><h2>Our offer</h2><p>TEXT</footer>",
        "<div id=ID><img alt='TEXT'></div>",
    ] {
        let site = one_page(section);
        let links = ["tandem", "punctures", "harbour"].map(|word| site.links(word).join(" "));
        assert_eq!(links, ["/#hire", "/#mend", "/"], "{section}");
    }
}

#[test]
fn a_label_of_the_menu_leads_to_its_section() {
    let site = one_page("<section id=ID><h2>Our offer</h2><p>TEXT</section>");
    assert_eq!(site.links("rentals"), ["/#hire"]);
}

#[test]
fn a_link_lands_on_no_menu_or_footer_when_the_content_has_the_match() {
    for menu in ["nav", "div"] {
        let mut files = walks(|_| {
            format!(
                "<{menu}><ul><li id=item><a href=https://example.org/>Grouse</a></ul></{menu}><h2>The way</h2><p>TEXT</p>\
                <footer id=end><h2>Grouse</h2><p>Mind the grouse.</footer>"
            )
        });
        files[0].0 = "index.html".to_owned();
        let site = Site::indexed(&files, "");
        assert_eq!(site.links("grouse"), ["/"], "{menu}");
        assert!(site.snippet("grouse").contains("Heather"), "{menu}");
    }
}

#[test]
fn a_paragraph_in_a_heading_s_tags_is_no_heading() {
    let long = "Salmon leap here in autumn. ".repeat(29);
    for level in ["h1", "h2"] {
        let html = format!("<title>Weir</title><{level}>{long}</{level}><p>Bring a net.");
        let found = &Site::indexed(&[("a.html", html)], "").search("net")[0];
        assert_eq!(found["key"]["title"], "Weir");
        assert!(found["refs"][0]["section"].is_null(), "{found}");
    }
}
