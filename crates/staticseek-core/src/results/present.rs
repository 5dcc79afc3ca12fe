//! Gives each ranked document its key and its snippets, and says how the query was taken.

use crate::format::schema::Schema;
use crate::matching::{ResolvedQuery, TermKind};
use crate::rank::Ranked;
use crate::reader::IndexKind;
use crate::search::Search;
use crate::snippet::Chooser;
use crate::{Error, Matching, Reference, Result, Results, SearchResult};

pub(crate) async fn present(
    search: &Search<'_>,
    index: &dyn IndexKind,
    query: &str,
    resolved: &ResolvedQuery,
    ranked: &Ranked,
) -> Result<Results> {
    let chooser = Chooser::new(search, resolved);
    let mut all_shown = Vec::new();
    let mut parts = Vec::new();
    for (rank, placed) in ranked.top.iter().enumerate() {
        search.checkpoint().await?;
        let shown = chooser.choose(placed.doc, rank);
        parts.append(&mut index.parts(search, &shown));
        all_shown.push(shown);
    }
    let loaded = search.load(&parts).await?;

    let mut results = Vec::new();
    for (placed, shown) in ranked.top.iter().zip(&all_shown) {
        search.checkpoint().await?;
        let mut refs = index.references(search, shown, &loaded);
        let key = index
            .key(search, shown, &loaded)
            .filter(|_| !refs.is_empty());
        let (id, key) = key.ok_or_else(|| Error::damaged("a match has no document"))?;
        for reference in refs.iter_mut().filter(|_| shown.is_whole_page) {
            reference.section = None;
        }
        if search.options.matching == Matching::Best
            && !refs
                .iter()
                .any(|reference| is_snippet(reference, search.schema))
        {
            // It is shown in place of any keywords that matched.
            let at = refs
                .iter()
                .position(|reference| search.schema.is_label(&reference.path))
                .unwrap_or(refs.len());
            if let Some(opening) = opening(index.lead(search, shown, &loaded), search.schema) {
                refs.insert(at, opening);
            }
        }
        results.push(SearchResult {
            id,
            key,
            score: placed.score,
            refs,
            source: None,
            merge_key: Default::default(),
        });
    }
    let corrected = match search.options.matching {
        Matching::All => results
            .first()
            .filter(|_| !ranked.any_exact)
            .and_then(|best| terms_as_spelt(resolved, best)),
        Matching::Best => query_as_spelt(query, resolved, &results),
    };
    Ok(Results {
        omitted: ranked
            .top
            .first()
            .map(|placed| omitted(resolved, placed.doc))
            .unwrap_or_default(),
        results,
        total: ranked.total,
        at_least: search.cut_short.get() && ranked.total > 0,
        corrected,
        filters: ranked.counts.clone(),
        dated: search.schema.dated > 0,
        ..Results::default()
    })
}

/// Whether a reference shows more of the document than its title, a heading or keywords.
fn is_snippet(reference: &Reference, schema: &Schema) -> bool {
    let is_title = schema
        .title()
        .is_some_and(|title| schema.fields[title].path == reference.path);
    let is_heading =
        reference.section.as_ref().map(|section| &section.title) == reference.wordaround.as_ref();
    reference.is_in_text() && !is_title && !is_heading && !schema.is_label(&reference.path)
}

pub(super) fn opening(lead: String, schema: &Schema) -> Option<Reference> {
    let path = schema
        .main_text()
        .filter(|&path| !lead.is_empty() && Some(path) != schema.title())?;
    let path = schema.fields[path].path.clone();
    Some(Reference {
        path,
        pos: Some(0),
        wordaround: Some(lead),
        keyword_range: Some(0..0),
        ..Reference::default()
    })
}

fn spelling<'a>(term: &str, result: &'a SearchResult) -> Option<&'a str> {
    result
        .refs
        .iter()
        .find(|reference| reference.token == term && reference.distance > 0)
        .and_then(Reference::matched_text)
}

/// The query's terms as `best` spells them.
fn terms_as_spelt(resolved: &ResolvedQuery, best: &SearchResult) -> Option<String> {
    let terms = resolved
        .sequence
        .iter()
        .map(|&term| &resolved.terms[term].text);
    let words: Vec<&str> = terms
        .map(|term| spelling(term, best).unwrap_or(term))
        .collect();
    best.refs[0].wordaround.as_ref().map(|_| words.join(" "))
}

/// The query with each word that the site lacks as the results spell it.
fn query_as_spelt(
    query: &str,
    resolved: &ResolvedQuery,
    results: &[SearchResult],
) -> Option<String> {
    let mut corrected = None;
    for term in resolved
        .terms
        .iter()
        .filter(|term| term.postings.exact_documents == 0 || term.documents_with_word > 0)
    {
        let lacks_word = term
            .postings
            .list
            .iter()
            .all(|posting| posting.edits > 0 || !term.is_met_by(posting.relation));
        if let Some(spelt) = results
            .iter()
            .find_map(|result| spelling(&term.text, result))
            .filter(|_| lacks_word)
        {
            // `pasword` is not corrected to a constant's PASSWORD.
            let is_lower_case =
                spelt.is_ascii() && !term.text.contains(|c: char| c.is_ascii_uppercase());
            let spelt = if is_lower_case {
                spelt.to_ascii_lowercase()
            } else {
                spelt.to_owned()
            };
            corrected = Some(
                corrected
                    .as_deref()
                    .unwrap_or(query.trim())
                    .replacen(&term.text, &spelt, 1),
            );
        }
    }
    corrected
}

/// The words that a document lacks. A piece is lacking if its neighbours do not cover it.
fn omitted(resolved: &ResolvedQuery, doc: u32) -> Vec<String> {
    let terms = &resolved.terms;
    let has = |term: usize| {
        terms
            .get(term)
            .is_some_and(|term| !term.postings.in_document(doc).is_empty())
    };
    let has_piece = |term: usize| has(term) && terms[term].kind == TermKind::Ngram;
    let whole_is_found =
        (0..terms.len()).any(|term| terms[term].kind == TermKind::Compound && has(term));
    let mut words = Vec::<String>::new();
    let mut follows_piece = false;
    for (n, term) in terms.iter().enumerate() {
        let lacks_piece = term.kind == TermKind::Ngram
            && !(whole_is_found || has(n) || has_piece(n.wrapping_sub(1)) || has_piece(n + 1));
        let shared = |last: &String| {
            term.text
                .char_indices()
                .rev()
                .map(|(at, _)| at)
                .find(|&at| at > 0 && last.ends_with(&term.text[..at]))
        };
        match words
            .last_mut()
            .filter(|_| lacks_piece && follows_piece)
            .and_then(|last| Some((shared(last)?, last)))
        {
            Some((shared, last)) => last.push_str(&term.text[shared..]),
            None if lacks_piece || (term.kind == TermKind::Word && !has(n)) => {
                words.push(term.text.clone())
            }
            None => {}
        }
        follows_piece = lacks_piece;
    }
    words
}
