//! The files of the `<static-seek>` element, which are written beside an index.

use std::io::ErrorKind;

use anyhow::{Context, Result};

use crate::System;

pub(crate) const LOADER: &str = "static-seek.js";
const ALWAYS: [&str; 5] =
    [LOADER, "static-seek-core.js", "static-seek.wasm", "static-seek-gpu.js", "static-seek-gpu.wasm"];

pub(crate) const HOW_TO_USE: &str = r#"Add these lines to a page, with the path at which that folder is served:
  <script type="module" src="/search/static-seek.js"></script>
  <static-seek index-url="/search/index.json"></static-seek>
"#;

pub(crate) const HOW_TO_GET: &str = "\
This binary was built without the <static-seek> element, which a Leptos app does not need.
To get its files, use `npx leptos-staticseek` or a release binary (scripts/release builds one)
";

pub(crate) fn is_at_hand(system: &dyn System) -> bool {
    !system.element_file(LOADER).is_err_and(|error| error.kind() == ErrorKind::Unsupported)
}

/// The name and bytes of each file that an index in these languages needs, if the program has them.
pub(crate) fn files(system: &dyn System, languages: &[String]) -> Result<Vec<(String, Vec<u8>)>> {
    if !is_at_hand(system) {
        return Ok(Vec::new());
    }
    let names = ALWAYS
        .into_iter()
        .map(str::to_owned)
        .chain(languages.iter().map(|code| format!("static-seek-lang-{code}.wasm")));
    let read = |name: String| {
        let bytes = system.element_file(&name).with_context(|| format!("cannot read the element's file {name}"))?;
        Ok((name, bytes))
    };
    names.map(read).collect()
}
