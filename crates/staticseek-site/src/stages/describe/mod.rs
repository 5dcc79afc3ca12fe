//! Stage 5: what else is there to say of each page? Its date, its language, its price, what is above it and what others call it.

mod breadcrumbs;
mod changelogs;
mod definitions;
mod fields;
mod language;
mod names;
mod price_bands;
mod products;
mod stubs;

use staticseek_core::Section;

pub(crate) use self::fields::place;
use super::identify::SiteMap;
use super::merge::{CopyOf, Edition, Merged};
use super::own::Owned;
use crate::page::Page;
use crate::{ExtraFields, Options};

/// All that is known of the site.
pub(crate) struct Described {
    pub pages: Vec<(Page, About)>,
    /// The name and the folder of each version.
    pub versions: Vec<(String, String)>,
    pub section_names: Vec<(String, String)>,
    pub map: SiteMap,
    pub extra_fields: ExtraFields,
}

/// What the rest of the site says of a page.
#[derive(Default)]
pub(crate) struct About {
    pub is_indexed: bool,
    pub is_list: bool,
    pub copy: Option<CopyOf>,
    pub edition: Option<Edition>,
    /// What other pages call it, and what each name counts for.
    pub names: Vec<(Section, f32)>,
    /// What the menus call it.
    pub labels: Vec<Section>,
    /// What visitors may call it, and what each of those counts for.
    pub aliases: Vec<(Section, f32)>,
    /// Why it should come first only when it is asked for, if it should.
    pub sidelined: Option<&'static str>,
    /// How many pages link to it from their content.
    pub linked_from: u32,
    /// The words of its path and its breadcrumb, and its year.
    pub place: String,
}

pub(super) fn run(owned: Owned, options: &Options) -> Described {
    let Merged {
        mut site,
        versions,
        editions,
        copies,
    } = owned.merged;
    let indexed = |page: usize| owned.indexed[page];
    let linked_from = site.linked_from(&indexed);
    let mut names = names::find(&site, &indexed);
    names::add_others(&mut site.pages, &owned.labels, &mut names);

    stubs::lower(&mut site, &linked_from);
    definitions::settle(&mut site.pages);
    changelogs::lower(&mut site.pages);
    let version = |page: usize| editions[page].and_then(|it| versions.get(it.rank));
    let section_names = breadcrumbs::add(&mut site, &owned.labels, &version);
    if options.lang.is_empty() {
        language::settle(&mut site.pages);
    }
    language::join_varieties(&mut site.pages);
    products::add(&mut site.pages);
    let mut pages = Vec::new();
    for (mut page, names) in site.pages.0.into_iter().zip(names) {
        let number = page.number;
        fields::complete(&mut page, site.is_list[number], options.urls);
        let about = About {
            is_indexed: indexed(number) == number,
            is_list: site.is_list[number],
            copy: copies[number],
            edition: editions[number],
            names,
            labels: Vec::from_iter(owned.labels[number].iter().map(|label| Section {
                title: label.text.clone(),
                anchor: label.anchor.clone(),
            })),
            aliases: Vec::new(),
            sidelined: page
                .is_withdrawn()
                .then_some("its product is no longer sold"),
            linked_from: linked_from[number],
            place: fields::place(&page),
        };
        pages.push((page, about));
    }
    Described {
        extra_fields: fields::gather(&mut pages),
        pages,
        section_names,
        versions: versions
            .into_iter()
            .map(|it| (it.name, it.folder))
            .collect(),
        map: site.map,
    }
}
