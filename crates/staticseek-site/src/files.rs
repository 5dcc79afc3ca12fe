//! Takes one of the owner's inputs, and gives the files in it to read.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::{FileSystem, Options};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    Html,
    Markdown,
    Json,
    JsonLines,
}

impl Format {
    fn of(path: &Path) -> Option<Self> {
        Some(
            match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
                "html" | "htm" | "xhtml" => Self::Html,
                "md" | "mdx" | "markdown" => Self::Markdown,
                "json" => Self::Json,
                "jsonl" | "ndjson" => Self::JsonLines,
                _ => return None,
            },
        )
    }

    pub fn is_page(self) -> bool {
        matches!(self, Self::Html | Self::Markdown)
    }
}

pub(crate) struct File {
    pub path: PathBuf,
    /// From the folder that was named, with forward slashes.
    pub relative: String,
    pub format: Format,
}

/// The files that `input` stands for, in order of name. What cannot be listed joins `problems`.
pub(crate) fn find(
    input: &Path,
    entry_point: Option<&Path>,
    system: &dyn FileSystem,
    problems: &mut Vec<String>,
) -> Result<Vec<File>> {
    let name = |path: &Path| {
        path.file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned()
    };
    if input != Path::new("-") && !input.starts_with("/dev") {
        system
            .resolve(input)
            .with_context(|| input.display().to_string())?;
    }
    if !system.is_folder(input) {
        return Ok(vec![File {
            path: input.to_owned(),
            relative: name(input),
            format: Format::of(input).unwrap_or(Format::Json),
        }]);
    }
    // Pages that live beside the index, such as a search page, are not the index's output.
    let own_entry = entry_point.and_then(|entry| {
        Some(
            system
                .resolve(entry.parent()?)
                .ok()?
                .join(entry.file_name()?),
        )
    });
    let mut files = Vec::new();
    let mut visited = HashSet::new();
    let mut folders = vec![(input.to_owned(), String::new())];
    while let Some((folder, prefix)) = folders.pop() {
        let (resolved, mut paths) = match system
            .resolve(&folder)
            .and_then(|resolved| Ok((resolved, system.list(&folder)?)))
        {
            Ok(found) => found,
            Err(error) => {
                problems.push(format!("{}: {error}", folder.display()));
                continue;
            }
        };
        // A link may lead back to a folder above.
        if !visited.insert(resolved.clone()) {
            continue;
        }
        paths.sort();
        for path in paths.into_iter().rev() {
            let name = name(&path);
            if name.starts_with('.')
                || name == "node_modules"
                || own_entry == Some(resolved.join(&name))
            {
                continue;
            } else if system.is_folder(&path) {
                folders.push((path, format!("{prefix}{name}/")));
            } else if let Some(format) = Format::of(&path) {
                files.push(File {
                    path,
                    relative: format!("{prefix}{name}"),
                    format,
                });
            }
        }
    }
    // Among pages, JSON is a manifest or a feed.
    if files.iter().any(|file| file.format.is_page()) {
        files.retain(|file| file.format.is_page());
    }
    files.sort_by(|a, b| a.relative.cmp(&b.relative));
    Ok(files)
}

/// The files that [`read`](crate::read) would read.
pub fn paths(options: &Options, system: &dyn FileSystem) -> Vec<PathBuf> {
    let files_of = |input: &PathBuf| {
        find(
            input,
            options.entry_point.as_deref(),
            system,
            &mut Vec::new(),
        )
    };
    options
        .input
        .iter()
        .flat_map(files_of)
        .flatten()
        .map(|file| file.path)
        .collect()
}
