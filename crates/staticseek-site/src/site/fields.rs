//! Takes the pages, and gives each the fields that no page can tell by itself, such as its section.

use std::collections::BTreeSet;

use super::language;
use super::versions::Version;
use crate::block_writer::tidy;
use crate::output::ExtraFields;
use crate::page::Page;
use crate::url;

/// Fields that hold one value, so that a filter cannot share their name.
const SINGLE: [&str; 4] = ["url", "title", "description", "date"];

/// Fills in what is lacking: a title from the name of the page's file, tags from its keywords, and so on.
pub(super) fn complete(mut pages: Vec<Page>) -> Vec<Page> {
    for page in &mut pages {
        let on_host = page
            .path
            .contains("://")
            .then(|| url::without_host(&page.path))
            .flatten();
        let address = url::address(on_host.as_ref().unwrap_or(&page.path));
        page.place = tidy(&address.replace(|c: char| !c.is_alphanumeric(), " "));
        let keywords = std::mem::take(&mut page.meta_keywords);
        page.add_tags(&keywords);
        let file = page.file.clone();
        let (_, name) = folders_and_name(&file);
        page.offer("title", name);
        if let Some(date) = page
            .sorts
            .get("date")
            .filter(|date| staticseek_core::parse_date(date).is_some())
            .cloned()
        {
            page.offer("date", &date);
        }
    }
    pages
}

/// A page that names no section is in that of its first folder. A language and a version are filters of their own.
pub(super) fn add_sections(mut pages: Vec<Page>, versions: &[Version]) -> Vec<Page> {
    for page in &mut pages {
        let version = page.edition.and_then(|edition| versions.get(edition.rank));
        let version_folder = version.and_then(Version::own_folder);
        let file = page.file.clone();
        let (folders, _) = folders_and_name(&file);
        let is_section =
            |folder: &&str| Some(*folder) != version_folder && !language::is_folder(folder, page);
        let section = folders.into_iter().find(is_section);
        page.offer("section", section.unwrap_or_default());
    }
    pages
}

/// The folders above a page, and its own name: `blog` and `tea`, for both `blog/tea.md` and `blog/tea/index.html`.
fn folders_and_name(file: &str) -> (Vec<&str>, &str) {
    let mut parts: Vec<&str> = file
        .rsplit_once('.')
        .map_or(file, |(stem, _)| stem)
        .split('/')
        .collect();
    if parts.len() > 1 {
        parts.pop_if(|name| {
            ["index", "_index"]
                .iter()
                .any(|index| index.eq_ignore_ascii_case(name))
        });
    }
    let name = parts.pop().unwrap_or(file);
    (parts, name)
}

/// Gives the filters and orders that pages have named their fields, and says which fields there are.
pub(super) fn gather(mut pages: Vec<Page>) -> (Vec<Page>, ExtraFields) {
    let keys: BTreeSet<String> = pages
        .iter_mut()
        .flat_map(|page| page.extra_keys.drain(..))
        .collect();
    let mut extra = ExtraFields {
        keys,
        ..ExtraFields::default()
    };
    for page in &mut pages {
        extra.targets.extend(page.extra_targets.drain(..));
        for (name, values) in std::mem::take(&mut page.filters) {
            let is_taken = extra.keys.contains(&name) || SINGLE.contains(&name.as_str());
            let path = if is_taken {
                format!("filter.{name}")
            } else {
                name
            };
            page.fields.insert(path.clone(), values.into());
            extra.filters.insert(path);
        }
        for (name, value) in std::mem::take(&mut page.sorts) {
            page.fields.insert(format!("sort.{name}"), value.into());
            extra.sorts.insert(format!("sort.{name}"));
        }
    }
    (pages, extra)
}
