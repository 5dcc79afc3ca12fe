//! Takes a term and its edits, and gives needles: short exact strings, of which every match must
//! contain one.
//!
//! Cut a term into one more piece than it may have edits, and some piece survives: unless a swap
//! straddles a cut. So either leave a symbol out at each cut, or also look for each such swap.

use crate::text::Symbol;

/// How common each low byte is in a text.
pub(crate) struct Frequencies([f32; 256]);

impl Frequencies {
    pub fn sample(text: &[u8]) -> Self {
        let step = text.len() / 50_000 + 1;
        let share = 1.0 / (text.len() / step + 1) as f32;
        let mut shares = [share; 256];
        text.iter()
            .step_by(step)
            .for_each(|&byte| shares[usize::from(byte)] += share);
        Self(shares)
    }

    pub(super) fn of(&self, byte: u8) -> f32 {
        self.0[usize::from(byte)]
    }

    /// Letters in text are far from independent: beside another, each is likelier than its share.
    pub(super) fn likelihood(&self, byte: u8) -> f32 {
        (self.of(byte) * 2.0).min(1.0)
    }
}

/// Low bytes, each with its offset from the start of the term.
pub(super) type Needle = Vec<(usize, u8)>;

/// What one more needle costs, as the share of positions that could be verified instead.
const NEEDLE_COST: f32 = 0.002;

/// Lengths at which half of a term may be too common to look for.
const SHORT_TERMS: std::ops::RangeInclusive<usize> = 3..=6;

pub(super) fn choose(term: &[Symbol], distance: u8, frequencies: &Frequencies) -> Vec<Needle> {
    let term: Vec<u8> = term.iter().map(|symbol| symbol.low()).collect();
    let length = term.len();
    let pieces = usize::from(distance) + 1;
    let share = |needle: &Needle| {
        needle
            .iter()
            .map(|&(_, byte)| frequencies.likelihood(byte))
            .product::<f32>()
            / 2.0
    };
    let mut best = Vec::new();
    let mut least = f32::INFINITY;
    let mut consider = |needles: Vec<Needle>| {
        let cost = needles
            .iter()
            .map(|needle| NEEDLE_COST + share(needle))
            .sum();
        if cost < least {
            best = needles;
            least = cost;
        }
    };
    if distance == 1 && SHORT_TERMS.contains(&length) {
        consider(each_edit(&term));
    }
    for rounding in [0, pieces / 2, pieces - 1] {
        let cuts = |length: usize| -> Vec<usize> {
            (0..=pieces)
                .map(|n| (n * length + rounding) / pieces)
                .collect()
        };
        consider(with_swaps(&term, &cuts(length)));
        if length + 1 >= 2 * pieces {
            consider(
                cuts(length + 1)
                    .windows(2)
                    .map(|cut| needle(&term, cut[0], cut[1] - 1))
                    .collect(),
            );
        }
    }
    best
}

fn needle(term: &[u8], start: usize, end: usize) -> Needle {
    (start..end).map(|offset| (offset, term[offset])).collect()
}

/// What is left of the term after each possible edit. Most at either end leave what another does.
fn each_edit(term: &[u8]) -> Vec<Needle> {
    let length = term.len();
    let joined = |end: usize, start: usize, offset: usize| {
        let mut needle = needle(term, 0, end);
        needle.extend((offset..).zip(term[start..].iter().copied()));
        needle
    };
    let mut needles: Vec<Needle> = (0..length)
        .map(|replaced| joined(replaced, replaced + 1, replaced + 1))
        .collect();
    needles.extend((1..length - 1).map(|deleted| joined(deleted, deleted + 1, deleted)));
    for cut in 2..length - 1 {
        let mut swapped = term.to_vec();
        swapped.swap(cut - 1, cut);
        needles.extend([joined(cut, cut, cut + 1), needle(&swapped, 0, length)]);
    }
    needles
}

fn with_swaps(term: &[u8], cuts: &[usize]) -> Vec<Needle> {
    let mut needles: Vec<Needle> = cuts
        .windows(2)
        .map(|cut| needle(term, cut[0], cut[1]))
        .collect();
    let inner = &cuts[1..cuts.len() - 1];
    for (n, &cut) in inner.iter().enumerate() {
        let mut swapped = term.to_vec();
        swapped.swap(cut - 1, cut);
        // With few edits, the others must go to spoil the remaining piece, so more is intact.
        needles.push(match (inner.len(), n) {
            (1, _) => needle(&swapped, 0, term.len()),
            (2, 0) => needle(&swapped, 0, cut + 1),
            (2, _) => needle(&swapped, cut - 1, term.len()),
            _ => needle(&swapped, cut - 1, cut + 1),
        });
    }
    needles
}
