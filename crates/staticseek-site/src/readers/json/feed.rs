//! Turns the HTML in a JSON feed into the text that it stands for.
//!
//! Generators write a post's body with its tags, or strip those and leave its entities. But a string may also be plain
//! text about HTML, so each is changed only where the feed shows that it is markup.

use std::ops::Range;

use html5ever::data::NAMED_ENTITIES;
use rustc_hash::FxHashMap;

use crate::readers::block_writer::BlockWriter;
use crate::readers::html;

const BLOCKS: &str = "p div section article figure blockquote ul h1 h2 h3";
const LONGEST_ENTITY: usize = 32;

/// A string in valid JSON, with its quotes.
struct Literal<'a> {
    /// The name of the last member before it.
    field: &'a str,
    bytes: Range<usize>,
}

/// The same JSON with plain strings, on the same lines; or `None` if it has no markup. The owner may show `key_fields`
/// as HTML, so one that has tags is left as it is.
pub(crate) fn without_markup(json: &str, key_fields: &[String]) -> Option<String> {
    let mut suspects = Vec::new();
    // For each field, its strings, and those of them that have tags.
    let mut fields: FxHashMap<&str, (usize, usize)> = FxHashMap::default();
    for literal in literals(json).filter(|literal| literal.bytes.len() > 2) {
        let (strings, tagged) = fields.entry(literal.field).or_default();
        *strings += 1;
        let source = &json[literal.bytes.clone()];
        if ["<", "&", "\\u00"].iter().any(|sign| source.contains(sign))
            && let Ok(text) = serde_json::from_str::<String>(source)
            && (has_tags(&text) || text.contains('&'))
        {
            *tagged += usize::from(has_tags(&text));
            suspects.push(literal);
        }
    }
    let mut plain = String::new();
    let mut copied = 0;
    for Literal { field, bytes } in suspects {
        let text: String = serde_json::from_str(&json[bytes.clone()]).ok()?;
        let (strings, tagged) = fields[field];
        let is_html = (tagged >= 2 && tagged * 2 >= strings) || is_wholly_markup(&text);
        let is_key = key_fields
            .iter()
            .any(|name| name.trim().trim_end_matches('?').rsplit('.').next() == Some(field));
        let own = if is_html && !is_key && has_tags(&text) {
            text_of(&text)
        } else {
            without_entities(&text)
        };
        if let Some(own) = own {
            plain.push_str(&json[copied..bytes.start]);
            plain.push_str(&serde_json::Value::from(own).to_string());
            copied = bytes.end;
        }
    }
    (copied > 0).then(|| plain + &json[copied..])
}

/// Each string that is a value.
fn literals(json: &str) -> impl Iterator<Item = Literal<'_>> {
    let mut at = 0;
    let mut field = "";
    std::iter::from_fn(move || {
        loop {
            let start = at + json[at..].find('"')?;
            at = start + 1;
            loop {
                at += json[at..].find('"')? + 1;
                // A quote after an odd number of backslashes is within the string.
                let unescaped = json[..at - 1].trim_end_matches('\\');
                if (at - 1 - unescaped.len()).is_multiple_of(2) {
                    break;
                }
            }
            if !json[at..].trim_start().starts_with(':') {
                let bytes = start..at;
                return Some(Literal { field, bytes });
            }
            field = &json[start + 1..at - 1];
        }
    })
}

/// Text about HTML names a tag, as in "the `<dialog>` element". It seldom closes one.
fn has_tags(text: &str) -> bool {
    let is_closing = |rest: &str| {
        let after_name = rest.trim_start_matches(char::is_alphanumeric);
        rest.starts_with(char::is_alphabetic) && after_name.starts_with('>')
    };
    let has_break = ["<br>", "<br/>", "<br />"]
        .iter()
        .any(|it| text.contains(it));
    has_break || text.split("</").skip(1).any(is_closing)
}

/// A string that starts with a block's tag, and ends with a tag, is HTML whatever the others in its field are.
fn is_wholly_markup(text: &str) -> bool {
    let first = text
        .trim()
        .strip_prefix('<')
        .and_then(|it| it.split([' ', '>']).next());
    first.is_some_and(|name| BLOCKS.split(' ').any(|it| it == name))
        && text.trim_end().ends_with('>')
}

fn text_of(markup: &str) -> Option<String> {
    let mut writer = BlockWriter::default();
    html::fragment(markup, &mut writer).ok()?;
    let mut blocks = writer.finish();
    // The descriptions of images come last, as on a page.
    blocks.sort_by_key(|block| !block.is_own());
    Some(Vec::from_iter(blocks.into_iter().map(|it| it.text)).join("\n"))
}

/// `None` unless the text was escaped: it has no `<`, and each `&` starts an entity.
fn without_entities(text: &str) -> Option<String> {
    if text.contains('<') {
        return None;
    }
    let mut pieces = text.split('&');
    let mut plain = pieces.next()?.to_owned();
    for piece in pieces {
        let (name, rest) =
            piece.split_at(piece.find(';').filter(|&end| end <= LONGEST_ENTITY)? + 1);
        let (first, second) = match name.trim_end_matches(';').strip_prefix('#') {
            Some(hex) if hex.starts_with(['x', 'X']) => {
                (u32::from_str_radix(&hex[1..], 16).ok()?, 0)
            }
            Some(decimal) => (decimal.parse().ok()?, 0),
            None => *NAMED_ENTITIES.get(name)?,
        };
        plain.push(char::from_u32(first).filter(|&c| c != '\0')?);
        plain.extend(char::from_u32(second).filter(|&c| c != '\0'));
        plain.push_str(rest);
    }
    Some(plain)
}
