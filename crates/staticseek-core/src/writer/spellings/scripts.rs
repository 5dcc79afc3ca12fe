//! Takes the site's words and characters, and lists them as they are typed in their language's other
//! script. It also gives the letters with marks that a visitor may leave off.

use rustc_hash::{FxHashMap, FxHashSet};
use staticseek_languages::variants::CHINESE;

use super::seen::Add;
use crate::reader::spellings::Listed;
use crate::text::language::Script;
use crate::text::{transcribe, unmarked};
use crate::writer::transcriptions::SERBIAN;

/// The most letters with marks that a query tries, and of how many words one has to have each.
const MARKED_LETTERS: usize = 16;
const MARKED_ONE_IN: usize = 400;

pub(super) fn add_chinese(characters: &FxHashSet<char>, add: Add) {
    let table: Vec<char> = if characters.is_empty() {
        Vec::new()
    } else {
        CHINESE.chars().collect()
    };
    let mut others: FxHashMap<char, Vec<char>> = FxHashMap::default();
    for pair in table.chunks_exact(2) {
        others.entry(pair[0]).or_default().push(pair[1]);
        others.entry(pair[1]).or_default().push(pair[0]);
    }
    let others_of = |c: &char| others.get(c).into_iter().flatten();
    for written in characters {
        // Simplified 里 is 裏, which Taiwan writes 裡.
        let typed = others_of(written).chain(others_of(written).flat_map(others_of));
        typed
            .filter(|&typed| typed != written)
            .for_each(|typed| add(&typed.to_string(), &written.to_string(), Listed::WithForms));
    }
}

pub(super) fn add_serbian(words: &FxHashSet<String>, add: Add) {
    for word in words {
        let other = transcribe(
            word,
            SERBIAN,
            usize::from(Script::of_word(word) == Some(Script::Cyrillic)),
        );
        if other != *word {
            add(&other, word, Listed::WithForms);
        }
    }
}

pub(super) fn marked_letters(words: &FxHashSet<String>) -> Vec<String> {
    let mut counts: FxHashMap<char, usize> = FxHashMap::default();
    for c in words
        .iter()
        .flat_map(|word| word.chars())
        .filter(|&c| !c.is_ascii() && Script::of(c) == Some(Script::Latin))
    {
        *counts.entry(c).or_default() += 1;
    }
    let mut letters: Vec<(usize, String)> = counts
        .into_iter()
        .map(|(c, count)| (count, c.to_string()))
        .collect();
    letters.retain(|(count, letter)| {
        count * MARKED_ONE_IN >= words.len() && unmarked(letter).len() == 1
    });
    letters.sort_unstable();
    letters
        .into_iter()
        .rev()
        .take(MARKED_LETTERS)
        .map(|(_, letter)| letter)
        .collect()
}
