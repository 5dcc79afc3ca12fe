//! Takes a result that is a file and no page, and gives its label, such as "PDF, 120 kB".

use crate::{Key, number};

/// `None` for a page.
pub(crate) fn label(key: &Key, language: Option<&str>) -> Option<String> {
    key.text("type").filter(|it| it == "pdf")?;
    let size = key
        .text("bytes")
        .and_then(|it| size(it.parse().ok()?, language));
    Some(size.map_or("PDF".to_owned(), |size| ["PDF, ", &size].concat()))
}

fn size(bytes: usize, language: Option<&str>) -> Option<String> {
    let kilobytes = (bytes.saturating_add(500) / 1000).max(1);
    let (number, unit) = match kilobytes {
        ..1000 => (kilobytes as f64, "kilobyte"),
        _ => (((kilobytes + 50) / 100) as f64 / 10.0, "megabyte"),
    };
    number::shown(number, &[("style", "unit"), ("unit", unit)], language)
}
