//! Takes a document's fields, and gives its opening words. They are shown for a result that has no
//! match in its text.

use super::window::LENGTH;
use crate::text::{Corpus, Field, unicode};

/// The first words of the main text in `fields`, which are one document's, with `…` if it goes on.
pub(crate) fn lead(corpus: &Corpus, fields: &[Field], main_text: Option<usize>) -> String {
    let body = |field: &Field| {
        let text = corpus.text_of(field);
        let heading = field
            .section()
            .and_then(|section| text.strip_prefix(&section.title));
        Some(heading.unwrap_or(text).trim()).filter(|body| !body.is_empty())
    };
    let Some(text) = fields
        .iter()
        .filter(|field| Some(usize::from(field.path)) == main_text)
        .find_map(body)
    else {
        return String::new();
    };
    if text.len() <= LENGTH as usize {
        return text.to_owned();
    }
    let mut end = 0;
    for grapheme in unicode::graphemes(text) {
        end += grapheme.len();
        if end >= LENGTH as usize {
            break;
        }
    }
    let end = text[..end]
        .rfind([' ', '\n'])
        .filter(|&space| space > end / 2)
        .unwrap_or(end);
    let start = text[..end].trim_end();
    if start.ends_with(['.', '。', '…']) {
        start.to_owned()
    } else {
        format!("{start}…")
    }
}
