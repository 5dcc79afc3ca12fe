//! Ranking for `best`, where a document may lack words, and is as good as its best section.

use super::boolean::ScoredDoc;
use super::score::Scorer;
use super::sort_key::{Name, SortKey, Tier};
use super::title::title_match;
use crate::format::schema::Schema;
use crate::matching::{ResolvedQuery, Role};
use crate::rank::sections::{self, Naming, Sections};

/// A document is left out if it has less than this share of what the fullest has of the query.
const LEAST_COVERAGE: f64 = 0.4;
/// The documents, of those first by their whole text, whose sections are scored too. It is fixed,
/// so that the order does not depend on the limit.
pub(super) const FINALISTS: usize = 40;
/// What the best section's text counts for, beside the whole document's.
const SECTION: f64 = 1.0;
/// The same for the best heading, and for the best of the links that lead to the document.
const HEADING: f64 = 1.5;
const LINK: f64 = 2.0;

/// Drops the documents that have too little of the query to be about it.
pub(super) fn drop_strays(found: &mut Vec<ScoredDoc>, resolved: &ResolvedQuery) {
    let is_loose = |role: Role| role.matters() && role != Role::Strict;
    let loose = || resolved.terms.iter().filter(|term| is_loose(term.role));
    if resolved.terms.iter().any(|term| term.role == Role::Strict) {
        return;
    }
    // Chance gives any text a few pairs of graphemes in common with a site.
    let pieces = || loose().filter(|term| term.role == Role::Piece);
    if loose().all(|term| term.role == Role::Piece || !term.is_found())
        && pieces().filter(|term| term.is_found()).count() * 4 < pieces().count()
    {
        return found.clear();
    }
    let fullest = found.iter().map(|candidate| candidate.coverage).fold(0.0, f64::max);
    found.retain(|candidate| candidate.coverage >= LEAST_COVERAGE * fullest);
}

pub(super) struct Best<'a> {
    scorer: &'a Scorer<'a>,
    sections: Sections<'a>,
    links: Option<usize>,
    /// The loose terms that matter and that the site has.
    wanted: u32,
    /// Whether the query is about one word, so that its form outweighs all else about it.
    one_word: bool,
}

impl<'a> Best<'a> {
    pub fn new(scorer: &'a Scorer<'a>, schema: &Schema) -> Self {
        let terms = || scorer.resolved.terms.iter().filter(|term| term.role.matters());
        let wanted = terms().filter(|term| term.role != Role::Strict && term.is_found()).count() as u32;
        let one_word = terms().filter(|term| term.is_found()).count() == 1;
        Self { scorer, sections: Sections::new(scorer.resolved, schema), links: schema.links(), wanted, one_word }
    }

    /// By the whole text, and by any name that the query is.
    pub fn sort_key(&self, candidate: &ScoredDoc) -> SortKey {
        let (title, title_share) = title_match(self.scorer.resolved, self.scorer.title, candidate.doc);
        let tier = Tier {
            edits: candidate.tier.edits,
            name: title.min(self.defined(candidate.doc)),
            incomplete: candidate.held < self.wanted,
            ..Tier::default()
        };
        let tier = if self.one_word {
            Tier { misfit: candidate.tier.misfit, unlikeness: candidate.tier.unlikeness, ..tier }
        } else {
            tier
        };
        SortKey { tier, relevance: (candidate.score * (1.0 + title_share * title_share)).max(0.0) }
    }

    fn defined(&self, doc: u32) -> Name {
        let resolved = self.scorer.resolved;
        let mut words =
            resolved.terms.iter().filter(|term| matches!(term.role, Role::Word | Role::Strict | Role::Piece));
        if !words.all(|term| term.postings.in_document(doc).iter().any(|posting| posting.in_definition)) {
            return Name::Other;
        }
        let positions = sections::positions(resolved, doc, &|position| position.setting.heading.name > 0);
        match sections::by_section(&positions).map(|section| self.sections.naming(section)).min() {
            Some(Naming::Defines) => Name::Defined,
            Some(Naming::DefinesInOtherCase) => Name::DefinedInOtherCase,
            _ => Name::Other,
        }
    }

    /// What a finalist gains from where its matches are.
    pub fn gain(&self, doc: u32) -> f64 {
        let (mut text, mut heading, mut link) = (0.0f64, 0.0f64, 0.0f64);
        for section in sections::by_section(&sections::positions(self.scorer.resolved, doc, &|_| true)) {
            let (path, score) = (usize::from(section[0].path), self.sections.score(section));
            let weight = self.scorer.weights.get(path).map_or(0.0, |weight| weight.clamp(0.0, 1.0));
            if Some(path) == self.links {
                link = link.max(weight * score.heading);
            } else {
                text = text.max(weight * score.text);
                heading = heading.max(weight * score.heading);
            }
        }
        SECTION * text + HEADING * heading + LINK * link + self.scorer.nearness(doc)
    }
}
