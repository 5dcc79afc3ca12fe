//! Takes the site's [codes](crate::text::codes), and lists each under every stretch of its runs that
//! a visitor may type: "BO7731c" under `bo7731`, `7731` and `7731c`.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::seen::Add;
use crate::reader::spellings::Listed;
use crate::text::codes::{MOST_RUNS, key, runs};
use crate::text::date::is_year;
use crate::text::names::{digits, is_digits, words};

/// Fewer digits are no code without the rest of their word.
const CODE_DIGITS: usize = 3;
/// Unless they start it, as those of a measure or an ordinal do: "16gb", "72nd".
const LEADING_DIGITS: usize = 2;
/// A longer word with digits in it is a name in a program, or data.
const LONGEST_WORD: usize = 20;

/// A run's bytes in its code, and those of the word that it is in.
struct Run {
    bytes: Range<usize>,
    word: Range<usize>,
}

pub(super) fn add_runs(code: &str, add: Add) {
    let words = words(code);
    let mut all = Vec::new();
    for word in &words {
        let mut start = word.start;
        for run in runs(&code[word.clone()]) {
            all.push(Run {
                bytes: start..start + run.len(),
                word: word.clone(),
            });
            start += run.len();
        }
    }
    if all.len() <= MOST_RUNS {
        for (n, first) in all.iter().enumerate() {
            all[n..]
                .iter()
                .for_each(|last| add_stretch(code, first, last, add));
        }
    } else if words.len() > 1 {
        words
            .into_iter()
            .for_each(|word| add_runs(&code[word], add));
    }
}

fn add_stretch(code: &str, first: &Run, last: &Run, add: Add) {
    let stretch = &code[first.bytes.start..last.bytes.end];
    let written = &code[first.word.start..last.word.end];
    let typed = key(stretch);
    let digits = digits(stretch);
    let starts_word = first.bytes.start == first.word.start;
    if stretch == written {
        if digits > 0 && typed != written {
            add(&typed, written, Listed::Alone);
        }
    } else if first.word.len().max(last.word.len()) <= LONGEST_WORD
        && (digits >= CODE_DIGITS || (starts_word && digits >= LEADING_DIGITS))
    {
        add(&typed, written, Listed::Holding);
    }
}

/// Where the site has a part number both alone and with a suffix, lists the longer under the shorter.
pub(super) fn add_suffixes(part_numbers: &FxHashSet<&str>, add: Add) {
    let alone: FxHashSet<String> = part_numbers
        .iter()
        .map(|number| key(number).to_lowercase())
        .collect();
    for number in part_numbers {
        for pair in words(number).windows(2) {
            let shorter = &number[..pair[0].end];
            let typed = key(shorter).to_lowercase();
            if is_part_number(shorter) && alone.contains(&typed) {
                // Suffixes that start alike are found by one probe.
                let first_letter = number[pair[1].clone()]
                    .chars()
                    .next()
                    .map_or(0, char::len_utf8);
                add(
                    &typed,
                    &number[..pair[1].start + first_letter],
                    Listed::Longer,
                );
            }
        }
    }
}

/// What follows a year is its month, and what follows a short number may be its decimals.
fn is_part_number(text: &str) -> bool {
    if is_digits(text) {
        text.len() >= CODE_DIGITS && !is_year(text)
    } else {
        digits(text) >= LEADING_DIGITS && !text.contains('.')
    }
}
