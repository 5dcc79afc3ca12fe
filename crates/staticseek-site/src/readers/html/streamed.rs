//! Takes a page's tree, and puts React's streamed content where its script would.
//!
//! A page holds `<template id="B:0">` and a fallback such as "Loading…", up to the comment `/$`. The content comes
//! later in the file, in `<div hidden id="S:0">`.

use ego_tree::NodeId;
use rustc_hash::FxHashMap;
use scraper::{ElementRef, Html};

use super::attributes::{attribute, name};

pub(super) fn put_in_place(document: &mut Html) {
    let mut slots = FxHashMap::default();
    let mut segments = Vec::new();
    for element in document.tree.nodes().filter_map(ElementRef::wrap) {
        let Some((kind, number)) = attribute(element, "id").and_then(|id| id.split_once(':'))
        else {
            continue;
        };
        if name(element) == "template" && kind.ends_with(['B', 'P']) {
            slots.insert(number.to_owned(), (element.id(), kind.ends_with('B')));
        } else if kind.ends_with('S') && attribute(element, "hidden").is_some() {
            segments.push((number.to_owned(), element.id()));
        }
    }
    for (number, segment) in segments {
        if let Some((slot, has_fallback)) = slots.remove(&number) {
            fill(document, slot, has_fallback, segment);
        }
    }
}

fn fill(document: &mut Html, slot: NodeId, has_fallback: bool, segment: NodeId) -> Option<()> {
    let slot_node = document.tree.get(slot)?;
    // Damaged markup may have the slot within its own content, or within a fallback that is gone.
    let is_in_page = slot_node.ancestors().last()? == document.tree.root();
    if !is_in_page || slot_node.ancestors().any(|outer| outer.id() == segment) {
        return None;
    }
    let mut open_boundaries = usize::from(has_fallback);
    let mut fallback = Vec::new();
    for node in slot_node.next_siblings() {
        match node.value().as_comment().map(|comment| &**comment) {
            _ if open_boundaries == 0 => break,
            Some("/$") => open_boundaries -= 1,
            Some("$" | "$?" | "$!") => open_boundaries += 1,
            _ => fallback.push(node.id()),
        }
    }
    let content = Vec::from_iter(document.tree.get(segment)?.children().map(|it| it.id()));
    for node in content {
        document.tree.get_mut(slot)?.insert_id_before(node);
    }
    for node in fallback.into_iter().filter(|_| open_boundaries == 0) {
        document.tree.get_mut(node)?.detach();
    }
    Some(())
}
