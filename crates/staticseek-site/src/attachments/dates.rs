//! Takes a title, and gives the date in it.

use std::fmt;

use staticseek_core::date::is_year;

use super::vocabulary::Vocabulary;

#[derive(Clone, Copy)]
pub(super) struct Date {
    pub year: usize,
    pub month: Option<usize>,
    day: Option<usize>,
}

/// As `2019-03-04`, `2019-03` or `2019`.
impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.year)?;
        let mut rest = [self.month, self.day].into_iter().flatten();
        rest.try_for_each(|number| write!(f, "-{number:02}"))
    }
}

/// The fullest date in it, and the first of those. `lang` settles whether 4/3/2019 is in March.
pub(super) fn in_title(title: &str, vocabulary: &Vocabulary, lang: &str) -> Option<Date> {
    let mut words =
        Vec::from_iter(title.split(|it: char| !it.is_alphanumeric() || "年月日".contains(it)));
    // As in "4th of March", and "4 de marzo de 2019".
    words.retain(|word| {
        !word.is_empty() && (!vocabulary.is_filler(word) || vocabulary.month(word).is_some())
    });
    let word = |at: Option<usize>| words.get(at?).copied();
    let number = |word: Option<&str>, most| {
        let digits = word?.trim_end_matches(char::is_alphabetic);
        digits.parse().ok().filter(|it| (1..=most).contains(it))
    };
    let name = |word: Option<&str>| vocabulary.month(word?);

    let date_at = |at: usize| {
        let [first, second] = [2, 1].map(|back| word(at.checked_sub(back)));
        let [next, last] = [1, 2].map(|on| word(Some(at + on)));
        let in_figures = |day, month| Some((number(month, 12)?, Some(number(day, 31)?)));
        let (usual, other) = match &*lang.to_ascii_lowercase() {
            "en-us" => (in_figures(second, first), in_figures(first, second)),
            _ => (in_figures(first, second), in_figures(second, first)),
        };
        // In "2011/12", the 12 is a year.
        let is_month_next =
            last.is_some_and(|it| number(Some(it), 31).is_some()) || title.contains('月');
        let readings = [
            name(second).map(|month| (month, number(first, 31))),
            name(first).zip(number(second, 31).map(Some)),
            number(next, 12)
                .filter(|_| is_month_next)
                .map(|month| (month, number(last, 31))),
            usual.or(other),
            name(next).map(|month| (month, number(last, 31))),
        ];
        let (month, day) = readings.into_iter().flatten().next().unzip();
        Some(Date {
            year: words[at].parse().ok()?,
            month,
            day: day.flatten(),
        })
    };
    let dates = (0..words.len())
        .filter(|&at| is_year(words[at]))
        .filter_map(date_at);
    dates.min_by_key(|date| (date.month.is_none(), date.day.is_none()))
}

#[test]
fn a_date_is_read_as_people_write_it() {
    for (lang, title, wanted) in [
        ("en", "Minutes: March 4th 2019 (Planning)", "2019-03-04"),
        ("en", "Minutes of the 4th of Sept 2019", "2019-09-04"),
        ("en", "Newsletter, May 2021", "2021-05"),
        ("en", "Agenda 2019-03-04", "2019-03-04"),
        ("en", "Agenda 04/03/2019", "2019-03-04"),
        ("en-US", "Agenda 04/03/2019", "2019-04-03"),
        ("en", "Agenda 3/25/2019", "2019-03-25"),
        ("en", "Accounts for 2011/12", "2011"),
        ("en", "Market 2020", "2020"),
        ("en", "Budget 2021, agreed on 7 December 2020", "2020-12-07"),
        ("en", "Sections 1 to 3", ""),
        ("fr", "Conseil du 1er février 2024", "2024-02-01"),
        ("de", "Sitzung am 3. März 2025", "2025-03-03"),
        ("es", "Acta del 4 de enero de 2019", "2019-01-04"),
        ("ja", "議事録 2019年3月", "2019-03"),
    ] {
        let found = in_title(title, Vocabulary::of(lang), lang);
        assert_eq!(
            found.map_or(String::new(), |it| it.to_string()),
            wanted,
            "{title}"
        );
    }
}
