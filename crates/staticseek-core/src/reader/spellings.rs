//! Takes what a visitor has typed, and gives the site's own spellings of it.
//!
//! A hybrid index keeps each row on the page of postings that the typed word is looked for in, so
//! it costs no request. A linear index has one part for them all.

use super::IndexKind;
use super::hybrid::dictionary::{Dictionary, Extent};
use super::hybrid::paged::POSTINGS;
use crate::Result;
use crate::format::{Kind, PartId};
use crate::search::Search;

/// Ends the key of a row of spellings.
pub(crate) const SPELLING: char = '\u{5}';
/// The most spellings for one key.
pub(crate) const MOST: usize = 12;

pub(crate) static SPELLINGS: Kind = Kind {
    name: "spellings",
    decode: POSTINGS.decode,
};

/// How something that the site writes is related to the key that it is listed under.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Listed {
    /// It is the same word, and so are its forms: "colour" for `color`.
    WithForms,
    /// It is the same word, but its forms are not: `life` finds "lives", and not "living".
    Alone,
    /// It is a code that has the key in it: "TX4107" for `4107`.
    Holding,
    /// It starts with the key, but names something else: "C++" for `c`, or "4107-B" for `4107`.
    Longer,
}

impl Listed {
    /// What a line of a row starts with, to say which it is.
    pub fn mark(self) -> &'static str {
        ["", "\u{6}", "\u{7}", "\u{8}"][self as usize]
    }

    fn read(line: &str, search: &Search) -> (Self, String) {
        for listed in [Self::Alone, Self::Holding, Self::Longer] {
            if let Some(text) = line.strip_prefix(listed.mark()) {
                return (listed, text.to_owned());
            }
        }
        let is_longer = search.format.is_longer_name(line);
        (
            if is_longer {
                Self::Longer
            } else {
                Self::WithForms
            },
            line.to_owned(),
        )
    }
}

/// The site's spellings for each text.
pub(crate) async fn look_up(
    search: &Search<'_>,
    index: &dyn IndexKind,
    texts: &[&str],
) -> Result<Vec<Vec<(Listed, String)>>> {
    let locate = |text: &&str| {
        let symbols = search.alphabet.borrow_mut().fold(text);
        let key = format!("{}{SPELLING}", search.alphabet.borrow().spell(&symbols));
        Some((index.spellings_part(search, &key)?, key))
    };
    let places: Vec<Option<(PartId, String)>> = texts.iter().map(locate).collect();
    let loaded = search
        .load(
            &places
                .iter()
                .flatten()
                .map(|&(part, _)| part)
                .collect::<Vec<_>>(),
        )
        .await?;
    let read = |(part, key): &(PartId, String)| {
        let dictionary = loaded.get::<Dictionary>(*part)?;
        let list =
            str::from_utf8(dictionary.list(dictionary.rows(key, Extent::Whole).first()?)?).ok()?;
        Some(
            list.split('\n')
                .take(MOST)
                .map(|line| Listed::read(line, search))
                .collect(),
        )
    };
    Ok(places
        .iter()
        .map(|place| place.as_ref().and_then(read).unwrap_or_default())
        .collect())
}
