//! Takes the links between the pages, and gives what each page is called in them.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use staticseek_core::Section;

use crate::stages::judge::Judged;
use crate::stages::tally::counts;

/// A longer text is a card or a sentence, and no name.
const LONGEST_NAME: usize = 80;
/// A text that leads to more pages than this names none of them: "here", "Read more", "Next".
const MOST_TARGETS: usize = 12;
/// The names of one page that are kept, commonest first.
const MOST_NAMES: usize = 300;

/// The names of each page, with what each counts for. `indexed` gives the page that is indexed in another's place.
pub(super) fn find(site: &Judged, indexed: &dyn Fn(usize) -> usize) -> Vec<Vec<(Section, f32)>> {
    // For a page and a text, the first such link, and the pages that have one.
    let mut uses: FxHashMap<(usize, String), (Section, Vec<usize>)> = FxHashMap::default();
    for page in site
        .pages
        .iter()
        .filter(|it| indexed(it.number) == it.number)
    {
        for (link, text, target) in site.own_links(page).filter(|(_, text, _)| is_name(text)) {
            let (title, anchor) = (text.replace('\n', " "), link.anchor.clone());
            let known = uses.entry((indexed(target), title.to_lowercase()));
            let (_, sources) = known.or_insert((Section { title, anchor }, Vec::new()));
            if sources.last() != Some(&page.number) {
                sources.push(page.number);
            }
        }
    }
    let targets = counts(uses.keys().map(|(_, text)| text));
    let mut all = Vec::from_iter(
        uses.iter()
            .filter(|((_, it), _)| targets[it] <= MOST_TARGETS),
    );
    all.sort_unstable_by_key(|&((_, text), (_, sources))| (Reverse(sources.len()), text));

    let mut names = vec![Vec::new(); site.pages.len()];
    for (&(target, _), (name, sources)) in all {
        if names[target].len() < MOST_NAMES {
            // Each doubling of the pages that agree adds a quarter.
            names[target].push((name.clone(), 1.0 + sources.len().ilog2() as f32 / 4.0));
        }
    }
    names
}

fn is_name(text: &str) -> bool {
    text.len() <= LONGEST_NAME && text.contains(char::is_alphabetic) && !text.contains("://")
}
