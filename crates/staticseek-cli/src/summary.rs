//! Takes a site and the index that was built of it, and prints what the user should know of them.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use staticseek_core::{IndexFiles, IndexType, Matching, SearchOptions};
use staticseek_site::{Action, Outcome, Site};

use crate::arguments::IndexArguments;
use crate::folder::ENTRY_POINT;
use crate::output::Written;
use crate::terminal::{count, few, say, size};
use crate::{Message, System, in_memory};

/// With less of the text set aside, the summary does not mention it.
const LARGE_SHARE: f64 = 0.3;

/// A line for each thing that was done to pages, each after a line break.
pub(crate) fn outcomes(site: &Site) -> String {
    let mut groups: BTreeMap<(Action, bool, &str), Vec<&str>> = BTreeMap::new();
    for outcome in &site.outcomes {
        groups
            .entry((outcome.action, outcome.is_pdf, outcome.reason))
            .or_default()
            .push(&outcome.file);
    }
    let mut text = String::new();
    for (&(action, is_pdf, reason), files) in &groups {
        let verb = match action {
            Action::Indexed if reason == Outcome::NO_TEXT => "Took only the title of",
            Action::Indexed => continue,
            Action::Skipped => "Skipped",
            Action::Folded => "Folded",
            Action::Trimmed => "Trimmed",
            Action::Lowered => "Lowered",
        };
        let _ = write!(
            text,
            "\n{verb} {}: {reason} ({})",
            count(files.len(), if is_pdf { "PDF" } else { noun(site) }),
            few(files)
        );
    }
    if site
        .outcomes
        .iter()
        .any(|outcome| outcome.original.is_some() || outcome.reason.starts_with("a list"))
    {
        text += "\nTo index lists and copies as they are, add --keep-repeats";
    }
    if groups.contains_key(&(Action::Skipped, true, Outcome::UNLINKED)) {
        text += "\nA PDF that no page links to may have been withdrawn. To index one all the same, name it or its folder as an input";
    }
    let unpublished = BTreeSet::from_iter(site.outcomes.iter().filter_map(Outcome::unpublished));
    if !unpublished.is_empty() {
        let kinds = Vec::from_iter(unpublished).join(",");
        let _ = write!(
            text,
            "\nAn index is public. To index those that are public after all, name their kinds: --keep-unpublished {kinds}"
        );
    }
    let noindex = groups
        .get(&(Action::Skipped, false, "noindex"))
        .map_or(0, Vec::len);
    if noindex
        > site
            .outcomes
            .iter()
            .filter(|outcome| outcome.action != Action::Skipped)
            .count()
    {
        text += "\nTo index a staging or internal site whose pages say noindex, add --ignore-noindex. For some pages only, add --keep-noindex GLOB";
    }
    text
}

fn noun(site: &Site) -> &'static str {
    if site.has_json() { "document" } else { "page" }
}

pub(crate) fn print(
    system: &dyn System,
    site: &Site,
    documents: usize,
    asked: IndexType,
    files: &IndexFiles,
    written: &Written,
    arguments: &IndexArguments,
) {
    let out = arguments.out.as_deref();
    let noun = noun(site);
    let kinds = [(documents - site.pdfs(), noun), (site.pdfs(), "PDF")];
    let counts = kinds.iter().filter(|(number, _)| *number > 0);
    let mut text = format!(
        "Indexed {}, {} of text{}\n",
        Vec::from_iter(counts.map(|&(number, noun)| count(number, noun))).join(" and "),
        size(files.text_bytes()),
        outcomes(site)
    );
    let linear = files.index_type() == IndexType::Linear;
    let total = written.values().sum();
    let why = match (asked, linear) {
        (IndexType::Auto, true) => {
            format!(
                ", chosen because up to {} of text is cheap to fetch whole",
                size(IndexType::AUTO_LINEAR_BYTES)
            )
        }
        (IndexType::Auto, false) => {
            format!(
                ", chosen because over {} of text is better fetched in parts",
                size(IndexType::AUTO_LINEAR_BYTES)
            )
        }
        _ => String::new(),
    };
    let is_much_set_aside = site.share_set_aside >= LARGE_SHARE;
    if is_much_set_aside {
        let percent = site.share_set_aside * 100.0;
        let _ = writeln!(
            text,
            "{percent:.0}% of the pages' text was set aside, as the theme's or another page's"
        );
    }
    let changed = site
        .outcomes
        .iter()
        .filter(|outcome| outcome.action != Action::Indexed)
        .count();
    if arguments.report.is_none() && (changed > 3 || is_much_set_aside) {
        text += "To see what was done with each page and its text, add --report FILE\n";
    }
    if !site.versions.is_empty() {
        let mut names: Vec<&str> = site
            .versions
            .iter()
            .map(|(name, _)| name.as_str())
            .collect();
        names.dedup();
        let _ = writeln!(
            text,
            "Versions, of which a search shows one for each page: {}",
            names.join(", ")
        );
    }
    if !files.languages().is_empty() {
        let _ = writeln!(text, "Word forms: {}", files.languages().join(", "));
    }
    text += &meaning(files, documents, noun, arguments);
    let _ = writeln!(
        text,
        "Type: {}{why}",
        if linear { "linear" } else { "hybrid" }
    );
    let what = out.map_or("Kept in memory".to_owned(), |out| {
        format!("Wrote {}", out.join(ENTRY_POINT).display())
    });
    let _ = writeln!(
        text,
        "{what}: {}, {}",
        count(written.len(), "file"),
        size(total)
    );
    let cost = if linear && files.documents_with_meaning() == 0 {
        size(total)
    } else {
        format!(
            "about {}",
            size(first_search(files, written, &site.sample_words()))
        )
    };
    let _ = writeln!(
        text,
        "A visitor's first search downloads {cost} of the index, besides the search code"
    );
    say(system, Message::Summary, &text);
}

/// A line on search by meaning: what it covers, or that an English site could have it.
fn meaning(files: &IndexFiles, documents: usize, noun: &str, arguments: &IndexArguments) -> String {
    let is_english = files.languages().first().is_some_and(|code| code == "en");
    let covered = files.documents_with_meaning();
    match (covered, documents - covered) {
        _ if !arguments.wants_meaning() && is_english => format!(
            "To also find {noun}s by meaning, such as \"shrimp\" for \"prawns\", add --meaning\n"
        ),
        _ if !arguments.wants_meaning() => String::new(),
        (0, _) => format!(
            "Meaning: none, since the model is English and fewer than two {noun}s are. All are searched by their words\n"
        ),
        (_, 0) => format!("Meaning: all {}\n", count(covered, noun)),
        (_, others) => format!(
            "Meaning: {}. The model is English, so {} in other languages or with no text can be found by words alone\n",
            count(covered, noun),
            count(others, noun)
        ),
    }
}

/// The median download for a few words of the site, found by searching for them.
fn first_search(files: &IndexFiles, written: &Written, words: &[String]) -> usize {
    let cost = |word: &String| {
        let bytes = Cell::new(written[ENTRY_POINT]);
        let add = |name: &str| bytes.set(bytes.get() + written.get(name).unwrap_or(&0));
        let mut options = SearchOptions::top(10);
        options.matching = Matching::Best;
        in_memory::open(files, &add)
            .ok()?
            .search(word, &options)
            .ok()?;
        Some(bytes.get())
    };
    let mut costs: Vec<usize> = words.iter().filter_map(cost).collect();
    costs.sort_unstable();
    costs
        .get(costs.len() / 2)
        .copied()
        .unwrap_or(written[ENTRY_POINT])
}
