//! The hybrid index against the linear one, and what it fetches.

mod common;

use common::*;
use fastrand::Rng;
use serde_json::{Value, json};
use staticseek_core::*;

const LATIN: &str = "abcdefghiklmnoprstu";
const KANA: &str = "アイウエオカキクケコサシスセソタチツテト山川日本語";

/// Documents of up to `words` words, from a vocabulary that fills many parts.
fn corpus(rng: &mut Rng, documents: usize, words: usize) -> (Value, Vec<String>) {
    let vocabulary: Vec<String> = (0..6000).map(|_| word(rng, LATIN, 2..10)).collect();
    let text = |rng: &mut Rng, words: usize| -> String {
        let token = |rng: &mut Rng| match rng.u8(..12) {
            0 => word(rng, KANA, 1..30),
            1 => pick(rng, &["Éclair", "Straße", "C++", "🎉", "ﬁn", "a_b", "x::y"]).to_string(),
            _ => {
                let bound = rng.usize(1..=vocabulary.len());
                pick(rng, &vocabulary[..bound]).clone()
            }
        };
        (0..words)
            .map(|_| token(rng) + *pick(rng, &[" ", " ", " ", ", ", "\n  ", "-"]))
            .collect()
    };
    let doc = |rng: &mut Rng| {
        let words = rng.usize(..words);
        json!({"title": text(rng, 3), "text": text(rng, words)})
    };
    ((0..documents).map(|_| doc(rng)).collect(), vocabulary)
}

fn both(docs: &Value) -> [Index<'static>; 2] {
    TYPES.map(|index_type| open(&files(docs, index_type, |_| {})))
}

fn all(index: &Index, query: &str) -> Results {
    index.search(query, &SearchOptions::default()).unwrap()
}

fn sorted_ids(results: &Results) -> Vec<u32> {
    let mut ids = ids(results);
    ids.sort_unstable();
    ids
}

/// Whether `term` is within one edit of a start of `word`.
fn near_prefix(term: &[u8], word: &[u8]) -> bool {
    let same = term.iter().zip(word).take_while(|(a, b)| a == b).count();
    let term = &term[same..];
    let word = &word[same..];
    let after = |text: &[u8], n: usize| text.get(n..).unwrap_or_default().to_vec();
    let swapped = term.len() > 1
        && word.starts_with(&[term[1], term[0]])
        && word[2..].starts_with(&term[2..]);
    swapped
        || word.starts_with(&after(term, 1))
        || after(word, 1).starts_with(term)
        || after(word, 1).starts_with(&after(term, 1))
}

#[test]
fn finds_every_word_start_within_one_edit() {
    let mut rng = Rng::with_seed(10);
    let (docs, vocabulary) = corpus(&mut rng, 200, 200);
    let hybrid = open(&files(&docs, IndexType::Hybrid, |_| {}));
    let folded = |doc: &Value| {
        fold(&format!(
            "{} {}",
            doc["title"].as_str().unwrap(),
            doc["text"].as_str().unwrap()
        ))
    };
    let texts: Vec<String> = docs.as_array().unwrap().iter().map(folded).collect();
    for _ in 0..120 {
        let meant = pick(&mut rng, &vocabulary).clone();
        let length = rng.usize(2..=meant.len());
        let typed = misspell(&mut rng, &meant[..length], LATIN);
        let near = |word: &str| {
            if typed.len() < 3 {
                word.starts_with(&typed)
            } else {
                near_prefix(typed.as_bytes(), word.as_bytes())
            }
        };
        let holds = |id: &u32| {
            texts[*id as usize]
                .split(|c: char| !c.is_ascii_alphanumeric())
                .any(near)
        };
        let expected: Vec<u32> = (0..texts.len() as u32).filter(holds).collect();
        assert_eq!(
            sorted_ids(&all(&hybrid, &format!("distance:1 {typed}"))),
            expected,
            "{typed}"
        );
    }
}

#[test]
fn unspaced_text_matches_as_in_the_linear_index() {
    let mut rng = Rng::with_seed(11);
    let docs: Value = (0..120)
        .map(|_| json!({"a": word(&mut rng, KANA, 0..5), "b": word(&mut rng, KANA, 0..400)}))
        .collect();
    let [linear, hybrid] = both(&docs);
    let mut found = 0;
    for round in 0..400 {
        let text: Vec<char> = docs[rng.usize(..120)]["b"]
            .as_str()
            .unwrap()
            .chars()
            .collect();
        let start = rng.usize(..=text.len());
        let length = rng.usize(2..9);
        let meant: String = text[start..]
            .iter()
            .chain(&['山', '川'])
            .take(length)
            .collect();
        let query = format!(
            "distance:{} {}",
            round % 3,
            misspell(&mut rng, &meant, KANA)
        );
        let expected = all(&linear, &query);
        let actual = all(&hybrid, &query);
        assert_eq!(sorted_ids(&actual), sorted_ids(&expected), "{query}");
        if round % 3 == 0 {
            assert_eq!(actual, expected, "{query}");
        }
        found += actual.total;
    }
    assert!(found > 1000);
}

