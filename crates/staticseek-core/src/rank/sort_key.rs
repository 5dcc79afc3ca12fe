//! What two documents are compared by: first their tiers, and then their relevance. Under `best`
//! and `tfidf`, all are in one tier.

use std::cmp::Ordering;

/// How far the query is a name for the document, best first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Name {
    Title = 0,
    /// Its title, but for one symbol or the order of the words.
    NearlyTitle = 3,
    #[default]
    Other,
}

/// Each field settles the order where those above it are equal. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Tier {
    /// Edits that the query needs in order to match.
    pub edits: u32,
    pub name: Name,
    /// 1 for each term that is only a prefix, and 2 for each inside a word.
    pub partial_words: u32,
    /// For each term, how many steps its best match is from what was typed.
    pub relation_steps: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct SortKey {
    pub tier: Tier,
    /// Orders the documents of a tier. More is better.
    pub relevance: f64,
}

impl SortKey {
    /// In the one tier of a ranking that has no others.
    pub fn by_relevance(relevance: f64) -> Self {
        Self {
            tier: Tier::default(),
            relevance,
        }
    }

    /// The better one is less.
    pub fn compare(&self, other: &Self) -> Ordering {
        self.tier
            .cmp(&other.tier)
            .then(other.relevance.total_cmp(&self.relevance))
    }

    /// One number in the same order. Each tier has a band to itself, whatever the query, so
    /// scores from different indexes can be compared.
    pub fn score(&self) -> f64 {
        // Each maps any count, in order, to less than one step of the field above.
        let below_one = |count: f64| count / (count + 1.0);
        let Tier {
            edits,
            name,
            partial_words,
            relation_steps,
        } = self.tier;
        // Programs may compare these scores with a threshold, so the steps stay as they are, gaps and all.
        let mut band = 1.0 / (1.0 + self.relevance / 10.0);
        for count in [relation_steps, partial_words, 0, name as u32] {
            band = below_one(f64::from(count) + band);
        }
        100.0 / (1.0 + f64::from(edits) + band)
    }
}
