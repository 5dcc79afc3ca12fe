//! Reads a file of JSON into documents. They are indexed as they are, and go through no stage.

mod feed;
mod lists;

use std::ops::Range;

use anyhow::{Result, bail};
use rayon::prelude::*;

use super::decode::{Decoded, decode};
use super::{Reading, Settings};
use crate::files::File;
use crate::published::fields::Standing;

pub(crate) struct Documents {
    pub text: String,
    /// Where each is in the text, and what it says of being published.
    pub all: Vec<(Range<usize>, Standing)>,
    /// What their owner should know.
    pub notice: Option<String>,
}

impl Documents {
    /// The position of each that is published, and its place in the text.
    pub fn public(&self) -> impl Iterator<Item = (usize, Range<usize>)> {
        let all = self.all.iter().enumerate();
        all.filter(|(_, (_, standing))| standing.withheld.is_none())
            .map(|(number, (span, _))| (number, span.clone()))
    }
}

pub(super) fn read(bytes: Vec<u8>, file: &File, settings: &Settings) -> Result<Reading> {
    let Settings { options, now, .. } = *settings;
    let Decoded { text, fault, guess } = decode(bytes, |_| settings.encoding)?;
    if let Some(fault) = fault {
        bail!(fault);
    }
    let find = |text: &str| lists::documents(text, file.format, options.list.as_deref());
    // First as it is, so that an error has the file's own line and column.
    let spans = find(&text)?;
    let (spans, text) = match feed::without_markup(&text, &options.key_fields) {
        Some(plain) => (find(&plain)?, plain),
        None => (spans, text),
    };
    let with_standing =
        |span: Range<usize>| (span.clone(), Standing::of(&text[span], now, options));
    Ok(Reading::Documents(Documents {
        all: spans.into_par_iter().map(with_standing).collect(),
        text,
        notice: guess,
    }))
}
