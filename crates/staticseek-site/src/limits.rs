//! Bounds on one file. Each is far above real use. A file past one is named, and what lies past it is left out. Below
//! them, time and memory grow in line with the file.

use std::fmt;

pub(crate) const PAGE_BYTES: usize = 64 << 20;
/// Of elements, or of Markdown's quotes and lists. Browsers stop nesting at 512.
pub(crate) const NESTING: usize = 1024;
pub(crate) const ATTRIBUTES: usize = 10_000;
/// Of values in front matter, once its aliases are expanded; and of their nesting.
pub(crate) const FRONT_MATTER_BYTES: usize = 4 << 20;
pub(crate) const FRONT_MATTER_NESTING: usize = 64;
/// Different tags, or values of one filter.
pub(crate) const VALUES: usize = 1000;

pub(crate) const ATTACHMENT_BYTES: usize = 128 << 20;
pub(crate) const PDF_PAGES: usize = 10_000;
pub(crate) const PDF_TEXT_BYTES: usize = 16 << 20;
/// These three are of data once it is inflated. Pictures never are, and do not count.
pub(crate) const PDF_INFLATED_BYTES: usize = 256 << 20;
pub(crate) const PDF_PAGE_BYTES: usize = 32 << 20;
pub(crate) const PDF_TABLE_BYTES: usize = 32 << 20;
/// Of operators and operands. A detailed map has a million.
pub(crate) const PDF_PAGE_TOKENS: usize = 2_000_000;
/// In millions: a page's tokens, times its strings. Small print that is set letter by letter has 2,000.
pub(crate) const PDF_PAGE_WORK: usize = 10_000;
/// For what the other limits miss.
pub(crate) const PDF_SECONDS: usize = 30;

#[derive(Debug)]
pub(crate) struct Exceeded {
    what: &'static str,
    limit: usize,
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "too many {}: the limit is {}", self.what, self.limit)
    }
}

impl std::error::Error for Exceeded {}

pub(crate) fn check(what: &'static str, found: usize, limit: usize) -> Result<(), Exceeded> {
    if found <= limit {
        Ok(())
    } else {
        Err(Exceeded { what, limit })
    }
}
