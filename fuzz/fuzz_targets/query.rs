//! Any text as a query, on both types of index.
#![no_main]

use staticseek_core::Index;
use staticseek_fuzz::{INDEXES, search};

thread_local! {
    static SAVED: [String; 2] = INDEXES.each_ref().map(|files| files.to_json());
}

libfuzzer_sys::fuzz_target!(|query: &str| {
    SAVED.with(|saved| {
        saved
            .iter()
            .for_each(|json| search(&Index::from_json(json.as_bytes()).unwrap(), query))
    });
});
