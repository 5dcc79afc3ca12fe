//! Takes the results of a search or of browsing, and gives them with what is said of the whole list:
//! its total, the filters' counts, and what merging needs.

use super::merge_key;
use crate::rank::Ranked;
use crate::search::Search;
use crate::search::filters::Filters;
use crate::{Result, Results, SearchResult};

pub(super) async fn complete(
    search: &Search<'_>,
    mut results: Vec<SearchResult>,
    ranked: &Ranked,
    filters: &Filters<'_>,
) -> Result<Results> {
    if search.options.to_merge {
        merge_key::add(search, filters, &ranked.top, &mut results).await?;
    }
    Ok(Results {
        results,
        total: ranked.total,
        related: ranked.related.len(),
        at_least: search.cut_short.get() && ranked.total > ranked.related.len(),
        filters: ranked.counts.clone(),
        unknown_filters: filters.unknown.clone(),
        dated: search.schema.dated > 0,
        sort_fields: search.schema.sorts.clone(),
        ..Results::default()
    })
}
