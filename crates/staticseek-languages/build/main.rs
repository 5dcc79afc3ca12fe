//! Writes compact tables from crates that would put all of their data into every download.

#[cfg(feature = "variants")]
mod common_words;
mod function_words;
#[cfg(feature = "variants")]
mod variants;

use std::path::PathBuf;
use std::{env, fs};

fn main() {
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let write = |name: &str, table: String| {
        fs::write(folder.join(name), table).expect("OUT_DIR can be written to")
    };
    for code in env::var("CARGO_CFG_FEATURE")
        .unwrap_or_default()
        .split(',')
        .filter(|feature| feature.len() == 2)
    {
        write(code, function_words::of(code));
    }
    #[cfg(feature = "variants")]
    {
        write("english-variants", variants::english());
        write("chinese-variants", variants::chinese());
        write("common-words", common_words::table());
    }
    println!("cargo::rerun-if-changed=build");
}
