//! Takes a document's fields, from JSON or from front matter, and says whether they keep it from the public.

use std::collections::BTreeMap;

use serde_json::value::RawValue;
use staticseek_core::date::{parse_date, year_in};

use super::withheld::{DRAFT, EXPIRED, FUTURE, PASSWORD, PRIVATE, STATUS, UNLISTED, Withheld};
use crate::Options;
use crate::words::forbids_indexing;

/// Members whose own members speak for the whole document, as in `{"data": {"draft": true}}`.
const WRAPPERS: [&str; 10] = [
    "attributes",
    "build",
    "cascade",
    "data",
    "extra",
    "fields",
    "frontmatter",
    "meta",
    "metadata",
    "params",
];
const WRAPPER_DEPTH: usize = 2;

/// What a document's fields say of it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Standing {
    pub withheld: Option<Withheld>,
    /// Whether its status is "published".
    pub says_published: bool,
    /// Whether its status is such as "pending". A pending post is not public, but a pending planning application is.
    /// So this keeps a document out only beside others that say that they are published.
    is_waiting: bool,
}

impl Standing {
    /// `now` is in seconds since 1970.
    pub fn of(json: &str, now: i64, options: &Options) -> Self {
        let mut standing = Self::default();
        for (name, value) in fields(json, "", 0) {
            let value = || value.get().trim_matches('"').trim().to_lowercase();
            let withheld = match name.as_str() {
                "status" | "poststatus" | "state" | "visibility" => standing.note_status(&value()),
                _ => withheld_by(&name, &value(), now),
            };
            standing.withheld = standing
                .withheld
                .or(withheld.filter(|it| it.holds(options)));
        }
        standing.is_waiting &= STATUS.holds(options);
        standing
    }

    /// Why it is withheld, given whether any document says that it is published.
    pub fn among_others(self, any_published: bool) -> Option<Withheld> {
        self.withheld
            .or((self.is_waiting && any_published).then_some(STATUS))
    }

    fn note_status(&mut self, status: &str) -> Option<Withheld> {
        match status {
            "draft" | "auto-draft" | "unpublished" | "private" | "hidden" | "unlisted"
            | "password" | "protected" | "trash" | "trashed" | "deleted" => return Some(STATUS),
            "publish" | "published" | "public" => self.says_published = true,
            "pending" | "review" | "scheduled" | "future" | "archived" | "internal" | "members"
            | "paid" | "tiers" => self.is_waiting = true,
            _ => {}
        }
        None
    }
}

/// Each member, by a name that is the same for `is_draft`, `isDraft` and `Draft`.
fn fields<'a>(json: &'a str, prefix: &str, depth: usize) -> Vec<(String, &'a RawValue)> {
    let members: BTreeMap<String, &RawValue> = serde_json::from_str(json).unwrap_or_default();
    let mut all = Vec::new();
    for (name, value) in members {
        let name = name.to_lowercase().replace(['_', '-', ' '], "");
        let is_wrapper = depth < WRAPPER_DEPTH && value.get().starts_with('{');
        match name.strip_prefix("is").unwrap_or(&name) {
            "search" if is_wrapper => all.extend(fields(value.get(), "search", depth + 1)),
            name if is_wrapper && WRAPPERS.contains(&name) => {
                all.extend(fields(value.get(), "", depth + 1))
            }
            name => all.push((format!("{prefix}{name}"), value)),
        }
    }
    all
}

enum Answer {
    Yes,
    No,
    Blank,
    Other,
}

fn answer(value: &str) -> Answer {
    match value {
        "true" | "yes" | "on" | "1" | "t" | "y" => Answer::Yes,
        "false" | "no" | "off" | "0" | "f" | "n" => Answer::No,
        "" | "null" => Answer::Blank,
        _ => Answer::Other,
    }
}

/// The one list of the ways in which a field keeps its document back.
fn withheld_by(name: &str, value: &str, now: i64) -> Option<Withheld> {
    use Answer::{Blank, No, Other, Yes};
    Some(match (name, answer(value)) {
        ("draft" | "unpublished" | "deleted", Yes)
        | ("published" | "publish", No)
        | ("publishedat", Blank) => DRAFT,
        // "Nearly" is not "no". A number is a measure, such as a boat's.
        ("draft", Other) if value.chars().all(char::is_alphabetic) => DRAFT,
        ("private" | "secret" | "confidential" | "internal" | "membersonly", Yes)
        | ("public", No) => PRIVATE,
        ("password" | "postpassword" | "passphrase", Yes | Other)
        | ("protected" | "encrypt" | "encrypted", Yes) => PASSWORD,
        ("publishdate" | "pubdate" | "published" | "publishedat" | "publishat", Other)
            if is_after(value, now)? =>
        {
            FUTURE
        }
        ("expirydate" | "unpublishdate", Other) if !is_after(value, now)? => EXPIRED,
        ("unlisted" | "hidden" | "headless" | "noindex", Yes) => UNLISTED,
        ("visible" | "listed" | "render" | "permalink" | "pagefind", No) => UNLISTED,
        ("render", Other) if matches!(value, "never" | "link") => UNLISTED,
        ("robots", Other) if forbids_indexing(value) => UNLISTED,
        _ if opts_out_of_search(name, value) => UNLISTED,
        _ => return None,
    })
}

/// A date that cannot be read, such as "spring 2031", goes by its year.
pub(crate) fn is_after(date: &str, now: i64) -> Option<bool> {
    Some(parse_date(date).or_else(|| parse_date(year_in(date)?))? > now)
}

/// Each theme has a flag of its own, such as `excludeFromSearch: true`, `searchable: false` or `search: exclude`.
/// They are all made of the same few words.
fn opts_out_of_search(name: &str, value: &str) -> bool {
    const AGAINST: [&str; 8] = [
        "exclude", "excluded", "hide", "hidden", "ignore", "disable", "no", "skip",
    ];
    const FILLERS: [&str; 6] = ["include", "index", "in", "from", "results", "able"];
    let Some((before, after)) = name.split_once("search") else {
        return false;
    };
    let rest = format!("{before}{after}");
    let is_filler = |text: &str| {
        let without = |text: String, word: &&str| text.replace(word, "");
        FILLERS.iter().fold(text.to_owned(), without).is_empty()
    };
    match answer(value) {
        Answer::Yes => AGAINST
            .iter()
            .any(|word| rest.contains(word) && is_filler(&rest.replacen(word, "", 1))),
        Answer::No => is_filler(&rest),
        Answer::Other | Answer::Blank => is_filler(&rest) && AGAINST.contains(&value),
    }
}
