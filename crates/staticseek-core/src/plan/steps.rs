//! The order in which the index is asked, and its answers are read.

use super::languages::Languages;
use super::planner::Planner;
use super::{all, best, candidates, chain, rescue, spellings};
use crate::Matching;
use crate::Result;
use crate::matching::ResolvedQuery;
use crate::query::Query;
use crate::reader::IndexKind;
use crate::search::Search;
use crate::search::filters::FilterPlan;

pub(crate) async fn find(
    search: &Search<'_>,
    index: &dyn IndexKind,
    query: &Query<'_>,
    filters: &FilterPlan<'_>,
) -> Result<ResolvedQuery> {
    let mut planner = Planner::new(search, index, query.text);
    if search.options.matching == Matching::All {
        all::plan(&mut planner, query, filters)?;
        planner.ask().await?;
        return Ok(planner.resolved);
    }
    planner.languages = Languages::load(search, query.text).await?;
    best::plan(&mut planner, query)?;
    planner.ask().await?;
    spellings::find(&mut planner).await?;
    rescue::plan(&mut planner);
    planner.ask().await?;
    candidates::weigh(&mut planner);
    chain::join(&mut planner);
    best::settle(&mut planner);
    Ok(planner.resolved)
}
