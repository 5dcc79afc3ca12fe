//! Makes one list of the results of several indexes.

use crate::{Error, Failure, FilterCount, IndexSource, Result, Results, SearchOptions, SearchResult, Sort};

impl Results {
    /// Ranks the answers of several indexes to one query as one list. Each should have been asked
    /// with `options` and its own [`weight`](SearchOptions::weight). It fails only if they all did.
    ///
    /// To be sorted by date, results need an ISO date in the key field `date`.
    pub fn merge(answers: Vec<(IndexSource, Result<Self>)>, options: &SearchOptions) -> Result<Self> {
        let (mut merged, mut found) = (Self::default(), Vec::new());
        let mut first_error = None::<Error>;
        for (source, answer) in answers {
            match answer {
                Ok(results) => found.push((source, results)),
                Err(error) => {
                    merged.failed.push(Failure { source, message: error.to_string() });
                    first_error.get_or_insert(error);
                }
            }
        }
        if let Some(error) = first_error.filter(|_| found.is_empty()) {
            return Err(error);
        }
        // The index that had to do least to the query says how it was taken.
        let liberties = |results: &Self| results.omitted.len() + usize::from(results.corrected.is_some());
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
            results.filters.into_iter().for_each(|count| add_count(&mut merged.filters, count));
            for result in results.results {
                let result = SearchResult { score: result.score / handicap, source: Some(source.clone()), ..result };
                let place = merged.results.partition_point(|other| !precedes(&result, other, options.sort));
                merged.results.insert(place, result);
            }
        }
        merged.results.truncate(options.limit.unwrap_or(usize::MAX));
        Ok(merged)
    }
}

fn precedes(a: &SearchResult, b: &SearchResult, sort: Sort) -> bool {
    let date = |result: &SearchResult| result.key.text("date");
    match sort {
        Sort::Relevance => a.score > b.score,
        Sort::Newest => date(a) > date(b),
        Sort::Oldest => date(a).is_some_and(|a| date(b).is_none_or(|b| a < b)),
    }
}

/// Keeps the values of each filter together, commonest first.
fn add_count(counts: &mut Vec<FilterCount>, mut new: FilterCount) {
    if let Some(known) = counts.iter().position(|known| known.name == new.name && known.value == new.value) {
        new.count += counts.remove(known).count;
    }
    let after_its_name = counts.iter().rposition(|known| known.name == new.name).map_or(counts.len(), |last| last + 1);
    let rarer = counts.iter().position(|known| known.name == new.name && known.count < new.count);
    counts.insert(rarer.unwrap_or(after_its_name), new);
}
