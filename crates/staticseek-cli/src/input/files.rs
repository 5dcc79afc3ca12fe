//! Finds the files to read.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::System;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Format {
    Html,
    Markdown,
    Json,
    JsonLines,
}

impl Format {
    fn of(path: &Path) -> Option<Self> {
        Some(match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "html" | "htm" | "xhtml" => Self::Html,
            "md" | "mdx" | "markdown" => Self::Markdown,
            "json" => Self::Json,
            "jsonl" | "ndjson" => Self::JsonLines,
            _ => return None,
        })
    }

    pub fn is_page(self) -> bool {
        matches!(self, Self::Html | Self::Markdown)
    }
}

pub(super) struct File {
    pub path: PathBuf,
    /// From the folder that was named, with forward slashes.
    pub relative: String,
    pub format: Format,
}

/// The files that `input` stands for, in order of name. What cannot be listed joins `problems`.
pub(super) fn find(
    input: &Path,
    out: Option<&Path>,
    system: &dyn System,
    problems: &mut Vec<String>,
) -> Result<Vec<File>> {
    let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    if input != Path::new("-") && !input.starts_with("/dev") {
        system.resolve(input).with_context(|| input.display().to_string())?;
    }
    if !system.is_folder(input) {
        return Ok(vec![File {
            path: input.to_owned(),
            relative: name(input),
            format: Format::of(input).unwrap_or(Format::Json),
        }]);
    }
    // Pages that live beside the index, such as a search page, are not the index's output.
    let own_entry = out.and_then(|out| system.resolve(out).ok()).map(|out| out.join(crate::folder::ENTRY_POINT));
    let (mut files, mut visited, mut folders) = (Vec::new(), HashSet::new(), vec![(input.to_owned(), String::new())]);
    while let Some((folder, prefix)) = folders.pop() {
        let (resolved, mut paths) =
            match system.resolve(&folder).and_then(|resolved| Ok((resolved, system.list(&folder)?))) {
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
            if name.starts_with('.') || name == "node_modules" || own_entry == Some(resolved.join(&name)) {
                continue;
            } else if system.is_folder(&path) {
                folders.push((path, format!("{prefix}{name}/")));
            } else if let Some(format) = Format::of(&path) {
                files.push(File { path, relative: format!("{prefix}{name}"), format });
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

/// The paths that would be read for `input`.
pub(crate) fn paths(input: &Path, out: Option<&Path>, system: &dyn System) -> Vec<PathBuf> {
    find(input, out, system, &mut Vec::new()).unwrap_or_default().into_iter().map(|file| file.path).collect()
}
