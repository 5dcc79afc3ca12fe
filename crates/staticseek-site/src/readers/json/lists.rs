//! Takes a file of JSON, and gives the documents in it. It may be an array, JSON Lines, or an array
//! inside an object.

use std::collections::BTreeMap;
use std::ops::Range;

use anyhow::{Context, Result, bail};
use serde_json::value::RawValue;

use crate::files::Format;

/// How deep in a wrapper to look for the list.
const WRAPPER_DEPTH: usize = 3;

/// Where each document is in `text`.
pub(crate) fn documents(
    text: &str,
    format: Format,
    list: Option<&str>,
) -> Result<Vec<Range<usize>>> {
    let values: Vec<&RawValue> = serde_json::Deserializer::from_str(text)
        .into_iter()
        .collect::<Result<_, _>>()
        .context("invalid JSON")?;
    let documents = match values[..] {
        [] => bail!("the file is empty"),
        [array] if array.get().starts_with('[') => serde_json::from_str(array.get())?,
        [object] if object.get().starts_with('{') && format != Format::JsonLines => {
            unwrap(object, list)?
        }
        _ => values,
    };
    if documents.is_empty() {
        bail!("the list of documents is empty");
    }
    if !documents.iter().any(|it| it.get().starts_with(['{', '"'])) {
        bail!(
            "there are no documents in it: each must be an object, such as {{\"title\": \"...\", \"text\": \"...\"}}"
        );
    }
    let span = |document: &&RawValue| {
        let start = document.get().as_ptr().addr() - text.as_ptr().addr();
        start..start + document.get().len()
    };
    Ok(documents.iter().map(span).collect())
}

fn unwrap<'a>(object: &'a RawValue, wanted: Option<&str>) -> Result<Vec<&'a RawValue>> {
    let mut lists = BTreeMap::new();
    find_lists(object, "", 0, &mut lists);
    if lists.values().any(|list| !list.is_empty()) && wanted.is_none() {
        lists.retain(|_, list| !list.is_empty());
    }
    let names = lists.keys().cloned().collect::<Vec<_>>().join(", ");
    match (wanted, lists.len()) {
        (Some(name), _) => lists.remove(name).with_context(|| {
            format!("--list: there is no list \"{name}\". The lists are: {names}")
        }),
        (None, 0) => Ok(vec![object]),
        (None, 1) => Ok(lists.into_values().flatten().collect()),
        (None, _) => bail!("there are several lists in it ({names}): choose one with --list"),
    }
}

fn find_lists<'a>(
    value: &'a RawValue,
    path: &str,
    depth: usize,
    lists: &mut BTreeMap<String, Vec<&'a RawValue>>,
) {
    if let Ok(list) = serde_json::from_str::<Vec<&RawValue>>(value.get()) {
        if list.is_empty() || list.iter().any(|item| item.get().starts_with('{')) {
            lists.insert(path.trim_start_matches('.').to_owned(), list);
        }
    } else if depth < WRAPPER_DEPTH {
        for (name, member) in
            serde_json::from_str::<BTreeMap<String, &RawValue>>(value.get()).unwrap_or_default()
        {
            find_lists(member, &format!("{path}.{name}"), depth + 1, lists);
        }
    }
}
