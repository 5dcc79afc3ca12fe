//! Tells each page how many others link to it, and with which words.

use rustc_hash::{FxHashMap, FxHashSet};
use staticseek_core::Section;

use super::map::SiteMap;
use crate::body::tidy;
use crate::page::Page;

/// A longer text is a card or a sentence, and no name.
const LONGEST_NAME: usize = 80;
/// A text that leads to more pages than this names none of them: "here", "Read more", "Next".
const MOST_TARGETS: usize = 12;
/// The names of one page that are kept, commonest first.
const MOST_NAMES: usize = 300;

/// The links with one text to one page.
struct Uses {
    name: Section,
    sources: usize,
    last_source: usize,
}

/// Counts the pages that link to each.
pub(super) fn count(pages: &mut [&mut Page], map: &SiteMap) {
    for source in 0..pages.len() {
        let targets: FxHashSet<usize> = pages[source].links.iter().filter_map(|link| map.find(&link.path)).collect();
        targets.into_iter().filter(|&target| target != source).for_each(|target| pages[target].linked_from += 1);
    }
}

pub(super) fn name_pages(pages: &mut [&mut Page], map: &SiteMap) {
    let mut uses: FxHashMap<(usize, String), Uses> = FxHashMap::default();
    for (source, page) in pages.iter_mut().enumerate() {
        for link in std::mem::take(&mut page.links) {
            let is_name = link.text.len() <= LONGEST_NAME
                && link.text.contains(char::is_alphabetic)
                && !link.text.contains("://");
            let Some(target) = map.find(&link.path).filter(|&target| is_name && target != source) else { continue };
            let name = Section { title: tidy(&link.text), anchor: link.anchor };
            let known = uses.entry((target, name.title.to_lowercase())).or_insert(Uses {
                name,
                sources: 1,
                last_source: source,
            });
            known.sources += usize::from(std::mem::replace(&mut known.last_source, source) != source);
        }
    }
    let mut targets: FxHashMap<&str, usize> = FxHashMap::default();
    uses.keys().for_each(|(_, text)| *targets.entry(text).or_default() += 1);
    let vague: FxHashSet<&str> =
        targets.into_iter().filter(|&(_, count)| count > MOST_TARGETS).map(|(text, _)| text).collect();

    let mut names: Vec<_> = uses.iter().filter(|((_, text), _)| !vague.contains(text.as_str())).collect();
    names.sort_unstable_by_key(|&((target, text), uses)| (target, std::cmp::Reverse(uses.sources), text));
    for ((target, _), uses) in names {
        if pages[*target].names.len() < MOST_NAMES {
            // Each doubling of the pages that agree adds a quarter.
            pages[*target].names.push((uses.name.clone(), 1.0 + uses.sources.ilog2() as f32 / 4.0));
        }
    }
}
