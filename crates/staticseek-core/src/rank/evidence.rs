//! The score under `best`: a sum of named pieces of evidence, each times its weight.

use std::ops::{Index, IndexMut};

macro_rules! pieces {
    ($($(#[$reason:meta])* $piece:ident = $weight:literal, $name:literal;)*) => {
        #[derive(Clone, Copy)]
        pub(crate) enum Piece { $($(#[$reason])* $piece),* }

        pub(crate) const WEIGHTS: [f64; [$($weight),*].len()] = [$($weight),*];
        pub(crate) const NAMES: [&str; WEIGHTS.len()] = [$($name),*];
    };
}

// Most pieces run from 0 to 1, as shares of the query's rarity, so one table suits every query.
// `scripts/fit` sets the weights below 100. None is negative, so a site's own weights can multiply the sum.
pieces! {
    Page = 4.3, "its words in the page";
    Coverage = 1.7, "how much of the query the page has";
    AsTyped = 1.4, "the spelling that was typed";
    SmallWords = 1.0, "its small words";
    Title = 1.2, "its words in the title";
    TitleShare = 0.0, "how nearly it is the title";
    TitleStart = 0.8, "the title starts with it";
    Place = 0.0, "its words in the page's path and breadcrumb";
    LinkWords = 1.2, "its words in links to the page";
    Pairs = 2.3, "neighbouring words";
    ProminentPairs = 1.7, "neighbouring words in a title, a heading or a link";
    Phrase = 0.3, "all its words in a row";
    Popularity = 1.0, "pages that link here";
    Definition = 0.1, "the page defines it";
    Section = 1.8, "its words in the best section";
    SectionCoverage = 1.6, "how much of the query that section has";
    Heading = 1.1, "how nearly it is a heading";
    LinkName = 1.9, "how nearly it is the text of a link to the page";
    Nearness = 2.7, "its words close together";
    /// A rule: someone who types a page's whole title would be baffled to see it second.
    WholeTitle = 200.0, "it is the whole title";
    /// A rule: with a capital or a sign, as in `Vec::push`, it can only be the name that is defined.
    QualifiedName = 100.0, "it is written as a name that the page defines";
}

/// How much there is of each piece for one document.
#[derive(Clone, Copy, Default)]
pub(crate) struct Evidence(pub [f64; WEIGHTS.len()]);

impl Evidence {
    pub fn score(&self) -> f64 {
        self.0.iter().zip(WEIGHTS).map(|(value, weight)| value * weight).sum()
    }

    /// With what the site has said that the document and its index count for. A document that it
    /// has lowered has no right to come first.
    pub fn weighted(mut self, of_document: f64, of_index: f64) -> Self {
        let (graded, rules) = self.0.split_at_mut(Piece::WholeTitle as usize);
        graded.iter_mut().for_each(|value| *value *= of_document * of_index);
        rules.iter_mut().for_each(|value| *value *= if of_document < 1.0 { 0.0 } else { of_index });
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
