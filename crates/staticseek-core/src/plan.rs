//! Decides what to ask an index for.

use crate::filters::FilterPlan;
use crate::kind::{IndexKind, Need};
use crate::matches::Matches;
use crate::query::Query;
use crate::search::Search;
use crate::{Ranking, Result};

pub(crate) struct Plan {
    pub query: Query,
    need: Need,
}

impl Plan {
    pub fn new(query: Query, search: &Search, filters: &FilterPlan) -> Self {
        let by_edits_alone = query.terms.len() == 1 && search.options.ranking == Ranking::Bm25 && filters.is_neutral();
        let need = match search.options.limit {
            None => Need::Everything,
            Some(limit) if by_edits_alone => Need::Exact(limit.max(1)),
            Some(_) => Need::Likeliest,
        };
        Self { query, need }
    }

    /// The matches of each of the query's terms.
    pub async fn find(&self, search: &Search<'_>, index: &dyn IndexKind) -> Result<Vec<Matches>> {
        index.find(search, &self.query.terms, self.need).await
    }
}
