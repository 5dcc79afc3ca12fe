//! `--report`: what was done with each page, and why.

use std::path::Path;

use anyhow::{Context, Result};
use serde::Serialize;

use crate::System;
use crate::input::Inputs;

#[derive(Serialize)]
struct Entry<'a> {
    file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    url: Option<&'a str>,
    /// `indexed`, `lowered`, `trimmed` or `skipped`.
    action: &'static str,
    reason: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<&'a str>,
}

pub(crate) fn write(inputs: &Inputs, path: &Path, system: &dyn System) -> Result<()> {
    let warnings = |file: &str| {
        inputs.problems.iter().filter_map(|problem| problem.strip_prefix(file)?.strip_prefix(": ")).collect()
    };
    let mut entries = Vec::new();
    for (file, page) in inputs.pages() {
        let (action, reason) = match page.lowered.filter(|_| page.weight.is_none()) {
            _ if inputs.trimmed.iter().any(|name| name == file) => {
                ("trimmed", "a list: the text of other pages was left out")
            }
            Some(reason) => ("lowered", reason),
            None => ("indexed", "a page of the site"),
        };
        let version = page.version.and(page.text("version"));
        entries.push(Entry { file, url: page.text("url"), action, reason, version, warnings: warnings(file) });
    }
    for (file, reason) in &inputs.skipped {
        entries.push(Entry { file, url: None, action: "skipped", reason, version: None, warnings: warnings(file) });
    }
    entries.sort_by_key(|entry| entry.file);
    let json = serde_json::to_string_pretty(&entries)? + "\n";
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    let written =
        folder.map_or(Ok(()), |folder| system.create_folder(folder)).and_then(|()| system.write(path, json.as_bytes()));
    written.with_context(|| format!("--report: {}", path.display()))
}
