//! What the rules of every generator are asked, and what they share.

use super::anchors::Style;
use super::root::Root;
use crate::front_matter::Matter;

/// Why a file is not indexed.
pub(crate) type Reason = &'static str;

pub(super) const NOT_CONTENT: Reason = "not in the generator's content";
pub(super) const EXCLUDED: Reason = "excluded by the generator's configuration";
pub(super) const COPIED: Reason = "no front matter, so Jekyll copies it as it is";
pub(super) const NOT_RENDERED: Reason = "not rendered, or kept out of search";

#[derive(Default)]
pub(crate) struct Placement {
    /// From the root of the site, decoded; or a whole URL.
    pub path: String,
    pub language: Option<String>,
    /// From the file's name.
    pub date: Option<String>,
    /// Why the path may be wrong.
    pub doubt: Option<String>,
}

impl Placement {
    pub(super) fn at(path: impl Into<String>) -> Self {
        Self {
            path: path.into(),
            ..Self::default()
        }
    }
}

/// A file of Markdown, from the generator's folder.
pub(super) struct Source<'a> {
    pub root: &'a Root<'a>,
    pub file: &'a str,
    pub matter: &'a Matter,
    pub has_front_matter: bool,
}

impl Source<'_> {
    /// The folders below `content`, and the file's name without its extension.
    pub fn within(&self, content: &str) -> Result<(Vec<&str>, &str), Reason> {
        let rest = below(self.file, content).ok_or(NOT_CONTENT)?;
        let mut parts: Vec<&str> = rest
            .rsplit_once('.')
            .map_or(rest, |(stem, _)| stem)
            .split('/')
            .collect();
        let name = parts.pop().unwrap_or_default();
        Ok((parts, name))
    }

    pub fn refuse_future(&self, date: Option<&str>) -> Result<(), Reason> {
        if date.and_then(|date| self.is_past(date)) == Some(false) {
            Err("dated in the future")
        } else {
            Ok(())
        }
    }

    /// A date that cannot be read is past if its year is.
    fn is_past(&self, date: &str) -> Option<bool> {
        const SECONDS_IN_YEAR: f64 = 365.2425 * 86_400.0;
        let now = self.root.system.unix_time();
        if let Some(instant) = staticseek_core::parse_date(date) {
            return Some(instant as f64 <= now);
        }
        let year: f64 = date
            .split(|c: char| !c.is_ascii_digit())
            .find(|digits| digits.len() == 4)?
            .parse()
            .ok()?;
        let is_past = year + 1.0 < 1970.0 + now / SECONDS_IN_YEAR;
        if !is_past {
            self.root
                .cannot_tell(self.file, &format!("the date \"{date}\""));
        }
        is_past.then_some(true)
    }

    pub fn refuse_expired(&self) -> Result<(), Reason> {
        let date = self.matter.text(&["expiryDate", "unpublishdate"]);
        if date.and_then(|date| self.is_past(date)) == Some(true) {
            Err("expired")
        } else {
            Ok(())
        }
    }
}

pub(super) trait Generator: Sync {
    fn name(&self) -> &'static str;

    /// The folder that it builds the site into.
    fn output(&self) -> String;

    /// The folders that it reads pages from.
    fn content(&self) -> Vec<String>;

    /// The path that the site is served under, if its configuration says.
    fn base(&self) -> Option<String>;

    fn anchors(&self) -> Style {
        Style::GitHub
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason>;
}

/// What is left of `path` in `folder`.
pub(super) fn below<'a>(path: &'a str, folder: &str) -> Option<&'a str> {
    let folder = folder.trim_start_matches("./").trim_matches('/');
    if matches!(folder, "" | ".") {
        Some(path)
    } else {
        path.strip_prefix(folder)?.strip_prefix('/')
    }
}

/// The parts as a path that ends in a slash.
pub(super) fn folder<S: AsRef<str>>(parts: impl IntoIterator<Item = S>) -> String {
    parts
        .into_iter()
        .filter(|part| !part.as_ref().is_empty())
        .map(|part| format!("{}/", part.as_ref().trim_matches('/')))
        .collect()
}

/// The date that a name such as `2024-02-14-milk` starts with, and the rest.
pub(super) fn dated(name: &str) -> Option<(&str, &str)> {
    let (date, rest) = name.split_at_checked(10)?;
    let is_date = date.bytes().enumerate().all(|(at, byte)| {
        if at == 4 || at == 7 {
            byte == b'-'
        } else {
            byte.is_ascii_digit()
        }
    });
    Some((date, rest.strip_prefix(['-', '_']).filter(|_| is_date)?))
}

/// Puts values in the place of the `:names` in a pattern of permalinks. `None` if it has another.
pub(super) fn fill(pattern: &str, value: &dyn Fn(&str) -> Option<String>) -> Option<String> {
    let mut pieces = pattern.split(':');
    let mut path = pieces.next()?.to_owned();
    for piece in pieces {
        let end = piece
            .find(|c: char| !c.is_ascii_alphabetic() && c != '_')
            .unwrap_or(piece.len());
        path = path + &value(&piece[..end])? + &piece[end..];
    }
    let parts: Vec<&str> = path.split('/').filter(|part| !part.is_empty()).collect();
    Some(parts.join("/") + if path.ends_with('/') { "/" } else { "" })
}

/// `:year`, `:month` or `:day` of a date that starts as `2024-02-14` does.
pub(super) fn date_part(date: Option<&str>, name: &str) -> Option<String> {
    let span = [("year", 0..4), ("month", 5..7), ("day", 8..10)]
        .into_iter()
        .find(|(known, _)| *known == name)?
        .1;
    date?
        .get(span)
        .filter(|digits| digits.bytes().all(|byte| byte.is_ascii_digit()))
        .map(str::to_owned)
}
