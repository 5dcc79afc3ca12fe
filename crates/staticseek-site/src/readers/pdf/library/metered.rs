//! Stands between a file and the library, and gives no more data once a limit is passed. A small file may stand for any
//! amount of work, since its data is compressed, and may be used many times.

use std::cell::Cell;

use pdfboss_core::filters::ascii85;
use pdfboss_core::{Dict, Document, Error, ObjRef, Object, ObjectSource, Stream};

use super::inflation;
use crate::limits::{self, Exceeded, check};

pub(super) struct Metered {
    pub document: Document,
    /// What the open page has used, and the bytes of those before it.
    page: Cell<Used>,
    earlier_bytes: usize,
}

#[derive(Clone, Copy, Default)]
struct Used {
    bytes: usize,
    /// The operators and their operands.
    tokens: usize,
    /// Those that start a string, a mark or a saved state. The library keeps some hundreds of bytes for each.
    pieces: usize,
}

impl Used {
    fn of_instructions(data: &[u8]) -> Self {
        let mut used = Self::default();
        let mut follows_space = true;
        // With no branches, since this sees every byte.
        for &byte in data {
            let is_space = byte <= b' ';
            let opens = (byte == b'(') | (byte == b'<');
            used.tokens +=
                usize::from(opens | (byte == b'/') | (byte == b'[') | (follows_space & !is_space));
            used.pieces += usize::from(opens | (byte == b'q') | (byte == b'B'));
            follows_space = is_space;
        }
        used
    }

    /// In millions. At worst, the library compares each string with everything else on its page.
    fn work(self) -> usize {
        (self.tokens / 1000).saturating_mul(self.pieces) / 1000
    }
}

impl Metered {
    pub fn new(document: Document) -> Self {
        Self {
            document,
            page: Cell::default(),
            earlier_bytes: 0,
        }
    }

    pub fn trailer(&self) -> &Dict {
        &self.document.xref().trailer
    }

    /// It fails if the pages so far have used all that a file may.
    pub fn start_page(&mut self) -> Result<(), Exceeded> {
        self.earlier_bytes += self.page.take().bytes;
        check(
            "bytes, once inflated",
            self.earlier_bytes,
            limits::PDF_INFLATED_BYTES,
        )
    }

    /// It fails if the open page has not been given all that it asked for.
    pub fn check_page(&self) -> Result<(), Exceeded> {
        let used = self.page.get();
        check(
            "bytes in one page, once inflated",
            used.bytes,
            limits::PDF_PAGE_BYTES,
        )?;
        check(
            "instructions in one page",
            used.tokens,
            limits::PDF_PAGE_TOKENS,
        )?;
        check(
            "millions of steps for one page",
            used.work(),
            limits::PDF_PAGE_WORK,
        )
    }

    fn count(&self, more: Used) -> pdfboss_core::Result<()> {
        let used = self.page.get();
        self.page.set(Used {
            bytes: used.bytes + more.bytes,
            tokens: used.tokens + more.tokens,
            pieces: used.pieces + more.pieces,
        });
        self.check_page().map_err(|it| Error::Other(it.to_string()))
    }

    fn count_bytes(&self, bytes: usize) -> pdfboss_core::Result<()> {
        self.count(Used {
            bytes,
            ..Used::default()
        })
    }
}

impl ObjectSource for Metered {
    fn get(&self, object: ObjRef) -> pdfboss_core::Result<Object> {
        self.document.get(object)
    }

    fn stream_data(&self, stream: &Stream) -> pdfboss_core::Result<Vec<u8>> {
        self.count_bytes(stream.data.len())?;
        // Some writers turn their compressed data into ASCII.
        let binary = ascii85::decode(&stream.data).ok();
        let sizes = binary
            .iter()
            .chain([&stream.data])
            .map(|it| inflation::size(it, limits::PDF_PAGE_BYTES));
        let expected = sizes.max().unwrap_or(0).max(stream.data.len());
        self.count_bytes(expected - stream.data.len())?;

        // The library has a limit of its own, for any other compression. What fails may have reached that.
        let data = self.document.stream_data(stream).inspect_err(|_| {
            let _ = self.count_bytes(limits::PDF_PAGE_BYTES / 2);
        })?;
        self.count_bytes(data.len().saturating_sub(expected))?;
        let is_font = stream.dict.get("Length1").is_some()
            || stream
                .dict
                .get_name("Subtype")
                .is_some_and(|it| it.0 != "Form");
        if !is_font {
            self.count(Used::of_instructions(&data))?;
        }
        Ok(data)
    }
}
