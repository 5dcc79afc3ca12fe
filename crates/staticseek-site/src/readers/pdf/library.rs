//! Takes a PDF, and gives the lines of each page in reading order. This is the only file that knows the library.

use std::cell::Cell;

use anyhow::{Result, anyhow, ensure};
use pdfboss_core::object::decode_text_string;
use pdfboss_core::{
    Document, Error, FieldType, FormField, Immediate, ObjRef, Object, ObjectSource, OcState,
    Stream, annotations_with, block_on, form_fields_with,
};
use pdfboss_output::{Block, FontCache, ReadingOrder};
use rustc_hash::FxHashMap;

use super::inflation;
use super::line::{Line, Role};
use crate::limits::{self, Exceeded};

/// A page with more straight lines is a drawing, and finding tables in it would take long.
const MOST_RULES: usize = 2000;

pub(super) struct Pdf {
    source: Metered,
    fonts: FontCache,
    /// Which layers are on show.
    layers: Option<OcState>,
    /// What is filled in, by the box that shows it.
    answers: FxHashMap<ObjRef, String>,
}

#[derive(Default)]
pub(super) struct Page {
    pub lines: Vec<Line>,
    /// Why some of its text may be missing.
    pub loss: Option<String>,
}

impl Pdf {
    pub fn open(bytes: Vec<u8>) -> Result<Self> {
        let start = &bytes[..bytes.len().min(1024)];
        ensure!(
            start.windows(5).any(|it| it == b"%PDF-"),
            "it is no PDF: it does not start with %PDF"
        );
        inflation::check_tables(&bytes)?;
        let document = Document::load(bytes).map_err(|error| match error {
            Error::Encrypted => anyhow!("it is locked with a password"),
            other => anyhow!("it is damaged: {other}"),
        })?;
        limits::check("pages", document.page_count(), limits::PDF_PAGES)?;
        let pages = document.flattened_page_count();
        limits::check("pages", pages, limits::PDF_PAGES)?;
        ensure!(pages > 0, "it is damaged: it has no pages");
        let source = Metered {
            document,
            used: Cell::default(),
        };
        let fields = block_on(form_fields_with(&Immediate(&source), source.trailer()));
        Ok(Self {
            layers: source.document.oc_state(),
            fonts: FontCache::default(),
            answers: fields.iter().flat_map(answers).collect(),
            source,
        })
    }

    pub fn pages(&self) -> usize {
        self.source.document.page_count()
    }

    /// The first is number 1.
    pub fn page(&self, number: usize) -> Result<Page, Exceeded> {
        let Ok(page) = self.source.document.page(number - 1) else {
            return Ok(Page::default());
        };
        let (source, order) = (Immediate(&self.source), ReadingOrder::Content);
        self.source.start_page();
        let extracted = block_on(
            pdfboss_text::extract_spans_and_rulings_reporting_cached_with(
                source,
                &page,
                &self.fonts,
                self.layers.as_ref(),
                None,
                order,
            ),
        );
        self.source.used.get().check()?;
        let (mut spans, mut rules, report) = extracted.unwrap_or_default();
        pdfboss_output::retain_spans_on_page(&mut spans, &page);
        if rules.len() > MOST_RULES {
            rules.clear();
        }
        let layout = pdfboss_output::page_layout_with_rulings(&spans, &rules, order);
        let mut lines = Vec::from_iter(layout.blocks.iter().flat_map(lines_of));

        let annotations = block_on(annotations_with(&source, self.source.trailer(), &page));
        for shown in annotations
            .iter()
            .filter(|it| !it.flags.hidden() && !it.flags.no_view())
        {
            // Other notes are a reviewer's comments.
            let typed = shown
                .contents
                .as_ref()
                .filter(|_| shown.subtype == "FreeText");
            let answer = shown.object.and_then(|it| self.answers.get(&it));
            lines.extend(typed.or(answer).map(|text| Line {
                text: text.clone(),
                role: Role::First,
                height: shown.rect.map_or(0, |rect| rect.y0 as i32),
            }));
        }
        let loss = report.skipped.first();
        Ok(Page {
            lines,
            loss: loss.map(|it| format!("it is damaged in {} ({})", it.kind, it.cause)),
        })
    }
}

