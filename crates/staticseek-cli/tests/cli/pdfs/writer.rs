//! Makes the PDFs that the tests read.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str};

pub const LATIN: Name = Name(b"Latin");
/// These two take UTF-16, and are not embedded. The second is written downwards.
pub const JAPANESE: Name = Name(b"Across");
pub const JAPANESE_DOWNWARDS: Name = Name(b"Down");

/// A page for each list of lines.
pub fn pdf(pages: &[&[&str]]) -> Vec<u8> {
    let page = |lines: &&[&str]| {
        let mut content = Content::new();
        for (number, line) in lines.iter().enumerate() {
            show(
                &mut content,
                LATIN,
                [72.0, 700.0 - 14.0 * number as f32],
                line.as_bytes(),
            );
        }
        deflated(&content.finish(), 1)
    };
    of_streams(&Vec::from_iter(pages.iter().map(page)))
}

pub fn show(content: &mut Content, font: Name, [x, y]: [f32; 2], text: &[u8]) {
    content
        .begin_text()
        .set_font(font, 11.0)
        .next_line(x, y)
        .show(Str(text))
        .end_text();
}

/// `data`, so many `times` over.
pub fn deflated(data: &[u8], times: usize) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::fast());
    (0..times).for_each(|_| encoder.write_all(data).unwrap());
    encoder.finish().unwrap()
}

/// A page for each deflated stream of instructions.
pub fn of_streams(streams: &[Vec<u8>]) -> Vec<u8> {
    let mut last = Ref::new(1);
    let [catalog, tree, latin, across, down, glyphs] = [(); 6].map(|()| last.bump());
    let mut pdf = Pdf::new();
    pdf.catalog(catalog).pages(tree);
    pdf.type1_font(latin)
        .base_font(Name(b"Helvetica"))
        .encoding_predefined(Name(b"WinAnsiEncoding"));
    for (font, encoding) in [(across, b"UniJIS-UCS2-H"), (down, b"UniJIS-UCS2-V")] {
        pdf.type0_font(font)
            .encoding_predefined(Name(encoding))
            .descendant_font(glyphs);
    }
    pdf.cid_font(glyphs)
        .system_info(pdf_writer::types::SystemInfo {
            registry: Str(b"Adobe"),
            ordering: Str(b"Japan1"),
            supplement: 2,
        });

    let mut pages = Vec::new();
    for data in streams {
        let [page, stream] = [(); 2].map(|()| last.bump());
        pdf.stream(stream, data).filter(Filter::FlateDecode);
        pdf.page(page)
            .parent(tree)
            .media_box(Rect::new(0.0, 0.0, 595.0, 842.0))
            .contents(stream)
            .resources()
            .fonts()
            .pairs([
                (LATIN, latin),
                (JAPANESE, across),
                (JAPANESE_DOWNWARDS, down),
            ]);
        pages.push(page);
    }
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    pdf.finish()
}
