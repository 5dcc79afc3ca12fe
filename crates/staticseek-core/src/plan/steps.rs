//! A plan is made, and then carried out.

use super::languages::Languages;
use super::planner::Planner;
use super::{all, best, chain, readings, rescue, spellings};
use crate::Matching;
use crate::Result;
use crate::matching::ResolvedQuery;
use crate::query::Query;
use crate::reader::IndexKind;
use crate::search::Search;
use crate::search::filters::FilterPlan;

pub(crate) struct Plan<'a>(Planner<'a>);

impl<'a> Plan<'a> {
    pub async fn new(
        search: &'a Search<'a>,
        index: &'a dyn IndexKind,
        query: &Query<'_>,
        filters: &FilterPlan<'_>,
    ) -> Result<Self> {
        let mut planner = Planner::new(search, index, query.text);
        match search.options.matching {
            Matching::All => all::plan(&mut planner, query, filters)?,
            Matching::Best => {
                planner.languages = Languages::load(search, query.text).await?;
                best::plan(&mut planner, query)?;
            }
        }
        Ok(Self(planner))
    }

    pub async fn find(self) -> Result<ResolvedQuery> {
        let mut planner = self.0;
        planner.ask().await?;
        if planner.search.options.matching == Matching::Best {
            spellings::find(&mut planner).await?;
            rescue::plan(&mut planner);
            planner.ask().await?;
            readings::weigh(&mut planner);
            chain::join(&mut planner);
            best::settle(&mut planner);
        }
        Ok(planner.resolved)
    }
}
