//! Settles the fields of pages.

use std::collections::{BTreeSet, HashMap};

use serde_json::Value;

use crate::input::inputs::Inputs;
use crate::input::page::Page;
use crate::input::url;

/// Text on this many pages, and on most, is the site's and not a page's.
const SHARING_PAGES: usize = 5;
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
    page.place =
        address.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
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

/// Drops what is the site's and no page's own: its description, and its name at the end of titles.
pub(super) fn drop_shared(pages: &mut [&mut Page]) {
    let description = shared(pages, |page| page.text("description"));
    let name = shared(pages, |page| ending(page.text("title")?));
    for page in pages {
        if description.is_some() && page.text("description") == description.as_deref() {
            page.fields.remove("description");
        }
        if let Some(own) = page.text("title").zip(name.as_deref()).and_then(|(title, name)| title.strip_suffix(name)) {
            page.fields.insert("title".to_owned(), own.into());
        }
    }
}

/// A title's last separator, and what follows it.
fn ending(title: &str) -> Option<&str> {
    [" — ", " – ", " - ", " | ", " · "]
        .iter()
        .filter_map(|separator| title.rfind(separator))
        .max()
        .map(|at| &title[at..])
}

/// The text that most pages have, if there are enough of them to tell.
fn shared(pages: &[&mut Page], text: impl Fn(&Page) -> Option<&str>) -> Option<String> {
    let mut uses: HashMap<&str, usize> = HashMap::new();
    pages.iter().filter_map(|page| text(page)).for_each(|text| *uses.entry(text).or_default() += 1);
    let most = SHARING_PAGES.max(pages.len() / 2 + 1);
    uses.into_iter().find(|&(_, count)| count >= most).map(|(text, _)| text.to_owned())
}

/// Gives the filters and orders that pages have named their fields, and notes what to index.
pub(super) fn gather(pages: &mut [&mut Page], inputs: &mut Inputs) {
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
    inputs.extra_keys = keys;
}
