//! An open index. It takes a query and options, runs the steps of a search, and gives the results.

use std::cell::Cell;

use futures_util::future::join;

use super::Search;
use super::filters::FilterPlan;
use crate::find::{find, prefetch_meaning};
use crate::host::{Planes, run_now};
use crate::matching::{Guess, ResolvedQuery};
use crate::plan::plan;
use crate::query::{Query, respell, retype};
use crate::rank::{Ranked, rank};
use crate::reader::Opened;
use crate::results::{browse, present, unspaced_guesses};
use crate::text::{transcribe, written_form};
use crate::{EntryPoint, Explanation, Matching, Result, Results, Runtime, SearchOptions, Source};

/// Is shown what a search found and how it ranked that, in order to explain it.
type Observer<'a> = &'a mut dyn FnMut(&ResolvedQuery, &Ranked);

enum Outcome {
    Found(Results),
    /// With the query that is meant.
    Misspelt(String),
}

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
        observe: Observer<'_>,
    ) -> Result<Results> {
        if options.browse && query.trim().is_empty() {
            // It has no terms, but the limits on a query still hold.
            self.parse(query, options.matching)?;
            return browse(&self.context(runtime, options), &*self.0.kind).await;
        }
        if options.matching == Matching::All {
            return self.run_corrected(runtime, query, options, observe).await;
        }
        let query = &retype(query, &self.0.alphabet.borrow());
        let found = self.run_corrected(runtime, query, options, observe).await?;
        if found.total > found.related {
            return Ok(found);
        }
        for (meant, may_lack_words) in self.other_readings(query) {
            let other = self
                .run_corrected(runtime, &meant, options, observe)
                .await?;
            let is_found_as_it_is = other.corrected.is_none() && other.omitted.is_empty();
            if other.total > 0 && (is_found_as_it_is || may_lack_words) {
                return Ok(Results {
                    corrected: other.corrected.or(Some(meant)),
                    ..other
                });
            }
        }
        Ok(found)
    }

    /// A query that is taken to be misspelt gives just what its correction does.
    async fn run_corrected(
        &self,
        runtime: &dyn Runtime,
        query: &str,
        options: &SearchOptions,
        observe: Observer<'_>,
    ) -> Result<Results> {
        let mut corrected = None;
        loop {
            let text = corrected.as_deref().unwrap_or(query);
            let may_correct = corrected.is_none();
            match self
                .run_once(runtime, text, may_correct, options, observe)
                .await?
            {
                Outcome::Misspelt(meant) => corrected = Some(meant),
                Outcome::Found(mut found) => {
                    found.corrected = corrected.or(found.corrected);
                    return Ok(found);
                }
            }
        }
    }

    /// The steps of a search: parse, plan, find, rank and present.
    async fn run_once(
        &self,
        runtime: &dyn Runtime,
        text: &str,
        may_correct: bool,
        options: &SearchOptions,
        observe: Observer<'_>,
    ) -> Result<Outcome> {
        let search = &self.context(runtime, options);
        let index = &*self.0.kind;

        let query = self.parse(text, options.matching)?;
        let filter_plan = FilterPlan::new(search)?;
        if query.terms.is_empty() {
            return Ok(Outcome::Found(Results::default()));
        }
        let filter_parts = search.store.request(&filter_plan.parts())?;
        prefetch_meaning(search);

        let finding = async {
            let plan = plan(search, index, &query, &filter_plan).await?;
            find(search, index, plan).await
        };
        // Side by side, so that the filters' parts are kept even if this query is replaced meanwhile.
        let (found, filter_parts) = join(finding, search.receive(filter_parts)).await;
        let found = found?;
        let correction = |guesses: &[Guess]| {
            let mut taken = guesses.iter().filter(|guess| guess.is_taken && may_correct);
            respell(text, &mut taken)
        };
        if let Some(meant) = correction(&found.guesses) {
            return Ok(Outcome::Misspelt(meant));
        }
        let filter_parts = filter_parts?;
        let filters = filter_plan.apply(&filter_parts);

        let ranked = rank(search, &found, &filters).await?;
        observe(&found, &ranked);

        let results = present(search, index, text, &found, &ranked, &filters).await?;
        let meant = correction(&unspaced_guesses(&found, &results.results));
        Ok(meant.map_or(Outcome::Found(results), Outcome::Misspelt))
    }

    fn context<'a>(&'a self, runtime: &'a dyn Runtime, options: &'a SearchOptions) -> Search<'a> {
        let Opened {
            schema,
            store,
            alphabet,
            ..
        } = &self.0;
        Search {
            options,
            format: self.0.format,
            schema,
            alphabet,
            store,
            runtime,
            cut_short: Cell::new(false),
        }
    }

    fn parse<'q>(&self, text: &'q str, matching: Matching) -> Result<Query<'q>> {
        let Opened {
            kind,
            schema,
            alphabet,
            ..
        } = &self.0;
        let prepare = |term: &str| kind.prepare(term);
        Query::parse(text, matching, schema, &mut alphabet.borrow_mut(), &prepare)
    }

    /// What else a query that finds nothing may mean, each with whether its results may lack some of its words.
    fn other_readings(&self, query: &str) -> Vec<(String, bool)> {
        let mut others = Vec::new();
        // In a question, guillemets set off a title, which the page may have in another case.
        let is_guillemet = |c: char| matches!(c, '«' | '»');
        let pieces: Vec<&str> = query.split(is_guillemet).map(str::trim).collect();
        let pieces: Vec<&str> = pieces.into_iter().filter(|it| !it.is_empty()).collect();
        if pieces.len() > 1 {
            others.push((pieces.join(" "), true));
        }
        // It may be typed in the wrong keyboard layout, or in the other script of the site's language.
        let typed = written_form(query.trim());
        for table in &self.0.schema.transcriptions {
            for from_column in [0, 1] {
                others.push((transcribe(&typed, table, from_column), false));
            }
        }
        others.retain(|(other, _)| *other != typed);
        others
    }
}
