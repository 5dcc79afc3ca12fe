//! Scans, and PDFs that are damaged or past a limit.

use std::fs::File;

use super::site_with;
use super::writer::{deflated, of_streams, pdf};
use crate::Site;

const LINKS: &str = "<p><a href=good.pdf>Village plan</a><p><a href=bad.pdf>Signed accounts</a>";

/// The warning about `bad.pdf`, once the rest of the site has been indexed.
#[track_caller]
fn warning(site: &Site) -> String {
    let warnings = site.index("site").errors;
    assert_eq!(site.finds(&["kept"]), ["kept"]);
    let mut lines = warnings.lines();
    lines
        .find(|line| line.contains("bad.pdf"))
        .unwrap_or_default()
        .to_owned()
}

fn with_bad_file(bytes: &[u8]) -> Site {
    let site = site_with(LINKS, &[("good.pdf", "kept")]);
    site.write("site/bad.pdf", bytes);
    site
}

fn is_listed(site: &Site) -> bool {
    site.links("signed accounts")
        .contains(&"/bad.pdf".to_owned())
}

#[test]
fn a_scan_is_counted_and_found_by_its_title() {
    let site = with_bad_file(&pdf(&[&[]]));
    assert_eq!(warning(&site), "");
    assert!(
        site.index("site --strict")
            .out
            .contains("Took only the title of 1 PDF: no text")
    );
    assert!(is_listed(&site));
}

#[test]
fn a_file_that_does_not_open_is_named_and_left_out() {
    for (bytes, cause) in [
        (&b""[..], "no PDF"),
        (b"<html>Not found</html>", "no PDF"),
        (&pdf(&[&["lost"]])[..60], "damaged"),
    ] {
        let site = with_bad_file(bytes);
        assert!(warning(&site).contains(cause), "{}", warning(&site));
        assert!(!is_listed(&site));
        site.refuses("site --strict", &["bad.pdf"]);
    }
}

#[test]
fn a_file_that_is_cut_short_is_named_and_one_with_padding_is_whole() {
    let whole = pdf(&[&["first"], &["second"]]);
    let site = with_bad_file(&whole[..whole.len() - 40]);
    assert!(warning(&site).contains("damaged"));
    let site = with_bad_file(&[b"\xEF\xBB\xBF\r\n", &*whole, &[0; 4096]].concat());
    assert_eq!(warning(&site), "");
    assert_eq!(site.finds(&["first", "second"]), ["first", "second"]);
}

#[test]
fn a_page_past_a_limit_is_named_and_the_next_is_read() {
    let next = deflated(b"BT /Latin 11 Tf 72 700 Td (later) Tj ET", 1);
    for (data, times) in [
        (&[b' '; 1 << 20][..], 40),
        (b"(a) Tj ", 100_000),
        (&b"1 ".repeat(1000), 2100),
    ] {
        let site = with_bad_file(&of_streams(&[deflated(data, times), next.clone()]));
        let warning = warning(&site);
        assert!(
            warning.contains("page 1") && warning.contains("limit"),
            "{warning}"
        );
        assert_eq!(site.links("later"), ["/bad.pdf#page=2"]);
    }
}

#[test]
fn a_file_past_a_limit_is_named_and_found_by_its_title() {
    let table = [
        b"%PDF-1.5\n1 0 obj <</Type/ObjStm>> stream\n",
        &*deflated(&[0; 1 << 20], 40),
    ]
    .concat();
    let many_pages = of_streams(&vec![Vec::new(); 10_001]);
    let sites = [table, many_pages, Vec::new()].map(|bytes| with_bad_file(&bytes));
    let sparse = File::create(sites[2].0.path().join("site/bad.pdf"));
    sparse.unwrap().set_len(5 << 30).unwrap();
    for site in sites {
        assert!(warning(&site).contains("limit"));
        assert!(is_listed(&site));
    }
}

#[test]
fn no_damage_stops_the_run() {
    let whole = pdf(&[&["The first page"], &["The second page"]]);
    let site = site_with(LINKS, &[("good.pdf", "kept")]);
    let mut random = fastrand::Rng::with_seed(41);
    for number in 0..200 {
        let mut bytes = whole.clone();
        for _ in 0..random.usize(1..20) {
            bytes[random.usize(..whole.len())] = random.u8(..);
        }
        bytes.truncate(random.usize(whole.len() / 2..whole.len() * 2));
        site.write(&format!("damaged/{number}.pdf"), &bytes);
    }
    // In wasm, a panic would end the run.
    let warnings = site.index("site damaged").errors;
    assert!(
        warnings.contains("damaged") && !warnings.contains("parser failed"),
        "{warnings}"
    );
    assert_eq!(site.finds(&["kept"]), ["kept"]);
}
