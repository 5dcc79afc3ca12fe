//! Takes the ranked documents, and gives each its key and its snippets.

use super::complete::complete;
use super::taken_as;
use crate::format::Loaded;
use crate::format::schema::{ALIASES_PATH, Schema};
use crate::matching::ResolvedQuery;
use crate::query::respell;
use crate::rank::Ranked;
use crate::reader::IndexKind;
use crate::search::Search;
use crate::search::filters::Filters;
use crate::snippet::{Chooser, Shown};
use crate::{Error, Matching, Reference, Result, Results, SearchResult, Section};

pub(crate) async fn present(
    search: &Search<'_>,
    index: &dyn IndexKind,
    query: &str,
    resolved: &ResolvedQuery,
    ranked: &Ranked,
    filters: &Filters<'_>,
) -> Result<Results> {
    // All the passages are chosen first, so that their text comes in one round.
    let chooser = Chooser::new(search, resolved);
    let mut all_shown = Vec::new();
    let mut parts = Vec::new();
    for (rank, placed) in ranked.top.iter().enumerate() {
        search.checkpoint().await?;
        let shown = chooser.choose(placed.doc, rank);
        parts.append(&mut index.parts(search, &shown));
        all_shown.push(shown);
    }
    let loaded = search.load(&parts).await?;

    let mut results = Vec::new();
    for (placed, shown) in ranked.top.iter().zip(&all_shown) {
        search.checkpoint().await?;
        let result = if resolved.is_related(placed.doc) {
            unmatched(search, index, shown, placed.score, &loaded)
        } else {
            matched(search, index, shown, placed.score, &loaded)
        };
        let result = result.ok_or_else(|| Error::damaged("a match has no document"))?;
        let related = ranked.related.binary_search(&placed.doc).is_ok();
        results.push(SearchResult { related, ..result });
    }

    let corrected = match search.options.matching {
        Matching::All if !ranked.any_exact => taken_as::terms_as_spelt(resolved, &results),
        _ => None,
    };
    let omitted = taken_as::omitted(resolved, &ranked.top);
    let results = complete(search, results, ranked, filters).await?;
    Ok(Results {
        corrected,
        suggested: respell(query, &mut resolved.guesses.iter()),
        omitted,
        ..results
    })
}

fn matched(
    search: &Search,
    index: &dyn IndexKind,
    shown: &Shown,
    score: f64,
    loaded: &Loaded,
) -> Option<SearchResult> {
    let schema = search.schema;
    let mut refs = index.references(search, shown, loaded);
    let (id, key) = index
        .key(search, shown, loaded)
        .filter(|_| !refs.is_empty())?;
    if shown.is_whole_page {
        for reference in &mut refs {
            reference.section = None;
        }
    }
    // The site has not written its aliases, so they are never shown. One may still say where the link lands.
    let is_alias = |reference: &Reference| reference.path == ALIASES_PATH;
    let landing = Some(&refs[0]).filter(|first| is_alias(first));
    let landing = landing.and_then(|alias| alias.section.clone());
    refs.retain(|reference| !is_alias(reference));

    let has_snippet = refs.iter().any(|reference| is_snippet(reference, schema));
    if search.options.matching == Matching::Best
        && !has_snippet
        && let Some(opening) = opening(index.lead(search, shown, loaded), schema)
    {
        // It goes before any keywords that matched, and so is shown in their place.
        let keywords = refs
            .iter()
            .position(|reference| schema.is_label(&reference.path));
        refs.insert(keywords.unwrap_or(refs.len()), opening);
    }
    if refs.is_empty() {
        refs.push(Reference::default());
    }
    if let Some(Section { anchor, .. }) = landing.filter(|section| !section.anchor.is_empty()) {
        let title = String::new();
        refs[0].section = Some(Section { title, anchor });
    }
    Some(SearchResult::new(id, key, score, refs))
}

/// A document that has no match is shown by how it starts.
pub(super) fn unmatched(
    search: &Search,
    index: &dyn IndexKind,
    shown: &Shown,
    score: f64,
    loaded: &Loaded,
) -> Option<SearchResult> {
    let (id, key) = index.key(search, shown, loaded)?;
    let lead = index.lead(search, shown, loaded);
    let refs = vec![opening(lead, search.schema).unwrap_or_default()];
    Some(SearchResult::new(id, key, score, refs))
}

/// Whether a reference shows more of the document than its title, a heading or keywords.
fn is_snippet(reference: &Reference, schema: &Schema) -> bool {
    let is_title = schema
        .title()
        .is_some_and(|title| schema.fields[title].path == reference.path);
    let heading = reference.section.as_ref().map(|section| &section.title);
    let is_heading = heading == reference.wordaround.as_ref();
    reference.is_in_text() && !is_title && !is_heading && !schema.is_label(&reference.path)
}

/// A reference to how a document starts, with nothing marked. `None` if it has no text but its title.
fn opening(lead: String, schema: &Schema) -> Option<Reference> {
    let path = schema.main_text()?;
    if lead.is_empty() || Some(path) == schema.title() {
        return None;
    }
    Some(Reference {
        path: schema.fields[path].path.clone(),
        pos: Some(0),
        wordaround: Some(lead),
        keyword_range: Some(0..0),
        ..Reference::default()
    })
}
