//! Lists documents by their filters alone, newest first.

use super::present::opening;
use crate::format::tables::STARTS;
use crate::matching::ResolvedQuery;
use crate::rank::Ranked;
use crate::reader::IndexKind;
use crate::search::Search;
use crate::snippet::Shown;
use crate::text::Pos;
use crate::{Result, Results, SearchResult};

/// A hybrid index from before version 3 cannot find a document without a match in it, and gives none.
pub(crate) async fn browse(
    search: &Search<'_>,
    index: &dyn IndexKind,
    ranked: &Ranked,
) -> Result<Results> {
    let nothing = ResolvedQuery::new(0);
    let loaded = search
        .load(&search.store.all(&STARTS).take(1).collect::<Vec<_>>())
        .await?;
    let start = |doc: u32| {
        loaded
            .get::<Vec<u32>>(STARTS.part(0))?
            .get(doc as usize)
            .copied()
            .map(Pos)
    };
    let shown = |doc| Shown {
        doc,
        resolved: &nothing,
        passages: Vec::new(),
        is_whole_page: true,
        start: start(doc),
    };
    let all_shown: Vec<Shown> = ranked.top.iter().map(|placed| shown(placed.doc)).collect();
    let loaded = search
        .load(
            &all_shown
                .iter()
                .flat_map(|shown| index.parts(search, shown))
                .collect::<Vec<_>>(),
        )
        .await?;
    let result = |shown: &Shown| {
        let (id, key) = index.key(search, shown, &loaded)?;
        let refs =
            vec![opening(index.lead(search, shown, &loaded), search.schema).unwrap_or_default()];
        Some(SearchResult {
            id,
            key,
            score: 0.0,
            refs,
            source: None,
            merge_key: Default::default(),
        })
    };
    let results: Vec<SearchResult> = all_shown.iter().map_while(result).collect();
    let total = if results.len() < all_shown.len() {
        results.len()
    } else {
        ranked.total
    };
    Ok(Results {
        results,
        total,
        filters: ranked.counts.clone(),
        dated: search.schema.dated > 0,
        ..Results::default()
    })
}
