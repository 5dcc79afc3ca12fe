//! Takes the answers of several indexes to one query, and gives one list.

use std::cmp::Ordering;

use crate::format::json::Json;
use crate::rank::MOST_RELATED;
use crate::{
    Error, Failure, Filter, FilterCount, IndexSource, Result, Results, SearchOptions, SearchResult,
    Sort, SortBy, fold, parse_date,
};

impl Results {
    /// Ranks the answers of several indexes to one query as one list. Each should have been asked
    /// with `options`, [`to_merge`](SearchOptions::to_merge) and its own [`weight`](SearchOptions::weight).
    /// It fails only if they all did. An index that lacks a filter has no results, and those of one that lacks the
    /// sort field come last.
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
        if found.is_empty()
            && let Some(error) = first_error
        {
            return Err(error);
        }

        // An index that gave no answer may have the value.
        if merged.failed.is_empty() {
            let is_unknown = |filter: &Filter| {
                found
                    .iter()
                    .all(|(_, results)| results.unknown_filters.contains(filter))
            };
            merged.unknown_filters.clone_from(&options.filters);
            merged.unknown_filters.retain(is_unknown);
        }

        // The index that changed the query least says how it was taken.
        let with_results = found
            .iter()
            .map(|(_, results)| results)
            .filter(|results| results.total > 0);
        if let Some(closest) = with_results
            .clone()
            .min_by_key(|results| results.changes_to_query())
        {
            merged.omitted.clone_from(&closest.omitted);
            merged.corrected.clone_from(&closest.corrected);
        }
        // A word that one index has needs no other spelling.
        let lacks_a_word = |results: &Results| results.total == 0 || !results.omitted.is_empty();
        if found.iter().all(|(_, results)| lacks_a_word(results)) {
            let mut all = found.iter();
            merged.suggested = all.find_map(|(_, results)| results.suggested.clone());
        }
        // A word is left out only if the results of every index lack it.
        let mut omitted = merged.omitted.clone();
        omitted.retain(|word| {
            with_results
                .clone()
                .all(|results| results.omitted.contains(word))
        });

        for (source, results) in found {
            merged.add(&source, results, options);
        }
        if let Some(SortBy { field, .. }) = &options.sort_by
            && merged.failed.is_empty()
            && !merged.sort_fields.contains(field)
        {
            return Err(Error::lacks("sort field", field, &merged.sort_fields));
        }
        merged.keep_few_related();
        merged.results.truncate(options.limit.unwrap_or(usize::MAX));
        Ok(Self { omitted, ..merged })
    }

    /// Several indexes give no more related pages than one does.
    fn keep_few_related(&mut self) {
        let mut related = 0;
        self.results.retain(|result| {
            related += usize::from(result.related);
            !result.related || related <= MOST_RELATED
        });
        let dropped = self.related.saturating_sub(MOST_RELATED);
        self.related -= dropped;
        self.total -= dropped;
    }

    /// The words that were left out, and one more for a correction.
    fn changes_to_query(&self) -> usize {
        self.omitted.len() + usize::from(self.corrected.is_some())
    }

    fn add(&mut self, source: &IndexSource, other: Self, options: &SearchOptions) {
        // An index does not hold a word that it lacks against its own documents, so that is done here.
        let further_changes = other
            .changes_to_query()
            .saturating_sub(self.changes_to_query());
        let handicap = 1.0 + further_changes as f64;

        self.total += other.total;
        self.related += other.related;
        self.at_least |= other.at_least;
        self.dated |= other.dated;
        self.sort_fields
            .retain(|field| !other.sort_fields.contains(field));
        self.sort_fields.extend(other.sort_fields);
        for count in other.filters {
            add_count(&mut self.filters, count);
        }
        for mut result in other.results {
            result.score /= handicap;
            result.source = Some(source.clone());
            let place = self
                .results
                .partition_point(|known| compare(known, &result, options).is_le());
            self.results.insert(place, result);
        }
    }
}

/// As in one index.
fn compare(a: &SearchResult, b: &SearchResult, options: &SearchOptions) -> Ordering {
    let by_field = options
        .sort_by
        .as_ref()
        .map_or(Ordering::Equal, |by| by_field(a, b, by));
    by_field.then_with(|| match options.sort {
        Sort::Relevance => {
            let own_language_first = a
                .merge_key
                .is_in_other_language
                .cmp(&b.merge_key.is_in_other_language);
            own_language_first.then(b.score.total_cmp(&a.score))
        }
        Sort::Newest => date(b).cmp(&date(a)),
        // The undated come last.
        Sort::Oldest => date(a)
            .unwrap_or(i64::MAX)
            .cmp(&date(b).unwrap_or(i64::MAX)),
    })
}

/// As numbers if both are, and otherwise as text. One that lacks the field comes last.
fn by_field(a: &SearchResult, b: &SearchResult, by: &SortBy) -> Ordering {
    let value = |result: &SearchResult| {
        result
            .merge_key
            .value
            .clone()
            .or_else(|| result.key.text(&by.field))
    };
    let number = |value: &str| Json::parse(value).ok()?.number();
    let a = value(a).unwrap_or_default();
    let b = value(b).unwrap_or_default();
    let ascending = match (number(&a), number(&b)) {
        (Some(a), Some(b)) => a.total_cmp(&b),
        _ => fold(&a).cmp(&fold(&b)),
    };
    let by_value = if by.descending {
        ascending.reverse()
    } else {
        ascending
    };
    a.is_empty().cmp(&b.is_empty()).then(by_value)
}

fn date(result: &SearchResult) -> Option<i64> {
    result
        .merge_key
        .date
        .or_else(|| parse_date(&result.key.text("date")?))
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
