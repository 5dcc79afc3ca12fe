//! What needs Unicode's tables. They would double a visitor's download, so on the web the answers
//! come from the JavaScript engine.

#[cfg_attr(all(target_family = "wasm", target_os = "unknown"), path = "web.rs")]
#[cfg_attr(
    not(all(target_family = "wasm", target_os = "unknown")),
    path = "native.rs"
)]
mod platform;

pub(crate) use platform::{decomposed_lowercase, is_alphanumeric, nfkc};

/// Viramas that make one grapheme of the consonants on either side. Unicode has added to them
/// since 15.1, so they are listed here, for an older browser to cut text as the indexer did.
const LINKERS: [char; 20] = [
    '\u{94D}',
    '\u{9CD}',
    '\u{ACD}',
    '\u{B4D}',
    '\u{C4D}',
    '\u{D4D}',
    '\u{1039}',
    '\u{17D2}',
    '\u{1A60}',
    '\u{1B44}',
    '\u{1BAB}',
    '\u{A9C0}',
    '\u{AAF6}',
    '\u{10A3F}',
    '\u{11133}',
    '\u{113D0}',
    '\u{1193E}',
    '\u{11A47}',
    '\u{11A99}',
    '\u{11F42}',
];

/// Whether `after` starts with a letter that the end of `before` links to.
fn is_linked(before: &str, after: &str) -> bool {
    let linker = before
        .chars()
        .rfind(|&c| c != '\u{200D}')
        .filter(|c| LINKERS.contains(c));
    linker
        .zip(after.chars().next())
        .is_some_and(|(linker, c)| linker as u32 >> 7 == c as u32 >> 7 && is_letter(c))
}

fn is_letter(c: char) -> bool {
    // In these scripts' blocks, digits are the only other thing that is alphanumeric.
    is_alphanumeric(c) && !platform::is_numeric(c)
}

pub(crate) fn graphemes(mut text: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut end = text.chars().next()?.len_utf8();
        if end < text.len() {
            end = platform::first_grapheme_len(text);
            while is_linked(&text[..end], &text[end..]) {
                end += platform::first_grapheme_len(&text[end..]);
            }
        }
        let (grapheme, rest) = text.split_at(end);
        text = rest;
        Some(grapheme)
    })
}

#[test]
fn conjuncts_are_whole() {
    assert_eq!(
        graphemes("क्षि क्।ស្រីက္က").collect::<Vec<_>>(),
        ["क्षि", " ", "क्", "।", "ស្រី", "က္က"]
    );
}
