//! Takes a JSON string, and gives its text. JavaScript's strings may hold unpaired surrogates, so
//! this allows them.

/// `escaped` is what stands between the quotes.
pub(super) fn unescape(mut escaped: &str, mend: fn(u16) -> char) -> Option<String> {
    let mut text = String::with_capacity(escaped.len());
    while let Some((plain, rest)) = escaped.split_once('\\') {
        text.push_str(plain);
        let (c, length) = match *rest.as_bytes().first()? {
            b'u' => code_point(rest, mend)?,
            b'b' => ('\u{8}', 1),
            b'f' => ('\u{C}', 1),
            b'n' => ('\n', 1),
            b'r' => ('\r', 1),
            b't' => ('\t', 1),
            itself => (itself.into(), 1),
        };
        text.push(c);
        escaped = rest.get(length..)?;
    }
    Some(text + escaped)
}

/// The character that `uXXXX` or `uXXXX\uXXXX` stands for, and the length of that.
fn code_point(text: &str, mend: fn(u16) -> char) -> Option<(char, usize)> {
    let unit = |at: usize| {
        u32::from_str_radix(text.get(at..at + 4)?, 16)
            .ok()
            .map(|unit| unit as u16)
    };
    let first = unit(1)?;
    let second = text
        .get(5..7)
        .filter(|&escape| escape == "\\u")
        .and_then(|_| unit(7));
    let decoded = char::decode_utf16([first, second.unwrap_or(0)]).next()?;
    Some(decoded.map_or_else(|_| (mend(first), 5), |c| (c, 6 * c.len_utf16() - 1)))
}

#[test]
fn surrogates_are_paired_or_mended() {
    assert_eq!(
        unescape(r"\ud83c\udf89 \ud83c\u00e9 \udf89\ud83c\n\/", |_| '?').unwrap(),
        "🎉 ?é ??\n/"
    );
}
