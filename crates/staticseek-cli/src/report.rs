//! Takes what was done with each page, and gives the JSON of `--report`.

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
    action: &'static str,
    reason: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    original: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    set_aside: Vec<SetAside<'a>>,
}

#[derive(Serialize)]
struct SetAside<'a> {
    reason: &'static str,
    text: &'a str,
}

impl<'a> Entry<'a> {
    fn new(outcome: &'a Outcome, problems: &'a [String]) -> Self {
        Self {
            file: &outcome.file,
            url: outcome.url.as_deref(),
            action: match outcome.action {
                Action::Indexed => "indexed",
                Action::Skipped => "skipped",
                Action::Folded => "folded",
                Action::Trimmed => "trimmed",
                Action::Lowered => "lowered",
            },
            reason: outcome.reason,
            original: outcome.original.as_deref(),
            version: outcome.version.as_deref(),
            warnings: problems
                .iter()
                .filter_map(|problem| problem.strip_prefix(&outcome.file)?.strip_prefix(": "))
                .collect(),
            set_aside: outcome
                .set_aside
                .iter()
                .map(|aside| SetAside {
                    reason: aside.reason,
                    text: &aside.text,
                })
                .collect(),
        }
    }
}

pub(crate) fn write(site: &Site, path: &Path, system: &dyn System) -> Result<()> {
    let entries: Vec<Entry> = site
        .outcomes
        .iter()
        .map(|outcome| Entry::new(outcome, &site.problems))
        .collect();
    let json = serde_json::to_string_pretty(&entries)? + "\n";
    let folder = path.parent().filter(|folder| *folder != Path::new(""));
    let written = folder
        .map_or(Ok(()), |folder| system.create_folder(folder))
        .and_then(|()| system.write(path, json.as_bytes()));
    written.with_context(|| format!("--report: {}", path.display()))
}
