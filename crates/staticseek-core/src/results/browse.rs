//! Takes a search with no query, and gives the documents that pass its filters, each with its key and its opening words.

use super::complete::complete;
use super::present::unmatched;
use crate::format::tables::STARTS;
use crate::matching::ResolvedQuery;
use crate::rank::{Ranked, list};
use crate::reader::IndexKind;
use crate::search::Search;
use crate::search::filters::{FilterPlan, Filters};
use crate::snippet::Shown;
use crate::text::Pos;
use crate::{Result, Results};

/// There is nothing to plan or find: the filters alone say which documents to list.
pub(crate) async fn browse(search: &Search<'_>, index: &dyn IndexKind) -> Result<Results> {
    let filter_plan = FilterPlan::new(search)?;
    let filter_parts = search.store.request(&filter_plan.parts())?;
    let filter_parts = search.receive(filter_parts).await?;
    let filters = filter_plan.apply(&filter_parts);
    present(search, index, &list(search, &filters), &filters).await
}

async fn present(
    search: &Search<'_>,
    index: &dyn IndexKind,
    ranked: &Ranked,
    filters: &Filters<'_>,
) -> Result<Results> {
    let parts: Vec<_> = search.store.all(&STARTS).take(1).collect();
    let loaded = search.load(&parts).await?;
    let starts = loaded
        .get::<Vec<u32>>(STARTS.part(0))
        .map_or(&[][..], Vec::as_slice);

    let no_query = ResolvedQuery::new(0);
    let mut all_shown = Vec::new();
    let mut parts = Vec::new();
    for placed in &ranked.top {
        let start = starts.get(placed.doc as usize).copied().map(Pos);
        let shown = Shown::without_passages(placed.doc, &no_query, start);
        parts.append(&mut index.parts(search, &shown));
        all_shown.push(shown);
    }
    let loaded = search.load(&parts).await?;

    let mut results = Vec::new();
    for shown in &all_shown {
        // Before version 3, a hybrid index cannot find a document without a match in it.
        let Some(result) = unmatched(search, index, shown, 0.0, &loaded) else {
            break;
        };
        results.push(result);
    }
    let total = if results.len() < all_shown.len() {
        results.len()
    } else {
        ranked.total
    };
    let results = complete(search, results, ranked, filters).await?;
    Ok(Results { total, ..results })
}
