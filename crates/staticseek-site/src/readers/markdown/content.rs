//! Takes CommonMark, and gives its blocks.

use anyhow::Result;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::address::Anchors;
use crate::files::Format;
use crate::limits::{self, check};
use crate::page::{Block, Definition, Fate, Kind, Mark, Purpose, RowHead};
use crate::readers::block_writer::BlockWriter;
use crate::readers::{html, tex};
use crate::url;
use crate::words::tidy;

#[derive(Default)]
struct Reader {
    writer: BlockWriter,
    anchors: Anchors,
    /// The file's own path, which its links are relative to.
    base: url::Base,
    heading: Option<Heading>,
    /// The open block of HTML.
    markup: String,
    /// The description of the open image. Images may be within it.
    description: String,
    open_images: usize,
    /// Whether a row of a table has started, and its first cell has had no text yet.
    is_at_row_head: bool,
}

#[derive(Default)]
struct Heading {
    text: String,
    /// The bytes of it that are code.
    coded: usize,
}

pub(super) fn read(source: &str, file: &str) -> Result<Vec<Block>> {
    let options = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_MATH
        | Options::ENABLE_GFM;
    let mut reader = Reader {
        base: url::Base::at(file),
        ..Reader::default()
    };
    let mut depth = 0;
    for event in Parser::new_ext(source, options) {
        match event {
            Event::Start(tag) => {
                depth += 1;
                check("nested quotes, lists or spans", depth, limits::NESTING)?;
                reader.start(tag);
                reader.writer.enter_element();
            }
            Event::End(tag) => {
                depth -= 1;
                reader.end(tag)?;
                reader.writer.leave_element();
            }
            Event::Text(text) => {
                reader.mark_row_head(RowHead::Plain);
                reader.text(&text);
            }
            Event::Code(code) => {
                reader.mark_row_head(RowHead::Code);
                reader.text(&code);
                if let Some(heading) = &mut reader.heading {
                    heading.coded += code.len();
                }
            }
            Event::InlineMath(source) => reader.text(&tex::strip(&format!("${source}$"))),
            Event::DisplayMath(source) => reader.text(&tex::strip(&format!("$${source}$$"))),
            Event::Html(markup) => reader.markup.push_str(&markup),
            Event::SoftBreak => reader.text(" "),
            Event::HardBreak | Event::Rule => reader.writer.end_block(),
            Event::InlineHtml(tag) if tag.starts_with("<br") => reader.writer.end_block(),
            _ => {}
        }
    }
    Ok(reader.writer.finish())
}

impl Reader {
    fn text(&mut self, text: &str) {
        match &mut self.heading {
            _ if self.open_images > 0 => self.description.push_str(text),
            Some(heading) => heading.text.push_str(text),
            None => self.writer.push(text),
        }
    }

    fn mark_row_head(&mut self, head: RowHead) {
        if std::mem::take(&mut self.is_at_row_head) {
            self.writer.mark(Mark::RowHead(head));
        }
    }

    /// Keeps count of the tables, and of the cells in a row.
    fn count(&mut self, tag: &Tag) {
        let position = &mut self.writer.position;
        position.list += u32::from(matches!(tag, Tag::Table(_)));
        match tag {
            Tag::TableCell => position.column = position.column.saturating_add(1),
            Tag::TableRow | Tag::Table(_) | Tag::Paragraph | Tag::Item => position.column = 0,
            _ => {}
        }
    }

    fn start(&mut self, tag: Tag) {
        self.count(&tag);
        match tag {
            Tag::Image { .. } => self.open_images += 1,
            Tag::Link { dest_url, .. } => {
                let may_be_own =
                    |it: &url::Target| it.host.is_none() || Format::is_linked_file(&it.path);
                if let Some(target) = self.base.resolve(&dest_url).filter(may_be_own) {
                    self.writer
                        .start_span(Purpose::Link(Box::new(target.into())));
                }
            }
            Tag::TableRow => {
                self.writer.mark(Mark::StartOfBox(None));
                self.is_at_row_head = true;
            }
            Tag::Emphasis | Tag::Strong | Tag::Strikethrough => {}
            _ => {
                self.writer.end_block();
                let is_code = matches!(tag, Tag::CodeBlock(_));
                self.writer.position.kind = if is_code { Kind::Code } else { Kind::Text };
                self.heading = matches!(tag, Tag::Heading { .. }).then(Heading::default);
            }
        }
    }

    fn end(&mut self, tag: TagEnd) -> Result<()> {
        match tag {
            TagEnd::Image => self.end_image(),
            TagEnd::Link => self.writer.end_span(),
            TagEnd::TableRow => self.writer.mark(Mark::EndOfBox),
            TagEnd::Emphasis | TagEnd::Strong | TagEnd::Strikethrough => {}
            _ => {
                match (tag, self.heading.take()) {
                    (TagEnd::Heading(level), Some(heading)) => {
                        self.push_heading(level as u8, &heading)
                    }
                    (TagEnd::HtmlBlock, _) => {
                        html::fragment(&std::mem::take(&mut self.markup), &mut self.writer)?
                    }
                    _ => {}
                }
                self.writer.end_block();
                self.writer.position.kind = Kind::Text;
                self.is_at_row_head = false;
            }
        }
        Ok(())
    }

    fn end_image(&mut self) {
        self.open_images -= 1;
        self.writer.end_word();
        let description = tidy(&std::mem::take(&mut self.description));
        if !description.is_empty() && self.heading.is_none() {
            self.writer.push_label(description, Fate::Minor);
        }
    }

    fn push_heading(&mut self, level: u8, heading: &Heading) {
        let text = tidy(&heading.text);
        let attributes = text
            .strip_suffix('}')
            .and_then(|text| text.rsplit_once('{'))
            .filter(|(_, inside)| inside.trim_start().starts_with(['#', '.']));
        let title = attributes.map_or(&*text, |(title, _)| title).trim();
        let mut names = attributes.unwrap_or_default().1.split_whitespace();
        let explicit = names.find_map(|word| word.strip_prefix('#'));
        let anchor = Some(explicit.map_or_else(|| self.anchors.next(title), str::to_owned));
        let name = title.split('(').next().unwrap_or(title);
        let mark = if heading.coded >= title.len() && !name.is_empty() && !name.contains(' ') {
            Mark::Definition(Box::new(Definition {
                name: name.to_owned(),
                anchor,
                is_secondary: false,
            }))
        } else {
            Mark::Section(anchor)
        };
        self.writer.position.kind = Kind::Heading(level);
        self.writer.mark(mark);
        self.writer.push(title);
        self.writer.drop_unused_heading();
    }
}
