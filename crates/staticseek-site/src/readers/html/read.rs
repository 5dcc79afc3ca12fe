//! Takes a file of HTML, and gives a page, or the reason to skip it.

use anyhow::{Result, ensure};
use ego_tree::iter::Edge;
use scraper::ElementRef;

use super::attributes::{around, attribute, marker, name, named};
use super::context::Context;
use super::parse::{declared_encoding, parse};
use super::pictures::WithImages;
use super::position::is_main;
use super::text::walk;
use super::unseen::is_inert_template;
use super::{
    Rules, breadcrumb, content, file_links, head, linked_data, markers, metadata, microdata,
    product, reference, streamed,
};
use crate::files::File;
use crate::page::{Draft, Zone};
use crate::readers::block_writer::BlockWriter;
use crate::readers::decode::decode;
use crate::readers::markdown::front_matter;
use crate::readers::{Reading, SHELL, Settings};
use crate::url::{self, Base};

/// With more, a page has something to show to a browser that runs scripts.
const FEW_ELEMENTS: usize = 30;
/// A shell has no more text than a menu and a word about loading.
const SHELL_BYTES: usize = 100;

pub(crate) fn read(bytes: Vec<u8>, file: &File, settings: &Settings) -> Result<Reading> {
    let named_encoding = |bytes: &[u8]| declared_encoding(bytes).or(settings.encoding);
    let (text, mut page) = decode(bytes, named_encoding)?.into_draft();
    let (text, file, rules) = (&*text, &file.relative, &settings.rules);
    let lower = format!("/{}", file.to_ascii_lowercase());
    ensure!(
        !(text.starts_with("---")
            && matches!(front_matter::split(text), Ok((Some(_), _)) | Err(_))),
        "it has front matter, so it is a generator's source: index the built site"
    );
    let mut document = parse(text)?;
    if text.contains("<template") {
        streamed::put_in_place(&mut document);
    }
    let elements = elements(document.root_element());
    rules.note_matches(&elements);
    // Most questions are about a few elements, so those are picked out once.
    let head = Vec::from_iter(elements.iter().copied().filter(|&it| head::is_part(it)));
    let marked = Vec::from_iter(elements.iter().copied().filter(|&it| rules.may_name(it)));
    let path = url::html_path(file);
    page.stated.base = head::base(&head, path);
    let base = Base::at(&page.stated.base);
    let chosen = chosen(&marked, rules);
    if head::redirects(&head, &base, path)
        || (elements.len() < FEW_ELEMENTS && head::redirects_without_scripts(&head))
    {
        return Ok(Reading::Skipped("redirect"));
    } else if head
        .iter()
        .any(|&it| is_frame(it) && marker(it, "ignore").is_some())
    {
        return Ok(Reading::Skipped("marked to be ignored"));
    } else if head::says_noindex(&head) && settings.heeds_noindex(file) {
        return Ok(Reading::Skipped("noindex"));
    } else if chosen.is_empty() && !rules.include.is_empty() {
        return Ok(Reading::Skipped("nothing matches --include"));
    }

    let mut linked_data = linked_data::read(&head);
    if text.contains("schema.org/Product") {
        linked_data.append(&mut microdata::products(&elements, rules));
    }
    page.path = path.to_owned();
    page.asked.is_chosen = !chosen.is_empty();
    page.asked.is_marked = !chosen.is_empty() && rules.include.is_empty();
    page.stated.canonical = head::canonical(&head, &base);
    breadcrumb::read(&elements, &linked_data, rules, &base, &mut page);
    let as_data = is_data(text).then_some("a feed or data, and no page");
    page.lowered = as_data.or_else(|| reference::listing(&head, &lower));
    markers::read(&marked, rules, &mut page);
    metadata::read_head(&head, &linked_data, &mut page);
    product::read(&head, &linked_data, &mut page);
    metadata::read_content(&elements, &chosen, rules, &mut page);

    let is_shown_main = |&element: &ElementRef| {
        is_main(element) && attribute(element, "hidden").is_none() && !rules.keeps_out(element)
    };
    let mains: Vec<ElementRef> = elements.iter().copied().filter(is_shown_main).collect();
    let whole = whole(
        &elements,
        if page.asked.is_chosen {
            &chosen
        } else {
            &mains
        },
    );
    page.asked.weight = whole.iter().rev().find_map(|&it| markers::weight(it)?.ok());
    let item = reference::Item::of(&elements, &page.head.window_title, rules);
    let context = Context {
        elements: &elements,
        rules,
        path,
        base: &base,
        item: item.as_ref(),
        whole: &whole,
        has_placeholders: text.contains("{{") && head::fills_placeholders(&elements),
    };
    let (roots, zone) = match (&chosen[..], &mains[..]) {
        ([], []) => (Vec::from_iter(named(&head, "body").next()), Zone::Content),
        ([], _) => (Vec::from_iter(named(&head, "body").next()), Zone::Beside),
        _ => (chosen, Zone::Content),
    };
    (page.blocks, page.stated.menu) = content::read(&roots, zone, &context);
    if is_empty(&page) && head::loads_markdown(&head) {
        return Ok(Reading::Skipped(SHELL));
    }
    page.stated.file_links = file_links::read(&context);
    page.stated.subject = item.map(|item| item.path);
    Ok(Reading::Page(page.into()))
}

