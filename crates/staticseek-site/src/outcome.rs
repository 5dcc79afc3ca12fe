//! Takes a page that has been judged, and gives what was done with it and why. The summary and the
//! report show that.

use crate::block::{Fate, Why};
use crate::page::Page;
use crate::published::withheld::Withheld;

/// What was done with a page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Action {
    /// It is indexed like any other.
    Indexed,
    /// It is not indexed.
    Skipped,
    /// It shares one result with another page, and is given when it has more of the query.
    Folded,
    /// It is a list, and is indexed without the text of the pages that it lists.
    Trimmed,
    /// It counts for less than others.
    Lowered,
}

/// What was done with a page, and why.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The path of its file.
    pub file: String,
    /// Where its result leads.
    pub url: Option<String>,
    /// What was done.
    pub action: Action,
    /// Why.
    pub reason: &'static str,
    /// The URL of the page that it is a copy of.
    pub original: Option<String>,
    /// The version of the site that it is in.
    pub version: Option<String>,
    /// The text that is not indexed as its own. Empty unless [`Options::report`](crate::Options::report) is set.
    pub set_aside: Vec<SetAside>,
}

/// Some neighbouring blocks of a page that are not indexed.
#[derive(Debug)]
#[non_exhaustive]
pub struct SetAside {
    /// Why not.
    pub reason: &'static str,
    /// A line for each block.
    pub text: String,
}

impl Outcome {
    /// If it was left out as unpublished, the name by which [`Options::keep_unpublished`](crate::Options::keep_unpublished)
    /// would take it in.
    pub fn unpublished(&self) -> Option<&'static str> {
        Withheld::with_reason(self.reason).map(|withheld| withheld.name)
    }

    pub(crate) fn skipped(file: &str, reason: &'static str) -> Self {
        Self {
            file: file.to_owned(),
            url: None,
            action: Action::Skipped,
            reason,
            original: None,
            version: None,
            set_aside: Vec::new(),
        }
    }

    /// For one of `pages`.
    pub(crate) fn of(page: &Page, file: &str, pages: &[Page], with_text: bool) -> Self {
        let (action, reason) = match (page.copy, page.lowered.filter(|_| page.weight.is_none())) {
            (Some(copy), _) => (
                if copy.is_indexed {
                    Action::Folded
                } else {
                    Action::Skipped
                },
                copy.reason,
            ),
            (None, Some(reason)) => (Action::Lowered, reason),
            (None, None) if page.is_list => (
                Action::Trimmed,
                "a list: the text of other pages was left out",
            ),
            (None, None) => (Action::Indexed, "a page of the site"),
        };
        let field = |page: &Page, name: &str| page.text(name).map(str::to_owned);
        Self {
            file: file.to_owned(),
            url: field(page, "url").filter(|_| page.is_indexed()),
            action,
            reason,
            original: page
                .copy
                .and_then(|copy| field(&pages[copy.original], "url")),
            version: page.edition.and(field(page, "version")),
            set_aside: if with_text && page.is_indexed() {
                set_aside(page)
            } else {
                Vec::new()
            },
        }
    }
}

fn set_aside(page: &Page) -> Vec<SetAside> {
    let blocks: Vec<_> = page
        .blocks
        .iter()
        .filter(|block| !block.text.is_empty())
        .collect();
    let mut all = Vec::new();
    for run in blocks.chunk_by(|a, b| a.fate == b.fate) {
        if let Fate::SetAside(why) = run[0].fate {
            let lines: Vec<&str> = run.iter().map(|block| &*block.text).collect();
            all.push(SetAside {
                reason: why.as_str(),
                text: lines.join("\n"),
            });
        }
    }
    all
}

/// The share of the pages' text that was set aside. Menus that say what they are do not count.
pub(crate) fn share_set_aside(pages: &[Page]) -> f64 {
    let mut aside = 0;
    let mut kept = 0;
    for block in pages
        .iter()
        .filter(|page| page.is_indexed())
        .flat_map(|page| &page.blocks)
    {
        match block.fate {
            Fate::SetAside(Why::Navigation) => {}
            Fate::SetAside(_) => aside += block.text.len(),
            Fate::Own | Fate::Minor | Fate::Title => kept += block.text.len(),
        }
    }
    aside as f64 / (aside + kept).max(1) as f64
}
