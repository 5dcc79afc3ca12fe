//! Leaves out what a site has twice, and tells each page what the others say of it.

use std::collections::HashSet;

use super::map::SiteMap;
use super::{breadcrumbs, copies, fields, links, lists, shared, stubs, versions};
use crate::Options;
use crate::output::{Content, Site};
use crate::page::Page;
use crate::url::address;

const UNMARKED: &str = "other pages have a data-staticseek-body or data-pagefind-body";

pub(crate) fn reconcile(inputs: &mut Site, options: &Options) {
    let mut contents = std::mem::take(&mut inputs.contents);
    let (mut numbers, mut files, mut pages) = (Vec::new(), Vec::new(), Vec::new());
    for (number, (_, content)) in contents.iter_mut().enumerate() {
        if let Content::Page { page, file } = content {
            numbers.push(number);
            files.push(file.as_str());
            pages.push(&mut **page);
        }
    }
    fields::settle_home(&mut pages);
    let names = shared::drop_shared(&mut pages);
    let map = SiteMap::new(&pages, &files);
    let mut reasons = superseded(&pages);
    let versions = match &options.versions[..] {
        [] if !options.keep_repeats => versions::detect(&pages),
        [none] if none == "none" => Vec::new(),
        named => versions::named(&pages, named),
    };
    versions::apply(&versions, &mut pages);
    inputs.versions = versions.into_iter().map(|version| (version.name, version.folder)).collect();
    inputs.base = map.base().map(str::to_owned);
    breadcrumbs::add(&mut pages, &map, &names, &|page| reasons[page] == Some(UNMARKED));
    if !options.keep_repeats {
        let copies = copies::find(&pages, &map, &|page| reasons[page].is_some());
        reasons.iter_mut().zip(copies).for_each(|(reason, copy)| *reason = reason.or(copy));
    }
    let (mut trimmed, is_left_out) = (Vec::new(), reasons.iter().map(Option::is_some).collect::<Vec<_>>());
    for (n, own) in lists::find(&pages, &map, &is_left_out).into_iter().enumerate() {
        let (page, Some(own)) = (&mut *pages[n], own) else { continue };
        for name in std::mem::take(&mut page.from_content) {
            page.fields.remove(name);
        }
        if !options.keep_repeats && reasons[n].is_none() {
            own.apply(page);
            reasons[n] = page.body.is_empty().then_some("a list of other pages");
            if reasons[n].is_none() {
                trimmed.push(numbers[n]);
            }
        }
    }
    for (page, _) in pages.iter_mut().zip(&reasons).filter(|(_, reason)| reason.is_some()) {
        **page = Page::default();
    }
    links::count(&mut pages, &map);
    stubs::lower(&mut pages, &map);
    links::name_pages(&mut pages, &map);
    fields::gather(&mut pages, inputs);
    fields::restyle_urls(&mut pages, options.urls);

    inputs.trimmed = trimmed.into_iter().map(|number| contents[number].0.clone()).collect();
    let mut reasons = numbers.into_iter().zip(reasons).peekable();
    for (number, (name, content)) in contents.into_iter().enumerate() {
        match reasons.next_if(|&(page, _)| page == number) {
            Some((_, Some(reason))) => inputs.skipped.push((name, reason)),
            _ => inputs.contents.push((name, content)),
        }
    }
}

/// For each page that others stand in for, why.
fn superseded(pages: &[&mut Page]) -> Vec<Option<&'static str>> {
    let any_marked = pages.iter().any(|page| page.marked);
    let url = |page: &Page| address(page.text("url").unwrap_or_default()).to_lowercase();
    let built: HashSet<String> = pages.iter().filter(|page| page.is_html).map(|page| url(page)).collect();
    let reason = |page: &&mut Page| match page.is_html {
        true => (any_marked && !page.marked).then_some(UNMARKED),
        false => built.contains(&url(page)).then_some("the source of an HTML page"),
    };
    pages.iter().map(reason).collect()
}
