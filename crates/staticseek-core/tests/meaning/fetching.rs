//! The parts of meaning are fetched beside the others, and a search can do without them.

use fastrand::Rng;
use staticseek_core::*;
use xxhash_rust::xxh64::xxh64;

use crate::common::*;
use crate::{options, recipes, titles, with_meaning, without_meaning};

fn is_of_meaning(name: &str) -> bool {
    name.contains("meaning") || name.contains("heads")
}

/// The names that a first search asks for, in rounds. Nothing arrives within a round.
fn rounds(built: &IndexFiles, query: &str, asked: &SearchOptions) -> Vec<Vec<String>> {
    let folder = Folder::new(built);
    let index = folder.open(&built.entry_point()).unwrap();
    index.search(query, asked).unwrap();
    let log = folder.log.borrow();
    let rounds = log.split(Option::is_none).filter(|round| !round.is_empty());
    rounds
        .map(|round| round.iter().flatten().cloned().collect())
        .collect()
}

#[test]
fn all_fetches_nothing_more() {
    for options in TYPES.map(options) {
        let plain = without_meaning(&recipes(), &options);
        let built = with_meaning(&recipes(), &options);
        let all = SearchOptions::default();
        assert_eq!(
            rounds(&built, "shrimp", &all),
            rounds(&plain, "shrimp", &all)
        );
    }
}

#[test]
fn the_words_results_show_if_meaning_is_missing_or_damaged() {
    for built in TYPES.map(|index_type| with_meaning(&recipes(), &options(index_type))) {
        let mut missing = Folder::new(&built);
        missing.parts.retain(|(name, _)| !is_of_meaning(name));
        let mut damaged = Folder::new(&built);
        for (_, bytes) in damaged
            .parts
            .iter_mut()
            .filter(|(name, _)| is_of_meaning(name))
        {
            bytes[0] ^= 1;
        }
        for folder in [missing, damaged] {
            let index = folder.open(&built.entry_point()).unwrap();
            let found = index.search("stir bouillon", &best()).unwrap();
            assert_eq!(titles(&found), ["Soup", "Broth"]);
        }
    }
}

#[test]
fn a_part_with_a_valid_checksum_may_hold_anything() {
    let mut rng = Rng::with_seed(2);
    for mut options in TYPES.map(options) {
        // Few parts, so that the queries read all of them.
        options.max_parts = Some(11);
        let built = with_meaning(&recipes(), &options);
        let mut answered = 0;
        for _ in 0..300 {
            let mut folder = Folder::new(&built);
            for (name, sealed) in folder
                .parts
                .iter_mut()
                .filter(|(name, _)| is_of_meaning(name))
            {
                let mut payload = sealed.split_off(16);
                let at = rng.usize(..payload.len());
                payload[at] = rng.u8(..);
                let checksum = xxh64(&payload, xxh64(name.as_bytes(), 0));
                *sealed = [format!("{checksum:016x}").into_bytes(), payload].concat();
            }
            let index = folder.open(&built.entry_point()).unwrap();
            let found = index.search("prawns aubergine", &best());
            answered += usize::from(found.is_ok_and(|found| found.related > 0));
        }
        assert!((100..300).contains(&answered), "{answered}");
    }
}
