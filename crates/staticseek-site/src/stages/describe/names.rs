//! Takes the links between the pages, and gives what each page is called in them, and in its `<title>`.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use staticseek_core::Section;

use crate::page::{Page, hash};
use crate::stages::identify::parts_of_title;
use crate::stages::judge::Judged;
use crate::stages::own::Label;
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

/// Adds what else the site calls a page, where its title does not say so: its `<title>`, and its labels in the menus.
pub(super) fn add_others(
    pages: &mut [Page],
    labels: &[Vec<Label>],
    names: &mut [Vec<(Section, f32)>],
) {
    // A part of many titles is the name of a part of the site.
    let uses = counts(
        pages
            .iter()
            .flat_map(|it| parts_of_title(&it.window_title))
            .map(hash),
    );
    for ((page, labels), names) in pages.iter_mut().zip(labels).zip(names) {
        let mut parts = parts_of_title(&page.window_title);
        parts.retain(|part| uses[&hash(part)] <= MOST_TARGETS || page.is_home());
        let title = page.title().to_lowercase();
        let of_menus = labels.iter().map(|label| (&*label.text, &*label.anchor));
        let others = of_menus.chain(parts.into_iter().map(|part| (part, "")));
        for (text, anchor) in others.filter(|(text, _)| !title.contains(&text.to_lowercase())) {
            // Names are searched only under `best`.
            page.fields.add("keywords", text);
            if !names
                .iter()
                .any(|(it, _)| it.title.eq_ignore_ascii_case(text))
            {
                let (title, anchor) = (text.to_owned(), anchor.to_owned());
                names.push((Section { title, anchor }, 1.0));
            }
        }
        for label in labels {
            page.fields.add("keywords", &label.group);
        }
    }
}

fn is_name(text: &str) -> bool {
    text.len() <= LONGEST_NAME && text.contains(char::is_alphabetic) && !text.contains("://")
}
