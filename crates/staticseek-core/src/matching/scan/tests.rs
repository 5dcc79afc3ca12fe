//! The filters and the automaton against the textbook table.

use fastrand::Rng;

use super::*;
use crate::text::{Alphabet, Corpus, Pos, Symbol};

/// The last row of the edit-distance table: for each end in `text`, the fewest edits.
fn last_row(term: &[Symbol], text: &[Symbol], anchored: bool) -> Vec<usize> {
    let mut table = vec![
        (0..=text.len())
            .map(|j| if anchored { j } else { 0 })
            .collect::<Vec<_>>(),
    ];
    for i in 1..=term.len() {
        let mut row = vec![i];
        for j in 1..=text.len() {
            let mut cost = (table[i - 1][j - 1] + usize::from(term[i - 1] != text[j - 1]))
                .min(table[i - 1][j] + 1)
                .min(row[j - 1] + 1);
            if i > 1 && j > 1 && term[i - 1] == text[j - 2] && term[i - 2] == text[j - 1] {
                cost = cost.min(table[i - 2][j - 2] + 1);
            }
            row.push(cost);
        }
        table.push(row);
    }
    table.pop().unwrap()
}

/// The edits of each match in a field, in order, by the definition in `verify`.
fn naive(term: &[Symbol], field: &[Symbol], distance: usize) -> Vec<usize> {
    let row: Vec<_> = last_row(term, field, false)
        .into_iter()
        .enumerate()
        .collect();
    let mut found = Vec::new();
    let mut exact_to = 0;
    for run in row.split(|&(_, edits)| edits > distance) {
        found.extend(
            run.iter()
                .map(|&(_, edits)| edits)
                .min()
                .filter(|&edits| edits > 0),
        );
        for &(end, edits) in run {
            if edits == 0 && end - term.len() >= exact_to {
                exact_to = end;
                found.push(0);
            }
        }
    }
    found
}

fn misspell(rng: &mut Rng, word: &mut Vec<char>, letters: &[char]) {
    let at = rng.usize(..word.len());
    match rng.u8(..4) {
        0 => word.insert(at, letters[rng.usize(..letters.len())]),
        1 if word.len() > 1 => {
            word.remove(at);
        }
        2 if at > 0 => word.swap(at - 1, at),
        _ => word[at] = letters[rng.usize(..letters.len())],
    }
}

#[test]
fn scans_agree_with_the_table() {
    let mut rng = Rng::with_seed(4);
    // More than 128 letters, so that different symbols share a low byte.
    let han: Vec<char> = ('一'..).take(300).collect();
    let alphabets = [
        vec!['a', 'b'],
        "abcdefgh ".chars().collect(),
        "abcdefghijklmnopqrstuvwxyz".chars().collect(),
        han,
    ];
    let mut matched = 0;
    for round in 0..3000 {
        let letters = &alphabets[round % alphabets.len()];
        let random = |rng: &mut Rng, len: usize| -> Vec<char> {
            (0..len)
                .map(|_| letters[rng.usize(..letters.len())])
                .collect()
        };
        let length = if round % 25 == 0 {
            rng.usize(30..200)
        } else {
            rng.usize(1..14)
        };
        let word = random(&mut rng, length);
        let mut alphabet = Alphabet::default();
        let mut corpus = Corpus::default();
        for doc in 0..4 {
            let mut text = Vec::new();
            for _ in 0..rng.usize(..4) {
                let mut copy = word.clone();
                (0..rng.usize(..4)).for_each(|_| misspell(&mut rng, &mut copy, letters));
                let filler = rng.usize(..3) * rng.usize(..40);
                text.extend(random(&mut rng, filler).into_iter().chain(copy));
            }
            corpus.push(doc, 0, None, &String::from_iter(text));
        }
        corpus.fold(&mut alphabet);
        let term = alphabet.fold(&String::from_iter(word));
        let distance = rng.usize(..4).min(term.len().saturating_sub(2));
        let slice = |start: Pos, end: Pos| -> Vec<_> {
            (start.index()..end.index())
                .map(|i| corpus.symbols.get(i))
                .collect()
        };

        let pattern = Pattern::new(&term);
        let frequencies = Frequencies::sample(corpus.symbols.low());
        let run = |filtered: bool, step: usize| {
            let mut scan = Scan::new(&corpus.symbols, &frequencies, &pattern, distance as u8);
            let mut alignments = Vec::new();
            let mut sieve = Sieve::new(corpus.symbols.low(), term.len());
            for at in (0..corpus.symbols.len()).step_by(step) {
                sieve.move_to(at..at + step);
                if filtered {
                    scan.filter(&mut sieve, &alphabet, &mut alignments)
                } else {
                    scan.verify(at..at + step, &alphabet, &mut alignments)
                }
            }
            scan.finish(&alphabet, &mut alignments);
            alignments
        };
        let alignments = run(true, rng.usize(1..300));
        assert_eq!(alignments, run(false, rng.usize(1..300)), "round {round}");

        let expected: Vec<_> = corpus
            .fields
            .iter()
            .flat_map(|f| naive(&term, &slice(f.span.start, f.span.end), distance))
            .collect();
        assert_eq!(
            alignments
                .iter()
                .map(|alignment| usize::from(alignment.edits))
                .collect::<Vec<_>>(),
            expected,
            "round {round}"
        );
        for alignment in &alignments {
            let found = slice(alignment.start, alignment.start.plus(alignment.len.into()));
            assert_eq!(
                last_row(&term, &found, true).pop(),
                Some(alignment.edits.into()),
                "round {round}"
            );
            assert!(!found.contains(&Symbol::SEPARATOR));
            let prefix = align_prefix(&pattern, &found, distance as u8)
                .map(|prefix| usize::from(prefix.edits));
            assert_eq!(prefix, last_row(&term, &found, true).into_iter().min());
        }
        matched += alignments.len();
    }
    assert!(matched > 10_000);
}

#[test]
fn tells_apart_more_symbols_than_two_bytes_hold() {
    let letters: Vec<char> = ('\u{20000}'..).take(33_000).collect();
    let mut alphabet = Alphabet::default();
    let mut corpus = Corpus::default();
    corpus.push(0, 0, None, &String::from_iter(&letters));
    corpus.fold(&mut alphabet);
    let pattern = Pattern::new(&alphabet.fold(&String::from_iter(&letters[32_900..32_904])));
    let frequencies = Frequencies::sample(corpus.symbols.low());
    let mut alignments = Vec::new();
    let mut scan = Scan::new(&corpus.symbols, &frequencies, &pattern, 1);
    let mut sieve = Sieve::new(corpus.symbols.low(), pattern.len());
    sieve.move_to(0..corpus.symbols.len());
    scan.filter(&mut sieve, &alphabet, &mut alignments);
    assert_eq!(
        alignments
            .iter()
            .map(|alignment| alignment.start.index())
            .collect::<Vec<_>>(),
        [Corpus::MARGIN + 32_900]
    );
}
