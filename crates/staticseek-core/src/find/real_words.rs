//! Takes words that the site lacks, and says whether each is a real word all the same.

use crate::Result;
use crate::format::word_list::{self, WORD_LIST};
use crate::plan::Analyzer;
use crate::text::language::Script;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Listing {
    /// It is a common word of a language that the query may be in.
    Listed,
    Unlisted,
    /// The index has no list for any of those languages.
    NoList,
}

/// For each word, which is in lower case. Only a query with such a word fetches a list.
pub(super) async fn look_up(analyzer: &Analyzer<'_>, words: &[String]) -> Result<Vec<Listing>> {
    let mut listings = vec![Listing::NoList; words.len()];
    for (number, code) in analyzer.search.schema.word_lists.iter().enumerate() {
        for (word, listing) in words.iter().zip(&mut listings) {
            let may_be_in_it = analyzer.languages.by_code(code).is_some()
                && Script::of_word(word) == Some(Script::of_language(code));
            if may_be_in_it && *listing != Listing::Listed {
                let part = WORD_LIST.part(number);
                let loaded = analyzer.search.load(&[part]).await?;
                let list = loaded.get::<Vec<u32>>(part);
                let is_listed = list.is_some_and(|list| word_list::has(list, word));
                *listing = if is_listed {
                    Listing::Listed
                } else {
                    Listing::Unlisted
                };
            }
        }
    }
    Ok(listings)
}
