//! Any bytes as an index of one file. `fuzz/seeds` has one of each of the original's types.
#![no_main]

use staticseek_core::Index;
use staticseek_fuzz::exercise;

libfuzzer_sys::fuzz_target!(|json: &[u8]| {
    if let Ok(index) = Index::from_json(json) {
        exercise(&index);
    }
});
