//! Takes one term's postings in one document, and gives its BM25 term frequency. The fields'
//! frequencies are weighted and added, and then saturated once.

use crate::format::schema::Schema;
use crate::matching::{Posting, coarse};

/// `k1` and `b`.
pub(super) const SATURATION: f64 = 2.0;
const LENGTH_EFFECT: f64 = 0.75;

/// Of one term in one document. `weights` has one for each path.
pub(super) fn frequency<'a>(
    postings: impl Iterator<Item = &'a Posting>,
    weights: &[f64],
    schema: &Schema,
) -> f64 {
    let mut sum = 0.0;
    for posting in postings {
        let path = usize::from(posting.place.path);
        if let (Some(weight), Some(field)) = (weights.get(path), schema.fields.get(path)) {
            let length = f64::from(coarse(posting.place.length).max(1));
            let dilution = 1.0 - LENGTH_EFFECT + LENGTH_EFFECT * length / field.average.max(1.0);
            sum += weight.max(0.0) * f64::from(posting.frequency) / dilution;
        }
    }
    sum
}

/// From 0 to `SATURATION + 1`.
pub(super) fn saturate(frequency: f64) -> f64 {
    (SATURATION + 1.0) / (1.0 + SATURATION / frequency)
}
