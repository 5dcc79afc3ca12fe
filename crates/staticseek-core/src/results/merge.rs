//! Makes one list of the results of several indexes.

use std::cmp::Ordering;

use crate::format::json::Json;
use crate::{
    Error, Failure, FilterCount, IndexSource, Result, Results, SearchOptions, SearchResult, Sort,
    fold, parse_date,
};

impl Results {
    /// Ranks the answers of several indexes to one query as one list. Each should have been asked
    /// with `options`, [`to_merge`](SearchOptions::to_merge) and its own [`weight`](SearchOptions::weight).
    /// It fails only if they all did. An index that lacks a filter or a sort field has no results.
    pub fn merge(
        answers: Vec<(IndexSource, Result<Self>)>,
        options: &SearchOptions,
    ) -> Result<Self> {
        let mut merged = Self::default();
        let mut found = Vec::new();
        let mut first_error = None::<Error>;
        for (source, answer) in answers {
            match answer {
                Ok(results) => found.push((source, results)),
                Err(error) => {
                    if error.lacking().is_none() {
                        merged.failed.push(Failure {
                            source,
                            message: error.to_string(),
                        });
                    }
                    first_error.get_or_insert(error);
                }
            }
        }
        if let Some(error) = first_error.filter(|_| found.is_empty()) {
            return Err(error);
        }
        // An index that gave no answer may have the value.
        if merged.failed.is_empty() {
            merged.unknown_filters.clone_from(&options.filters);
            merged.unknown_filters.retain(|filter| {
                found
                    .iter()
                    .all(|(_, results)| results.unknown_filters.contains(filter))
            });
        }
        // The index that had to do least to the query says how it was taken.
        let liberties =
            |results: &Self| results.omitted.len() + usize::from(results.corrected.is_some());
        let closest = found
            .iter()
            .map(|(_, results)| results)
            .filter(|results| results.total > 0)
            .min_by_key(|results| liberties(results));
        if let Some(closest) = closest {
            merged.omitted.clone_from(&closest.omitted);
            merged.corrected.clone_from(&closest.corrected);
        }
        let fewest = closest.map_or(0, liberties);
        for (source, results) in found {
            // An index does not hold a word that it lacks against its own documents.
            let handicap = 1.0 + liberties(&results).saturating_sub(fewest) as f64;
            merged.total += results.total;
            merged.at_least |= results.at_least;
            merged.dated |= results.dated;
            results
                .filters
                .into_iter()
                .for_each(|count| add_count(&mut merged.filters, count));
            for result in results.results {
                let result = SearchResult {
                    score: result.score / handicap,
                    source: Some(source.clone()),
                    ..result
                };
                let place = merged
                    .results
                    .partition_point(|other| compare(other, &result, options).is_le());
                merged.results.insert(place, result);
            }
        }
        merged.results.truncate(options.limit.unwrap_or(usize::MAX));
        Ok(merged)
    }
}

/// As in one index.
fn compare(a: &SearchResult, b: &SearchResult, options: &SearchOptions) -> Ordering {
    let by_field = options.sort_by.as_ref().map_or(Ordering::Equal, |by| {
        let value = |result: &SearchResult| {
            result
                .merge_key
                .value
                .clone()
                .or_else(|| result.key.text(&by.field))
        };
        let [a, b] = [a, b].map(|result| value(result).unwrap_or_default());
        let numbers = [&a, &b].map(|value| Json::parse(value).ok()?.number());
        let order = if let [Some(a), Some(b)] = numbers {
            a.total_cmp(&b)
        } else {
            fold(&a).cmp(&fold(&b))
        };
        if by.descending {
            order.reverse()
        } else {
            order
        }
    });
    let date = |result: &SearchResult| {
        result
            .merge_key
            .date
            .or_else(|| parse_date(&result.key.text("date")?))
    };
    by_field.then_with(|| match options.sort {
        Sort::Relevance => a
            .merge_key
            .is_in_other_language
            .cmp(&b.merge_key.is_in_other_language)
            .then(b.score.total_cmp(&a.score)),
        Sort::Newest => date(b).cmp(&date(a)),
        Sort::Oldest => date(a)
            .unwrap_or(i64::MAX)
            .cmp(&date(b).unwrap_or(i64::MAX)),
    })
}

/// Keeps the values of each filter together, commonest first.
fn add_count(counts: &mut Vec<FilterCount>, mut new: FilterCount) {
    if let Some(known) = counts
        .iter()
        .position(|known| known.name == new.name && fold(&known.value) == fold(&new.value))
    {
        let known = counts.remove(known);
        new = FilterCount {
            count: known.count + new.count,
            ..known
        };
    }
    let after_its_name = counts
        .iter()
        .rposition(|known| known.name == new.name)
        .map_or(counts.len(), |last| last + 1);
    let rarer = counts
        .iter()
        .position(|known| known.name == new.name && known.count < new.count);
    counts.insert(rarer.unwrap_or(after_its_name), new);
}
