//! Takes a query's postings and one document, and gives the evidence that this document is the one
//! that the visitor means. `evidence.rs` weighs it.

use super::boolean::ScoredDoc;
use super::evidence::{Evidence, Piece, how_far_a_question};
use super::nearness::nearness;
use super::pairs::Pair;
use super::sections::{self, Naming, Sections, TermPosition};
use super::sort_key::Name;
use super::title::title_match;
use super::{aliases, bm25};
use crate::format::schema::Schema;
use crate::matching::{Posting, Relation, ResolvedQuery, Term, TermKind};

/// Uses of a word in links to a page at which they count for half of what they can.
const HALF_SATURATED_LINKS: f32 = 8.0;
/// The share of a title that has to match. The rest may be signs.
const NAMED_FROM: f64 = 0.9;

/// Most pieces are a sum over the query's terms, each by its [share](Sections::share) of the query.
pub(super) struct Measurer<'a> {
    resolved: &'a ResolvedQuery,
    schema: &'a Schema,
    sections: Sections<'a>,
    pairs: Vec<Pair>,
    /// The weight of each path.
    weights: Vec<f64>,
    /// The path of the title, unless the site has given that less weight than another field.
    title: Option<usize>,
    /// The path of the text of links to a document.
    links: Option<usize>,
    /// The path of the words of its URL and its breadcrumb.
    place: Option<usize>,
    /// The path of its aliases. Those are evidence of their own, and count in no other piece.
    aliases: Option<usize>,
    /// The sequence without its stop words.
    subjects: Vec<usize>,
    /// The documents that define what was typed, in order, and how well.
    definers: Vec<(u32, Naming)>,
    /// Whether the query has a capital or a sign, as only a name in code would.
    is_qualified: bool,
    /// From 0 to 1: how much the query needs meaning, as against its words.
    need_for_meaning: f64,
}

impl<'a> Measurer<'a> {
    pub fn new(resolved: &'a ResolvedQuery, schema: &'a Schema) -> Self {
        let mut weights = schema.weights_or_defaults();
        let aliases = schema.aliases();
        aliases.into_iter().for_each(|path| weights[path] = 0.0);
        let is_demoted = |&title: &usize| {
            let given = schema.fields[title].weight;
            given.is_some_and(|given| weights.iter().any(|&other| other > given))
        };
        let sections = Sections::new(resolved, schema);
        let is_code = |term: &Term| {
            term.text
                .contains(|c: char| c.is_ascii_uppercase() || c.is_ascii_punctuation())
        };
        Self {
            pairs: Pair::all(resolved, schema),
            title: schema.title().filter(|title| !is_demoted(title)),
            aliases,
            links: schema.links(),
            place: schema.place(),
            subjects: resolved
                .sequence
                .iter()
                .copied()
                .filter(|&term| resolved.terms[term].kind.is_significant())
                .collect(),
            definers: definers(resolved, &sections),
            is_qualified: resolved
                .terms
                .iter()
                .any(|term| term.kind.is_significant() && is_code(term)),
            need_for_meaning: 1.0,
            resolved,
            schema,
            sections,
            weights,
        }
    }

    /// Meaning is for when the words fall short. Someone who types a title, a heading or a link's text
    /// wants that page, and not one that is more about the subject. So the more fully any of `matches`
    /// has a short query in such a place, the less meaning counts.
    pub fn set_need_for_meaning(&mut self, matches: &[ScoredDoc]) {
        let short = 1.0 - how_far_a_question(self.resolved.words);
        if self.resolved.meaning.documents.is_empty() || short == 0.0 {
            return;
        }
        let mut named = 0.0f64;
        for scored in matches {
            let mut evidence = Evidence::default();
            self.add_terms(scored.doc, &mut evidence);
            self.add_pairs(scored.doc, &mut evidence);
            named = named.max(evidence[Piece::Title].max(evidence[Piece::ProminentPairs]));
        }
        self.need_for_meaning = 1.0 - short * named.min(1.0);
    }

