//! Takes a page that has been judged, and gives what was done with it and why. The summary and the
//! report show that.

use crate::files::{File, Format};
use crate::page::{Fate, Page, Why};
use crate::published::withheld::Withheld;
use crate::stages::About;

const TRIMMED: &str = "a list: the text of other pages was left out";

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
    /// Whether that is a PDF.
    pub is_pdf: bool,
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

/// Some neighbouring blocks of a page that are not indexed as its own.
#[derive(Debug)]
#[non_exhaustive]
pub struct SetAside {
    /// Why not.
    pub reason: &'static str,
    /// A line for each block.
    pub text: String,
}

impl Outcome {
    /// The reason for a PDF that may have been withdrawn.
    pub const UNLINKED: &str = "not linked from any page";
    /// The reason for one that is indexed with nothing but its title.
    pub const NO_TEXT: &str = "no text to read, as in a scan";

    /// If it was left out as unpublished, the name by which [`Options::keep_unpublished`](crate::Options::keep_unpublished)
    /// would take it in.
    pub fn unpublished(&self) -> Option<&'static str> {
        Withheld::with_reason(self.reason).map(|withheld| withheld.name)
    }

    pub(crate) fn skipped(file: String, reason: &'static str) -> Self {
        Self {
            file,
            is_pdf: false,
            url: None,
            action: Action::Skipped,
            reason,
            original: None,
            version: None,
            set_aside: Vec::new(),
        }
    }

    pub(crate) fn of_skipped(file: &File, reason: &'static str) -> Self {
        Self {
            is_pdf: file.format == Format::Pdf,
            ..Self::skipped(file.name(), reason)
        }
    }

    /// For an attachment that has the same bytes as the one at `url`.
    pub(crate) fn of_copy(file: &File, url: &str) -> Self {
        Self {
            original: Some(url.to_owned()),
            ..Self::of_skipped(file, "an exact copy of another")
        }
    }

    /// For one of `pages`.
    pub(crate) fn of(
        (page, about): &(Page, About),
        pages: &[(Page, About)],
        with_text: bool,
    ) -> Self {
        let lowered = page.lowered.or(about.sidelined);
        let lowered = lowered.filter(|_| page.asked.weight.is_none());
        let (action, reason) = match (about.copy, lowered) {
            (Some(copy), _) if about.is_indexed => (Action::Folded, copy.reason),
            (Some(copy), _) => (Action::Skipped, copy.reason),
            (None, Some(reason)) => (Action::Lowered, reason),
            (None, None) if about.is_list => (Action::Trimmed, TRIMMED),
            (None, None) if page.file.format.is_page() => (Action::Indexed, "a page of the site"),
            (None, None) if page.blocks.is_empty() => (Action::Indexed, Self::NO_TEXT),
            (None, None) => (Action::Indexed, "a file of the site"),
        };
        let field = |page: &Page, name: &str| page.fields.text(name).map(str::to_owned);
        let original = about.copy.map(|copy| &pages[copy.original].0);
        let set_aside = (with_text && about.is_indexed).then(|| set_aside(page));
        Self {
            file: page.file.name(),
            is_pdf: page.file.format == Format::Pdf,
            url: field(page, "url").filter(|_| about.is_indexed),
            action,
            reason,
            original: original.and_then(|original| field(original, "url")),
            version: about.edition.and(field(page, "version")),
            set_aside: set_aside.unwrap_or_default(),
        }
    }
}

fn set_aside(page: &Page) -> Vec<SetAside> {
    let menu = page
        .stated
        .menu
        .items()
        .map(|item| (Fate::SetAside(Why::Menu), item.label));
    let blocks = page.blocks.iter().map(|block| (block.fate, &*block.text));
    let blocks =
        blocks.filter(|&(fate, text)| !text.is_empty() && fate != Fate::SetAside(Why::Menu));
    let mut all = Vec::new();
    for run in Vec::from_iter(menu.chain(blocks)).chunk_by(|a, b| a.0 == b.0) {
        if let Fate::SetAside(why) = run[0].0 {
            let text = Vec::from_iter(run.iter().map(|&(_, text)| text)).join("\n");
            let reason = why.as_str();
            all.push(SetAside { reason, text });
        }
    }
    all
}

/// The share of the pages' text that was set aside. Menus that say what they are do not count.
pub(crate) fn share_set_aside<'a>(pages: impl Iterator<Item = &'a Page>) -> f64 {
    let mut aside = 0;
    let mut kept = 0;
    for block in pages
        .filter(|it| it.file.format.is_page())
        .flat_map(|page| &page.blocks)
    {
        match block.fate {
            Fate::SetAside(Why::Menu) => {}
            Fate::SetAside(_) => aside += block.text.len(),
            Fate::Own | Fate::Minor | Fate::Title => kept += block.text.len(),
        }
    }
    aside as f64 / (aside + kept).max(1) as f64
}
