//! `--report`: what was done with each page, and why.

use std::path::Path;

use anyhow::{Context, Result};
use serde::Serialize;
use staticseek_site::{Action, Outcome, Site};

use crate::System;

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

pub(crate) fn write(site: &Site, path: &Path, system: &dyn System) -> Result<()> {
    let warnings = |file: &str| {
        site.problems.iter().filter_map(|problem| problem.strip_prefix(file)?.strip_prefix(": ")).collect()
    };
    let mut entries = Vec::new();
    for Outcome { file, url, action, reason, version } in site.outcomes() {
        let action = match action {
            Action::Indexed => "indexed",
            Action::Lowered => "lowered",
            Action::Trimmed => "trimmed",
            Action::Skipped => "skipped",
        };
        entries.push(Entry { file, url, action, reason, version, warnings: warnings(file) });
    }
    let json = serde_json::to_string_pretty(&entries)? + "\n";
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    let written =
        folder.map_or(Ok(()), |folder| system.create_folder(folder)).and_then(|()| system.write(path, json.as_bytes()));
    written.with_context(|| format!("--report: {}", path.display()))
}
