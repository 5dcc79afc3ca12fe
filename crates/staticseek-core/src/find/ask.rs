//! One round of questions to the index: takes terms and requests, and gives the terms with what
//! those requests found.

use crate::Result;
use crate::matching::{ProbeKind, Term};
use crate::plan::Request;
use crate::reader::IndexKind;
use crate::search::Search;

pub(super) async fn ask(
    search: &Search<'_>,
    index: &dyn IndexKind,
    mut terms: Vec<Term>,
    requests: Vec<Request>,
) -> Result<Vec<Term>> {
    let mut probes = Vec::new();
    let mut askers = Vec::new();
    for request in requests {
        // Some text, such as a soft hyphen, folds to nothing.
        if !request.probe.letters.is_empty() {
            probes.push(request.probe);
            askers.push(request.terms);
        }
    }
    if probes.is_empty() {
        return Ok(terms);
    }

    let answers = index.find(search, &probes).await?;
    for ((numbers, postings), probe) in askers.into_iter().zip(answers).zip(probes) {
        if let ProbeKind::Typo(forms) = probe.kind {
            terms[numbers.start].near_words = forms.near_words.into_inner();
        }
        // Most answers are for one term, which then needs no copy.
        if let [others @ .., last] = &mut terms[numbers]
            && !postings.list.is_empty()
        {
            for term in others {
                term.add(postings.clone());
            }
            last.add(postings);
        }
    }
    Ok(terms)
}
