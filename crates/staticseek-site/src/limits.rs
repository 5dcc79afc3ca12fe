//! Bounds on one page. Each is far above real use. A page past one is named and left out; below
//! them, time and memory grow in line with the page.

use anyhow::{Result, ensure};

pub(crate) const PAGE_BYTES: usize = 64 << 20;
/// Of elements, or of Markdown's quotes and lists. Browsers stop nesting at 512.
pub(crate) const NESTING: usize = 1024;
pub(crate) const ATTRIBUTES: usize = 10_000;
/// Of values in front matter, once its aliases are expanded; and of their nesting.
pub(crate) const FRONT_MATTER_BYTES: usize = 4 << 20;
pub(crate) const FRONT_MATTER_NESTING: usize = 64;
/// Different tags, or values of one filter.
pub(crate) const VALUES: usize = 1000;

pub(crate) fn check(what: &str, found: usize, limit: usize) -> Result<()> {
    ensure!(found <= limit, "too many {what}: the limit is {limit}");
    Ok(())
}
