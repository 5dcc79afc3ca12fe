//! Takes the values of one field, and gives each as the number that its author meant: 1094.5 for "€1,094.50" and for
//! "1.094,50 €".
//!
//! "1,094" is one number with a decimal point and another with a decimal comma. So the values are read together, and
//! those that can be read in one way only say how to read the rest.

use super::language::primary;

/// The signs and the usual codes and names of currencies. What stands beside one of these is a price.
const CURRENCY_SIGNS: &str = "$¢£¤¥฿₡₦₩₪₫€₱₲₴₵₸₹₺₼₽₾￥円元원";
const CURRENCY_WORDS: &str = "aed ars aud bgn brl cad chf clp cny czk dkk eur euro euros fr ft gbp hkd huf idr ils inr \
    jpy kč kr krw lei mxn myr nok nzd php pln rm ron rp rs rub sek sgd thb tl try twd uah usd zar zł грн руб";
/// What may set off thousands, whatever the decimal sign is.
const SPACERS: [char; 6] = [' ', '\u{A0}', '\u{202F}', '\u{2009}', '\'', '’'];
/// The commonest languages that are written with a decimal point.
const WITH_POINT: [&str; 7] = ["en", "he", "hi", "ja", "ko", "th", "zh"];

/// One value, as a document has it.
pub struct Written<'a> {
    /// Such as "from €12,50".
    pub text: &'a str,
    /// What is known of it.
    pub form: Form,
    /// The tag of the document's language.
    pub language: Option<&'a str>,
}

/// What is known of a value besides its text.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    /// Nothing.
    Text,
    /// It is a price, whether or not it names a currency.
    Price,
    /// It is a number in JSON.
    Number,
}

/// The number in a value.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amount {
    /// Never infinite.
    pub number: f64,
    /// Whether it can be read in two ways, and nothing says which is meant.
    pub is_guess: bool,
}

/// What a value comes to under each decimal sign, if it can be read with that.
struct Readings<'a> {
    with_point: Option<f64>,
    with_comma: Option<f64>,
    is_price: bool,
    /// The text before the number, and after it.
    unit: [&'a str; 2],
}

/// `None` for a value that is no number. Units such as "kg" may go with the numbers, as long as they are all the same.
pub fn read_all(values: &[Written]) -> Vec<Option<Amount>> {
    let mut all: Vec<Option<Readings>> = values.iter().map(readings).collect();
    let has_unit = |it: &Readings| !it.is_price && it.unit != ["", ""];
    let mut units = all.iter().flatten().filter(|it| has_unit(it));
    if let Some(first) = units.next()
        && units.any(|other| other.unit != first.unit)
    {
        for readings in &mut all {
            readings.take_if(|it| has_unit(it));
        }
    }
    let count = |only: fn(&Readings) -> bool| all.iter().flatten().filter(|it| only(it)).count();
    let points = count(|it| it.with_comma.is_none());
    let commas = count(|it| it.with_point.is_none());
    let has_point = (points != commas).then_some(points > commas);
    let amount = |(readings, written): (&Option<Readings>, &Written)| {
        choose(readings.as_ref()?, written, has_point)
    };
    all.iter().zip(values).map(amount).collect()
}

/// What the owner should know of the `amounts` of these `values`, each with the position of the first that it is about.
pub fn doubts(
    values: &[Written],
    amounts: &[Option<Amount>],
) -> impl Iterator<Item = (usize, String)> {
    let lacking = amounts.iter().position(Option::is_none).map(|at| {
        let text = values[at].text;
        (
            at,
            format!("\"{text}\" is not a number, so it and any like it are sorted last"),
        )
    });
    let guessed = amounts.iter().enumerate().find_map(|(at, amount)| {
        let Amount { number, .. } = amount.filter(|amount| amount.is_guess)?;
        let text = values[at].text;
        let advice = "To be sure, write one value with two decimals";
        Some((
            at,
            format!("\"{text}\" is ambiguous, and was taken as {number}. {advice}"),
        ))
    });
    lacking.into_iter().chain(guessed)
}

/// `has_point` is whether the field's other values have a decimal point or a comma, if they show that.
fn choose(readings: &Readings, written: &Written, has_point: Option<bool>) -> Option<Amount> {
    let sure = |number| Amount {
        number,
        is_guess: false,
    };
    let (with_point, with_comma) = match (readings.with_point, readings.with_comma) {
        (Some(one), Some(other)) if one != other => (one, other),
        (one, other) => return one.or(other).map(sure),
    };
    // Hardly any price has three decimals.
    let guess = !readings.is_price || with_point.abs() > with_comma.abs();
    let by_language = written
        .language
        .filter(|_| readings.is_price)
        .map(|tag| WITH_POINT.contains(&&*primary(tag).to_ascii_lowercase()));
    Some(Amount {
        number: if has_point.unwrap_or(guess) {
            with_point
        } else {
            with_comma
        },
        is_guess: has_point.is_none() && by_language != Some(guess),
    })
}

