//! Takes the JSON of the original's `LinearIndex` or `GPULinearIndex`, and gives a linear index.
//!
//! That JSON has all the text in one string, with a table of contents. Each grapheme is cut down to
//! its first UTF-16 unit.

use super::schema::{admit, path_number};
use crate::format::Loaded;
use crate::format::json::{Json, Object, malformed};
use crate::format::schema::Schema;
use crate::host::{Pending, Planes, checkpoint};
use crate::matching::{Postings, Probe};
use crate::reader::IndexKind;
use crate::reader::linear::Linear;
use crate::search::Search;
use crate::snippet::Shown;
use crate::text::{Corpus, Field, unicode};
use crate::{Key, Reference, Result, Runtime};

/// Rust has no surrogates, so each is moved up by this much, into the private use area.
const SURROGATE_SHIFT: u32 = 0x1000;

fn unit_as_char(unit: u16) -> char {
    char::from_u32(unit.into())
        .or(char::from_u32(u32::from(unit) + SURROGATE_SHIFT))
        .unwrap_or_default()
}

pub(super) async fn read(
    entry: &Object<'_>,
    schema: &mut Schema,
    runtime: &dyn Runtime,
) -> Result<Corpus> {
    let mut corpus = Corpus::default();
    corpus.text = entry.need("content", |content| content.string_with(unit_as_char))?;
    let toc_bytes = entry.need("toc", Some)?.raw().len();
    admit(
        schema,
        entry.need("num_id", Json::count)?.saturating_sub(1),
        toc_bytes,
    )?;

    let mut chars = corpus.text.chars();
    let mut units = 0;
    let mut bytes = 0;
    let mut byte_at = |unit: f64| {
        while (units as f64) < unit {
            let c = chars.next()?;
            units += c.len_utf16();
            bytes += c.len_utf8() as u32;
        }
        (units as f64 == unit).then_some(bytes)
    };
    let mut counts = Vec::new();
    for row in entry.need("toc", |toc| toc.raw().starts_with('[').then(|| toc.items()))? {
        checkpoint(runtime).await?;
        let row = row.object().ok_or_else(|| malformed("toc"))?;
        let doc = row.need("id", Json::count)?;
        let path = path_number(schema, row.need("path", Json::string)?)?;
        let start = row.need("start", Json::number)?;
        let end = row.need("end", Json::number)? + 1.0;
        let in_order =
            doc < schema.documents && corpus.fields.last().is_none_or(|last| last.doc <= doc);
        let (from, to) = byte_at(start)
            .zip(byte_at(end))
            .filter(|_| in_order)
            .ok_or_else(|| malformed("toc"))?;
        corpus.fields.push(Field {
            doc,
            path,
            bytes: from..to,
            ..Field::default()
        });

        counts.resize(schema.fields.len(), 0.0);
        let count = &mut counts[usize::from(path)];
        let average = &mut schema.fields[usize::from(path)].average;
        *count += 1.0;
        *average += (end - start - *average) / *count;
    }
    Ok(corpus)
}

pub(super) struct OriginalLinear(pub Linear);

impl IndexKind for OriginalLinear {
    /// Cuts a term down as the original cut down the text.
    fn prepare(&self, term: &str) -> String {
        let first_unit = |grapheme: &str| grapheme.encode_utf16().next().map(unit_as_char);
        unicode::graphemes(&unicode::nfkc(term))
            .filter_map(first_unit)
            .collect()
    }

    fn planes(&self) -> Option<Planes<'_>> {
        self.0.planes()
    }

    fn sample(&self) -> Vec<&str> {
        self.0.sample()
    }

    fn find<'a>(
        &'a self,
        search: &'a Search,
        probes: &'a [Probe],
    ) -> Pending<'a, Result<Vec<Postings>>> {
        self.0.find(search, probes)
    }

    fn key(&self, search: &Search, shown: &Shown, loaded: &Loaded) -> Option<(u32, Key)> {
        self.0.key(search, shown, loaded)
    }

    fn lead(&self, search: &Search, shown: &Shown, loaded: &Loaded) -> String {
        let mut lead = self.0.lead(search, shown, loaded);
        mask_surrogates(&mut lead);
        lead
    }

    fn references(&self, search: &Search, shown: &Shown, loaded: &Loaded) -> Vec<Reference> {
        let mut refs = self.0.references(search, shown, loaded);
        refs.iter_mut()
            .filter_map(|reference| reference.wordaround.as_mut())
            .for_each(mask_surrogates);
        refs
    }
}

/// Shows what is left of an emoji as U+FFFD, which has the same length in both units.
fn mask_surrogates(text: &mut String) {
    *text = text
        .chars()
        .map(|c| {
            if matches!(c, '\u{E800}'..='\u{EFFF}') {
                '\u{FFFD}'
            } else {
                c
            }
        })
        .collect();
}