/// The text of a field, for each box that shows it.
fn answers(field: &FormField) -> impl Iterator<Item = (ObjRef, String)> {
    let is_text = matches!(field.field_type, Some(FieldType::Text | FieldType::Choice));
    let value = field
        .value
        .as_ref()
        .filter(|_| is_text && !field.flags.password());
    let text = value.and_then(Object::as_str_bytes).map(decode_text_string);
    let boxes = field.widgets.iter();
    boxes.filter_map(move |widget| Some((widget.object, text.clone()?)))
}

fn lines_of(block: &Block) -> Vec<Line> {
    use pdfboss_output::Role::{PageFooter, PageHeader};

    let line = |line: &pdfboss_output::Line, role| Line {
        text: line.inlines.iter().map(|run| &*run.text).collect(),
        role,
        height: line.y.round() as i32,
    };
    let paragraph = |lines: &[pdfboss_output::Line]| {
        let roles = [Role::First]
            .into_iter()
            .chain(std::iter::repeat(Role::Next));
        Vec::from_iter(lines.iter().zip(roles).map(|(it, role)| line(it, role)))
    };
    let row = |cells: &Vec<pdfboss_output::Cell>| {
        let cells = cells.iter().flat_map(|cell| &cell.line);
        cells
            .map(|it| line(it, Role::First))
            .reduce(|mut row, cell| {
                row.text.extend([" ", &cell.text]);
                row
            })
    };
    match block {
        Block::Paragraph {
            lines,
            role: PageHeader | PageFooter,
            ..
        } => lines.iter().map(|it| line(it, Role::Margin)).collect(),
        Block::Paragraph { lines, .. } | Block::Heading { lines, .. } => paragraph(lines),
        Block::List { items, .. } => items.iter().flat_map(|it| paragraph(&it.lines)).collect(),
        Block::Table { rows, .. } => rows.iter().filter_map(row).collect(),
    }
}

/// A file that gives no more data once it is past a limit. A small file may stand for any amount of work, since its
/// data is compressed, and may be used many times.
struct Metered {
    document: Document,
    used: Cell<Used>,
}

#[derive(Clone, Copy, Default)]
struct Used {
    file_bytes: usize,
    page_bytes: usize,
    /// The strings and the saved states of the page. The library keeps some hundreds of bytes for each.
    page_pieces: usize,
}

impl Used {
    fn check(self) -> Result<(), Exceeded> {
        limits::check(
            "bytes in one page, once inflated",
            self.page_bytes,
            limits::PDF_PAGE_BYTES,
        )?;
        limits::check(
            "bytes, once inflated",
            self.file_bytes,
            limits::PDF_INFLATED_BYTES,
        )?;
        limits::check(
            "pieces on one page",
            self.page_pieces,
            limits::PDF_PAGE_PIECES,
        )
    }
}

impl Metered {
    fn trailer(&self) -> &pdfboss_core::Dict {
        &self.document.xref().trailer
    }

    fn start_page(&self) {
        self.used.set(Used {
            file_bytes: self.used.get().file_bytes,
            ..Used::default()
        });
    }

    fn count(&self, bytes: usize, pieces: usize) -> pdfboss_core::Result<()> {
        let mut used = self.used.get();
        used.file_bytes += bytes;
        used.page_bytes += bytes;
        used.page_pieces += pieces;
        self.used.set(used);
        used.check().map_err(|it| Error::Other(it.to_string()))
    }
}

impl ObjectSource for Metered {
    fn get(&self, object: ObjRef) -> pdfboss_core::Result<Object> {
        self.document.get(object)
    }

    fn stream_data(&self, stream: &Stream) -> pdfboss_core::Result<Vec<u8>> {
        self.count(0, 0)?;
        let size = inflation::size(&stream.data, limits::PDF_PAGE_BYTES);
        self.count(size, 0)?;
        let data = self.document.stream_data(stream)?;
        let is_font = stream.dict.get("Length1").is_some()
            || stream
                .dict
                .get_name("Subtype")
                .is_some_and(|it| it.0 != "Form");
        let pieces = data
            .iter()
            .filter(|byte| !is_font && matches!(byte, b'(' | b'<' | b'q'));
        self.count(data.len().saturating_sub(size), pieces.count())?;
        Ok(data)
    }
}