fn readings<'a>(written: &Written<'a>) -> Option<Readings<'a>> {
    let text = written.text.trim();
    if written.form == Form::Number || text.contains(['e', 'E']) {
        // Only programs write an exponent, and they write a point.
        if let Some(number) = text.parse().ok().filter(|it: &f64| it.is_finite()) {
            return Some(Readings {
                with_point: Some(number),
                with_comma: None,
                is_price: false,
                unit: ["", ""],
            });
        }
    }
    let (before, digits, after) = first_number(text)?;
    let is_price = written.form == Form::Price || [before, after].into_iter().any(has_currency);
    // A range of prices counts as its first. A date or a code is no number.
    if !is_price && after.contains(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let unsigned = before
        .strip_prefix(['-', '−'])
        .filter(|_| !before.contains(' '));
    let sign = if unsigned.is_some() { -1.0 } else { 1.0 };
    let read = |decimal, group| Some(sign * number(digits, decimal, group)?);
    let (with_point, with_comma) = (read('.', ','), read(',', '.'));
    with_point.or(with_comma).map(|_| Readings {
        with_point,
        with_comma,
        is_price,
        unit: [unsigned.unwrap_or(before).trim(), after.trim()],
    })
}

/// What comes before the first number, its digits with the signs between them, and the rest.
fn first_number(text: &str) -> Option<(&str, &str, &str)> {
    let start = text.find(|c: char| c.is_ascii_digit())?;
    // As in ".5", but not "Rs.500".
    let bare_sign = text[..start].strip_suffix('.');
    let bare_sign = bare_sign.filter(|before| !before.ends_with(char::is_alphabetic));
    let (before, rest) = text.split_at(bare_sign.map_or(start, str::len));
    let is_part = |c: char| c.is_ascii_digit() || matches!(c, '.' | ',') || SPACERS.contains(&c);
    let run = rest.split(|c| !is_part(c)).next()?;
    let digits = run.trim_end_matches(|c: char| !c.is_ascii_digit());
    Some((before, digits, &rest[digits.len()..]))
}

fn has_currency(text: &str) -> bool {
    let is_named = |word: &str| CURRENCY_WORDS.split(' ').any(|known| known == word);
    text.contains(|c| CURRENCY_SIGNS.contains(c))
        || (text.to_lowercase().split(|c: char| !c.is_alphabetic())).any(is_named)
}

/// `None` if the signs cannot mean that. India writes a hundred thousand as 1,00,000.
fn number(digits: &str, decimal: char, group: char) -> Option<f64> {
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, "0"));
    let groups: Vec<&str> = whole
        .split(|c| c == group || SPACERS.contains(&c))
        .collect();
    if let [first, middle @ .., last] = &groups[..] {
        let is_grouped = (1..=3).contains(&first.len())
            && !first.starts_with('0')
            && middle.iter().all(|it| matches!(it.len(), 2 | 3))
            && last.len() == 3;
        is_grouped.then_some(())?;
    }
    let number: f64 = format!("0{}.{fraction}", groups.concat()).parse().ok()?;
    number.is_finite().then_some(number)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each number, after a `?` if it is a guess.
    fn read(texts: &[&str], language: Option<&str>) -> String {
        let written = texts.iter().map(|text| Written {
            text,
            form: Form::Text,
            language,
        });
        let show = |amount: Option<Amount>| match amount {
            Some(Amount { number, is_guess }) => {
                format!("{}{number}", if is_guess { "?" } else { "" })
            }
            None => "none".to_owned(),
        };
        let amounts = read_all(&Vec::from_iter(written));
        Vec::from_iter(amounts.into_iter().map(show)).join(" ")
    }

    #[test]
    fn a_number_is_read_as_people_write_it() {
        for (text, number) in [
            ("€1,094.50", "1094.5"),
            ("1.094,50 €", "1094.5"),
            ("1\u{202F}094,5 kr.", "1094.5"),
            ("CHF 1'094.–", "1094"),
            ("Rs.1,00,000", "100000"),
            ("from $.99 to $5", "0.99"),
            ("-£12", "-12"),
            ("−3,5", "-3.5"),
            ("0,125", "0.125"),
            ("1.234.567", "1234567"),
            ("1e3", "1000"),
            ("12 kg", "12"),
            ("2024-03-01", "none"),
            ("1.2.3", "none"),
            ("1e999", "none"),
            ("On request", "none"),
        ] {
            assert_eq!(read(&[text], None), number, "{text}");
        }
    }

    #[test]
    fn the_other_values_or_the_language_settle_a_doubt() {
        assert_eq!(read(&["1,094", "59.99"], None), "1094 59.99");
        assert_eq!(read(&["1,094", "59,99"], None), "1.094 59.99");
        assert_eq!(read(&["1,094", "59"], Some("en")), "?1094 59");
        assert_eq!(read(&["€1,094", "€59"], Some("en-IE")), "1094 59");
        assert_eq!(read(&["1.094 €"], Some("de")), "1094");
        assert_eq!(read(&["1.094 €"], Some("en")), "?1094");
    }

    #[test]
    fn units_have_to_be_the_same() {
        assert_eq!(read(&["500 g", "75 g"], None), "500 75");
        assert_eq!(read(&["500 g", "1 kg", "3"], None), "none none 3");
    }
}
