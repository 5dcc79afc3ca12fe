//! Takes the files in which a site instructs its host, and says which pages the host keeps from the public.

use std::path::Path;

use anyhow::{Context, Result};
use regex::{Regex, RegexBuilder};
use serde_json::Value;

use super::host_rule::{Barrier, Rule};
use super::htaccess;
use super::withheld::PASSWORD;
use crate::files::Found;
use crate::words::forbids_indexing;
use crate::{FileSystem, Options, text_of_file, url};

/// The rules of one input, each with the folder that it is for. Those of deeper folders come later.
pub(crate) struct Host {
    rules: Vec<(String, Rule)>,
    /// The path of the index's entry point, if that is in the input.
    index: Option<String>,
}

impl Host {
    pub fn new(found: &Found, system: &dyn FileSystem) -> Result<Self> {
        let mut rules = Vec::new();
        for (folder, path) in &found.host_files {
            let read = || rules_in(path, &text_of_file(system.read(path)?)?);
            let own = read().with_context(|| {
                format!(
                    "{}: cannot tell which pages this keeps private",
                    path.display()
                )
            })?;
            rules.extend(own.into_iter().map(|rule| (folder.clone(), rule)));
        }
        rules.sort_by_key(|(folder, _)| folder.len());
        Ok(Self {
            rules,
            index: found.index.clone(),
        })
    }

    /// Why a file is not to be indexed. A login that guards the index too is no reason: that is a private site's search.
    pub fn withholds(
        &self,
        file: &str,
        options: &Options,
        heeds_noindex: bool,
    ) -> Option<&'static str> {
        let is_locked = |barrier| {
            let on_index = |rule: &usize| {
                let guards = |index: &String| self.barriers(index, barrier).contains(rule);
                !self.rules[*rule].1.is_conditional && self.index.as_ref().is_some_and(guards)
            };
            !self.barriers(file, barrier).iter().all(on_index)
        };
        if PASSWORD.holds(options) && (is_locked(Barrier::Login) || is_locked(Barrier::Address)) {
            return Some(PASSWORD.reason);
        }
        (heeds_noindex && !self.barriers(file, Barrier::NoIndex).is_empty()).then_some("noindex")
    }

    /// The numbers of the rules whose barriers stand before a file.
    fn barriers(&self, file: &str, barrier: Barrier) -> Vec<usize> {
        let mut standing = Vec::new();
        for (number, (folder, rule)) in self.rules.iter().enumerate() {
            if rule.barrier != barrier || !file.strip_prefix(folder).is_some_and(&rule.covers) {
                continue;
            }
            if rule.is_up {
                standing.push(number);
            } else if !rule.is_conditional {
                standing.clear();
            }
        }
        standing
    }
}

fn rules_in(path: &Path, text: &str) -> Result<Vec<Rule>> {
    let headers = match path.file_name().and_then(|name| name.to_str()) {
        Some(".htaccess") => return Ok(htaccess::rules(text)),
        Some("netlify.toml") => listed_headers(&toml::from_str(text)?),
        Some("vercel.json") => listed_headers(&serde_json::from_str(text)?),
        _ => plain_headers(text),
    };
    headers.iter().filter_map(Header::rule).collect()
}

/// A header that a host sends for the URLs that match a pattern.
struct Header {
    pattern: String,
    name: String,
    value: String,
}

/// Those of `_headers`, as Netlify and Cloudflare read it. A name after `!` is a header to take off.
fn plain_headers(text: &str) -> Vec<Header> {
    let mut headers = Vec::new();
    let mut pattern = "";
    for line in text.lines().map(str::trim) {
        if line.starts_with('/') || line.starts_with("https://") {
            pattern = line;
        } else {
            let (name, value) = line.split_once(':').unwrap_or((line, ""));
            headers.push(Header::new(pattern, name, value));
        }
    }
    headers
}

/// Those of `netlify.toml`, where they are a table, or of `vercel.json`, where they are a list.
fn listed_headers(config: &Value) -> Vec<Header> {
    let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
    let mut headers = Vec::new();
    // Vercel's `has` is mostly for the hosts of previews.
    for entry in config["headers"]
        .as_array()
        .into_iter()
        .flatten()
        .filter(|entry| entry["has"].is_null())
    {
        for (name, value) in entry["values"].as_object().into_iter().flatten() {
            headers.push(Header::new(&text(&entry["for"]), name, &text(value)));
        }
        for header in entry["headers"].as_array().into_iter().flatten() {
            headers.push(Header::new(
                &text(&entry["source"]),
                &text(&header["key"]),
                &text(&header["value"]),
            ));
        }
    }
    headers
}

impl Header {
    fn new(pattern: &str, name: &str, value: &str) -> Self {
        Self {
            pattern: pattern.to_owned(),
            name: name.replace(' ', "").to_lowercase(),
            value: value.to_owned(),
        }
    }

    fn rule(&self) -> Option<Result<Rule>> {
        let (barrier, is_up) = match self.name.as_str() {
            "basic-auth" => (Barrier::Login, true),
            "x-robots-tag" if forbids_indexing(&self.value) => (Barrier::NoIndex, true),
            "!x-robots-tag" => (Barrier::NoIndex, false),
            _ => return None,
        };
        let path = match self.pattern.strip_prefix("https://") {
            // A rule for the whole of one host is for a preview's, such as `pages.dev`.
            Some(rest) => rest
                .find('/')
                .map(|slash| &rest[slash..])
                .filter(|&path| path != "/*")?,
            None => &self.pattern,
        };
        let rule = |regex: Regex| Rule {
            barrier,
            is_up,
            is_conditional: false,
            covers: Box::new(move |file| {
                let page = url::address(file);
                [file, page, &format!("{page}/")]
                    .iter()
                    .any(|path| regex.is_match(&format!("/{path}")))
            }),
        };
        Some(regex_of(&url::decode(path)).map(rule))
    }
}

/// `*`, `(.*)` and `:name*` stand for anything, and `:name` for one folder.
fn regex_of(pattern: &str) -> Result<Regex> {
    let mut regex = String::new();
    for part in pattern.replace("(.*)", "*").split('/').skip(1) {
        regex += &match part.strip_prefix(':') {
            Some(name) if name.ends_with(['*', '+']) => "/.*".to_owned(),
            Some(_) => "/[^/]+".to_owned(),
            None => format!("/{}", regex::escape(part).replace("\\*", ".*")),
        };
    }
    Ok(RegexBuilder::new(&format!("^{regex}$"))
        .case_insensitive(true)
        .build()?)
}
