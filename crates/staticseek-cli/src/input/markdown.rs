//! Markdown and MDX: the words and the code, without the markup.

use std::collections::HashMap;

use anyhow::{Result, anyhow};
use markdown::mdast::Node;
use markdown::{Constructs, ParseOptions};
use percent_encoding::percent_decode_str;
use serde_json::{Map, Value};

use super::page::{Body, Page, Reading};
use super::{front_matter, html, url};

/// Each of our fields, with what generators call it.
const FIELDS: [(&str, &[&str]); 5] = [
    ("title", &["title"]),
    ("description", &["description", "summary", "excerpt"]),
    ("date", &["date", "pubDate", "publishDate", "published"]),
    ("lang", &["lang", "language"]),
    ("section", &["section"]),
];

pub(super) fn read(text: &str, file: &str, base_url: &str) -> Result<Reading> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let (matter, source) = front_matter::split(&text)?;
    let get = |name: &str| matter.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, value)| value);
    let is = |name: &str, words: [&str; 2]| {
        get(name).is_some_and(|value| words.contains(&value.to_string().to_lowercase().trim_matches('"')))
    };
    if is("draft", ["true", "yes"]) || is("published", ["false", "no"]) {
        return Ok(Reading::Skipped("draft"));
    }
    let first =
        |names: &[&str]| names.iter().find_map(|name| get(name)?.as_str().filter(|text| !text.trim().is_empty()));

    let mut page = Page::default();
    let url = match first(&["url", "permalink", "path"]) {
        Some(absolute) if absolute.contains("://") => absolute.to_owned(),
        Some(path) => url::join(base_url, &percent_decode_str(path).decode_utf8_lossy()),
        None => url::join(base_url, &url::markdown_path(file, first(&["slug"]))),
    };
    page.offer("url", &url);
    FIELDS.iter().for_each(|(field, names)| page.offer(field, first(names).unwrap_or_default()));
    match get("tags").or_else(|| get("taxonomies")?.get("tags")) {
        Some(Value::String(list)) => list.split(',').for_each(|tag| page.add("tags", tag)),
        Some(Value::Array(tags)) => tags.iter().filter_map(Value::as_str).for_each(|tag| page.add("tags", tag)),
        _ => {}
    }

    let mdx = file.to_ascii_lowercase().ends_with(".mdx");
    // Blank lines in place of the front matter keep the line numbers of errors right.
    let source = "\n".repeat(text[..text.len() - source.len()].matches('\n').count()) + source;
    Walk { page: &mut page, anchors: HashMap::new() }.blocks(&parse(&source, mdx)?);
    keep_other_fields(&mut page, matter);
    Ok(Reading::Page(page))
}

/// They stay out of the index unless an option names them.
fn keep_other_fields(page: &mut Page, matter: Map<String, Value>) {
    let ours = |name: &str| {
        ["url", "tags", "content", "language"].contains(&name) || FIELDS.iter().any(|(field, _)| *field == name)
    };
    page.fields.extend(matter.into_iter().filter(|(name, value)| !ours(name) && !value.is_object()));
}

fn parse(source: &str, mdx: bool) -> Result<Node> {
    let mut options = ParseOptions::gfm();
    if mdx {
        let gfm = options.constructs;
        options.constructs =
            Constructs { gfm_table: gfm.gfm_table, gfm_strikethrough: gfm.gfm_strikethrough, ..Constructs::mdx() };
        // Imports and exports are only skipped, so any JavaScript will do.
        options.mdx_esm_parse = Some(Box::new(|_| markdown::MdxSignal::Ok));
    }
    markdown::to_mdast(source, &options).map_err(|error| anyhow!("invalid MDX: {error}"))
}

struct Walk<'a> {
    page: &'a mut Page,
    /// How often each anchor has been used.
    anchors: HashMap<String, usize>,
}

impl Walk<'_> {
    fn blocks(&mut self, root: &Node) {
        let mut stack = vec![root];
        while let Some(node) = stack.pop() {
            match node {
                Node::Heading(heading) => self.heading(heading.depth, &inline(node)),
                Node::Paragraph(_) | Node::TableCell(_) => self.page.body.push(&inline(node)),
                Node::Code(code) => self.page.body.push(&code.value),
                Node::Html(markup) => html::fragment(&markup.value, &mut self.page.body),
                _ => stack.extend(node.children().into_iter().flatten().rev()),
            }
            self.page.body.end_block();
        }
    }

    fn heading(&mut self, depth: u8, text: &str) {
        let explicit = text.strip_suffix('}').and_then(|text| text.rsplit_once("{#"));
        let title = explicit.map_or(text, |(title, _)| title).trim();
        let slug = url::slugify(title, "");
        let anchor = explicit.and_then(|(_, id)| id.split_whitespace().next()).map_or_else(
            || match self.anchors.entry(slug.clone()).and_modify(|uses| *uses += 1).or_default() {
                0 => slug,
                uses => format!("{slug}-{uses}"),
            },
            str::to_owned,
        );
        if depth == 1 {
            self.page.offer("title", title);
        }
        if depth > 1 || self.page.text("title") != Some(title) {
            self.page.body.start_section(title.to_owned(), Some(anchor));
        }
    }
}

fn inline(parent: &Node) -> String {
    let (mut stack, mut line) = (vec![parent], Body::default());
    while let Some(node) = stack.pop() {
        match node {
            Node::Text(text) => line.push(&without_shortcodes(&text.value)),
            Node::InlineCode(code) => line.push(&code.value),
            Node::MdxTextExpression(id) if id.value.starts_with('#') => line.push(&format!("{{{}}}", id.value)),
            Node::Break(_) => line.end_block(),
            Node::Html(tag) if tag.value.starts_with("<br") => line.end_block(),
            _ => stack.extend(node.children().into_iter().flatten().rev()),
        }
    }
    line.into_line()
}

/// Drops Hugo's and Zola's `{{ ... }}` and `{% ... %}`.
fn without_shortcodes(mut text: &str) -> String {
    let mut kept = String::new();
    while let Some((start, close)) =
        [("{{", "}}"), ("{%", "%}")].into_iter().filter_map(|(open, close)| Some((text.find(open)?, close))).min()
    {
        kept.push_str(&text[..start]);
        text = text[start..].split_once(close).map_or("", |(_, after)| after);
    }
    kept + text.trim_start_matches("}}")
}
