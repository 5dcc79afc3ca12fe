//! Recognises dates, however they are spelt, and gives each a number that puts it in order. No more is needed, so no
//! calendar crate goes into what a browser fetches.

use super::codes::runs;
use super::names::is_digits;

/// Seconds since 1970, in UTC.
pub(crate) type Instant = i64;

pub(crate) const SECONDS_IN_A_DAY: i64 = 86_400;

pub(crate) const MONTHS: &str =
    "january february march april may june july august september october november december";
pub(crate) const WEEKDAYS: &str = "monday tuesday wednesday thursday friday saturday sunday";
/// What may follow a number in a date.
const ENDINGS: [&str; 7] = ["st", "nd", "rd", "th", "年", "月", "日"];
const UNREADABLE: &str = "cannot be read";

/// Seconds since 1970, for a date in any of the forms that the date field may have.
pub fn parse_date(text: &str) -> Option<i64> {
    parse(text).ok()
}

/// Fails with the end of a sentence about the date.
pub(crate) fn parse(text: &str) -> Result<Instant, &'static str> {
    let text = text.trim().to_ascii_lowercase();
    if let Ok(number) = text.parse::<i64>() {
        return match text.len() {
            4 => day(number, 1, 1),
            8 => day(number / 10_000, number / 100 % 100, number % 100),
            9 | 10 => Ok(number),
            12 | 13 => Ok(number / 1000),
            _ => Err(UNREADABLE),
        };
    }
    let (date, seconds) = split_time(&text)?;
    let digits: Vec<&str> = numbers(&date).collect();
    let numbers: Vec<i64> = digits.iter().map(|run| run.parse().unwrap_or(0)).collect();
    // Three letters are enough, which serves for "marzo" and "septembre" too.
    let mut words = date.split(|c: char| !c.is_ascii_alphabetic());
    let named = words
        .find_map(|word| position_in(MONTHS, word.get(..3)?))
        .map(|month| month as i64 + 1);
    let year_at = digits
        .iter()
        .position(|run| run.len() == 4)
        .ok_or(if digits.len() >= 2 {
            "has no four-digit year"
        } else {
            UNREADABLE
        })?;
    let midnight = match (named, year_at, &numbers[..]) {
        (Some(month), _, &[year]) | (None, 0, &[year, month]) => day(year, month, 1),
        (Some(month), 0, &[year, date])
        | (Some(month), 1, &[date, year])
        | (None, 0, &[year, month, date]) => day(year, month, date),
        (None, 2, &[first, second, year])
            if first > 12 || first == second || date.contains('.') =>
        {
            day(year, second, first)
        }
        (None, 2, &[first, second, year]) if second > 12 => day(year, first, second),
        (None, 2, [_, _, _]) => Err("is ambiguous: the day or the month could come first"),
        _ => Err(UNREADABLE),
    };
    Ok(midnight? + seconds)
}

/// Whether a text is a date and nothing else, as "3 May 2021" is, and "Maria Novak, 4107" is not. It may lack a year.
pub fn is_date(text: &str) -> bool {
    if !text.bytes().any(|byte| byte.is_ascii_digit()) {
        return false;
    }
    let mut has_month = false;
    let mut follows_number = false;
    for run in text.split(|c: char| !c.is_alphanumeric()).flat_map(runs) {
        let is_month = position_in(MONTHS, run).is_some();
        let is_ending = follows_number && ENDINGS.contains(&run);
        follows_number = is_digits(run);
        has_month |= is_month;
        if !(is_digits(run) || is_month || is_ending || position_in(WEEKDAYS, run).is_some()) {
            return false;
        }
    }
    let all = numbers(text).count();
    let years = numbers(text).filter(|number| is_year(number)).count();
    let days = numbers(text)
        .filter(|number| matches!(number.parse(), Ok(1..=31)))
        .count();
    let has_parts = if has_month {
        all > 0 && days <= 1
    } else {
        years == 1 && days == 2
    };
    has_parts && years <= 1 && years + days == all
}

/// The first three of some words that make a date.
pub fn among(words: &[&str]) -> Option<String> {
    // A date in numbers needs its hyphens back.
    let joined = |three: &[&str]| {
        three.join(if three.iter().all(|word| is_digits(word)) {
            "-"
        } else {
            " "
        })
    };
    words.windows(3).map(joined).find(|three| is_date(three))
}

/// From `2021/05/15/soup/` or `2021-05-15-soup.html`. A path that ends with the date is an archive's.
pub fn in_path(path: &str) -> Option<String> {
    let parts: Vec<&str> = path.trim_end_matches('/').split(['/', '-']).collect();
    let is_whole =
        |date: &String| date.split('-').map(str::len).eq([4, 2, 2]) && parse(date).is_ok();
    parts
        .windows(4)
        .find_map(|parts| among(&parts[..3]).filter(is_whole))
}

