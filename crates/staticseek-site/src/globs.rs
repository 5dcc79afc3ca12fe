//! Takes patterns of paths, and says whether a path matches one.

use anyhow::{Context, Result};
use globset::{Glob, GlobSet};

#[derive(Clone)]
pub(crate) struct Globs(GlobSet);

impl Globs {
    /// A pattern may start with `/` or `./`. An error names `flag`.
    pub fn new(flag: &str, patterns: &[impl AsRef<str>]) -> Result<Self> {
        let mut set = GlobSet::builder();
        for pattern in patterns {
            let pattern = pattern.as_ref().trim_start_matches("./");
            set.add(Glob::new(pattern.trim_start_matches('/')).context(flag.to_owned())?);
        }
        Ok(Self(set.build()?))
    }

    /// The same, but a pattern that names a folder also matches all that is in it.
    pub fn with_contents(flag: &str, patterns: &[String]) -> Result<Self> {
        let contents = patterns
            .iter()
            .map(|pattern| format!("{}/**", pattern.trim_end_matches('/')));
        Self::new(flag, &[patterns.to_vec(), contents.collect()].concat())
    }

    /// `path` has no slash at its start.
    pub fn matches(&self, path: &str) -> bool {
        self.0.is_match(path)
    }
}
