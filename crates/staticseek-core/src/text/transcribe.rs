//! Rewrites text by a table: from one keyboard layout to another, or between a language's two scripts.

/// `table` has pairs such as `lj=љ`, with spaces between them and the longer ones first. `from` is the
/// side, 0 or 1, that the text is in. Whatever the table lacks is kept.
pub(crate) fn transcribe(text: &str, table: &str, from: usize) -> String {
    let pairs: Vec<[&str; 2]> = table
        .split(' ')
        .filter_map(|pair| pair.split_once('='))
        .map(Into::into)
        .collect();
    let mut written = String::new();
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let same = [&rest[..first.len_utf8()]; 2];
        let pair = pairs
            .iter()
            .find(|pair| !pair[from].is_empty() && rest.starts_with(pair[from]))
            .unwrap_or(&same);
        written.push_str(pair[1 - from]);
        rest = &rest[pair[from].len()..];
    }
    written
}
