//! Reads CommonMark into a page.

use anyhow::Result;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::body::{Body, Spot};
use crate::generator::Anchors;
use crate::limits::{self, check};
use crate::page::{Link, Page};
use crate::{html, url};

struct Reader<'a> {
    page: &'a mut Page,
    anchors: Anchors,
    /// The file's own path, which its links are relative to.
    file: &'a str,
    /// The text of the open heading, and how much of that is code.
    heading: Option<(Body, usize)>,
    /// The open link, and its text so far.
    link: Option<Link>,
    /// The open block of HTML.
    markup: String,
    /// Whether text is code, or an image's description.
    in_code: bool,
    open_images: usize,
}

pub(super) fn read(source: &str, file: &str, anchors: Anchors, page: &mut Page) -> Result<()> {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_GFM;
    let mut reader = Reader {
        page,
        anchors,
        file,
        heading: None,
        link: None,
        markup: String::new(),
        in_code: false,
        open_images: 0,
    };
    let mut depth = 0;
    for event in Parser::new_ext(source, options) {
        match event {
            Event::Start(tag) => {
                depth += 1;
                check("nested quotes, lists or spans", depth, limits::NESTING)?;
                reader.start(tag);
            }
            Event::End(tag) => {
                depth -= 1;
                reader.end(tag)?;
            }
            Event::Text(text) => reader.text(&text),
            Event::Code(code) => {
                reader.text(&code);
                if let Some((_, coded)) = &mut reader.heading {
                    *coded += code.len();
                }
            }
            Event::Html(markup) => reader.markup.push_str(&markup),
            Event::SoftBreak => reader.text(" "),
            Event::HardBreak | Event::Rule => reader.page.body.end_block(),
            Event::InlineHtml(tag) if tag.starts_with("<br") => reader.page.body.end_block(),
            _ => {}
        }
    }
    Ok(())
}

impl Reader<'_> {
    fn text(&mut self, text: &str) {
        if let Some(link) = &mut self.link {
            link.text.push_str(text);
        }
        match &mut self.heading {
            Some(_) if self.open_images > 0 => {}
            Some((heading, _)) => heading.push(text),
            None if self.in_code => self.page.body.push_code(text),
            None => self.page.body.push(text),
        }
    }

    fn start(&mut self, tag: Tag) {
        match tag {
            Tag::Heading { .. } => self.heading = Some((Body::default(), 0)),
            Tag::Image { .. } => {
                self.open_images += 1;
                self.page.body.end_word();
            }
            Tag::Link { dest_url, .. } => {
                let link = |(path, anchor)| Link {
                    path,
                    anchor,
                    text: String::new(),
                    span: Spot::default()..Spot::default(),
                    in_heading: false,
                };
                self.link = url::resolve(self.file, &dest_url).map(link);
            }
            Tag::Emphasis | Tag::Strong | Tag::Strikethrough => {}
            _ => {
                self.in_code = matches!(tag, Tag::CodeBlock(_));
                self.page.body.end_block();
            }
        }
    }

    fn end(&mut self, tag: TagEnd) -> Result<()> {
        match tag {
            TagEnd::Heading(level) => {
                let (heading, coded) = self.heading.take().unwrap_or_default();
                self.end_heading(level as usize, &heading.into_line(), coded);
            }
            TagEnd::Image => {
                self.open_images -= 1;
                self.page.body.end_word();
            }
            TagEnd::Link => self.page.links.extend(self.link.take()),
            TagEnd::HtmlBlock => html::fragment(&std::mem::take(&mut self.markup), &mut self.page.body)?,
            TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough => {}
            _ => {
                self.in_code = false;
                self.page.body.end_block();
            }
        }
        Ok(())
    }

    /// `coded` bytes of the text were code.
    fn end_heading(&mut self, level: usize, text: &str, coded: usize) {
        let attributes = text
            .strip_suffix('}')
            .and_then(|text| text.rsplit_once('{'))
            .filter(|(_, inside)| inside.trim_start().starts_with(['#', '.']));
        let title = attributes.map_or(text, |(title, _)| title).trim();
        let explicit =
            attributes.and_then(|(_, inside)| inside.split_whitespace().find_map(|word| word.strip_prefix('#')));
        let anchor = explicit.map(str::to_owned).or_else(|| self.anchors.next(title));
        if level == 1 {
            self.page.offer("title", title);
        }
        let name = title.split('(').next().unwrap_or(title);
        if level == 1 && self.page.text("title") == Some(title) {
            self.page.body.end_block();
        } else if coded >= title.len() && !name.is_empty() && !name.contains(' ') {
            self.page.body.start_definition(name.to_owned(), anchor);
            self.page.body.push(if name == title { "" } else { title });
        } else {
            self.page.body.start_section(title.to_owned(), anchor);
        }
    }
}
