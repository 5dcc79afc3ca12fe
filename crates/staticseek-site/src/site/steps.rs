//! Takes the pages as they were read, and gives them as they are indexed. Each step takes the pages
//! and returns them.

use super::map::SiteMap;
use super::{
    breadcrumbs, changelogs, context, copies, dates, definitions, excerpts, families, fields,
    language, links, lists, minor, moved, pointers, stubs, superseded, theme, titles, urls,
    versions,
};
use crate::Options;
use crate::output::ExtraFields;
use crate::page::Page;

pub(crate) struct Judged {
    /// In order of [`Page::number`], with the copies that are not indexed.
    pub pages: Vec<Page>,
    /// The pages that the owner has left out in favour of others, each with the reason.
    pub superseded: Vec<(Page, &'static str)>,
    /// The name and the folder of each version.
    pub versions: Vec<(String, String)>,
    pub base: Option<String>,
    pub extra_fields: ExtraFields,
}

pub(crate) fn judge(pages: Vec<Page>, options: &Options) -> Judged {
    // Where each page is, and what it is called.
    let pages = urls::assign(pages, options.base_url.as_deref());
    let (pages, superseded) = superseded::remove(pages);
    let map = SiteMap::new(&pages);
    let pages = map.resolve_links(pages);
    let pages = families::find(pages);
    let pages = titles::settle(pages);
    let pages = fields::complete(pages);

    // Which of its text is its own.
    let pages = theme::trust_markup_if_small(pages);
    let pages = pointers::set_aside(pages);
    let pages = excerpts::set_aside(pages);
    let pages = theme::set_aside(pages, options.keep_repeats);
    let pages = minor::mark(pages);
    let pages = context::restore(pages);
    let pages = lists::lower(pages);

    // Which pages are one.
    let versions = match &options.versions[..] {
        [] if !options.keep_repeats => versions::detect(&pages),
        [none] if none == "none" => Vec::new(),
        named => versions::named(&pages, named),
    };
    let pages = versions::apply(pages, &versions);
    let pages = moved::follow(pages, &versions);
    let pages = fields::add_sections(pages, &versions);
    let pages = if options.keep_repeats {
        lists::keep_whole(pages)
    } else {
        copies::fold(pages, &map)
    };
    let pages = copies::make_editions(pages, versions.len());

    // What else there is to say of each.
    let pages = dates::complete(pages);
    let pages = dates::add_years(pages);
    let pages = breadcrumbs::add(pages, &map);
    let pages = if options.lang.is_empty() {
        language::settle(pages)
    } else {
        pages
    };
    let pages = links::count(pages);
    let pages = stubs::lower(pages);
    let pages = definitions::settle(pages);
    let pages = changelogs::lower(pages);
    let pages = links::name_pages(pages);
    let pages = urls::restyle(pages, options.urls);
    let (pages, extra_fields) = fields::gather(pages);

    let versions = versions
        .into_iter()
        .map(|version| (version.name, version.folder))
        .collect();
    Judged {
        pages,
        superseded,
        versions,
        base: map.base().map(str::to_owned),
        extra_fields,
    }
}
