//! Runs the first round of a search, and beside it fetches the meaning of the query's words. So meaning
//! costs no round trip.
//!
//! A search can do without it. If it fails or is late, the words' own results are given.

use std::pin::pin;

use futures_util::future::{Either, FutureExt, select};

use super::meaning_rows::{self, LookUp};
use crate::matching::{Meaning, Term};
use crate::plan::{Analyzer, Outline};
use crate::search::Search;
use crate::{Error, ErrorKind, Matching, Ranking, Result, on_demand};

fn has_meaning(search: &Search) -> bool {
    search.schema.meaning.is_some()
        && search.options.matching == Matching::Best
        && search.options.ranking == Ranking::Bm25
}

fn code() -> impl Future<Output = Result<LookUp>> {
    on_demand!(meaning: LookUp = meaning_rows::look_up)
}

/// Asks for the code without waiting, so that it arrives beside that of the language.
pub(crate) fn prefetch_meaning(search: &Search) {
    if has_meaning(search) {
        code().now_or_never();
    }
}

pub(super) async fn beside(
    first_round: impl Future<Output = Result<Vec<Term>>>,
    analyzer: &Analyzer<'_>,
    outline: &Outline<'_>,
) -> Result<(Vec<Term>, Meaning)> {
    let search = analyzer.search;
    let first_round = pin!(first_round);
    if !has_meaning(search) {
        return Ok((first_round.await?, Meaning::default()));
    }

    let rows = pin!(async {
        let look_up = code().await?;
        look_up(analyzer, outline).await
    });
    let (terms, rows) = match select(first_round, rows).await {
        Either::Right((rows, first_round)) => (first_round.await, rows),
        Either::Left((terms, rows)) => match select(rows, search.runtime.patience()).await {
            Either::Left((rows, _)) => (terms, rows),
            Either::Right(_) => (terms, Err(Error::new(ErrorKind::Fetch, "it came too late"))),
        },
    };
    let terms = terms?;
    let meaning = rows.map_or_else(Meaning::failed, |rows| rows.meaning(&terms));
    Ok((terms, meaning))
}
