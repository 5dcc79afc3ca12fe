//! Takes a passage with its matches, and gives the spans that the box shows.

use crate::{Fragment, Reference, SearchResult};

/// The most columns of a description to show. It is a little longer than a passage around a match.
const DESCRIPTION_COLUMNS: usize = 200;

/// How wide the box is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Room {
    Phone,
    Wide,
}

impl Room {
    /// For the browser only. The stylesheet has the same measure.
    pub fn now() -> Self {
        let query = leptos::prelude::window().match_media("(max-width: 30em)");
        if query.ok().flatten().is_some_and(|query| query.matches()) {
            Self::Phone
        } else {
            Self::Wide
        }
    }

    /// Columns before the first mark, past which it might fall out of sight; and the columns that are then kept.
    fn lead(self) -> (usize, usize) {
        if self == Self::Phone {
            (24, 16)
        } else {
            (48, 32)
        }
    }
}

/// A piece of a title or a snippet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    /// The author's text.
    pub text: String,
    /// Whether it is a match.
    pub marked: bool,
}

pub(crate) fn plain(text: String) -> Vec<Span> {
    vec![Span {
        text,
        marked: false,
    }]
}

pub(crate) fn spans(result: &SearchResult, reference: &Reference) -> Vec<Span> {
    from_fragments(&result.highlight(reference))
}

pub(crate) fn from_fragments(fragments: &[Fragment]) -> Vec<Span> {
    fragments
        .iter()
        .map(|fragment| Span {
            text: fragment.text.to_owned(),
            marked: fragment.marked,
        })
        .collect()
}

/// Takes the first line away, if it is the heading.
pub(crate) fn take_heading(spans: &mut Vec<Span>, heading: &str) -> Option<Vec<Span>> {
    let text: String = spans.iter().map(|span| span.text.as_str()).collect();
    let mut left = text
        .split('\n')
        .next()
        .filter(|&line| line == heading)?
        .len();
    let mut taken = Vec::new();
    spans.retain_mut(|span| {
        let rest = span.text.split_off(left.min(span.text.len()));
        left -= span.text.len();
        taken.push(Span {
            text: std::mem::replace(&mut span.text, rest),
            marked: span.marked,
        });
        !span.text.is_empty()
    });
    taken.retain(|span| !span.text.is_empty());
    if let Some(first) = spans.first_mut() {
        first.text = first.text.trim_start_matches('\n').to_owned();
    }
    Some(taken)
}

/// In a page's text a line is a cell, an item or a line of code. A dot keeps apart those that no
/// punctuation does.
pub(crate) fn join_lines(spans: &mut [Span]) {
    let mut previous = '.';
    for span in spans {
        let mut joined = String::new();
        for c in span.text.chars() {
            match c {
                '\n' if ".:!?…。：！？\n".contains(previous) => joined.push(' '),
                '\n' => joined.push_str(" · "),
                _ => joined.push(c),
            }
            previous = c;
        }
        span.text = joined;
    }
}

/// Shortens what stands before the first mark.
pub(crate) fn trim_lead(spans: &mut Vec<Span>, room: Room) {
    let (long, kept) = room.lead();
    let Some(first_mark) = spans.iter().position(|span| span.marked) else {
        return;
    };
    let lead: String = spans[..first_mark]
        .iter()
        .map(|span| span.text.as_str())
        .collect();
    if lead.chars().map(width).sum::<usize>() <= long {
        return;
    }
    let mut columns = 0;
    let mut start = lead.len();
    for (at, c) in lead.char_indices().rev() {
        columns += width(c);
        if columns > kept {
            break;
        }
        if can_cut_before(c) {
            start = at;
        }
    }
    spans.drain(..first_mark);
    spans.insert(
        0,
        Span {
            text: format!("…{}", lead[start..].trim_start_matches([' ', '·'])),
            marked: false,
        },
    );
}

/// The start of a description. Some themes put the whole page in theirs.
pub(crate) fn shortened(mut text: String) -> String {
    let mut columns = 0;
    let mut last_break = None;
    for (at, c) in text.char_indices() {
        if can_cut_before(c) {
            last_break = Some(at);
        }
        columns += width(c);
        if columns > DESCRIPTION_COLUMNS {
            text.truncate(last_break.unwrap_or(at));
            text.push('…');
            break;
        }
    }
    text
}

/// In columns. The scripts of East Asia are twice as wide as the others.
fn width(c: char) -> usize {
    if c >= '\u{2E80}' { 2 } else { 1 }
}

/// Between words, or between ideographs: never inside a grapheme.
fn can_cut_before(c: char) -> bool {
    c == ' ' || matches!(c, '\u{4E00}'..='\u{9FFF}')
}

/// The direction of a text. A browser goes by the first letter, which may be a Latin name's.
pub(crate) fn direction<'a>(spans: impl Iterator<Item = &'a Span>) -> &'static str {
    let mut leftward = 0;
    let mut latin = 0;
    for c in spans.flat_map(|span| span.text.chars()) {
        leftward += usize::from(matches!(c, '\u{590}'..='\u{8FF}'));
        latin += usize::from(c.is_ascii_alphabetic());
    }
    if leftward * 2 > latin { "rtl" } else { "auto" }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Marks are in brackets.
    fn shaped(text: &str, shape: impl FnOnce(&mut Vec<Span>)) -> String {
        let span = |(n, text): (usize, &str)| Span {
            text: text.to_owned(),
            marked: n % 2 == 1,
        };
        let mut spans = text.split(['[', ']']).enumerate().map(span).collect();
        shape(&mut spans);
        spans
            .iter()
            .map(|span| {
                if span.marked {
                    format!("[{}]", span.text)
                } else {
                    span.text.clone()
                }
            })
            .collect()
    }

    #[test]
    fn a_heading_is_not_repeated() {
        let take =
            |spans: &mut Vec<Span>| assert_eq!(take_heading(spans, "Green tea").unwrap().len(), 2);
        assert_eq!(
            shaped("Green [tea]\nSteep the [tea].", take),
            "Steep the [tea]."
        );
        assert_eq!(
            shaped("Green [tea] is mild", |spans| drop(take_heading(
                spans,
                "Green tea"
            ))),
            "Green [tea] is mild"
        );
    }

    #[test]
    fn a_long_description_is_cut_between_words() {
        assert_eq!(shortened("Tea. ".repeat(40)), "Tea. ".repeat(40));
        assert_eq!(
            shortened("Simmer ".repeat(99)),
            format!("{}Simmer…", "Simmer ".repeat(27))
        );
        assert_eq!(
            shortened("茶".repeat(300)),
            format!("{}…", "茶".repeat(100))
        );
        assert_eq!(shortened("é".repeat(300)), format!("{}…", "é".repeat(200)));
    }

    #[test]
    fn lines_stay_apart() {
        assert_eq!(
            shaped("Sizes:\n[small]\nlarge", |spans| join_lines(spans)),
            "Sizes: [small] · large"
        );
    }

    #[test]
    fn a_long_lead_is_cut_between_words() {
        let trim_lead = |spans: &mut Vec<Span>| trim_lead(spans, Room::Wide);
        assert_eq!(shaped("a short [lead]", trim_lead), "a short [lead]");
        let long = "one two three four five six seven eight nine ten eleven [twelve]";
        assert_eq!(
            shaped(long, trim_lead),
            "…seven eight nine ten eleven [twelve]"
        );
    }
}
