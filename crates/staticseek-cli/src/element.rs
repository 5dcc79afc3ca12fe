//! Gives the files of the `<static-seek>` element, which are written beside an index.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::System;

const LOADER: &str = "static-seek.js";
/// The files that have no hash in their names.
const UNHASHED: [&str; 3] = [LOADER, "static-seek-core.js", "static-seek-notices.txt"];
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

/// The element's files, as far as the program has them.
pub(crate) struct Element<'a> {
    system: &'a dyn System,
    /// Where they are, if they are not in the program.
    folder: Option<PathBuf>,
    pub names: Vec<String>,
}

impl<'a> Element<'a> {
    pub fn built_in(system: &'a dyn System) -> Self {
        Self {
            system,
            folder: None,
            names: system.element_names(),
        }
    }

    /// For a `flag` that cannot do without them. A program that has none takes those of the npm package.
    pub fn needed_for(flag: &str, system: &'a dyn System) -> Result<Self> {
        let in_folder = |folder: PathBuf| {
            let paths = system.list(&folder).ok()?;
            let names = paths.iter().filter_map(|path| path.file_name()?.to_str());
            let is_elements = |name: &&str| is_hashed(name) || UNHASHED.contains(name);
            Some(Self {
                system,
                names: names.filter(is_elements).map(str::to_owned).collect(),
                folder: Some(folder),
            })
        };
        let borrowed = system.element_folders().into_iter().filter_map(in_folder);
        let mut all = [Self::built_in(system)].into_iter().chain(borrowed);
        all.find(Self::is_at_hand)
            .with_context(|| format!("{flag} has no search box to add. {}", HOW_TO_GET.trim_end()))
    }

    pub fn is_at_hand(&self) -> bool {
        self.names.iter().any(|name| name == LOADER)
    }

    pub fn read(&self, name: &str) -> Result<Vec<u8>> {
        let bytes = match &self.folder {
            Some(folder) => self.system.read(&folder.join(name)),
            None => self.system.element_file(name),
        };
        bytes.with_context(|| format!("cannot read the element's file {name}"))
    }

    /// The name and bytes of each file that an index in these languages needs.
    pub fn files(&self, languages: &[String]) -> Result<Vec<(String, Vec<u8>)>> {
        let is_needed = |name: &&String| {
            let code = name
                .strip_prefix(LANGUAGE)
                .and_then(|rest| rest.split('-').next());
            code.is_none_or(|code| languages.iter().any(|known| known == code))
        };
        let needed = self.names.iter().filter(is_needed);
        needed
            .map(|name| Ok((name.clone(), self.read(name)?)))
            .collect()
    }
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
