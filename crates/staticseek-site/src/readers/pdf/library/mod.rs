//! Takes a PDF, and gives the lines of each page in reading order. This is the only module that knows the library.

mod inflation;
mod metered;
mod spans;

use anyhow::{Result, anyhow, ensure};
use pdfboss_core::object::decode_text_string;
use pdfboss_core::{
    Document, Error, FieldType, FormField, Immediate, ObjRef, Object, OcState, annotations_with,
    block_on, form_fields_with,
};
use pdfboss_output::{Block, FontCache, LayoutOptions, Pitch, ReadingOrder};
use rustc_hash::FxHashMap;

use self::metered::Metered;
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
        let source = Metered::new(document);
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

    /// The first is number 1. It fails if the pages before it have used all that a file may.
    pub fn page(&mut self, number: usize) -> Result<Page, Exceeded> {
        let Ok(page) = self.source.document.page(number - 1) else {
            return Ok(Page::default());
        };
        self.source.start_page()?;
        let (source, order) = (Immediate(&self.source), ReadingOrder::Content);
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
        if let Err(limit) = self.source.check_page() {
            let (lines, loss) = (Vec::new(), Some(limit.to_string()));
            return Ok(Page { lines, loss });
        }
        let (mut spans, mut rules, report) = extracted.unwrap_or_default();
        pdfboss_output::retain_spans_on_page(&mut spans, &page);
        if rules.len() > MOST_RULES {
            rules.clear();
        }
        // The usual distance of lines is then not that of paragraphs, on a page that has short ones.
        let options = LayoutOptions {
            paragraph_pitch: Pitch::LowerHalfMedian,
            ..LayoutOptions::default()
        };
        let layout = pdfboss_output::page_layout_opts(&spans::mend(spans), &rules, order, &options);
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
