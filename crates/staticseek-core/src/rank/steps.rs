//! Takes a query with its postings, and gives the documents in order. Each way to rank has its own
//! function, and each does the same three things: match, narrow, and order.

use super::age;
use super::all::Scorer;
use super::best::Measurer;
use super::boolean::{ScoredDoc, evaluate};
use super::evidence::{Evidence, Piece, WEIGHTS, Weights};
use super::narrow::{Matches, Narrowed};
use super::order::{Order, Placed, Ranked};
use super::pins::Pins;
use super::standing::Standing;
use super::tail::Tail;
use crate::matching::ResolvedQuery;
use crate::search::Search;
use crate::search::filters::Filters;
use crate::{Matching, Ranking, Result, Sort};

/// How many of the documents that lead by their whole text have their sections scored too. It is
/// fixed, so that the order does not depend on the limit.
const FINALISTS: usize = 60;

pub(crate) async fn rank(
    search: &Search<'_>,
    query: &ResolvedQuery,
    filters: &Filters<'_>,
) -> Result<Ranked> {
    let ranker = Ranker {
        search,
        query,
        filters,
        order: Order { search, filters },
    };
    match (search.options.matching, search.options.ranking) {
        (Matching::All, _) => ranker.all().await,
        (Matching::Best, Ranking::Bm25) => ranker.best().await,
        (Matching::Best, Ranking::TfIdf) => ranker.best_by_tfidf().await,
    }
}

/// Every document that passes the filters, with no score.
pub(crate) fn list(search: &Search, filters: &Filters) -> Ranked {
    let docs = (0..search.schema.documents)
        .map(ScoredDoc::unscored)
        .collect();
    let narrowed = Matches::new(docs, search, filters).narrow(&|_| 0);
    let placed = narrowed
        .docs
        .iter()
        .map(|scored| Placed::unscored(scored.doc))
        .collect();
    let order = Order { search, filters };
    ranked(order.first(placed, order.limit()), narrowed)
}

struct Ranker<'a> {
    search: &'a Search<'a>,
    query: &'a ResolvedQuery,
    filters: &'a Filters<'a>,
    order: Order<'a>,
}

