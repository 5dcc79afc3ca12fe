//! An open index, and the steps of a search.

use std::cell::Cell;

use futures_util::future::join;

use crate::find::find;
use crate::host::{Planes, run_now};
use crate::matching::ResolvedQuery;
use crate::plan::plan;
use crate::query::Query;
use crate::rank::{Ranked, list, rank};
use crate::reader::Opened;
use crate::results::browse::browse;
use crate::results::{merge_key, present};
use crate::search::Search;
use crate::search::filters::FilterPlan;
use crate::text::{transcribe, written_form};
use crate::{EntryPoint, Explanation, Matching, Result, Results, Runtime, SearchOptions, Source};

/// An index that is ready to search. `'s` is what its [`Source`] borrows, if anything.
pub struct Index<'s>(Opened<'s>);

impl<'s> Index<'s> {
    /// Opens an index that is one JSON file: from [`IndexFiles::to_json`](crate::IndexFiles::to_json),
    /// or from the original.
    pub fn from_json(json: &[u8]) -> Result<Self> {
        Self::open(EntryPoint::parse(json)?, None)
    }

    /// As [`Self::load`], for a source that never has to wait.
    pub fn open(entry: EntryPoint, source: Option<Box<dyn Source + 's>>) -> Result<Self> {
        run_now(Self::load(entry, source, &()))
    }

    /// Loads all of a linear index. A hybrid one reads from `source` as it is searched.
    pub async fn load(
        entry: EntryPoint,
        source: Option<Box<dyn Source + 's>>,
        runtime: &dyn Runtime,
    ) -> Result<Self> {
        entry.open(source, runtime).await.map(Self)
    }

    /// The text for [`Runtime::scan`], if this is a linear index.
    pub fn planes(&self) -> Option<Planes<'_>> {
        self.0.kind.planes()
    }

    /// As [`Self::search_on`], for a source that never has to wait.
    pub fn search(&self, query: &str, options: &SearchOptions) -> Result<Results> {
        run_now(self.search_on(&(), query, options))
    }

    /// Searches the index. Any text is a query, up to the [`limits`](crate::limits).
    pub async fn search_on(
        &self,
        runtime: &dyn Runtime,
        query: &str,
        options: &SearchOptions,
    ) -> Result<Results> {
        self.run(runtime, query, options, &mut |_, _| {}).await
    }

    /// As [`Self::search`], with an account of the ranking.
    pub fn explain(&self, query: &str, options: &SearchOptions) -> Result<(Results, Explanation)> {
        let mut explanation = Explanation::default();
        let mut observe = |resolved: &ResolvedQuery, ranked: &Ranked| {
            explanation = Explanation::new(&self.0.schema, resolved, ranked)
        };
        Ok((
            run_now(self.run(&(), query, options, &mut observe))?,
            explanation,
        ))
    }

    async fn run(
        &self,
        runtime: &dyn Runtime,
        query: &str,
        options: &SearchOptions,
        observe: &mut dyn FnMut(&ResolvedQuery, &Ranked),
    ) -> Result<Results> {
        let found = self.run_once(runtime, query, options, observe).await?;
        if found.total > 0 || options.matching == Matching::All {
            return Ok(found);
        }
        // It may have been typed in the wrong keyboard layout, or in the language's other script.
        for table in &self.0.schema.transcriptions {
            let typed = written_form(query.trim());
            for meant in [0, 1]
                .map(|from| transcribe(&typed, table, from))
                .into_iter()
                .filter(|meant| *meant != typed)
            {
                let other = self.run_once(runtime, &meant, options, observe).await?;
                if other.total > 0 && other.corrected.is_none() && other.omitted.is_empty() {
                    return Ok(Results {
                        corrected: Some(meant),
                        ..other
                    });
                }
            }
        }
        Ok(found)
    }

    async fn run_once(
        &self,
        runtime: &dyn Runtime,
        query: &str,
        options: &SearchOptions,
        observe: &mut dyn FnMut(&ResolvedQuery, &Ranked),
    ) -> Result<Results> {
        let Opened {
            kind,
            schema,
            store,
            alphabet,
        } = &self.0;
        let search = Search {
            options,
            schema,
            alphabet,
            store,
            runtime,
            cut_short: Cell::new(false),
        };

        let query = Query::parse(
            query,
            options.matching,
            schema,
            &mut alphabet.borrow_mut(),
            &|term| kind.prepare(term),
        )?;
        let filters = FilterPlan::new(schema, options, store)?;
        let is_browsing = options.browse && query.text.trim().is_empty();
        if query.terms.is_empty() && !is_browsing {
            return Ok(Results::default());
        }
        // Side by side, so that the filters' parts are kept even if this query is replaced meanwhile.
        let filter_parts = search.receive(store.request(&filters.parts(store))?);
        let finding = async {
            if is_browsing {
                Ok(None)
            } else {
                let plan = plan(&search, &**kind, &query, &filters).await?;
                find(&search, &**kind, plan).await.map(Some)
            }
        };
        let (resolved, filter_parts) = join(finding, filter_parts).await;
        let resolved = resolved?;
        let filter_parts = filter_parts?;
        let filters = filters.apply(&filter_parts);
        let (mut found, ranked) = match resolved {
            Some(resolved) => {
                let ranked = rank(&search, &resolved, &filters).await?;
                observe(&resolved, &ranked);
                (
                    present(&search, &**kind, query.text, &resolved, &ranked).await?,
                    ranked,
                )
            }
            None => {
                let ranked = list(&search, &filters);
                (browse(&search, &**kind, &ranked).await?, ranked)
            }
        };
        found.unknown_filters.clone_from(&filters.unknown);
        if options.to_merge {
            merge_key::add(&search, &filters, &ranked.top, &mut found.results).await?;
        }
        Ok(found)
    }
}
