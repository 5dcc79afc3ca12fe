//! Takes a price, and gives it with its currency, as the visitor's language writes that.

use crate::{Key, number};

/// A price that is no number is shown as it is.
pub(crate) fn of(key: &Key, language: Option<&str>) -> Option<String> {
    let amount = key.text("price")?;
    let currency = key.text("currency").unwrap_or_default();
    Some(shown(&amount, &currency, "auto", language).unwrap_or(amount))
}

/// `zeros` is the `trailingZeroDisplay` of `Intl.NumberFormat`.
pub(crate) fn shown(
    amount: &str,
    currency: &str,
    zeros: &str,
    language: Option<&str>,
) -> Option<String> {
    let amount = number::parse(amount)?;
    let options = [
        ("style", "currency"),
        ("currency", currency),
        ("trailingZeroDisplay", zeros),
    ];
    // The currency may be missing, or be a sign and no code.
    let plain = || {
        Some(
            [&number::shown(amount, &[], language)?, " ", currency]
                .concat()
                .trim_end()
                .to_owned(),
        )
    };
    number::shown(amount, &options, language).or_else(plain)
}