#[test]
fn phrases_give_the_same_snippets_across_blocks_and_shards() {
    let mut rng = Rng::with_seed(12);
    let (docs, _) = corpus(&mut rng, 60, 6000);
    let [linear, hybrid] = both(&docs);
    for _ in 0..300 {
        let id = rng.usize(..60);
        let words: Vec<&str> = docs[id]["text"]
            .as_str()
            .unwrap()
            .split_inclusive(' ')
            .collect();
        let start = rng.usize(..=words.len());
        let phrase: String = words[start..]
            .iter()
            .take(rng.usize(4..60))
            .copied()
            .collect();
        if phrase.trim().len() > 20 {
            let query = format!("\"{}\"", phrase.trim());
            let found = all(&hybrid, &query);
            assert_eq!(found, all(&linear, &query), "{query}");
            assert_eq!(ids(&found), [id as u32]);
            assert_eq!(found.results[0].refs[0].matched_text(), Some(phrase.trim()));
        }
    }
}

#[test]
fn a_limit_gives_the_first_of_all_results() {
    let mut rng = Rng::with_seed(13);
    let (docs, vocabulary) = corpus(&mut rng, 300, 200);
    for index in both(&docs) {
        for word in vocabulary.iter().filter(|word| word.len() > 3).take(100) {
            let top = index.search(word, &SearchOptions::top(5)).unwrap();
            let all = all(&index, word);
            assert_eq!(top.results, all.results[..all.total.min(5)], "{word}");
            assert!(all.results.is_sorted_by(|a, b| a.score >= b.score));
            let exact = all
                .results
                .iter()
                .filter(|result| result.refs[0].distance == 0)
                .count();
            assert_eq!(
                top.total,
                if exact >= 5 { exact } else { all.total },
                "{word}"
            );
        }
    }
}

#[test]
fn best_ranks_and_cuts_as_in_the_linear_index_whatever_the_limit() {
    let mut rng = Rng::with_seed(16);
    let (docs, _) = corpus(&mut rng, 150, 300);
    let [linear, hybrid] = both(&docs);
    let mut compared = 0;
    for _ in 0..400 {
        let text = docs[rng.usize(..150)]["text"].as_str().unwrap();
        let words: Vec<&str> = text
            .split(|c: char| !c.is_ascii_alphabetic())
            .filter(|word| word.len() > 6)
            .collect();
        let query: String = words
            .iter()
            .step_by(3)
            .take(rng.usize(1..7))
            .map(|word| format!("{word} "))
            .collect();
        let all = hybrid.search(&query, &best()).unwrap();
        let mut options = best();
        options.limit = Some(3);
        let top = hybrid.search(&query, &options).unwrap();
        assert_eq!(
            (top.total, &top.results[..]),
            (all.total, &all.results[..all.total.min(3)]),
            "{query}"
        );
        assert!(
            all.results.is_sorted_by(|a, b| a.score >= b.score),
            "{query}"
        );
        let in_linear = linear.search(&query, &options).unwrap();
        assert_eq!(ids(&top), ids(&in_linear), "{query}");
        assert_eq!(
            top.results.iter().map(shown).collect::<Vec<_>>(),
            in_linear.results.iter().map(shown).collect::<Vec<_>>()
        );
        compared += top.results.len();
    }
    assert!(compared > 500);
}

#[test]
fn a_query_fetches_a_few_parts_in_three_rounds() {
    let mut rng = Rng::with_seed(14);
    let (docs, vocabulary) = corpus(&mut rng, 2000, 150);
    let built = files(&docs, IndexType::Hybrid, |_| {});
    let word = vocabulary.iter().find(|word| word.len() == 9).unwrap();
    let two_edits = format!("{}zz{}", &word[..4], &word[6..]);
    for query in [
        word.clone(),
        format!("z{}", &word[1..]),
        two_edits,
        format!("{word} OR \"c++\" OR アイウ"),
    ] {
        let folder = Folder::new(&built);
        let index = folder.open(&built.entry_point()).unwrap();
        assert!(
            index.search(&query, &SearchOptions::top(10)).unwrap().total > 0,
            "{query}"
        );
        let log = folder.log.take();
        assert_eq!(
            log.windows(2)
                .filter(|pair| pair[0].is_some() && pair[1].is_none())
                .count(),
            3,
            "{query}"
        );
        assert!(
            log.iter().flatten().count() < built.parts().len() / 10,
            "{query}"
        );
        index.search(&query, &SearchOptions::top(10)).unwrap();
        assert!(folder.log.borrow().is_empty());
    }
}

#[test]
fn builds_are_deterministic_and_names_follow_content() {
    let (mut docs, _) = corpus(&mut Rng::with_seed(15), 40, 8000);
    let [first, second] = [(); 2].map(|()| files(&docs, IndexType::Hybrid, |_| {}));
    assert_eq!(
        (first.entry_point(), first.parts()),
        (second.entry_point(), second.parts())
    );
    docs[39]["text"] = json!("changed");
    let changed = files(&docs, IndexType::Hybrid, |_| {});
    for (name, bytes) in changed.parts() {
        assert!(
            first
                .parts()
                .iter()
                .all(|(old_name, old_bytes)| old_name != name || old_bytes == bytes)
        );
    }
}
