//! Takes a file of Markdown, and gives a page, or the reason to skip it.

use anyhow::Result;
use serde_json::Value;
use staticseek_core::date;

use super::front_matter::{self, Matter};
use super::templates::{self, Dialect};
use super::{address, containers, content};
use crate::Options;
use crate::files::{File, Format};
use crate::page::{self, Draft, Fate, FileLink, Link};
use crate::published::fields::{Standing, is_after};
use crate::published::withheld::{DRAFT, FUTURE, PARTIAL, Withheld};
use crate::readers::decode::decode;
use crate::readers::{Reading, Settings};
use crate::url::Target;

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
    let by_custom = || withheld_by_custom(file, &matter, now, options);
    if let Some(withheld) = standing.withheld.or_else(by_custom) {
        return Ok(Reading::Skipped(withheld.reason));
    }
    page.path = address::path(file, &matter);
    page.standing = standing;
    read_fields(&matter, &mut page);

    let is_mdx = file.to_ascii_lowercase().ends_with(".mdx");
    let dialect = if is_mdx {
        Dialect::Mdx
    } else {
        Dialect::Markdown
    };
    let source = containers::unwrap(&templates::strip(source, dialect), dialect);
    page.blocks = content::read(&source, file)?;
    let links = page.blocks.iter().flat_map(|block| block.links());
    let to_files = links.filter(|(link, _)| Format::is_linked_file(&link.path));
    page.stated.file_links = to_files.map(|(link, text)| file_link(link, text)).collect();
    let first_heading = page.blocks.iter().find(|block| block.level() == Some(1));
    page.fields
        .offer("title", first_heading.map_or("", |it| &it.text));
    for block in &mut page.blocks {
        if block.level() == Some(1) && Some(&*block.text) == page.fields.text("title") {
            block.fate = Fate::Title;
        }
    }
    keep_other_fields(&mut page, matter);
    Ok(Reading::Page(page.into()))
}

fn file_link(link: &Link, text: &str) -> FileLink {
    let Link {
        host, path, anchor, ..
    } = link.clone();
    FileLink {
        target: Target { host, path, anchor },
        label: text.to_owned(),
    }
}

/// What only the writers of Markdown mean by a name or a date. In JSON, a date to come is more often an event's.
fn withheld_by_custom(
    file: &str,
    matter: &Matter,
    now: i64,
    options: &Options,
) -> Option<Withheld> {
    let stated = matter.text(&["publishDate", "pubDate", "date"]);
    let date = stated.map(str::to_owned).or_else(|| date::in_path(file));
    let is_future = date.is_some_and(|date| is_after(&date, now) == Some(true));
    let is_draft = |name: &str| name == "_drafts";
    let is_partial = |it: &str| it.starts_with('_') && !is_draft(it) && !it.starts_with("_index.");
    let reasons = [
        file.split('/').any(is_draft).then_some(DRAFT),
        file.split('/').any(is_partial).then_some(PARTIAL),
        is_future.then_some(FUTURE),
    ];
    reasons.into_iter().flatten().find(|it| it.holds(options))
}

fn read_fields(matter: &Matter, page: &mut Draft) {
    for (field, names) in FIELDS {
        page.fields
            .offer(field, matter.text(names).unwrap_or_default());
    }
    for list in matter.names(&["tags", "taxonomies.tags"]) {
        page.fields.add_tags(&list);
    }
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
    let searched = [
        ("authors", matter.names(&AUTHORS)),
        ("keywords", matter.names(&KEYWORDS)),
    ];
    let is_other = |(name, value): &(String, Value)| !ours(name) && !value.is_object();
    page.fields.0.extend(matter.0.into_iter().filter(is_other));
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
