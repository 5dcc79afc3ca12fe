//! Takes a query, and gives it to the planner of the search's mode.

use super::{Analyzer, Plan, all, best};
use crate::query::Query;
use crate::reader::IndexKind;
use crate::search::Search;
use crate::search::filters::FilterPlan;
use crate::{Matching, Result};

/// It waits only for the code of a language that has yet to be fetched.
pub(crate) async fn plan<'a>(
    search: &'a Search<'a>,
    index: &'a dyn IndexKind,
    query: &'a Query<'a>,
    filters: &FilterPlan<'_>,
) -> Result<Plan<'a>> {
    let analyzer = Analyzer::new(search, index);
    match search.options.matching {
        Matching::All => all::plan(&analyzer, query, filters),
        Matching::Best => best::plan(analyzer.with_languages(query.text).await?, query),
    }
}
