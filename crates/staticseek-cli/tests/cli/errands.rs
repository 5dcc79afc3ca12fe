//! The visitor's word for an errand finds the page that the site calls something else.

use crate::{Site, in_both_types};

/// Each page is its name, its title and its content. The menu leads to all of them.
fn site(language: &str, pages: &[(&str, &str, &str)]) -> Site {
    let link = |(name, title, _): &(&str, &str, &str)| format!("<a href=/{name}.html>{title}</a>");
    let menu: String = pages.iter().map(link).collect();
    let site = Site::new(&[]);
    for (name, title, content) in pages {
        let html = format!(
            "<html lang={language}><nav>{menu}</nav><main><h1>{title}</h1>{content}</main>"
        );
        site.write(&format!("site/{name}.html"), html.as_bytes());
    }
    site
}

const GARDEN: (&str, &str, &str) = (
    "garden",
    "The garden",
    "<p>Roses grow along the south wall.",
);
const PRIVACY: (&str, &str, &str) = (
    "privacy",
    "Privacy policy",
    "<p>We keep your phone number for a year.",
);

#[test]
fn each_language_has_its_errands() {
    for (language, title, query) in [
        ("de", "Stellenangebote", "karriere"),
        ("en", "Work with us", "vacancies"),
        ("es", "Trabaja con nosotros", "empleo"),
        ("fr", "Nous rejoindre", "recrutement"),
        ("it", "Lavora con noi", "carriere"),
        ("ja", "採用情報", "求人"),
        ("nl", "Werken bij", "vacatures"),
        ("pl", "Kariera", "praca"),
        ("pt", "Trabalhe conosco", "vagas"),
        ("ru", "Карьера", "вакансии"),
        ("tr", "Kariyer", "iş ilanları"),
        ("zh", "加入我们", "招聘"),
    ] {
        let site = site(language, &[("a", title, "<p>1"), ("b", "2", "<p>3")]);
        in_both_types(&site, "", || {
            assert_eq!(site.links(query), ["/a.html"], "{query}")
        });
    }
}

#[test]
fn what_a_page_holds_tells_it_from_others() {
    let hours = "<table><tr><td>Tue<td>10am to 4pm<tr><td>Sat<td>9am to 1pm</table>";
    let site = site(
        "en",
        &[
            GARDEN,
            PRIVACY,
            ("contact", "Get in touch", "<p>Use the form below."),
            (
                "about",
                "About us",
                "<p><a href='tel:+441632960123'>Give the miller a shout</a>",
            ),
            ("visit", "Plan your visit", hours),
        ],
    );
    in_both_types(&site, "", || {
        assert_eq!(site.links("phone number")[0], "/about.html");
        assert_eq!(site.links("opening times")[0], "/visit.html");
    });
    let told = site.run(
        &[
            "search",
            "out",
            "--match",
            "best",
            "--explain",
            "opening times",
        ],
        "",
    );
    assert!(
        told.out.contains("it is an errand that the page serves"),
        "{}",
        told.out
    );
}

#[test]
fn an_errand_under_another_page_has_to_be_mentioned_there() {
    let faq = "<p>Yes, we have a ramp.<h2 id=cars>Parking</h2><p>There are ten bays.";
    let site = site("en", &[GARDEN, ("faq", "FAQ", faq)]);
    in_both_types(&site, "", || {
        assert_eq!(site.links("wheelchair"), ["/faq.html"]);
        assert_eq!(site.links("by car"), ["/faq.html#cars"]);
        assert_eq!(site.links("toilet"), [""; 0]);
    });
}

#[test]
fn a_manual_and_a_page_that_its_owner_has_lowered_have_no_errands() {
    let code = ("jobs", "Jobs", "<p>Queue one:<pre>queue.push(job)</pre>");
    let site = site("en", &[GARDEN, code, ("fees", "Fees", "<p>Ten a term.")]);
    site.index("site");
    assert_eq!(
        (site.links("vacancies").len(), site.links("prices").len()),
        (0, 1)
    );
    site.index("site --page-weight fees.html=0.5");
    assert_eq!(site.links("prices"), [""; 0]);
}

#[test]
fn small_print_is_reported_and_its_owner_has_the_last_word() {
    let site = site(
        "en",
        &[
            (
                "a",
                "Calendar of bulbs",
                "<p>Some bulbs flower in their first year, and most do not.",
            ),
            PRIVACY,
        ],
    );
    site.index("site --report report.json");
    assert_eq!(site.links("year"), ["/a.html", "/privacy.html"]);
    assert_eq!(site.report("privacy.html")["action"], "lowered");

    site.index("site --report report.json --page-weight privacy.html=1");
    assert_eq!(site.links("year"), ["/privacy.html", "/a.html"]);
    assert_eq!(site.report("privacy.html")["action"], "indexed");
}

#[test]
fn text_with_no_weight_is_still_shown() {
    let site = site(
        "en",
        &[
            GARDEN,
            ("a", "Notes", "<p data-staticseek-weight=0>A zebra came."),
        ],
    );
    in_both_types(&site, "", || {
        assert_eq!(site.snippet("zebra"), "A zebra came.")
    });
}
