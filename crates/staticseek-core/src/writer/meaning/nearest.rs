//! Takes the direction of a word, and gives the pages that are nearest to it.
//!
//! Cosines differ in scale from one model and one site to the next. So all is measured in standard
//! deviations, and the same weights serve for any.

use super::vector::Direction;
use crate::format::meaning::{LEAD_UNITS, Neighbour};

/// The most pages in a row.
const MOST_PAGES: usize = 32;
/// A cosine of so many standard deviations is seldom chance.
const CLOSE: f32 = 3.5;
/// How many words the site's standard deviation is taken from.
const SAMPLES: usize = 1000;

pub(super) struct Site<'a> {
    /// Each page's direction, and its documents.
    pages: Vec<(Direction, &'a [u32])>,
    /// Of the cosine of any word and any page.
    deviation: f32,
}

impl<'a> Site<'a> {
    pub fn new(pages: Vec<(Direction, &'a [u32])>, words: &[&Direction]) -> Self {
        let mut site = Self {
            pages,
            deviation: 0.0,
        };
        let sample = words.iter().step_by(words.len() / SAMPLES + 1);
        let deviations: Vec<f32> = sample.map(|word| deviation(&site.cosines(word))).collect();
        site.deviation = deviation(&deviations).max(f32::EPSILON);
        site
    }

    fn cosines(&self, word: &Direction) -> Vec<f32> {
        self.pages
            .iter()
            .map(|(page, _)| page.cosine(word))
            .collect()
    }

    /// In ascending order.
    pub fn neighbours(&self, word: &Direction) -> Vec<Neighbour> {
        let cosines = self.cosines(word);
        let listed = MOST_PAGES.min(cosines.len() / 2);
        let mut sorted = cosines.clone();
        let (_, &mut next, _) = sorted.select_nth_unstable_by(listed, |a, b| b.total_cmp(a));

        // A word that sorts the whole site into two camps says less of any one page.
        let unit = deviation(&cosines).max(self.deviation) / LEAD_UNITS;
        let mut neighbours = Vec::new();
        for (cosine, (_, docs)) in cosines.into_iter().zip(&self.pages) {
            let lead = ((cosine - next) / unit).round() as u32;
            if lead > 0 {
                neighbours.extend(docs.iter().map(|&doc| Neighbour {
                    doc,
                    lead,
                    is_close: cosine >= CLOSE * self.deviation,
                }));
            }
        }
        neighbours.sort_unstable_by_key(|neighbour| neighbour.doc);
        neighbours
    }
}

/// From zero, which is about the mean of any word's cosines.
fn deviation(values: &[f32]) -> f32 {
    let squares: f32 = values.iter().map(|value| value * value).sum();
    (squares / values.len().max(1) as f32).sqrt()
}