    /// What can be told without going through a document's sections. `linked_from` other documents link to it.
    pub fn of_page(&self, doc: u32, linked_from: u32) -> Evidence {
        let mut evidence = Evidence::default();
        evidence[Piece::Popularity] = f64::from(linked_from).ln_1p();
        if let Some(near) = self.resolved.meaning.of(doc) {
            evidence[Piece::Meaning] = f64::from(near.nearness);
            evidence[Piece::NeededMeaning] = self.need_for_meaning * f64::from(near.nearness);
        }
        self.add_terms(doc, &mut evidence);
        self.add_pairs(doc, &mut evidence);
        if evidence[Piece::Title] > 0.0 {
            self.add_title(doc, &mut evidence);
        }
        if let Some(path) = self.aliases {
            aliases::add(self.resolved, &self.sections, path, doc, &mut evidence);
        }
        if let Ok(at) = self.definers.binary_search_by_key(&doc, |&(doc, _)| doc) {
            let is_exact = self.definers[at].1 == Naming::Defines;
            // A word that many pages define, such as `title`, names none of them.
            evidence[Piece::Definition] = f64::from(is_exact) / self.definers.len() as f64;
            evidence[Piece::QualifiedName] = f64::from(is_exact && self.is_qualified);
        }
        evidence
    }

    fn add_terms(&self, doc: u32, evidence: &mut Evidence) {
        for (number, term) in self.resolved.terms.iter().enumerate() {
            let share = self.sections.share(number);
            let postings = term.postings.in_document(doc);
            if postings.is_empty() || term.kind == TermKind::Excluded {
                continue;
            }
            let in_page = self.saturated(postings);
            if term.kind == TermKind::StopWord {
                evidence[Piece::SmallWords] += share * in_page;
                continue;
            }
            evidence[Piece::Page] += share * in_page / (bm25::SATURATION + 1.0);
            let mut best = 0.0f64;
            let mut as_typed = 0.0f64;
            for posting in postings {
                let path = Some(usize::from(posting.place.path));
                let quality = f64::from(posting.quality) * self.weight_of(posting.place.path);
                best = best.max(quality);
                if posting.relation == Relation::AsTyped && posting.edits == 0 {
                    as_typed = as_typed.max(quality);
                }
                if path == self.title {
                    evidence[Piece::Title] += share * quality;
                } else if path == self.place {
                    evidence[Piece::Place] += share * quality;
                } else if path == self.links {
                    let saturated = posting.frequency / (posting.frequency + HALF_SATURATED_LINKS);
                    evidence[Piece::LinkWords] += share * f64::from(saturated);
                }
            }
            evidence[Piece::Coverage] += share * best;
            evidence[Piece::AsTyped] += share * as_typed;
            // The cube leaves this to a term that is nearly all of the query.
            evidence[Piece::TypedAlone] += share.powi(3) * as_typed;
        }
    }

    /// Of one term in one document.
    fn saturated(&self, postings: &[Posting]) -> f64 {
        bm25::saturate(bm25::frequency(postings.iter(), &self.weights, self.schema))
    }

    /// How much a document is about the query's words.
    pub fn bm25(&self, doc: u32) -> f64 {
        let of_term = |&number: &usize| {
            let postings = self.resolved.terms[number].postings.in_document(doc);
            self.sections.share(number) * self.saturated(postings)
        };
        self.subjects.iter().map(of_term).sum()
    }

    fn add_pairs(&self, doc: u32, evidence: &mut Evidence) {
        let total_idf = self.pairs.iter().map(|pair| pair.idf).sum::<f64>();
        let mut held = 0.0;
        for pair in &self.pairs {
            let Some(posting) = pair.in_document(doc) else {
                continue;
            };
            let share = pair.idf / total_idf.max(f64::EPSILON);
            evidence[Piece::Pairs] += share * posting.saturated();
            evidence[Piece::ProminentPairs] += share * f64::from(posting.prominent_quality);
            held += f64::from(posting.quality) / self.pairs.len() as f64;
        }
        // The power leaves this to a document that has nearly every pair.
        evidence[Piece::Phrase] = held.powi(4);
    }

    fn is_in_title(&self, posting: &Posting) -> bool {
        Some(usize::from(posting.place.path)) == self.title
    }

    /// The matches in a document's title, and the title's length.
    fn in_title(&self, doc: u32) -> (Vec<TermPosition>, u32) {
        let mut postings = self
            .resolved
            .terms
            .iter()
            .flat_map(|term| term.postings.in_document(doc));
        let Some(first) = postings.find(|posting| self.is_in_title(posting)) else {
            return (Vec::new(), 0);
        };
        let positions =
            sections::positions(self.resolved, doc, &|posting| self.is_in_title(posting));
        (positions, first.place.length)
    }

    /// A bit for each of the query's first 64 words, which is set if a document's title has that word.
    pub fn words_in_title(&self, doc: u32) -> u64 {
        let mut bits = 0;
        for &number in self.subjects.iter().take(u64::BITS as usize) {
            let term = &self.resolved.terms[number];
            let has_word =
                |posting: &Posting| self.is_in_title(posting) && term.is_met_by(posting.relation);
            bits = bits << 1 | u64::from(term.postings.in_document(doc).iter().any(has_word));
        }
        bits
    }

