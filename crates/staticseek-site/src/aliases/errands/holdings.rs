//! Takes a page, and gives the errands that it answers by what it holds, whatever it is called.

use std::sync::LazyLock;

use regex::Regex;

use crate::page::{Block, Page, Purpose, Scheme};

/// Something that a page may hold.
struct Sign {
    errands: &'static [&'static str],
    /// A link of this kind shows it, and so does a line that matches.
    link: Option<Scheme>,
    line: Regex,
    /// How many lines have to show it.
    lines: usize,
}

static SIGNS: LazyLock<[Sign; 5]> = LazyLock::new(|| {
    let sign = |errands, link, line: &str, lines| Sign {
        errands,
        link,
        line: Regex::new(line).expect("the patterns are valid"),
        lines,
    };
    let phone =
        r"(\+[0-9]|\b0[1-9])([ .()/-]{0,2}[0-9]){8}|\b[0-9]{3}\)?[ .-][0-9]{3}[.-][0-9]{4}\b";
    // The postcodes of Britain, Canada, the United States, Australia, most of Europe, and Japan.
    let postcode = r"\b([A-Z]{1,2}[0-9][0-9A-Z]? [0-9][A-Z][A-Z0-9]|[A-Z]{2,3},? [0-9]{4,5})\b|(^|, )[0-9]{5} [A-Z]|〒";
    let times = r"(?i)[0-9]([:.][0-9]{2}| ?[ap]\.?m\.?|h[0-9]{0,2}) ?([-–~〜à]|to|bis) ?[0-9]|[0-9] ?[-–] ?[0-9]+ ?(uhr|pm)";
    [
        sign(&["phone", "contact"], Some(Scheme::Tel), phone, 1),
        sign(
            &["email", "contact"],
            Some(Scheme::Mailto),
            r"\w@\w+\.\w",
            1,
        ),
        sign(&["address"], None, postcode, 1),
        sign(&["hours"], None, times, 2),
        sign(
            &["prices"],
            None,
            r"[$£€¥] ?[0-9]|[0-9] ?(€|zł|₽|₺|円|元)",
            3,
        ),
    ]
});

/// Whether anything that a page holds can show this errand.
pub(super) fn has_sign(errand: &str) -> bool {
    SIGNS.iter().any(|sign| sign.errands.contains(&errand))
}

pub(super) fn of(page: &Page) -> Vec<&'static str> {
    let may_show = |block: &&Block| {
        let has_figure = block
            .text
            .contains(|c: char| c.is_ascii_digit() || c == '@');
        block.is_short() && (has_figure || !block.spans.is_empty())
    };
    let lines = Vec::from_iter(page.indexed_blocks().filter(may_show));
    let is_held = |sign: &&Sign| {
        let shows = |block: &&&Block| {
            let is_link =
                |it: &Purpose| matches!(it, Purpose::LinkElsewhere(to) if Some(*to) == sign.link);
            block.spans.iter().any(|span| is_link(&span.purpose)) || sign.line.is_match(&block.text)
        };
        lines.iter().filter(shows).nth(sign.lines - 1).is_some()
    };
    let held = SIGNS.iter().filter(is_held);
    held.flat_map(|sign| sign.errands).copied().collect()
}