/// The year in a date, even one that cannot be read as a whole.
pub fn year_in(date: &str) -> Option<&str> {
    numbers(date).find(|number| number.len() == 4)
}

/// Whether a number is likelier a year than anything else.
pub fn is_year(word: &str) -> bool {
    word.len() == 4 && is_digits(word) && (word.starts_with("19") || word.starts_with("20"))
}

fn numbers(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_ascii_digit())
        .filter(|run| !run.is_empty())
}

/// Which of `names` a word is, in full or cut to three letters or more.
fn position_in(names: &str, word: &str) -> Option<usize> {
    let starts_so = |name: &str| {
        name.get(..word.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(word))
    };
    (word.len() >= 3 && !is_digits(word)).then(|| names.split(' ').position(starts_so))?
}

/// The text without its time of day and zone, and the seconds that those add to midnight.
fn split_time(text: &str) -> Result<(String, i64), &'static str> {
    let Some(colon) = text.find(':') else {
        return Ok((text.to_owned(), 0));
    };
    let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
    let rest = &text[before.len()..];
    let (clock, after) = rest.split_at(
        rest.find(|c: char| !c.is_ascii_digit() && c != ':')
            .unwrap_or(rest.len()),
    );
    let mut seconds = 0;
    for (number, unit) in clock.split(':').zip([3600, 60, 1]) {
        seconds += unit * i64::from(number.parse::<u8>().map_err(|_| UNREADABLE)?);
    }
    let after = after
        .strip_prefix('.')
        .map_or(after, |fraction| {
            fraction.trim_start_matches(|c: char| c.is_ascii_digit())
        })
        .trim();
    if after.starts_with("am") || after.starts_with("pm") {
        seconds = seconds % 43_200 + if after.starts_with('p') { 43_200 } else { 0 };
    }
    let Some(sign) = after.find(['+', '-']) else {
        return Ok((format!("{before} {after}"), seconds));
    };
    let zone: Vec<i64> = after[sign + 1..]
        .chars()
        .filter(|&c| c != ':')
        .map_while(|c| c.to_digit(10))
        .map(i64::from)
        .collect();
    let ahead = zone
        .iter()
        .zip([36_000, 3600, 600, 60])
        .map(|(digit, unit)| digit * unit)
        .sum::<i64>();
    Ok((
        before.to_owned(),
        if after[sign..].starts_with('+') {
            seconds - ahead
        } else {
            seconds + ahead
        },
    ))
}

fn day(year: i64, month: i64, day: i64) -> Result<Instant, &'static str> {
    if !(1..=12).contains(&month) || !(1..=31).contains(&day) {
        return Err("is not in the calendar");
    }
    // Years start in March here, which puts the leap day last.
    let (year, month) = if month > 2 {
        (year, month - 3)
    } else {
        (year - 1, month + 9)
    };
    Ok(
        (year * 365 + year / 4 - year / 100 + year / 400 + (month * 153 + 2) / 5 + day - 719_469)
            * SECONDS_IN_A_DAY,
    )
}

#[cfg(test)]
mod tests {
    use super::{is_date, parse};

    #[test]
    fn a_date_has_nothing_else_in_it() {
        for date in "3 May 2021|Tue, Jun 5th|2019-06-05|Sept 2020|2024年3月25日".split('|') {
            assert!(is_date(date), "{date}");
        }
        for other in "Maria Novak, 4107|4107|2020|May|020 7946 2018|Marco 12|".split('|') {
            assert!(!is_date(other), "{other}");
        }
    }

    #[test]
    fn spellings_of_one_day_agree() {
        for text in [
            "2024-03-25",
            "2024/3/25",
            "20240325",
            "25.03.2024",
            "25/03/2024",
            "3/25/2024",
            "March 25, 2024",
            "25th Mar 2024",
            "25-Mar-2024",
            "2024年3月25日",
            "2024-03-25T00:00:00.000Z",
            "2024-03-25 09:00:00 +0900",
            "2024-03-24T19:00:00-05:00",
            "Mon, 25 Mar 2024 00:00:00 GMT",
            "Mon Mar 25 00:00:00 2024",
            "3/25/2024 12:00 AM",
            "1711324800",
            "1711324800000",
        ] {
            assert_eq!(parse(text), Ok(1_711_324_800), "{text}");
        }
    }

    #[test]
    fn doubt_is_reported() {
        assert!(parse("01/02/2024").unwrap_err().contains("ambiguous"));
        assert!(parse("1/2/24").unwrap_err().contains("four-digit year"));
        assert!(parse("2024-13-01").is_err() && parse("soon").is_err() && parse("é:é").is_err());
    }
}
