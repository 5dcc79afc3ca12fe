//! Takes a PDF, and gives its text, with a section for each page.

mod characters;
mod library;
mod line;
mod margins;
mod paragraphs;

use std::iter::zip;

use anyhow::Result;
use staticseek_core::Section;

use self::library::{Page, Pdf};
use self::line::Line;
use crate::limits::{self, Exceeded};
use crate::page::{Attachment, Block, Fate, Mark, hash};

/// A page has lost its text if this share of its characters is unknown. Fewer are bullets and the like.
const MOSTLY_UNKNOWN: f64 = 0.3;

/// `clock` gives seconds.
pub(crate) fn read(bytes: Vec<u8>, clock: impl Fn() -> f64) -> Result<Attachment> {
    let (mut pages, problem) = read_pages(bytes, clock)?;
    let margins = margins::take(&mut pages);
    let mut blocks = Vec::new();
    for (number, (paragraphs, margins)) in (1..).zip(zip(paragraphs::join(&pages), margins)) {
        let start = blocks.len();
        blocks.extend(paragraphs.into_iter().map(|it| block(it, Fate::Own)));
        blocks.extend(margins.into_iter().map(|it| block(it, Fate::Minor)));
        if let Some(first) = blocks.get_mut(start) {
            first.marks.push(start_of_page(number));
        }
    }
    Ok(Attachment { blocks, problem })
}

/// The lines of each page, and what was not read.
fn read_pages(bytes: Vec<u8>, clock: impl Fn() -> f64) -> Result<(Vec<Vec<Line>>, Option<String>)> {
    let started = clock();
    // The library reads what it can of such a file, and says nothing.
    let mut problem = is_cut_short(&bytes).then(|| "it is damaged: its end is missing".to_owned());
    let mut pdf = Pdf::open(bytes)?;
    let mut pages = Vec::new();
    let mut text_bytes = 0;
    for number in 1..=pdf.pages() {
        let mut next_page = || -> Result<Page, Exceeded> {
            limits::check(
                "seconds",
                (clock() - started).ceil() as usize,
                limits::PDF_SECONDS,
            )?;
            let page = pdf.page(number)?;
            text_bytes += page.lines.iter().map(|it| it.text.len()).sum::<usize>();
            limits::check("bytes of text", text_bytes, limits::PDF_TEXT_BYTES)?;
            Ok(page)
        };
        let Page {
            mut lines,
            mut loss,
        } = match next_page() {
            Ok(page) => page,
            Err(limit) => {
                return Ok((
                    pages,
                    Some(format!("from page {number} on, it is not read: {limit}")),
                ));
            }
        };
        if characters::share_unknown(lines.iter().map(|line| &*line.text)) > MOSTLY_UNKNOWN {
            loss = Some("a font does not say what its letters are".to_owned());
        }
        problem =
            problem.or(
                loss.map(|cause| format!("some text is not read, first on page {number}: {cause}"))
            );
        lines.retain_mut(|line| {
            line.text = characters::plain(&line.text);
            !line.text.is_empty()
        });
        pages.push(lines);
    }
    Ok((pages, problem))
}

/// Some programs leave padding after the mark of the end.
fn is_cut_short(bytes: &[u8]) -> bool {
    let end = bytes
        .iter()
        .rposition(|&it| it != 0 && !it.is_ascii_whitespace())
        .map_or(0, |it| it + 1);
    !bytes[end.saturating_sub(1024)..end]
        .windows(5)
        .any(|it| it == b"%%EOF")
}

fn block(text: String, fate: Fate) -> Block {
    Block {
        hash: hash(&text),
        text,
        fate,
        ..Block::default()
    }
}

/// Viewers open `#page=3` at the third page, whatever number is printed on it.
fn start_of_page(number: usize) -> Mark {
    Mark::Start(Section {
        title: format!("page {number}"),
        anchor: format!("page={number}"),
    })
}
