//! Takes the documents that match a query, and gives those that are results: they match well
//! enough, they pass the filters, and each is the only version of its page.

use super::best::Measurer;
use super::boolean::{BATCH, ScoredDoc};
use super::evidence::Piece;
use super::pins::Pins;
use super::related;
use super::tail::Tail;
use crate::matching::ResolvedQuery;
use crate::search::Search;
use crate::search::filters::Filters;
use crate::{FilterCount, Ranking, Result, on_demand};

/// A weak match has less than this share of what the fullest document has of the query.
const LEAST_COVERAGE: f64 = 0.4;

/// The documents that match, in ascending order.
pub(super) struct Matches<'a> {
    docs: Vec<ScoredDoc>,
    any_exact: bool,
    search: &'a Search<'a>,
    filters: &'a Filters<'a>,
}

pub(super) struct Narrowed {
    pub docs: Vec<ScoredDoc>,
    /// Whether some match that passes the filters needs no edit.
    pub any_exact: bool,
    /// Empty unless the search asks for them.
    pub counts: Vec<FilterCount>,
}

impl<'a> Matches<'a> {
    pub fn new(docs: Vec<ScoredDoc>, search: &'a Search<'a>, filters: &'a Filters<'a>) -> Self {
        let any_exact = docs
            .iter()
            .any(|scored| scored.is_exact() && filters.passes(scored.doc));
        Self {
            docs,
            any_exact,
            search,
            filters,
        }
    }

    /// Gives each its `score`, and keeps those that a visitor would accept.
    pub async fn without_tail(
        mut self,
        tail: &Tail<'_>,
        score: &dyn Fn(u32) -> f64,
    ) -> Result<Self> {
        for batch in self.docs.chunks_mut(BATCH) {
            self.search.checkpoint().await?;
            for scored in batch {
                scored.score = score(scored.doc);
            }
        }
        self.docs = tail.cut(self.docs);
        Ok(self)
    }

    pub fn docs(&self) -> &[ScoredDoc] {
        &self.docs
    }

    /// With a few documents that only mean what the query does.
    pub async fn with_related(
        mut self,
        query: &ResolvedQuery,
        score: &dyn Fn(u32) -> f64,
    ) -> Result<Self> {
        if !query.meaning.documents.is_empty() {
            // This has arrived already, with the code that found those documents.
            let add = on_demand!(meaning: related::Add = related::add).await?;
            add(&mut self.docs, query, self.filters, score);
        }
        Ok(self)
    }

    /// For an order in which weak matches would not sink, such as by date. A document that has what the
    /// query requires is never weak, and nor is a pinned one.
    pub fn without_weak(mut self, query: &ResolvedQuery, measurer: &Measurer, pins: &Pins) -> Self {
        if query.has_required_term() {
            return self;
        }
        let coverage = |scored: &ScoredDoc| measurer.of_page(scored.doc, 0)[Piece::Coverage];
        let fullest = self.docs.iter().map(coverage).fold(0.0, f64::max);
        self.docs.retain(|scored| {
            coverage(scored) >= LEAST_COVERAGE * fullest || pins.holds(scored.doc)
        });
        self
    }

    /// Where exact matches fill the list, an index may have stopped looking for typos. So those that it
    /// did find are dropped too, and every kind of index gives the same count.
    pub fn without_needless_typos(mut self) -> Self {
        let Self {
            search, filters, ..
        } = self;
        let leads = |scored: &&ScoredDoc| {
            scored.is_exact() && filters.passes(scored.doc) && filters.prefers(scored.doc)
        };
        let leading = self.docs.iter().filter(leads).count();
        let is_list_full = search
            .options
            .limit
            .is_some_and(|limit| leading >= limit.max(1));
        if is_list_full && search.options.ranking == Ranking::Bm25 && filters.versions.is_empty() {
            search.cut_short.set(true);
            self.docs.retain(ScoredDoc::is_exact);
        }
        self
    }

    /// `lacking` gives how many of the query's terms a document lacks, to choose among a page's versions.
    pub fn narrow(self, lacking: &dyn Fn(u32) -> usize) -> Narrowed {
        let Self {
            mut docs,
            any_exact,
            search,
            filters,
        } = self;
        let counts = if search.options.count_filters {
            filters.count(docs.iter().map(|scored| scored.doc))
        } else {
            Vec::new()
        };
        docs.retain(|scored| filters.passes(scored.doc));
        let numbers: Vec<u32> = docs.iter().map(|scored| scored.doc).collect();
        let repeats = filters.versions.repeats(&numbers, lacking);
        docs.retain(|scored| repeats.binary_search(&scored.doc).is_err());
        Narrowed {
            docs,
            any_exact,
            counts,
        }
    }
}