fn is_empty(page: &Draft) -> bool {
    let has_heading = page.blocks.iter().any(|block| block.level().is_some());
    let own = page.blocks.iter().filter(|block| block.is_own());
    !has_heading && own.map(|block| block.text.len()).sum::<usize>() <= SHELL_BYTES
}

/// Adds the text of a piece of HTML, such as Markdown or a feed may hold.
pub(crate) fn fragment(markup: &str, writer: &mut BlockWriter) -> Result<()> {
    let (tree, rules) = (parse(markup)?, Rules::default());
    walk(tree.root_element(), &rules, writer, &mut WithImages);
    Ok(())
}

/// A tool that copies a site saves its feeds and its API's answers as `index.html` too.
fn is_data(text: &str) -> bool {
    let declared = text.trim_start().strip_prefix("<?xml");
    let rest = declared.and_then(|it| it.split_once("?>")).unzip().1;
    let starts = |start: &&str| rest.unwrap_or(text).trim_start().starts_with(start);
    ["<rss", "<feed", "{\"", "[{"].iter().any(starts)
}

/// Every element, but those in a template or under an `ignore="all"`.
fn elements(root: ElementRef) -> Vec<ElementRef> {
    let is_left_out = |element: ElementRef| {
        is_inert_template(element)
            || (marker(element, "ignore") == Some("all") && !is_frame(element))
    };
    let mut elements = Vec::new();
    let mut skipping = None;
    for edge in root.traverse() {
        match edge {
            Edge::Close(node) if skipping == Some(node.id()) => skipping = None,
            Edge::Open(node) if skipping.is_none() => match ElementRef::wrap(node) {
                Some(element) if is_left_out(element) => skipping = Some(node.id()),
                Some(element) => elements.push(element),
                None => {}
            },
            _ => {}
        }
    }
    elements
}

fn is_frame(element: ElementRef) -> bool {
    matches!(name(element), "html" | "body")
}

/// The elements that the owner says are the content, none inside another.
fn chosen<'a>(elements: &[ElementRef<'a>], rules: &Rules) -> Vec<ElementRef<'a>> {
    let is_chosen = |element: ElementRef| match &rules.include[..] {
        [] => marker(element, "body").is_some(),
        selectors => selectors.iter().any(|selector| selector.matches(&element)),
    };
    let is_root = |&element: &ElementRef| {
        is_chosen(element) && !around(element).any(is_chosen) && !rules.keeps_out(element)
    };
    elements.iter().copied().filter(is_root).collect()
}

/// The elements that hold all of the content, the outermost first.
fn whole<'a>(elements: &[ElementRef<'a>], content: &[ElementRef<'a>]) -> Vec<ElementRef<'a>> {
    let articles: Vec<ElementRef> = named(elements, "article").take(2).collect();
    let is_whole = |it| is_frame(it) || content == [it] || (content.is_empty() && articles == [it]);
    elements
        .iter()
        .copied()
        .filter(|&it| is_whole(it))
        .collect()
}
