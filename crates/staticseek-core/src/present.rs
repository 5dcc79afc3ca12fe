//! Gives each ranked document its key and its snippets.

use crate::kind::IndexKind;
use crate::matches::Matches;
use crate::query::Query;
use crate::rank::Ranked;
use crate::search::Search;
use crate::snippet::{Prominence, Shown};
use crate::{Error, Reference, Result, Results, SearchResult};

pub(crate) async fn present(
    search: &Search<'_>,
    index: &dyn IndexKind,
    query: &Query,
    matches: &[Matches],
    ranked: Ranked,
) -> Result<Results> {
    let prominence = Prominence::new(search.schema);
    let (mut all_shown, mut parts) = (Vec::new(), Vec::new());
    for &(doc, _) in &ranked.top {
        search.checkpoint().await?;
        let shown = Shown::choose(doc, &query.terms, matches, prominence);
        parts.append(&mut index.parts(search, &shown));
        all_shown.push(shown);
    }
    let loaded = search.load(&parts).await?;

    let mut results = Vec::new();
    for (&(_, score), shown) in ranked.top.iter().zip(&all_shown) {
        search.checkpoint().await?;
        let refs = index.references(search, shown, &loaded);
        let key = index.key(shown, &loaded).filter(|_| !refs.is_empty());
        let (id, key) = key.ok_or_else(|| Error::damaged("a match has no document"))?;
        results.push(SearchResult { id, key, score, refs });
    }
    let corrected = results.first().filter(|_| !ranked.any_exact).and_then(|best| correction(query, best));
    Ok(Results { results, total: ranked.total, corrected, filters: ranked.counts, dated: search.schema.dated > 0 })
}

/// The query's terms as `best` spells them.
fn correction(query: &Query, best: &SearchResult) -> Option<String> {
    let mut words: Vec<&str> = Vec::new();
    for term in query.sequence.iter().map(|&number| &query.terms[number]) {
        let near = best.refs.iter().find(|reference| reference.token == term.text && reference.distance > 0);
        words.push(near.and_then(Reference::matched_text).unwrap_or(&term.text));
    }
    best.refs[0].wordaround.as_ref().map(|_| words.join(" "))
}