impl Ranker<'_> {
    /// By the query language's own score.
    async fn all(&self) -> Result<Ranked> {
        let scorer = Scorer::new(self.search, self.query);
        let matches = self.matches(&|term| scorer.documents(term)).await?;
        let narrowed = matches.without_needless_typos().narrow(&|_| 0);
        self.order_by_scorer(&scorer, narrowed, &Pins::default())
            .await
    }

    /// The documents that `best` finds, by the original's formula.
    async fn best_by_tfidf(&self) -> Result<Ranked> {
        let scorer = Scorer::new(self.search, self.query);
        let measurer = Measurer::new(self.query, self.search.schema);
        let matches = self.matches(&|term| scorer.documents(term)).await?;
        let pins = Pins::new(self.query, self.search.schema, matches.docs());
        let narrowed = matches
            .without_weak(self.query, &measurer, &pins)
            .narrow(&|doc| self.query.lacking_terms(doc, self.search.schema));
        Ok(Ranked {
            related: self.related(&narrowed, &pins),
            ..self.order_by_scorer(&scorer, narrowed, &pins).await?
        })
    }

    /// By the evidence: first that of each whole page, and then that of the leaders' sections too.
    async fn best(&self) -> Result<Ranked> {
        let matches = self.matches(&|term| self.unscored_documents(term)).await?;
        let mut measurer = Measurer::new(self.query, self.search.schema);
        measurer.set_need_for_meaning(matches.docs());
        let pins = Pins::new(self.query, self.search.schema, matches.docs());
        let weights = Weights::new(self.query.words);
        let of_page = |doc: u32| measurer.of_page(doc, self.filters.linked_from(doc));

        let page_score = |doc: u32| {
            let evidence = of_page(doc).weighted(self.filters.weight(doc), 1.0);
            evidence.graded_score(&weights)
        };
        let narrowed = self
            .acceptable(matches, &measurer, &pins, &page_score)
            .await?;

        let standing = self.standing(&narrowed.docs, &measurer);
        let place = |doc: u32, evidence: Evidence| {
            let mut evidence = standing.applied_to(evidence, doc, &weights);
            evidence[Piece::Pinned] = pins.share(doc);
            Placed::by_evidence(doc, evidence, &weights)
        };
        let leaders = self.order.limit().max(FINALISTS);
        let by_page = |scored: &ScoredDoc| place(scored.doc, of_page(scored.doc));
        let mut top = self.order.top(&narrowed.docs, leaders, &by_page).await?;
        for placed in top.iter_mut().take(FINALISTS) {
            self.search.checkpoint().await?;
            let evidence = measurer.with_sections(placed.doc, of_page(placed.doc));
            *placed = place(placed.doc, evidence);
        }
        Ok(Ranked {
            related: self.related(&narrowed, &pins),
            ..ranked(self.order.first(top, self.order.limit()), narrowed)
        })
    }

    /// The results under `best`, each with its `score`.
    async fn acceptable(
        &self,
        matches: Matches<'_>,
        measurer: &Measurer<'_>,
        pins: &Pins,
        score: &dyn Fn(u32) -> f64,
    ) -> Result<Narrowed> {
        let Search {
            options, schema, ..
        } = self.search;
        let tail = Tail {
            query: self.query,
            measurer,
            pins,
            filters: self.filters,
        };
        let matches = matches.without_tail(&tail, score).await?;
        let mut matches = matches.with_related(self.query, score).await?;
        let is_ordered_by_score = options.sort == Sort::Relevance && options.sort_by.is_none();
        if !is_ordered_by_score {
            matches = matches.without_weak(self.query, measurer, pins);
        }
        Ok(matches.narrow(&|doc| self.query.lacking_terms(doc, schema)))
    }

    /// As [`Ranked::related`].
    fn related(&self, narrowed: &Narrowed, pins: &Pins) -> Vec<u32> {
        let is_related =
            |&doc: &u32| self.query.lacks_words(doc, self.search.schema) && !pins.holds(doc);
        let docs = narrowed.docs.iter().map(|scored| scored.doc);
        docs.filter(is_related).collect()
    }

    fn standing<'s>(&'s self, docs: &'s [ScoredDoc], measurer: &Measurer) -> Standing<'s> {
        let mut numbers = docs.iter().map(|scored| scored.doc);
        Standing {
            docs,
            outdated: age::outdated(docs, self.query, measurer, self.search.schema),
            outranked: self.filters.versions.outranked(&mut numbers),
            sidelined: &self.search.schema.sidelined,
            filters: self.filters,
            index_weight: self.search.index_weight(),
        }
    }

    /// The documents that satisfy the query's tree. `of_term` gives those of one term.
    async fn matches(&self, of_term: &dyn Fn(usize) -> Vec<ScoredDoc>) -> Result<Matches<'_>> {
        let docs = evaluate(&self.query.root, of_term, self.search.runtime).await?;
        Ok(Matches::new(docs, self.search, self.filters))
    }

    fn unscored_documents(&self, term: usize) -> Vec<ScoredDoc> {
        let documents = self.query.terms[term].postings.by_document();
        documents
            .map(|postings| ScoredDoc::unscored(postings[0].place.doc))
            .collect()
    }

    async fn order_by_scorer(
        &self,
        scorer: &Scorer<'_>,
        narrowed: Narrowed,
        pins: &Pins,
    ) -> Result<Ranked> {
        let of_pin = WEIGHTS[Piece::Pinned as usize][0];
        let place = |scored: &ScoredDoc| {
            let mut key = scorer.sort_key(scored);
            key.relevance *= self.filters.weight(scored.doc) * self.search.index_weight();
            key.relevance += of_pin * pins.share(scored.doc);
            let score = match self.search.options.ranking {
                Ranking::TfIdf => key.relevance,
                Ranking::Bm25 => key.score(),
            };
            Placed {
                doc: scored.doc,
                score,
                key,
                evidence: None,
            }
        };
        let top = self
            .order
            .top(&narrowed.docs, self.order.limit(), &place)
            .await?;
        Ok(ranked(top, narrowed))
    }
}

fn ranked(top: Vec<Placed>, narrowed: Narrowed) -> Ranked {
    Ranked {
        top,
        total: narrowed.docs.len(),
        related: Vec::new(),
        any_exact: narrowed.any_exact,
        counts: narrowed.counts,
    }
}
