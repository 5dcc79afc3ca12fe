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
    Page = [1.8, 9.9], "its words in the page";
    Coverage = [0.7, 0.7], "how much of the query the page has";
    TypedAlone = [0.9, 0.0], "the spelling that was typed, in a short query";
    AsTyped = [1.4, 0.3], "the spelling that was typed";
    SmallWords = [0.4, 0.5], "its small words";
    Title = [1.7, 1.9], "its words in the title";
    TitleFilled = [0.0, 4.4], "the query has all of the title";
    TitleStart = [0.4, 0.0], "the title starts with it";
    Place = [0.3, 0.7], "its words in the page's path and breadcrumb";
    LinkWords = [0.0, 2.0], "its words in links to the page";
    Pairs = [0.8, 2.4], "neighbouring words";
    ProminentPairs = [1.1, 0.6], "neighbouring words in a title, a heading or a link";
    Phrase = [3.1, 0.0], "all its words in a row";
    Popularity = [0.3, 0.3], "pages that link here";
    Definition = [2.4, 0.0], "the page defines it";
    Section = [2.0, 2.1], "its words in the best section";
    SectionCoverage = [2.8, 1.3], "how much of the query that section has";
    Heading = [0.6, 1.5], "how nearly it is the title or a heading";
    LinkName = [2.7, 0.0], "how nearly it is the text of a link to the page";
    Alias = [5.3, 4.0], "it is an errand that the page serves, or another of its names";
    AliasAlone = [5.7, 0.9], "the same, in words that the page lacks";
    Nearness = [2.8, 3.9], "its words close together";
    /// Only an index that was built with meaning has these two.
    Meaning = [1.7, 2.3], "its meaning";
    NeededMeaning = [4.5, 2.4], "its meaning, since no page is called so";
    /// Its value is negative, and in proportion: a weight of 1 takes up to a tenth off the other pieces' sum.
    Outdated = [3.2, 0.9], "newer pages that match as well";
    /// The same.
    Unasked = [3.4, 0.6], "it is small print or the like, and was not asked for";
    /// A rule: someone who types a page's whole title would be baffled to see it second.
    WholeTitle = [200.0, 200.0], "it is the whole title";
    /// A rule: with a capital or a sign, as in `Vec::push`, it can only be the name that is defined.
    QualifiedName = [100.0, 100.0], "it is written as a name that the page defines";
    /// A rule above the others: the owner has the last word.
    Pinned = [10000.0, 10000.0], "it is pinned for this query";
}

/// A query of up to so many words is a name, and from so many a question. Between them, it is some of each.
const NAME_WORDS: f64 = 3.0;
const QUESTION_WORDS: f64 = 6.0;

/// Brings the negative pieces to about the range of the others.
const LOSS_SCALE: f64 = 0.1;

/// From 0 for a name to 1 for a question.
pub(crate) fn how_far_a_question(words: usize) -> f64 {
    ((words as f64 - NAME_WORDS) / (QUESTION_WORDS - NAME_WORDS)).clamp(0.0, 1.0)
}

/// A value for a query of so many words, from one for a name and one for a question.
pub(super) fn blend([of_name, of_question]: [f64; 2], words: usize) -> f64 {
    of_name + (of_question - of_name) * how_far_a_question(words)
}

/// What each piece counts for in one query.
pub(crate) struct Weights(pub [f64; WEIGHTS.len()]);

impl Weights {
    pub fn new(words: usize) -> Self {
        Self(WEIGHTS.map(|weights| blend(weights, words)))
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

    /// The score without the rules.
    pub fn graded_score(&self, weights: &Weights) -> f64 {
        let mut graded = *self;
        graded.0[Piece::WholeTitle as usize..].fill(0.0);
        graded.score(weights)
    }

    /// How far the query is one of the document's aliases, from 0 to 1.
    pub fn asked_for(&self) -> f64 {
        self[Piece::Alias].min(1.0)
    }

    /// With an `amount`, from 0 to 1, of one of the negative pieces.
    pub fn lowered(mut self, piece: Piece, amount: f64, weights: &Weights) -> Self {
        self[piece] = -amount * self.graded_score(weights) * LOSS_SCALE;
        self
    }

    /// With what the document and its index count for. A document that is lowered has no right to come first,
    /// but regains its weight as far as it is asked for by an alias.
    pub fn weighted(mut self, of_document: f64, of_index: f64) -> Self {
        let of_document = of_document + (1.0 - of_document).max(0.0) * self.asked_for();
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
