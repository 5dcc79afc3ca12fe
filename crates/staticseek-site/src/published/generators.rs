//! Takes an input, and refuses it if it is a generator's sources. Any plugin or setting may keep a source
//! unpublished, or move it. Only the built site shows which pages are public, and where they are.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use anyhow::{Result, bail};
use regex::Regex;

use super::markdown::is_built_site;
use crate::FileSystem;
use crate::files::File;
use crate::globs::Globs;

/// A line of `generators.txt`, which explains the fields.
struct Generator {
    name: &'static str,
    marker: Globs,
    beside: &'static str,
    mentions: &'static str,
    output: &'static str,
    setting: &'static str,
}

static GENERATORS: LazyLock<Vec<Generator>> = LazyLock::new(|| {
    let read = |line: &'static str| {
        let [name, marker, beside, mentions, output, setting] =
            Vec::from_iter(line.split_whitespace()).try_into().ok()?;
        let marker = Globs::new(name, &[marker]).ok()?;
        Some(Generator {
            name,
            marker,
            beside,
            mentions,
            output,
            setting,
        })
    };
    let lines = include_str!("generators.txt").lines();
    lines
        .filter(|line| !line.starts_with('#'))
        .filter_map(read)
        .collect()
});

/// Where generators keep their pages, which may be HTML.
const SOURCE_FOLDERS: [&str; 3] = ["content", "src", "source"];
/// The furthest above an input that a generator is looked for, as for `src/content/docs`.
const LEVELS: usize = 4;

/// `files` are those of `input`. A marker that the owner skips shows nothing.
pub(crate) fn refuse_sources(
    input: &Path,
    files: &[File],
    skip: &Globs,
    system: &dyn FileSystem,
) -> Result<()> {
    let pages: Vec<&File> = files
        .iter()
        .filter(|file| file.format.is_page() && !skip.matches(&file.relative))
        .collect();
    if pages.is_empty() {
        return Ok(());
    }
    let mut folder = system.resolve(input)?;
    if !system.is_folder(input) {
        folder.pop();
    }
    let looks_built = is_built_site(&pages);
    // A repository may have its site's sources in a folder such as `docs`.
    let within: BTreeSet<PathBuf> = pages
        .iter()
        .filter(|_| !looks_built)
        .flat_map(|file| Path::new(&file.relative).ancestors().skip(1))
        .map(|relative| folder.join(relative))
        .collect();
    let above = folder.ancestors().take(LEVELS + 1);

    for root in above.chain(within.iter().map(PathBuf::as_path)) {
        let in_input = |path: &Path| {
            Some(
                path.strip_prefix(&folder)
                    .ok()?
                    .to_string_lossy()
                    .into_owned(),
            )
        };
        let mut paths = system.list(root).unwrap_or_default();
        paths.retain(|path| !in_input(path).is_some_and(|path| skip.matches(&path)));
        let Some((name, marker, output)) = GENERATORS
            .iter()
            .find_map(|it| it.find(root, &paths, system))
        else {
            continue;
        };
        let is_content = SOURCE_FOLDERS
            .iter()
            .any(|name| folder.starts_with(root.join(name)));
        let way_out = match in_input(marker) {
            // It is the build, wherever a flag has put that.
            None if folder.starts_with(&output) || (looks_built && !is_content) => break,
            Some(marker) if looks_built && !system.is_folder(&output) => {
                format!(". If this is the built site, add --skip {marker}")
            }
            Some(_) if root != folder => {
                ". Or leave that site's folder out, with --skip".to_owned()
            }
            _ => String::new(),
        };
        bail!(
            "{}: these are {name}'s sources, as {} shows. They may hold pages that are not published, and an index \
             is public. Build the site, and index {}{way_out}",
            input.display(),
            marker.display(),
            output.display()
        );
    }
    Ok(())
}

impl Generator {
    /// Its name, its marker and its output, if it is in use in `root`, which holds `paths`.
    fn find<'a>(
        &self,
        root: &Path,
        paths: &'a [PathBuf],
        system: &dyn FileSystem,
    ) -> Option<(&str, &'a Path, PathBuf)> {
        let is_marker = |path: &&PathBuf| {
            self.marker
                .matches(&path.file_name().unwrap_or_default().to_string_lossy())
        };
        paths.iter().filter(is_marker).find_map(|marker| {
            let config =
                String::from_utf8_lossy(&system.read(marker).unwrap_or_default()).into_owned();
            let is_meant = (self.beside == "-" || system.is_folder(&root.join(self.beside)))
                && (self.mentions == "-" || config.to_lowercase().contains(self.mentions));
            let output = self.output_in(&config).unwrap_or(self.output);
            is_meant.then(|| (self.name, marker.as_path(), root.join(output)))
        })
    }

    /// The folder that a config names for the build, if it does so plainly.
    fn output_in<'a>(&self, config: &'a str) -> Option<&'a str> {
        let setting = format!(
            r#"(?m)(?:^|[{{,])[\s"]*{}"?\s*[:=]\s*["']?(?:\./)?(\w[\w./-]*)"#,
            self.setting
        );
        Some(
            Regex::new(&setting)
                .ok()?
                .captures(config)?
                .get(1)?
                .as_str(),
        )
    }
}

#[test]
fn every_line_of_the_table_is_read() {
    let lines = include_str!("generators.txt").lines();
    assert_eq!(
        lines
            .filter(|line| line.starts_with(char::is_alphabetic))
            .count(),
        GENERATORS.len()
    );
}
