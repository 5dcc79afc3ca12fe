//! Takes a file of Markdown, and gives a page, or the reason to skip it.

use anyhow::Result;
use serde_json::Value;
use staticseek_core::date;

use super::front_matter::{self, Matter};
use super::templates::{self, Dialect};
use super::{address, containers, content};
use crate::Options;
use crate::files::File;
use crate::page::{self, Draft, Fate};
use crate::published::fields::{Standing, is_after};
use crate::published::withheld::{DRAFT, FUTURE, PARTIAL, Withheld};
use crate::readers::decode::decode;
use crate::readers::{Reading, Settings};

/// Each of our fields, with what generators call it.
const FIELDS: [(&str, &[&str]); 5] = [
    ("title", &["title"]),
    ("description", &["description", "summary", "excerpt"]),
    ("date", &["date", "pubDate", "publishDate", "published"]),
    ("lang", &["lang", "language"]),
    ("section", &["section"]),
];
const AUTHORS: [&str; 5] = [
    "author",
    "authors",
    "params.author",
    "extra.author",
    "taxonomies.authors",
];
const KEYWORDS: [&str; 3] = ["keywords", "params.keywords", "extra.keywords"];
/// Plain `weight` is the order of a page in Hugo and Zola.
const WEIGHT: &str = "staticseek-weight";

pub(crate) fn read(bytes: Vec<u8>, file: &File, settings: &Settings) -> Result<Reading> {
    let (file, now, options) = (&*file.relative, settings.now, settings.options);
    let (text, mut page) = decode(bytes, |_| settings.encoding)?.into_draft();
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let (matter, source) = front_matter::split(&text)?;
    let matter = matter.unwrap_or_default();
    let standing = Standing::of(&serde_json::to_string(&matter.0)?, now, options);
    if let Some(withheld) = standing
        .withheld
        .or_else(|| withheld_by_custom(file, &matter, now, options))
    {
        return Ok(Reading::Skipped(withheld.reason));
    }
    page.path = address::path(file, &matter);
    page.standing = standing;
    read_fields(&matter, &mut page);

    let dialect = if file.to_ascii_lowercase().ends_with(".mdx") {
        Dialect::Mdx
    } else {
        Dialect::Markdown
    };
    let source = containers::unwrap(&templates::strip(source, dialect), dialect);
    page.blocks = content::read(&source, file)?;
    let links = page.blocks.iter().flat_map(|block| block.links());
    page.linked_markdown = links.map(|(link, _)| link.path.clone()).collect();
    let headings = || page.blocks.iter().filter(|block| block.level() == Some(1));
    let title = page
        .fields
        .text("title")
        .or(headings().next().map(|heading| &*heading.text))
        .unwrap_or_default()
        .to_owned();
    page.fields.offer("title", &title);
    for block in page
        .blocks
        .iter_mut()
        .filter(|block| block.level() == Some(1) && block.text == title)
    {
        block.fate = Fate::Title;
    }
    keep_other_fields(&mut page, matter);
    Ok(Reading::Page(page.into()))
}

/// What only the writers of Markdown mean by a name or a date. In JSON, a date to come is more often an event's.
fn withheld_by_custom(
    file: &str,
    matter: &Matter,
    now: i64,
    options: &Options,
) -> Option<Withheld> {
    let date = matter
        .text(&["publishDate", "pubDate", "date"])
        .map(str::to_owned)
        .or_else(|| date::in_path(file));
    let has_name = |test: fn(&str) -> bool| file.split('/').any(test);
    let reasons = [
        (DRAFT, has_name(|name| name == "_drafts")),
        (
            PARTIAL,
            has_name(|name| {
                name.starts_with('_') && name != "_drafts" && !name.starts_with("_index.")
            }),
        ),
        (
            FUTURE,
            date.is_some_and(|date| is_after(&date, now) == Some(true)),
        ),
    ];
    let found = reasons
        .into_iter()
        .find(|(withheld, applies)| *applies && withheld.holds(options));
    found.map(|(withheld, _)| withheld)
}

fn read_fields(matter: &Matter, page: &mut Draft) {
    FIELDS.iter().for_each(|(field, names)| {
        page.fields
            .offer(field, matter.text(names).unwrap_or_default())
    });
    matter
        .list("tags")
        .into_iter()
        .chain(matter.list("taxonomies.tags"))
        .for_each(|list| page.fields.add_tags(list));
    if let Some(value) = matter.get(WEIGHT) {
        page.asked.weight = page::weight(value.to_string().trim_matches('"'));
        if page.asked.weight.is_none() {
            page.notices
                .push(format!("the weight {value} is not a number from 0 to 600"));
        }
    }
}

/// But for authors and keywords, they stay out of the index unless an option names them.
fn keep_other_fields(page: &mut Draft, matter: Matter) {
    let ours = |name: &str| {
        ["url", "tags", "content", "language"].contains(&name)
            || FIELDS.iter().any(|(field, _)| *field == name)
    };
    let names = |value: &Value| -> Vec<String> {
        let all = value
            .as_array()
            .map_or(std::slice::from_ref(value), Vec::as_slice);
        all.iter()
            .filter_map(|one| one.as_str().or(one["name"].as_str()))
            .map(str::to_owned)
            .collect()
    };
    let listed = |paths: &[&str]| {
        paths
            .iter()
            .filter_map(|path| matter.get(path))
            .flat_map(names)
            .collect::<Vec<_>>()
    };
    let searched = [
        ("authors", listed(&AUTHORS)),
        ("keywords", listed(&KEYWORDS)),
    ];
    page.fields.0.extend(
        matter
            .0
            .into_iter()
            .filter(|(name, value)| !ours(name) && !value.is_object()),
    );
    for (field, values) in searched {
        // A list of objects may have addresses beside the names.
        page.fields
            .0
            .retain(|name, value| name != field || !value.to_string().starts_with("[{"));
        if !page.fields.has(field) {
            values
                .iter()
                .for_each(|value| page.fields.add(field, value));
        }
    }
}
