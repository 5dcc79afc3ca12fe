//! Takes a plan through the rounds in which the index is asked, and gives what was found.

use super::ask::ask;
use super::{
    adjacent, aliases, candidates, common_forms, compound_words, corrections, meaning,
    site_spellings, tree,
};
use crate::Result;
use crate::matching::{ResolvedQuery, Term};
use crate::plan::{Analyzer, Outline, Plan, Request};
use crate::reader::IndexKind;
use crate::search::Search;

pub(crate) async fn find(
    search: &Search<'_>,
    index: &dyn IndexKind,
    plan: Plan<'_>,
) -> Result<ResolvedQuery> {
    match plan {
        Plan::All { query, requests } => {
            let terms = ask(search, index, query.terms, requests).await?;
            Ok(ResolvedQuery { terms, ..query })
        }
        Plan::Best {
            analyzer,
            terms,
            requests,
            outline,
        } => find_best(&analyzer, terms, requests, outline).await,
    }
}

async fn find_best(
    analyzer: &Analyzer<'_>,
    terms: Vec<Term>,
    requests: Vec<Request>,
    outline: Outline<'_>,
) -> Result<ResolvedQuery> {
    let Analyzer { search, index, .. } = *analyzer;

    // What was typed, in all its forms, and what it means.
    let first_round = ask(search, index, terms, requests);
    let (terms, meaning) = meaning::beside(first_round, analyzer, &outline).await?;

    // The same, as the site spells it.
    let spellings = site_spellings::look_up(analyzer, &terms, &outline).await?;
    let terms = site_spellings::find(analyzer, terms, spellings).await?;
    let terms = aliases::keep_whole(terms, search.schema);

    // Typos, for the words that have found little so far; and failing those, their last parts.
    let (terms, guesses) = corrections::find(analyzer, terms, &outline, &meaning).await?;
    let terms = if guesses.iter().any(|guess| guess.is_taken) {
        terms
    } else {
        compound_words::find(analyzer, terms, &outline.loose_words).await?
    };
    let terms = aliases::keep_whole(terms, search.schema);

    // The index has said all that it will. The rest is reading its answers.
    let terms = candidates::weigh(terms, &outline, search.schema);
    let terms = common_forms::lower(terms, search.schema);
    let terms = adjacent::join_compounds(terms, &outline.chunks);
    let terms = adjacent::join_modifiers(terms, &outline.modified);
    let terms = adjacent::drop_scattered_bigrams(terms, &outline.chunks);
    Ok(ResolvedQuery {
        guesses,
        ..tree::resolve(terms, outline, meaning)
    })
}
