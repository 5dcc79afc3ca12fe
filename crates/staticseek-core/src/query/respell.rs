//! Takes a query and guesses at its words, and gives the query as those guesses would have it.

use crate::matching::Guess;
use crate::text::written_form;

/// `None` if there is no guess.
pub(crate) fn respell(query: &str, guesses: &mut dyn Iterator<Item = &Guess>) -> Option<String> {
    let mut respelt = query.trim().to_owned();
    for Guess { typed, meant, .. } in guesses {
        // The word itself, and not the same letters in another word.
        let is_letter = |c: char| c.is_ascii_alphanumeric() && typed.is_ascii();
        let places: Vec<usize> = (respelt.match_indices(typed).map(|(at, _)| at))
            .filter(|&at| !respelt[..at].ends_with(is_letter))
            .filter(|&at| !respelt[at + typed.len()..].starts_with(is_letter))
            .collect();
        for &at in places.iter().rev() {
            respelt.replace_range(at..at + typed.len(), &with_capitals_of(typed, meant));
        }
    }
    (respelt != query.trim()).then_some(respelt)
}

/// `meant` is in lower case. Where it starts or ends as `typed` does, it gets the same capitals.
fn with_capitals_of(typed: &str, meant: &str) -> String {
    if typed.bytes().all(|byte| byte.is_ascii_uppercase()) {
        return meant.to_ascii_uppercase();
    }
    let mut letters: Vec<char> = meant.chars().collect();
    let copy = |(letter, typed): (&mut char, char)| {
        let is_same = written_form(typed.encode_utf8(&mut [0; 4])).starts_with(*letter);
        is_same.then(|| *letter = typed).is_some()
    };
    letters.iter_mut().zip(typed.chars()).all(copy);
    letters.iter_mut().rev().zip(typed.chars().rev()).all(copy);
    letters.into_iter().collect()
}
