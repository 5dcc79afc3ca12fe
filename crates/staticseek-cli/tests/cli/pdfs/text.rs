//! The text that is taken from a PDF. `tests/pdfs.test.js` has files that a browser has laid out.

use pdf_writer::Content;

use super::site_with;
use super::writer::{JAPANESE, JAPANESE_DOWNWARDS, LATIN, deflated, of_streams, pdf, show};
use crate::Site;

fn indexed(file: &[u8]) -> Site {
    let site = site_with("<p><a href=a.pdf>Village plan</a>", &[]);
    site.write("site/a.pdf", file);
    site.index("site");
    site
}

fn drawn(draw: impl Fn(usize, &mut Content), pages: usize) -> Site {
    let page = |number| {
        let mut content = Content::new();
        draw(number, &mut content);
        deflated(&content.finish(), 1)
    };
    indexed(&of_streams(&Vec::from_iter((1..=pages).map(page))))
}

#[test]
fn a_hyphenated_word_is_joined_and_a_compound_keeps_its_hyphen() {
    let site = indexed(&pdf(&[
        &[
            "A well-known case of encroach-",
            "ment on the green is well-",
            "known to the Anglo-",
            "Saxon society and its archae-",
        ],
        &["ologists."],
    ]));
    assert_eq!(
        site.snippet("encroachment"),
        "A well-known case of encroachment on the green is well-known to the Anglo-Saxon society and its archaeologists."
    );
}

#[test]
fn running_heads_and_page_numbers_are_in_no_snippet_of_the_text() {
    let words = ["Hedges", "Ditches", "Verges"];
    let draw = |number: usize, page: &mut Content| {
        show(page, LATIN, [72.0, 800.0], b"Oakley Parish Handbook");
        show(
            page,
            LATIN,
            [72.0, 700.0],
            format!("{} are cut yearly.", words[number - 1]).as_bytes(),
        );
        show(
            page,
            LATIN,
            [280.0, 40.0],
            format!("Page {number} of 3").as_bytes(),
        );
    };
    let site = drawn(draw, 3);
    for word in words {
        assert_eq!(site.snippet(word), format!("{word} are cut yearly."));
    }
    assert_eq!(site.links("handbook"), ["/a.pdf#page=1"]);
    assert_eq!(
        drawn(draw, 1).snippet("hedges"),
        "Oakley Parish Handbook\nHedges are cut yearly."
    );
}

#[test]
fn japanese_runs_on_from_line_to_line_across_or_down() {
    let draw = |number: usize, page: &mut Content| {
        let lines = [
            ["町内会の防災訓練は九月に小", "学校の校庭で行います。"],
            ["参加する方は動きやすい服", "装で来てください。"],
        ];
        for (line, step) in lines[number - 1].iter().zip([0.0, 14.0]) {
            let text = Vec::from_iter(line.encode_utf16().flat_map(u16::to_be_bytes));
            match number {
                1 => show(page, JAPANESE, [72.0, 700.0 - step], &text),
                _ => show(page, JAPANESE_DOWNWARDS, [500.0 - step, 700.0], &text),
            }
        }
    };
    let site = drawn(draw, 2);
    assert_eq!(site.links("\"小学校\""), ["/a.pdf#page=1"]);
    assert_eq!(site.links("\"服装\""), ["/a.pdf#page=2"]);
}

#[test]
fn a_posters_shadows_and_spacing_make_no_other_words() {
    let draw = |_, page: &mut Content| {
        // Each of these letters is 0.556 em wide.
        for (at, letter) in (0..).zip(b"hedge") {
            show(page, LATIN, [72.0 + 6.116 * at as f32, 700.0], &[*letter]);
        }
        show(page, LATIN, [72.0, 700.0], b"hedge");
        for (at, letter) in (0..).zip(b"openhand") {
            show(
                page,
                LATIN,
                [
                    72.0 + 10.0 * at as f32 + if at > 3 { 6.0 } else { 0.0 },
                    600.0,
                ],
                &[*letter],
            );
        }
    };
    let snippet = drawn(draw, 1).snippet("hedge");
    assert_eq!(
        Vec::from_iter(snippet.split_whitespace()),
        ["hedge", "open", "hand"]
    );
}

#[test]
fn text_off_the_page_is_left_out() {
    let draw = |_, page: &mut Content| {
        show(page, LATIN, [72.0, 700.0], b"shown");
        show(page, LATIN, [900.0, 700.0], b"pasteboard");
    };
    assert_eq!(drawn(draw, 1).finds(&["shown", "pasteboard"]), ["shown"]);
}
