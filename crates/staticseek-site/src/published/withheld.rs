//! The reasons to take a document for unpublished. The owner can overrule each by its name.

use anyhow::{Result, ensure};

use crate::Options;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Withheld {
    /// As `--keep-unpublished` takes it.
    pub name: &'static str,
    /// As the summary gives it.
    pub reason: &'static str,
}

pub(crate) const DRAFT: Withheld = Withheld::new("draft", "draft");
pub(crate) const PRIVATE: Withheld = Withheld::new("private", "private");
pub(crate) const PASSWORD: Withheld = Withheld::new("password", "behind a password");
pub(crate) const STATUS: Withheld = Withheld::new("status", "its status is not published");
pub(crate) const FUTURE: Withheld = Withheld::new("future", "dated in the future");
pub(crate) const EXPIRED: Withheld = Withheld::new("expired", "expired");
pub(crate) const UNLISTED: Withheld = Withheld::new("unlisted", "unlisted, or kept out of search");
pub(crate) const PARTIAL: Withheld = Withheld::new("partial", "a name that starts with _");
pub(crate) const UNLINKED: Withheld = Withheld::new("unlinked", "Markdown that no page links to");

const ALL: [Withheld; 9] = [
    DRAFT, PRIVATE, PASSWORD, STATUS, FUTURE, EXPIRED, UNLISTED, PARTIAL, UNLINKED,
];

impl Withheld {
    const fn new(name: &'static str, reason: &'static str) -> Self {
        Self { name, reason }
    }

    pub fn with_reason(reason: &str) -> Option<Self> {
        ALL.into_iter().find(|withheld| withheld.reason == reason)
    }

    /// Whether the owner has let it stand.
    pub fn holds(&self, options: &Options) -> bool {
        !options
            .keep_unpublished
            .iter()
            .any(|name| name == self.name)
    }
}

pub(crate) fn check_names(options: &Options) -> Result<()> {
    let known = ALL.map(|withheld| withheld.name);
    for name in &options.keep_unpublished {
        ensure!(
            known.contains(&name.as_str()),
            "--keep-unpublished: \"{name}\" is none of {}",
            known.join(", ")
        );
    }
    Ok(())
}
