//! Puts the element's files into the binary, if `STATICSEEK_ELEMENT` names the folder that has them.

use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=STATICSEEK_ELEMENT");
    let mut entries = Vec::new();
    if let Ok(folder) = env::var("STATICSEEK_ELEMENT") {
        println!("cargo::rerun-if-changed={folder}");
        for entry in fs::read_dir(folder)? {
            let path = entry?.path().canonicalize()?;
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            if name.starts_with("static-seek") && !name.ends_with(".ts") && !name.contains("page") {
                entries.push(format!("({name:?}, include_bytes!({path:?}))"));
            }
        }
    }
    entries.sort();
    let out = env::var_os("OUT_DIR").unwrap_or_default();
    fs::write(
        Path::new(&out).join("element.rs"),
        format!("&[{}]", entries.join(", ")),
    )
}
