//! Takes an attachment's title and what links call it, and gives the names by which visitors ask for it. They count as
//! the text of links to a page does.

use staticseek_core::Section;

use super::dates::Date;
use super::phrase::Phrase;
use super::vocabulary::Vocabulary;
use crate::words;

/// What a link's name for it counts for. A page with a section of that name stays ahead.
const OF_LINK: f32 = 0.7;
/// What a name with a date counts for. It puts the file ahead of the page that lists it, which has the same words.
const DATED: f32 = 2.5;
/// Nobody types more words of a title than this.
const NAME_WORDS: usize = 3;
/// The most words of a title that each make a name.
const MOST_WORDS: usize = 5;

pub(super) fn of(
    title: &str,
    date: Option<Date>,
    names: &[Phrase],
    vocabulary: &Vocabulary,
) -> Vec<(Section, f32)> {
    // One word, such as "Minutes", names a kind of file.
    let of_links = names
        .iter()
        .filter(|it| it.subjects > 1)
        .map(|it| (it.text.clone(), OF_LINK));
    let dated = date
        .into_iter()
        .flat_map(|date| dated(title, date, vocabulary));
    let mut all: Vec<(Section, f32)> = Vec::new();
    for (title, weight) in dated.map(|it| (it, DATED)).chain(of_links) {
        if all.iter().all(|(known, _)| known.title != title) {
            let anchor = String::new();
            all.push((Section { title, anchor }, weight));
        }
    }
    all
}

/// Visitors seldom know the day of a meeting, and put the month before or after what they want. So "minutes March 2019"
/// and "March 2019 minutes" are among the names for "Council minutes, 4/3/2019".
fn dated(title: &str, date: Date, vocabulary: &Vocabulary) -> Vec<String> {
    let words = Vec::from_iter(words::split(title).filter(|word| vocabulary.is_subject(word)));
    let mut subjects = Vec::from_iter((words.len() <= NAME_WORDS).then(|| words.join(" ")));
    let year = date.year.to_string();
    let when = match date.month {
        Some(month) => {
            subjects.extend(words.iter().take(MOST_WORDS).map(|&word| word.to_owned()));
            format!("{} {year}", vocabulary.name_of_month(month))
        }
        // It may be written as "2018/19".
        None => title
            .split([' ', ':'])
            .find(|it| it.contains(&year))
            .unwrap_or(&year)
            .to_owned(),
    };
    let both_orders = |subject| [format!("{subject} {when}"), format!("{when} {subject}")];
    subjects.into_iter().flat_map(both_orders).collect()
}
