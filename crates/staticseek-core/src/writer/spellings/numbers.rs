//! Takes the site's words, and lists each number under the other ways to write it: "three" under `3`,
//! "3" under `three`, and "3rd" under `third`.

use rustc_hash::FxHashSet;

use super::seen::Add;
use crate::reader::spellings::Listed;

/// Each language's numbers from 0 to 20. A dash stands for one that is also a common word, such as
/// the article.
const UP_TO_TWENTY: [(&str, &str); 7] = [
    (
        "en",
        "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
            sixteen seventeen eighteen nineteen twenty",
    ),
    (
        "de",
        "null eins zwei drei vier fünf sechs sieben acht neun zehn elf zwölf dreizehn vierzehn fünfzehn \
            sechzehn siebzehn achtzehn neunzehn zwanzig",
    ),
    (
        "es",
        "cero uno dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince \
            dieciséis diecisiete dieciocho diecinueve veinte",
    ),
    (
        "fr",
        "zéro - deux trois quatre cinq six sept huit - dix onze douze treize quatorze quinze seize \
            dix-sept dix-huit dix-neuf vingt",
    ),
    (
        "it",
        "zero - due tre quattro cinque - sette otto nove dieci undici dodici tredici quattordici quindici \
            sedici diciassette diciotto diciannove venti",
    ),
    (
        "nl",
        "nul - twee drie vier vijf zes zeven acht negen tien elf twaalf dertien veertien vijftien zestien \
            zeventien achttien negentien twintig",
    ),
    (
        "pt",
        "zero - dois três quatro cinco seis sete oito nove dez onze doze treze catorze quinze dezesseis \
            dezessete dezoito dezenove vinte",
    ),
];
const ENGLISH_TENS: &str = "twenty thirty forty fifty sixty seventy eighty ninety";
const ENGLISH_ORDINALS: &str = "\
    first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth \
    fifteenth sixteenth seventeenth eighteenth nineteenth twentieth";
/// Streets and anniversaries go no higher.
const LAST_ORDINAL: usize = 999;

pub(super) fn add(words: &FxHashSet<String>, languages: &[String], add: Add) {
    let mut equate = |a: &str, b: &str| {
        for (typed, written) in [(a, b), (b, a)] {
            if written.split(['-', ' ']).all(|word| words.contains(word)) {
                add(&typed.replace(['-', ' '], ""), written, Listed::Alone);
            }
        }
    };
    for (code, names) in UP_TO_TWENTY {
        if !languages.iter().any(|known| known == code) {
            continue;
        }
        let names: Vec<&str> = names.split(' ').collect();
        for (number, name) in names.iter().enumerate().filter(|(_, name)| **name != "-") {
            equate(&number.to_string(), name);
        }
        if code == "en" {
            english_tens(&names[1..10], &mut equate);
            english_ordinals(&mut equate);
        }
    }
}

fn english_tens(units: &[&str], equate: &mut dyn FnMut(&str, &str)) {
    for (tens, tens_name) in (2..).zip(ENGLISH_TENS.split(' ')) {
        equate(&format!("{tens}0"), tens_name);
        for (unit, unit_name) in (1..).zip(units) {
            for separator in ['-', ' '] {
                equate(
                    &format!("{tens}{unit}"),
                    &format!("{tens_name}{separator}{unit_name}"),
                );
            }
        }
    }
    equate("100", "hundred");
    equate("1000", "thousand");
}

/// "Second" is "2nd", and that is 2. But 2 is not "second", which is more often a unit of time.
fn english_ordinals(equate: &mut dyn FnMut(&str, &str)) {
    let mut names = ENGLISH_ORDINALS.split(' ');
    for number in 1..=LAST_ORDINAL {
        let ending = match (number % 100, number % 10) {
            (11..=13, _) => "th",
            (_, 1) => "st",
            (_, 2) => "nd",
            (_, 3) => "rd",
            _ => "th",
        };
        let ordinal = format!("{number}{ending}");
        equate(&number.to_string(), &ordinal);
        if let Some(name) = names.next() {
            equate(&ordinal, name);
        }
    }
}

#[test]
fn every_language_has_every_number() {
    for (code, names) in UP_TO_TWENTY {
        assert_eq!(names.split(' ').count(), 21, "{code}");
    }
}
