//! Runs the first round of a search, and beside it fetches the meaning of the query's words. So meaning
//! costs no round trip.
//!
//! A search can do without it. If it fails or is late, the words' own results are given.

use std::pin::pin;

use futures_util::future::{Either, select};

use super::meaning_rows::{self, LookUp};
use crate::matching::{Meaning, Term};
use crate::plan::{Analyzer, Outline};
use crate::{Error, ErrorKind, Ranking, Result, on_demand};

pub(super) async fn beside(
    first_round: impl Future<Output = Result<Vec<Term>>>,
    analyzer: &Analyzer<'_>,
    outline: &Outline<'_>,
) -> Result<(Vec<Term>, Meaning)> {
    let search = analyzer.search;
    let first_round = pin!(first_round);
    if search.schema.meaning.is_none() || search.options.ranking != Ranking::Bm25 {
        return Ok((first_round.await?, Meaning::default()));
    }

    let rows = pin!(async {
        let look_up = on_demand!(meaning: LookUp = meaning_rows::look_up).await?;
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
