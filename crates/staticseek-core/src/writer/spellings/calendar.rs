//! Takes the words of an English site, and lists each month and day under its other length: "Oct" under `october`, and
//! "October" under `oct`.

use rustc_hash::FxHashSet;

use super::seen::Add;
use crate::reader::spellings::Listed;
use crate::text::date::{MONTHS, WEEKDAYS};

/// The short forms that are not a name's first three letters.
const LONGER: [&str; 5] = ["sept", "tues", "weds", "thur", "thurs"];

/// `in_dates` are the short words that the site has in a date. So "Sun" is a day only on a site that has "Sun 3 May".
pub(super) fn add(words: &FxHashSet<String>, in_dates: &FxHashSet<&str>, add: Add) {
    let in_dates: FxHashSet<String> = in_dates.iter().map(|word| word.to_lowercase()).collect();
    for name in MONTHS.split(' ').chain(WEEKDAYS.split(' ')) {
        let longer = LONGER.into_iter().filter(|it| it[..3] == name[..3]);
        for short in longer.chain([&name[..3]]).filter(|&short| short != name) {
            if in_dates.contains(short) {
                add(name, short, Listed::Alone);
            }
            // Whoever types `sun` or `sat` may not mean a day.
            if words.contains(name) && MONTHS.contains(name) {
                add(short, name, Listed::Alone);
            }
        }
    }
}
