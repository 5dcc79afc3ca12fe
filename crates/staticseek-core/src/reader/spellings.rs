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
pub(crate) const MOST: usize = 4;

pub(crate) static SPELLINGS: Kind = Kind {
    name: "spellings",
    decode: POSTINGS.decode,
};

/// The site's spellings for each text.
pub(crate) async fn look_up(
    search: &Search<'_>,
    index: &dyn IndexKind,
    texts: &[&str],
) -> Result<Vec<Vec<String>>> {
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
        Some(list.split('\n').take(MOST).map(str::to_owned).collect())
    };
    Ok(places
        .iter()
        .map(|place| place.as_ref().and_then(read).unwrap_or_default())
        .collect())
}
