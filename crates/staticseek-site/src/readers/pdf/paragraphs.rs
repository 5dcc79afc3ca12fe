//! Takes the lines of each page, and joins them into paragraphs, and the halves of hyphenated words into words.

use rustc_hash::FxHashSet;

use super::line::{Line, Role};
use crate::words;

const SOFT_HYPHEN: char = '\u{AD}';
const HYPHENS: [char; 3] = ['-', '\u{2010}', SOFT_HYPHEN];
/// The fewest characters in a full line of Chinese or Japanese.
const FULL_LINE: usize = 10;

/// The paragraphs of each page.
pub(super) fn join(pages: &[Vec<Line>]) -> Vec<Vec<String>> {
    let spellings = Spellings::of(pages);
    let mut joined: Vec<Vec<String>> = Vec::new();
    for lines in pages {
        let mut paragraphs: Vec<String> = Vec::new();
        for line in lines {
            let mut text = &*line.text;
            // A word may go on in the next column, or on the next page.
            let before = paragraphs
                .last_mut()
                .or(joined.last_mut().and_then(|it| it.last_mut()));
            if let Some(before) = before.filter(|it| is_broken(it, text)) {
                let end;
                (end, text) = text.split_once(' ').unwrap_or((text, ""));
                if !spellings.is_compound(before, end) {
                    before.pop();
                }
                before.push_str(end);
            }
            match paragraphs.last_mut() {
                _ if text.is_empty() => {}
                Some(open)
                    if line.role == Role::Next
                        || text.len() < line.text.len()
                        || runs_on(open, text) =>
                {
                    let is_unspaced = open.ends_with(is_unspaced) && text.starts_with(is_unspaced);
                    let is_hyphenated = first_half(open).is_some();
                    open.extend([
                        if is_unspaced || is_hyphenated {
                            ""
                        } else {
                            " "
                        },
                        text,
                    ]);
                }
                _ => paragraphs.push(text.to_owned()),
            }
        }
        joined.push(paragraphs);
    }
    joined
}

/// Whether a sentence goes on where the library has seen a new paragraph, as at the top of a column, or with each line
/// that is written downwards. A heading is shorter than such a line.
fn runs_on(paragraph: &str, line: &str) -> bool {
    if paragraph.ends_with(words::is_unspaced) {
        let mut last = paragraph.chars().rev().take_while(|&it| is_unspaced(it));
        last.nth(FULL_LINE - 1).is_some()
    } else {
        paragraph.ends_with(char::is_alphabetic) && line.starts_with(char::is_lowercase)
    }
}

/// Chinese, Japanese and Thai may end a line within a word. So may their punctuation.
fn is_unspaced(character: char) -> bool {
    words::is_unspaced(character)
        || matches!(character, '\u{3000}'..='\u{303F}' | '\u{FF00}'..='\u{FF9F}')
}

/// The letters before a hyphen at the end of a text.
fn first_half(text: &str) -> Option<&str> {
    let letters = text
        .strip_suffix(HYPHENS)?
        .rsplit(|it: char| !it.is_alphabetic())
        .next();
    letters.filter(|it| !it.is_empty())
}

fn second_half(text: &str) -> &str {
    text.split(|it: char| !it.is_alphabetic())
        .next()
        .unwrap_or(text)
}

/// Before a capital, as in "Anglo-Saxon", the hyphen is part of the word.
fn is_broken(before: &str, line: &str) -> bool {
    let is_in_capitals = |half: &str| half.chars().all(char::is_uppercase);
    first_half(before).is_some_and(|half| {
        line.starts_with(char::is_lowercase)
            || (line.starts_with(char::is_uppercase)
                && is_in_capitals(half)
                && is_in_capitals(second_half(line)))
    })
}

/// The words of a file that are not broken, in small letters. One with hyphens is there whole, and in its parts.
struct Spellings(FxHashSet<String>);

impl Spellings {
    fn of(pages: &[Vec<Line>]) -> Self {
        let mut all = FxHashSet::default();
        let mut follows_hyphen = false;
        for line in pages.iter().flatten() {
            let text = line.text.to_lowercase();
            let words = text.split(|it: char| !it.is_alphabetic() && !HYPHENS.contains(&it));
            for word in words
                .skip(follows_hyphen.into())
                .filter(|it| !it.ends_with(HYPHENS))
            {
                if !all.contains(word) {
                    all.extend(word.split(HYPHENS).chain([word]).map(str::to_owned));
                }
            }
            follows_hyphen = first_half(&text).is_some();
        }
        Self(all)
    }

    /// Whether a hyphen would be there in the middle of a line too, as in "well-known". The rest of the file shows that.
    fn is_compound(&self, before: &str, after: &str) -> bool {
        let first = first_half(before).unwrap_or_default().to_lowercase();
        let second = second_half(after).to_lowercase();
        let has = |word: &str| self.0.contains(word);
        !before.ends_with(SOFT_HYPHEN)
            && !has(&format!("{first}{second}"))
            && (has(&format!("{first}-{second}"))
                || (has(&first) && has(&second) && first.len() > 3))
    }
}
