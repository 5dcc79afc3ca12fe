//! Takes how much a document has of each piece of evidence, and gives its score under `best`. That
//! is the sum of the pieces, each times its weight.

use std::ops::{Index, IndexMut};

macro_rules! pieces {
    ($($(#[$reason:meta])* $piece:ident = $weights:expr, $name:literal;)*) => {
        #[derive(Clone, Copy)]
        pub(crate) enum Piece { $($(#[$reason])* $piece),* }

        pub(crate) const WEIGHTS: [[f64; 2]; NAMES.len()] = [$($weights),*];
        pub(crate) const NAMES: [&str; [$($name),*].len()] = [$($name),*];
    };
}

// Most pieces run from 0 to 1, as shares of the query's IDF. Each has a weight for a query that names
// something, and one for a question: the first goes by titles and phrases, and the second by the whole text.
// `scripts/fit` sets the weights below 100. None is negative, so a site's own weights can multiply the sum.
pieces! {
    Page = [1.7, 8.9], "its words in the page";
    Coverage = [3.9, 1.7], "how much of the query the page has";
    TypedAlone = [2.5, 0.0], "the spelling that was typed, in a short query";
    AsTyped = [0.9, 1.0], "the spelling that was typed";
    SmallWords = [0.0, 1.1], "its small words";
    Title = [2.0, 1.8], "its words in the title";
    TitleStart = [0.7, 0.0], "the title starts with it";
    Place = [0.0, 1.6], "its words in the page's path and breadcrumb";
    LinkWords = [0.0, 1.8], "its words in links to the page";
    Pairs = [2.9, 3.2], "neighbouring words";
    ProminentPairs = [1.3, 0.0], "neighbouring words in a title, a heading or a link";
    Phrase = [6.0, 1.0], "all its words in a row";
    Popularity = [0.9, 1.1], "pages that link here";
    Definition = [1.8, 0.0], "the page defines it";
    Section = [1.8, 1.5], "its words in the best section";
    SectionCoverage = [2.8, 1.4], "how much of the query that section has";
    Heading = [1.0, 0.0], "how nearly it is the title or a heading";
    LinkName = [3.1, 0.2], "how nearly it is the text of a link to the page";
    Nearness = [0.4, 3.1], "its words close together";
    /// A rule: someone who types a page's whole title would be baffled to see it second.
    WholeTitle = [200.0, 200.0], "it is the whole title";
    /// A rule: with a capital or a sign, as in `Vec::push`, it can only be the name that is defined.
    QualifiedName = [100.0, 100.0], "it is written as a name that the page defines";
}

/// A query of up to so many words is a name, and from so many a question. Between them, it is some of each.
const NAME_WORDS: f64 = 3.0;
const QUESTION_WORDS: f64 = 6.0;

/// From 0 for a name to 1 for a question.
pub(crate) fn how_far_a_question(words: usize) -> f64 {
    ((words as f64 - NAME_WORDS) / (QUESTION_WORDS - NAME_WORDS)).clamp(0.0, 1.0)
}

/// What each piece counts for in one query.
pub(crate) struct Weights(pub [f64; WEIGHTS.len()]);

impl Weights {
    pub fn new(words: usize) -> Self {
        Self(WEIGHTS.map(|[name, question]| name + (question - name) * how_far_a_question(words)))
    }
}

/// How much there is of each piece for one document.
#[derive(Clone, Copy, Default)]
pub(crate) struct Evidence(pub [f64; WEIGHTS.len()]);

impl Evidence {
    pub fn score(&self, weights: &Weights) -> f64 {
        self.0
            .iter()
            .zip(weights.0)
            .map(|(value, weight)| value * weight)
            .sum()
    }

    /// With what the site has said that the document and its index count for. A document that it
    /// has lowered has no right to come first.
    pub fn weighted(mut self, of_document: f64, of_index: f64) -> Self {
        let (graded, rules) = self.0.split_at_mut(Piece::WholeTitle as usize);
        graded
            .iter_mut()
            .for_each(|value| *value *= of_document * of_index);
        rules
            .iter_mut()
            .for_each(|value| *value *= if of_document < 1.0 { 0.0 } else { of_index });
        self
    }
}

impl Index<Piece> for Evidence {
    type Output = f64;

    fn index(&self, piece: Piece) -> &f64 {
        &self.0[piece as usize]
    }
}

impl IndexMut<Piece> for Evidence {
    fn index_mut(&mut self, piece: Piece) -> &mut f64 {
        &mut self.0[piece as usize]
    }
}
