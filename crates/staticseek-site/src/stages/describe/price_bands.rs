//! Takes a shop's prices, and gives each the band that it is in, as a value of the filter `price`.
//!
//! A band is written as `100-200 EUR`. It has its lower end, and not its upper. The dearest is open, as in `500- EUR`.

use std::collections::BTreeMap;

/// Enough that each kind of product spans a few.
const MOST_BANDS: usize = 8;

/// Each price has its currency, which may be empty.
pub(super) fn of(prices: &[Option<(f64, String)>]) -> Vec<Option<String>> {
    let mut by_currency: BTreeMap<&str, Vec<f64>> = BTreeMap::new();
    for (number, currency) in prices.iter().flatten() {
        by_currency.entry(currency).or_default().push(*number);
    }
    by_currency.values_mut().for_each(|all| *all = cuts(all));
    let band = |(number, currency): &(f64, String)| {
        let cuts = &by_currency[&**currency];
        let (below, above) = cuts.split_at(cuts.partition_point(|cut| cut <= number));
        let upper = above.first().map(f64::to_string).unwrap_or_default();
        let band = format!("{}-{upper} {currency}", below.last().unwrap_or(&0.0));
        band.trim_end().to_owned()
    };
    prices
        .iter()
        .map(|price| price.as_ref().map(band))
        .collect()
}

/// Round numbers, with about as many prices between each two.
fn cuts(prices: &mut [f64]) -> Vec<f64> {
    prices.sort_by(f64::total_cmp);
    let bands = MOST_BANDS.min(prices.len().isqrt() + 1);
    let rounded = |price: f64| format!("{price:.0e}").parse().unwrap_or(price);
    let mut cuts =
        Vec::from_iter((1..bands).map(|band| rounded(prices[band * prices.len() / bands])));
    cuts.retain(|&cut| cut > 0.0);
    cuts.dedup();
    cuts
}

#[test]
fn bands_are_round_and_hold_their_lower_end() {
    let price = |number| Some((number, "EUR".to_owned()));
    let mut prices =
        Vec::from([9.99, 24.5, 29.0, 30.0, 189.0, 349.0, 400.0, 420.0, 1094.0].map(price));
    prices.extend([None, Some((5.0, String::new()))]);
    let bands = Vec::from_iter(of(&prices).into_iter().map(Option::unwrap_or_default));
    let [low, middle, high, top] = ["0-30 EUR", "30-200 EUR", "200-400 EUR", "400- EUR"];
    assert_eq!(
        bands,
        [low, low, low, middle, middle, high, top, top, top, "", "5-"]
    );
}
