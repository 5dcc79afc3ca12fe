//! Takes results, and gives each the date, sort value and language by which it is placed among
//! those of other indexes.
//!
//! An index keeps only the order of its own documents. So the values themselves are in parts that a
//! search of one index never fetches.

use super::types::MergeKey;
use crate::format::schema::Schema;
use crate::format::tables::VALUES;
use crate::rank::Placed;
use crate::search::Search;
use crate::search::filters::Filters;
use crate::text::language::code_of;
use crate::{Result, SearchResult, Sort};

/// `results` are those of the documents in `top`.
pub(super) async fn add(
    search: &Search<'_>,
    filters: &Filters<'_>,
    top: &[Placed],
    results: &mut [SearchResult],
) -> Result<()> {
    let Search {
        options,
        schema,
        store,
        ..
    } = search;
    let dates = match options.sort {
        Sort::Relevance => None,
        _ => store.all(&VALUES).next(),
    };
    let sort_field = options
        .sort_by
        .as_ref()
        .and_then(|by| schema.sorts.iter().position(|field| *field == by.field));
    let values = sort_field.and_then(|number| store.all(&VALUES).nth(number + 1));
    let parts: Vec<_> = dates.into_iter().chain(values).collect();
    let loaded = search.load(&parts).await?;

    for (&Placed { doc, .. }, result) in top.iter().zip(results) {
        let value = |part: Option<_>| loaded.get::<Vec<String>>(part?)?.get(doc as usize).cloned();
        let is_preferred = if filters.has_preference() {
            filters.prefers(doc)
        } else {
            is_in(schema, options.language.as_deref())
        };
        result.merge_key = MergeKey {
            is_in_other_language: !is_preferred,
            date: value(dates).and_then(|date| date.parse().ok()),
            value: value(values),
        };
    }
    Ok(())
}

/// For an index whose documents do not say which language they are in.
fn is_in(schema: &Schema, language: Option<&str>) -> bool {
    let known = schema.languages.as_deref().unwrap_or_default();
    language
        .is_none_or(|tag| known.is_empty() || known.iter().any(|code| code_of(tag) == Some(code)))
}
