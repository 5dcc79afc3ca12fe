//! Takes an entry point, and gives it opened as the kind of index that it is. A new kind is added here.

use std::cell::RefCell;

use super::linear;
use crate::format::json::{Json, Object};
use crate::format::schema::Schema;
use crate::format::{Entry, File, Layout, Store};
use crate::host::{Pending, run_now};
use crate::legacy::{self, Format, Original};
use crate::reader::IndexKind;
use crate::reader::hybrid::Hybrid;
use crate::text::Alphabet;
use crate::text::language::detect;
use crate::{Error, ErrorKind, Result, Runtime, Source, limits, on_demand};

/// Bytes of a hybrid index's parts to keep between searches. Twenty searches, typed key by key, read 23 MB of
/// the index of 37 MB of text.
const CACHE_BYTES: usize = 24 << 20;

/// An index's entry point, checked but not loaded: our `index.json`, or the original's whole index.
pub struct EntryPoint(Parsed);

enum Parsed {
    Ours(Format, Entry, Vec<File>),
    Original(Original),
}

impl EntryPoint {
    /// Reads an entry point.
    pub fn parse(json: &[u8]) -> Result<Self> {
        run_now(Self::parse_on(&(), json))
    }

    /// As [`Self::parse`], with pauses for other work if it is long.
    pub async fn parse_on(runtime: &dyn Runtime, json: &[u8]) -> Result<Self> {
        Error::check_limit("bytes in the index", json.len(), limits::FILE_BYTES)?;
        let not_an_index = |what: &str| {
            Error::new(
                ErrorKind::Format,
                format!("got {what} in place of a search index"),
            )
        };
        let text = str::from_utf8(json)
            .map_err(|_| not_an_index("binary data, or text that is not UTF-8,"))?;
        match text
            .trim_start_matches('\u{FEFF}')
            .trim_start()
            .bytes()
            .next()
        {
            None => return Err(not_an_index("an empty file")),
            Some(b'<') => return Err(not_an_index("an HTML page")),
            Some(b'[') => {
                return Err(not_an_index(
                    "a JSON list (documents that have not been indexed?)",
                ));
            }
            _ => {}
        }
        let root = match Object::sliced(text.trim_start_matches('\u{FEFF}'), runtime).await {
            Some(root) => root,
            None => Json::parse(text)?
                .object()
                .ok_or_else(|| not_an_index("a JSON value"))?,
        };
        let format = Format::detect(&root)?;
        if format == Format::Original {
            let read = on_demand!(original: legacy::ReadOriginal = legacy::read_original).await?;
            return Ok(Self(Parsed::Original(read(&root, runtime).await?)));
        }
        let (mut entry, inline) = Entry::read(&root, runtime).await?;
        format.complete(&mut entry)?;
        Ok(Self(Parsed::Ours(format, entry, inline)))
    }

    /// The files beside the entry point that it names.
    pub fn part_names(&self) -> Vec<String> {
        let Parsed::Ours(_, entry, _) = &self.0 else {
            return Vec::new();
        };
        entry
            .parts
            .iter()
            .flat_map(|set| (0..set.count as usize).filter_map(|number| set.file_name(number)))
            .collect()
    }

    pub(crate) async fn open<'s>(
        self,
        source: Option<Box<dyn Source + 's>>,
        runtime: &dyn Runtime,
    ) -> Result<Opened<'s>> {
        let source = source.unwrap_or_else(|| Box::new(NoFiles));
        let alphabet = RefCell::default();
        let (format, kind, mut schema, store) = match self.0 {
            Parsed::Ours(format, entry, inline) => match entry.layout {
                Layout::Linear { text_bytes } => {
                    let mut store = Store::new(source, entry.parts, inline, usize::MAX);
                    let read = on_demand!(linear: linear::Read = linear::read).await?;
                    let linear = read(
                        &mut store,
                        &entry.schema,
                        text_bytes as usize,
                        &alphabet,
                        runtime,
                    );
                    (format, linear.await?, entry.schema, store)
                }
                Layout::Hybrid(layout) => {
                    let store = Store::new(source, entry.parts, inline, CACHE_BYTES);
                    alphabet.replace(Alphabet::new(format.rules()));
                    let hybrid = Hybrid(format.codec(layout, entry.keys_per_part).await?);
                    (format, Box::new(hybrid) as _, entry.schema, store)
                }
            },
            Parsed::Original(original) => {
                let store = Store::new(source, Vec::new(), Vec::new(), usize::MAX);
                let kind = original
                    .content
                    .open(original.keys, &alphabet, runtime)
                    .await?;
                (Format::Original, kind, original.schema, store)
            }
        };
        if schema.languages.is_none() {
            let codes = detect(&kind.sample());
            schema.languages =
                (!codes.is_empty()).then(|| codes.into_iter().map(str::to_owned).collect());
        }
        Ok(Opened {
            format,
            kind,
            schema,
            store,
            alphabet,
        })
    }
}

pub(crate) struct Opened<'s> {
    pub format: Format,
    pub kind: Box<dyn IndexKind>,
    pub schema: Schema,
    pub store: Store<'s>,
    pub alphabet: RefCell<Alphabet>,
}

struct NoFiles;

impl Source for NoFiles {
    fn fetch(&self, name: &str, _: usize) -> Pending<'static, Result<Vec<u8>>> {
        let error = Error::new(
            ErrorKind::Fetch,
            "this part is a file of its own: open the index by its URL or path",
        )
        .at(name);
        Box::pin(std::future::ready(Err(error)))
    }
}
