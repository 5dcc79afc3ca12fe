//! Gives the files of the `<static-seek>` element, which are written beside an index.

use anyhow::{Context, Result};

use crate::System;

pub(crate) const LOADER: &str = "static-seek.js";
const LANGUAGE: &str = "static-seek-lang-";

pub(crate) const HOW_TO_GET: &str = "\
This binary was built without the <static-seek> element, which a Leptos app does not need.
To get its files, use `npx leptos-staticseek` or a release binary (scripts/release builds one)
";

/// `folder` is the path that the files are served from, with no slash at its end.
pub(crate) fn how_to_use(folder: &str) -> String {
    format!(
        r#"Add these lines to a page, with the path at which that folder is served:
  <script type="module" src="{folder}/static-seek.js"></script>
  <static-seek index-url="{folder}/index.json"></static-seek>
"#
    )
}

pub(crate) fn is_at_hand(system: &dyn System) -> bool {
    !system.element_names().is_empty()
}

/// The name and bytes of each file that an index in these languages needs, if the program has them.
pub(crate) fn files(system: &dyn System, languages: &[String]) -> Result<Vec<(String, Vec<u8>)>> {
    let is_needed = |name: &String| {
        let code = name
            .strip_prefix(LANGUAGE)
            .and_then(|rest| rest.split('-').next());
        code.is_none_or(|code| languages.iter().any(|known| known == code))
    };
    let read = |name: String| {
        let bytes = system
            .element_file(&name)
            .with_context(|| format!("cannot read the element's file {name}"))?;
        Ok((name, bytes))
    };
    system
        .element_names()
        .into_iter()
        .filter(is_needed)
        .map(read)
        .collect()
}

/// Whether a file is the element's, and is named by its content.
pub(crate) fn is_hashed(name: &str) -> bool {
    let hash = name
        .rsplit_once('.')
        .and_then(|(stem, _)| stem.rsplit('-').next());
    name.starts_with("static-seek")
        && hash.is_some_and(|hash| {
            hash.len() == 8 && hash.bytes().all(|byte| byte.is_ascii_hexdigit())
        })
}

/// Whether a file is the element's, from a release other than the one that this program has.
pub(crate) fn is_outdated(name: &str, current: &[String]) -> bool {
    is_hashed(name) && !current.is_empty() && !current.iter().any(|known| known == name)
}
