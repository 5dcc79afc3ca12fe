//! Takes a PDF, and gives its text, with a section for each page.

mod characters;
mod inflation;
mod library;
mod line;
mod margins;
mod paragraphs;

use anyhow::Result;
use staticseek_core::Section;

use self::library::Pdf;
use crate::limits::{self, Exceeded};
use crate::page::{Attachment, Block, Fate, Mark, hash};

/// A page has lost its text if this share of its characters is unknown. Fewer are bullets and the like.
const MOSTLY_UNKNOWN: f64 = 0.3;

pub(crate) fn read(bytes: Vec<u8>) -> Result<Attachment> {
    let pdf = Pdf::open(bytes)?;
    let mut pages = Vec::new();
    let mut losses = Vec::new();
    let mut text_bytes = 0;
    for number in 1..=pdf.pages() {
        let within_limits = pdf.page(number).and_then(|page| {
            text_bytes += page.lines.iter().map(|it| it.text.len()).sum::<usize>();
            limits::check("bytes of text", text_bytes, limits::PDF_TEXT_BYTES)?;
            Ok::<_, Exceeded>(page)
        });
        let mut page = match within_limits {
            Ok(page) => page,
            Err(limit) => {
                losses.insert(0, format!("from page {number} on, it is not read: {limit}"));
                break;
            }
        };
        let texts = page.lines.iter().map(|line| &*line.text);
        if characters::share_unknown(texts) > MOSTLY_UNKNOWN {
            page.loss = Some("a font does not say what its letters are".to_owned());
        }
        let lost = |cause| format!("some text is not read, first on page {number}: {cause}");
        losses.extend(page.loss.map(lost));
        page.lines.retain_mut(|line| {
            line.text = characters::plain(&line.text);
            !line.text.is_empty()
        });
        pages.push(page.lines);
    }

    let margins = margins::take(&mut pages);
    let mut blocks = Vec::new();
    for (index, (paragraphs, margins)) in paragraphs::join(&pages)
        .into_iter()
        .zip(margins)
        .enumerate()
    {
        let start = blocks.len();
        blocks.extend(paragraphs.into_iter().map(|it| block(it, Fate::Own)));
        blocks.extend(margins.into_iter().map(|it| block(it, Fate::Minor)));
        if let Some(first) = blocks.get_mut(start) {
            first.marks.push(start_of_page(index + 1));
        }
    }
    Ok(Attachment {
        blocks,
        problem: losses.into_iter().next(),
    })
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
