//! Takes the attachments that were read, and gives each its title, its date and its place, from a page that links to it.

use rayon::prelude::*;

use super::links::Mention;
use super::naming::{self, Naming};
use super::titles::{self, Title};
use super::vocabulary::Vocabulary;
use super::{aliases, dates};
use crate::files::File;
use crate::output::Outcome;
use crate::page::locale::primary;
use crate::page::{Asked, Block, Fields, Locale, Page, Stated};
use crate::readers::Settings;
use crate::stages::{self, About, Described};
use crate::url;

/// What it has from the page that links to it.
const INHERITED: [&str; 3] = ["section", "version", "lang"];

/// One result.
pub(super) struct Taken<'a> {
    /// Exact copies of one another.
    pub files: Vec<&'a File>,
    pub mentions: Vec<Mention<'a>>,
    pub bytes: usize,
    pub blocks: Vec<Block>,
}

/// An attachment, as a page of the site.
pub(super) struct Attached {
    pub page: Page,
    pub about: About,
    /// If its title has a month, the number of each page that links to it, and of the block that does.
    pub dated_links: Vec<(usize, usize)>,
}

/// The copies that no result leads to are added to `outcomes`.
pub(super) fn all(
    taken: Vec<Taken>,
    site: &Described,
    settings: &Settings,
    outcomes: &mut Vec<Outcome>,
) -> Vec<Attached> {
    let namings = taken
        .par_iter()
        .map(|it| naming::of(it.files[0], &it.mentions, site));
    let namings = Vec::from_par_iter(namings);
    let titles = titles::settle(namings.iter().map(|it| Title::new(&it.parts)).collect());
    let base = settings.options.base_url.clone();
    let base = base.unwrap_or_else(|| url::join("/", site.map.base().unwrap_or_default()));

    let mut all = Vec::new();
    for ((taken, naming), title) in taken.into_iter().zip(namings).zip(titles) {
        let url = url::join(&base, &naming.file.relative);
        let copies = taken.files.iter().filter(|it| it.path != naming.file.path);
        outcomes.extend(copies.map(|copy| Outcome::of_copy(copy, &url)));

        let mut fields = naming.page.map(inherited).unwrap_or_default();
        fields.set("url", url);
        fields.set("title", title);
        fields.set("type", naming.file.format.type_name());
        fields.set("bytes", taken.bytes);
        let mut page = as_page(
            site.pages.len() + all.len(),
            naming.file,
            fields,
            taken.blocks,
        );
        page.asked.weight = settings.weight_of(&[&page.path]);
        let mut attached = with_date(page, &naming, &taken.mentions);
        if settings.options.lang.is_empty() {
            settle_language(&mut attached.page);
        }
        all.push(attached);
    }
    all
}

/// Its breadcrumb ends with the page that links to it.
fn inherited(from: &Page) -> Fields {
    let mut fields = Fields::default();
    for name in INHERITED {
        fields.offer(name, from.fields.text(name).unwrap_or_default());
    }
    let own = Some(from.title()).filter(|_| !from.is_home());
    for title in from.fields.list("breadcrumb").chain(own) {
        fields.add("breadcrumb", title);
    }
    fields
}

fn as_page(number: usize, file: &File, fields: Fields, blocks: Vec<Block>) -> Page {
    Page {
        number,
        family: number,
        locale: Locale::of(&file.relative, fields.text("lang")),
        window_title: String::new(),
        file: file.clone(),
        // It comes after all the pages, whose ids then stay as they are.
        source: usize::MAX,
        path: file.relative.clone(),
        fields,
        blocks,
        stated: Stated::default(),
        asked: Asked::default(),
        lowered: None,
        notices: Vec::new(),
    }
}

fn with_date(mut page: Page, naming: &Naming, mentions: &[Mention]) -> Attached {
    let vocabulary = Vocabulary::of_page(naming.page);
    let date = dates::in_title(
        page.title(),
        vocabulary,
        page.fields.text("lang").unwrap_or_default(),
    );
    let about = About {
        is_indexed: true,
        names: aliases::of(page.title(), date, &naming.names, vocabulary),
        // Before it has a date, since its title has the year already.
        place: stages::place(&page),
        ..About::default()
    };
    page.fields
        .offer("date", &date.map(|it| it.to_string()).unwrap_or_default());
    let has_month = date.is_some_and(|it| it.month.is_some());
    let blocks = mentions
        .iter()
        .filter_map(|it| Some((it.page.number, it.place.as_ref()?.0)));
    Attached {
        page,
        about,
        dated_links: blocks.filter(|_| has_month).collect(),
    }
}

/// A leaflet may be in another language than the page that links to it.
fn settle_language(page: &mut Page) {
    let expected = page.fields.text("lang").map(primary).unwrap_or_default();
    if let Some(other) =
        stages::language_of(page.own_blocks(), &expected).filter(|it| *it != expected)
    {
        page.fields.set("lang", other);
    }
}
