//! What can only be told from a page's place in the site, or from all pages together.

use std::collections::{HashMap, HashSet};

use super::inputs::{Content, Inputs};
use super::page::Page;

/// A description on this many pages, and on most, is the site's and not a page's.
const SHARED_DESCRIPTION: usize = 5;

/// Fills in a title from the file's name, and a section from its first folder.
pub(super) fn complete(page: &mut Page, file: &str) {
    let mut parts: Vec<&str> = file.rsplit_once('.').map_or(file, |(stem, _)| stem).split('/').collect();
    if parts.len() > 1 {
        parts.pop_if(|name| ["index", "_index"].iter().any(|index| index.eq_ignore_ascii_case(name)));
    }
    page.offer("title", parts.pop().unwrap_or(file));
    let language = page.text("lang").unwrap_or_default().to_ascii_lowercase();
    let is_language =
        |folder: &str| folder.eq_ignore_ascii_case(&language) || language.split('-').next() == Some(folder);
    page.offer("section", parts.into_iter().find(|folder| !is_language(folder)).unwrap_or_default());
}

fn page(content: &Content) -> Option<&Page> {
    if let Content::Page(page) = content { Some(page) } else { None }
}

pub(super) fn reconcile(inputs: &mut Inputs) {
    let Inputs { contents, skipped, extra_keys, extra_filters, .. } = inputs;
    let is_html =
        |name: &str| name.rsplit('.').next().is_some_and(|extension| extension.to_ascii_lowercase().contains("htm"));
    let address = |page: &Page| {
        page.text("url").unwrap_or_default().trim_end_matches(".html").trim_end_matches('/').to_lowercase()
    };
    let any_marked = contents.iter().filter_map(|(_, content)| page(content)).any(|page| page.marked);
    let built: HashSet<String> = contents
        .iter()
        .filter(|(name, _)| is_html(name))
        .filter_map(|(_, content)| page(content))
        .map(address)
        .collect();
    contents.retain(|(name, content)| {
        let reason = page(content).and_then(|page| match is_html(name) {
            true => {
                (any_marked && !page.marked).then_some("other pages have a data-staticseek-body or data-pagefind-body")
            }
            false => built.contains(&address(page)).then_some("the source of an HTML page"),
        });
        if let Some(reason) = reason {
            skipped.push((name.clone(), reason));
        }
        reason.is_none()
    });

    let mut uses: HashMap<String, usize> = HashMap::new();
    for description in contents.iter().filter_map(|(_, content)| page(content)?.text("description")) {
        *uses.entry(description.to_owned()).or_default() += 1;
    }
    let most = SHARED_DESCRIPTION.max(contents.len() / 2 + 1);
    for (_, content) in contents {
        if let Content::Page(page) = content {
            if page.text("description").is_some_and(|description| uses[description] >= most) {
                page.fields.remove("description");
            }
            extra_keys.extend(page.extra_keys.drain(..));
            extra_filters.extend(page.extra_filters.drain(..));
        }
    }
}
