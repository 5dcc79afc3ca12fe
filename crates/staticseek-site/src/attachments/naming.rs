//! Takes the links to one attachment, and gives what the best of them says of it.

use std::cmp::Reverse;

use super::links::Mention;
use super::phrase::{self, Phrase};
use super::surroundings::Place;
use super::titles::Source;
use super::vocabulary::Vocabulary;
use crate::files::File;
use crate::page::Page;
use crate::stages::Described;
use crate::url;

/// The links to one file that are compared. One may be in every page's footer.
const MOST_MENTIONS: usize = 20;

pub(super) struct Naming<'a> {
    /// Of exact copies, the one that the link leads to.
    pub file: &'a File,
    /// The page that has the link. A file that its owner has named may have none.
    pub page: Option<&'a Page>,
    /// What may go into its title.
    pub parts: Vec<(Source, Phrase)>,
    /// What each of the links calls it.
    pub names: Vec<Phrase>,
}

/// `first` is the file, or the first of its copies.
pub(super) fn of<'a>(first: &'a File, mentions: &[Mention<'a>], site: &Described) -> Naming<'a> {
    let mut mentions = Vec::from_iter(mentions);
    mentions.sort_by_key(|it| {
        (
            doubts(it, site),
            it.page.path.matches('/').count(),
            Reverse(it.page.blocks.len()),
        )
    });
    mentions.truncate(MOST_MENTIONS);
    let named = Vec::from_iter(mentions.into_iter().map(|it| (it, name(it))));
    let best = named
        .iter()
        .min_by_key(|(it, name)| (doubts(it, site), name.is_empty()));

    let file = best.map_or(first, |(it, _)| it.file);
    let page = best.map(|(it, _)| it.page);
    let vocabulary = Vocabulary::of_page(page);
    let mut parts = Vec::from_iter(best.map(|(_, name)| (Source::Name, name.clone())));
    if let Some(place) = best.and_then(|(it, _)| Place::of(it)) {
        parts.push((Source::Column, place.column()));
        parts.extend(place.item().into_iter().map(|it| (Source::Item, it)));
        parts.extend(place.headings().into_iter().map(|it| (Source::Heading, it)));
    }
    // The home page's title is the site's name.
    let title = page.filter(|it| !it.is_home()).map_or("", Page::title);
    let path = Phrase {
        text: phrase::without_file_name(&file.relative),
        subjects: 1,
    };
    parts.extend([
        (Source::PageTitle, Phrase::of(title, vocabulary)),
        (
            Source::FileName,
            Phrase::of(url::last_part(&file.relative), vocabulary),
        ),
        (Source::Path, path),
    ]);
    let names = named.into_iter().map(|(_, name)| name).collect();
    Naming {
        file,
        page,
        parts,
        names,
    }
}

fn name(mention: &Mention) -> Phrase {
    let shown = Place::of(mention)
        .map(|it| it.name())
        .filter(|it| !it.is_empty());
    shown.unwrap_or_else(|| Phrase::of(mention.label, Vocabulary::of_page(Some(mention.page))))
}

/// The reasons that a link may say less than another, the gravest first.
fn doubts(mention: &Mention, site: &Described) -> [bool; 3] {
    let (page, about) = &site.pages[mention.page.number];
    let block = mention
        .place
        .as_ref()
        .map(|&(block, _)| &page.blocks[block]);
    let is_content = block.is_some_and(|it| it.is_in_content() && !it.is_excerpt());
    let is_copy = about.copy.is_some() || about.edition.is_some_and(|it| it.page != page.number);
    [!is_content, about.is_list || page.is_home(), is_copy]
}
