//! Takes the text of Apache's `.htaccess`, and gives its rules on who may see which files.

use regex::Regex;

use super::host_rule::{Barrier, Rule};
use crate::globs::Globs;
use crate::url::last_part;
use crate::words::forbids_indexing;

/// What a section such as `<Files secret.html>` narrows its directives to.
#[derive(Clone)]
enum Section {
    /// The files whose names match.
    Names(Globs),
    Pattern(Regex),
    /// Some requests, which cannot be told from here.
    Condition,
    /// Requests to one of the site's hosts.
    Host,
    /// Requests that fetch no page, such as `POST`.
    Elsewhere,
    All,
}

pub(super) fn rules(text: &str) -> Vec<Rule> {
    let text = text.replace("\\\r\n", " ").replace("\\\n", " ");
    let lines = || {
        text.lines()
            .map(str::trim)
            .filter(|line| !line.starts_with('#'))
    };
    let has = |words: &[&str]| {
        lines().any(|line| words.iter().any(|word| line.to_lowercase().contains(word)))
    };
    let asks_for_login = has(&["valid-user", "require user", "require group"]);
    let tells_hosts_apart = has(&["setenvif host", "setenvifnocase host"]);
    let has_conditions = has(&["from env=", "require env", "require expr"]);

    let mut rules = Vec::new();
    let mut open: Vec<Section> = Vec::new();
    for line in lines() {
        if line.starts_with("</") {
            open.pop();
        } else if let Some(tag) = line.strip_prefix('<') {
            open.push(section(tag.trim_end_matches('>')));
        } else if let Some((barrier, is_up)) = directive(&line.to_lowercase(), asks_for_login) {
            let is_for_one_host = open.iter().any(|section| matches!(section, Section::Host))
                || (line.contains("env=") && tells_hosts_apart);
            // That is how a staging host is hidden from crawlers. It says nothing of the pages.
            if is_for_one_host && barrier == Barrier::NoIndex {
                continue;
            }
            let is_conditional = is_for_one_host
                || open
                    .iter()
                    .any(|section| matches!(section, Section::Condition));
            let is_for_names = open
                .iter()
                .any(|section| matches!(section, Section::Names(_) | Section::Pattern(_)));
            let sections = open.clone();
            let rule = Rule {
                barrier,
                is_up,
                is_conditional: is_conditional || (has_conditions && is_up),
                covers: Box::new(move |path| sections.iter().all(|section| section.covers(path))),
            };
            rules.push((is_for_names, rule));
        }
    }
    // Apache applies the sections for files last, wherever they stand.
    rules.sort_by_key(|&(is_for_names, _)| is_for_names);
    rules.into_iter().map(|(_, rule)| rule).collect()
}

fn section(tag: &str) -> Section {
    let (name, argument) = tag.split_once(char::is_whitespace).unwrap_or((tag, ""));
    let is_regex = argument.trim().starts_with('~');
    let argument = argument
        .trim_start_matches([' ', '~'])
        .trim()
        .trim_matches(['"', '\'']);
    let pattern = || Regex::new(argument).map_or(Section::Condition, Section::Pattern);
    match name.to_lowercase().as_str() {
        "filesmatch" => pattern(),
        "files" if is_regex => pattern(),
        "files" => Globs::new(name, &[argument]).map_or(Section::Condition, Section::Names),
        "limit" if !argument.contains("GET") => Section::Elsewhere,
        "limitexcept" if argument.contains("GET") => Section::Elsewhere,
        "if" if argument.contains("HTTP_HOST") && !argument.contains("REQUEST_URI") => {
            Section::Host
        }
        "if" | "elseif" | "else" => Section::Condition,
        _ => Section::All,
    }
}

impl Section {
    fn covers(&self, path: &str) -> bool {
        let name = last_part(path);
        match self {
            Self::Names(globs) => globs.matches(name),
            Self::Pattern(regex) => regex.is_match(name),
            Self::Condition | Self::Host | Self::All => true,
            Self::Elsewhere => false,
        }
    }
}

/// The barrier that a line puts up or takes down. The line is in lower case.
fn directive(line: &str, asks_for_login: bool) -> Option<(Barrier, bool)> {
    let line = line.replace(['"', '\''], " ");
    let words: Vec<&str> = line
        .split_whitespace()
        .filter(|&word| word != "always")
        .collect();
    Some(match words[..] {
        ["require", "not", ..] => return None,
        // Beside a login, this only lets some addresses in without it.
        ["satisfy", "any"] if asks_for_login => return None,
        ["require", "all", "granted"] | ["satisfy", "any"] => (Barrier::Login, false),
        ["require", ..] => (Barrier::Login, true),
        ["deny", "from", "all"] => (Barrier::Address, true),
        ["allow", "from", "all"] => (Barrier::Address, false),
        ["header", "unset", "x-robots-tag"] => (Barrier::NoIndex, false),
        [
            "header",
            action,
            "x-robots-tag" | "x-robots-tag:",
            ref value @ ..,
        ] => {
            let forbids = forbids_indexing(&value.join(" "));
            (forbids || action == "set").then_some((Barrier::NoIndex, forbids))?
        }
        _ => return None,
    })
}
