//! Takes the documents that match, and gives how far each is outdated.
//!
//! Being old is no fault in itself. A page is outdated where a newer one matches about as well, as
//! last year's "Summer fair" is by this year's. So neither the calendar nor a page without a date
//! comes into it.

use super::best::Measurer;
use super::boolean::ScoredDoc;
use crate::format::schema::Schema;
use crate::matching::{ResolvedQuery, Term};
use crate::text::date::is_year;
use crate::text::version::is_version;

/// How many of the best newer documents each is compared with.
const RIVALS: usize = 8;
/// A rival counts by its share of the document's score, to this power. So one with nine tenths of it
/// counts for 0.4, and one with half for nothing.
const SCORE_POWER: i32 = 8;
/// The same for its BM25. A mere mention earns most of the score, so only this tells it from a whole post.
const BM25_POWER: i32 = 4;

/// How well a document matches.
#[derive(Clone, Copy)]
struct Rival {
    score: f64,
    bm25: f64,
    /// As [`Measurer::words_in_title`].
    words_in_title: u64,
}

impl Rival {
    /// How far it can take the place of an older document, from 0 to 1. "Part 4" cannot take that of
    /// "Part 2" for the query `part 2`, however well its text matches.
    fn replaces(&self, older: &Self) -> f64 {
        if older.words_in_title & !self.words_in_title != 0 {
            return 0.0;
        }
        let of_score = (self.score / older.score).min(1.0);
        let of_bm25 = (self.bm25 / older.bm25).min(1.0);
        of_score.powi(SCORE_POWER) * of_bm25.powi(BM25_POWER)
    }
}

/// For each of `docs`, which are in order of number: from 0 to nearly 1. The list may stop short,
/// and the rest are not outdated.
pub(super) fn outdated(
    docs: &[ScoredDoc],
    query: &ResolvedQuery,
    measurer: &Measurer,
    schema: &Schema,
) -> Vec<f64> {
    let mut outdated = Vec::new();
    if query.terms.iter().any(says_when) {
        return outdated;
    }
    let as_rival = |scored: &ScoredDoc| Rival {
        score: scored.score,
        bm25: measurer.bm25(scored.doc),
        words_in_title: measurer.words_in_title(scored.doc),
    };

    // Documents are numbered newest first, so each day's are compared with those of the days so far.
    let mut newer: Vec<Rival> = Vec::new();
    let mut rest = docs;
    let mut day_end = 0u32;
    for &documents in &schema.days {
        day_end = day_end.saturating_add(documents);
        let (of_day, older) = rest.split_at(rest.partition_point(|scored| scored.doc < day_end));
        rest = older;

        let of_day: Vec<Rival> = of_day.iter().map(as_rival).collect();
        for own in &of_day {
            let replaced: f64 = newer.iter().map(|rival| rival.replaces(own)).sum();
            outdated.push(replaced / (replaced + 1.0));
        }
        for own in of_day {
            newer.insert(newer.partition_point(|rival| rival.score >= own.score), own);
            newer.truncate(RIVALS);
        }
    }
    outdated
}

/// A query that has a year or a version may well be after an old page.
fn says_when(term: &Term) -> bool {
    let mut words = term.text.split(' ');
    term.kind.is_significant() && words.any(|word| is_year(word) || is_version(word))
}
