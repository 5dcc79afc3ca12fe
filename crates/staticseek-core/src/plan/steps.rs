//! A plan is made, and then carried out.

use super::draft::Draft;
use super::languages::Languages;
use super::{all, best, chain, rescue};
use crate::Matching;
use crate::Result;
use crate::matching::Findings;
use crate::query::Query;
use crate::reader::IndexKind;
use crate::search::Search;
use crate::search::filters::FilterPlan;

pub(crate) struct Plan<'a>(Draft<'a>);

impl<'a> Plan<'a> {
    pub async fn new(
        search: &'a Search<'a>,
        index: &'a dyn IndexKind,
        query: &Query<'_>,
        filters: &FilterPlan<'_>,
    ) -> Result<Self> {
        let mut draft = Draft::new(search, index, query.text);
        match search.options.matching {
            Matching::All => all::plan(&mut draft, query, filters)?,
            Matching::Best => {
                draft.languages = Languages::load(search, query.text).await?;
                best::plan(&mut draft, query)?;
            }
        }
        Ok(Self(draft))
    }

    pub async fn find(self) -> Result<Findings> {
        let mut draft = self.0;
        draft.ask().await?;
        if draft.search.options.matching == Matching::Best {
            rescue::plan(&mut draft);
            draft.ask().await?;
            rescue::restore(&mut draft);
            chain::join(&mut draft);
            best::settle(&mut draft);
        }
        Ok(draft.findings)
    }
}
