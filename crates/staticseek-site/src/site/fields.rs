//! Settles the fields of pages.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::UrlStyle;
use crate::body::tidy;
use crate::output::Site;
use crate::page::Page;
use crate::url;

/// Fields that hold one value, so that a filter cannot share their name.
const SINGLE: [&str; 4] = ["url", "title", "description", "date"];

/// Fills in the URL, a title from the file's name, and a section from its first folder.
pub(crate) fn complete(page: &mut Page, file: &str, base_url: Option<&str>) {
    let url = match own_canonical(page) {
        _ if page.path.contains("://") => page.path.clone(),
        Some((sub_path, path)) => url::join(base_url.unwrap_or(&url::join("/", sub_path)), path),
        None => url::join(base_url.unwrap_or("/"), &page.path),
    };
    page.offer("url", &url);
    let address = url::address(url::path_of(&page.path).unwrap_or(&page.path));
    page.place = tidy(&address.replace(|c: char| !c.is_alphanumeric(), " "));
    let mut parts: Vec<&str> = file.rsplit_once('.').map_or(file, |(stem, _)| stem).split('/').collect();
    if parts.len() > 1 {
        parts.pop_if(|name| ["index", "_index"].iter().any(|index| index.eq_ignore_ascii_case(name)));
    }
    page.offer("title", parts.pop().unwrap_or(file));
    let language = page.text("lang").unwrap_or_default().to_ascii_lowercase();
    let is_language =
        |folder: &str| folder.eq_ignore_ascii_case(&language) || language.split('-').next() == Some(folder);
    page.offer("section", parts.into_iter().find(|folder| !is_language(folder)).unwrap_or_default());
    if let Some(date) = page.sorts.get("date").filter(|date| staticseek_core::parse_date(date).is_some()).cloned() {
        page.offer("date", &date);
    }
}

/// A canonical path that is this page's own: the sub-path that the site is served under, and the rest.
fn own_canonical(page: &Page) -> Option<(&str, &str)> {
    let (canonical, own) = (page.canonical.as_deref()?, url::address(&page.path));
    let sub_path =
        url::address(canonical).strip_suffix(own).filter(|sub_path| sub_path.is_empty() || sub_path.ends_with('/'))?;
    canonical.split_at_checked(sub_path.len())
}

/// The home page's canonical path is a sub-path only if the other pages have that too.
pub(super) fn settle_home(pages: &mut [&mut Page]) {
    let Some(home) = pages.iter().position(|page| page.path.is_empty() && page.text("url") == Some("/")) else {
        return;
    };
    let Some(sub_path) = pages[home].canonical.as_deref().map(|path| url::join("/", path)) else { return };
    if pages.len() > 1
        && pages.iter().all(|page| {
            page.path.is_empty()
                || page.canonical.is_none()
                || page.text("url").is_some_and(|url| url.starts_with(&sub_path) && *url != url::join("/", &page.path))
        })
    {
        pages[home].fields.insert("url".to_owned(), sub_path.into());
    }
}

pub(super) fn restyle_urls(pages: &mut [&mut Page], style: UrlStyle) {
    for url in pages.iter_mut().filter_map(|page| page.fields.get_mut("url")) {
        *url = url::styled(url.as_str().unwrap_or_default(), style).into();
    }
}

/// Gives the filters and orders that pages have named their fields, and notes what to index.
pub(super) fn gather(pages: &mut [&mut Page], inputs: &mut Site) {
    let keys: BTreeSet<String> = pages.iter_mut().flat_map(|page| page.extra_keys.drain(..)).collect();
    for page in pages {
        inputs.extra_targets.extend(page.extra_targets.drain(..));
        for (name, values) in std::mem::take(&mut page.filters) {
            let is_taken = keys.contains(&name) || SINGLE.contains(&name.as_str());
            let path = if is_taken { format!("filter.{name}") } else { name };
            page.fields.insert(path.clone(), values.into());
            inputs.extra_filters.insert(path);
        }
        for (name, value) in std::mem::take(&mut page.sorts) {
            page.fields.insert(format!("sort.{name}"), Value::from(value));
            inputs.sorts.insert(format!("sort.{name}"));
        }
    }
    inputs.extra_keys.extend(keys);
}