    /// Whether the query has all of a document's title, as `homemade ketchup` has "Ketchup".
    pub fn is_named(&self, doc: u32) -> bool {
        let (positions, length) = self.in_title(doc);
        sections::filled(&positions, length) >= NAMED_FROM
    }

    fn add_title(&self, doc: u32, evidence: &mut Evidence) {
        let (positions, length) = self.in_title(doc);
        evidence[Piece::Heading] =
            sections::heading_similarity(evidence[Piece::Title], &positions, length);
        // A page is less surely the one that is named, the more of the query it lacks.
        evidence[Piece::TitleFilled] = title_filled(&positions, length) * evidence[Piece::Coverage];
        let opens = |found: &TermPosition| {
            found.position.context.opens_place
                && Some(&found.term) == self.resolved.sequence.first()
        };
        if positions.iter().any(opens) {
            evidence[Piece::TitleStart] = evidence[Piece::Title].powi(2);
        }
        let name = title_match(self.resolved, self.title, doc).name;
        evidence[Piece::WholeTitle] = f64::from(name == Name::Title);
    }

    /// How much of the query a document has, by its words alone and however they match.
    pub fn share_of_query(&self, doc: u32) -> f64 {
        let mut share = 0.0;
        for (number, term) in self.resolved.terms.iter().enumerate() {
            if term.kind.is_word_of_name() && !term.postings.in_document(doc).is_empty() {
                share += self.sections.share(number);
            }
        }
        share
    }

    /// Adds what depends on where in the document its matches are.
    pub fn with_sections(&self, doc: u32, mut evidence: Evidence) -> Evidence {
        // Each piece is that of whichever section has the most of it.
        let mut raise = |piece: Piece, value: f64| evidence[piece] = evidence[piece].max(value);
        let positions = sections::positions(self.resolved, doc, &|_| true);
        for section in sections::by_section(&positions) {
            let path = section[0].path;
            let score = self.sections.score(section);
            let weight = self.weight_of(path);
            if Some(usize::from(path)) == self.links {
                raise(Piece::LinkName, weight * score.heading);
            } else {
                raise(Piece::Section, weight * score.text);
                raise(Piece::SectionCoverage, weight * score.coverage);
                raise(Piece::Heading, weight * score.heading);
            }
        }
        let share = |term, posting: &Posting| {
            let is_written = posting.is_written(self.aliases);
            self.sections.share(term) * f64::from(posting.quality) * f64::from(is_written)
        };
        evidence[Piece::Nearness] = nearness(self.resolved, &self.subjects, doc, &share);
        evidence
    }

    /// A site can make a field count for less in any piece, and for more in BM25.
    fn weight_of(&self, path: u16) -> f64 {
        self.weights
            .get(usize::from(path))
            .map_or(0.0, |weight| weight.clamp(0.0, 1.0))
    }
}

/// How nearly the query has all of a title, whatever else it has. That is only as sure as its worst match.
fn title_filled(positions: &[TermPosition], length: u32) -> f64 {
    let qualities = positions.iter().map(|found| found.position.quality());
    // The power leaves this to a title that has nearly nothing else.
    f64::from(qualities.fold(1.0, f32::min)) * sections::filled(positions, length).powi(4)
}

/// The documents that have a definition of the query's words, and how well each names them.
fn definers(resolved: &ResolvedQuery, sections: &Sections) -> Vec<(u32, Naming)> {
    let words = || {
        resolved
            .terms
            .iter()
            .filter(|term| term.kind.is_word_of_name())
    };
    let has_definition =
        |postings: &[Posting]| postings.iter().any(|posting| posting.in_definition);
    let Some(first_word) = words().next() else {
        return Vec::new();
    };

    let mut definers = Vec::new();
    for postings in first_word.postings.by_document() {
        let doc = postings[0].place.doc;
        // The first test is the quick one.
        if !has_definition(postings)
            || !words().all(|word| has_definition(word.postings.in_document(doc)))
        {
            continue;
        }
        let positions = sections::positions(resolved, doc, &|posting| posting.in_definition);
        let best = sections::by_section(&positions)
            .map(|section| sections.naming(section))
            .min();
        if let Some(naming @ (Naming::Defines | Naming::DefinesInOtherCase)) = best {
            definers.push((doc, naming));
        }
    }
    definers
}
