//! Takes the JSON of any of the original's three classes of index, and gives it opened. What they
//! share is read here.

use std::cell::RefCell;

use super::hybrid::OriginalHybrid;
use super::linear::{self, OriginalLinear};
use super::schema::read_settings;
use super::words;
use crate::format::KeyPage;
use crate::format::json::{Json, Object};
use crate::format::schema::Schema;
use crate::host::Pending;
use crate::reader::Opening;
use crate::reader::linear::Linear;
use crate::text::{Alphabet, Corpus};
use crate::{Error, ErrorKind, Key, Result, Runtime};

pub(crate) struct Original {
    pub schema: Schema,
    pub keys: KeyPage,
    pub content: Box<dyn Content>,
}

/// The text or the words of an index, not yet folded.
pub(crate) trait Content {
    fn open<'a>(
        self: Box<Self>,
        keys: KeyPage,
        alphabet: &'a RefCell<Alphabet>,
        runtime: &'a dyn Runtime,
    ) -> Opening<'a>;
}

impl Content for Corpus {
    fn open<'a>(
        self: Box<Self>,
        keys: KeyPage,
        alphabet: &'a RefCell<Alphabet>,
        runtime: &'a dyn Runtime,
    ) -> Opening<'a> {
        Box::pin(async move {
            Ok(Box::new(OriginalLinear(
                Linear::fold(*self, keys, alphabet, runtime).await?,
            )) as _)
        })
    }
}

impl Content for words::Words {
    fn open<'a>(
        self: Box<Self>,
        keys: KeyPage,
        alphabet: &'a RefCell<Alphabet>,
        runtime: &'a dyn Runtime,
    ) -> Opening<'a> {
        Box::pin(async move {
            Ok(Box::new(OriginalHybrid::fold(*self, keys, alphabet, runtime).await?) as _)
        })
    }
}

pub(crate) type ReadOriginal =
    for<'a> fn(&'a Object<'a>, &'a dyn Runtime) -> Pending<'a, Result<Original>>;

pub(crate) fn read_original<'a>(
    root: &'a Object<'a>,
    runtime: &'a dyn Runtime,
) -> Pending<'a, Result<Original>> {
    Box::pin(Original::read(root, runtime))
}

impl Original {
    async fn read(root: &Object<'_>, runtime: &dyn Runtime) -> Result<Self> {
        let version = root.need("version", Json::string)?;
        if !version.starts_with("2.") {
            let message = format!(
                "the index was written by staticseek {version}; rebuild it with staticseek 2.7.1"
            );
            return Err(Error::new(ErrorKind::Version, message));
        }
        let entry = root.need_long("index_entry", runtime).await?;
        let mut schema = Schema::default();
        let (content, keys): (Box<dyn Content>, _) = match root.need("type", Json::string)?.as_str()
        {
            "LinearIndex" | "GPULinearIndex" => (
                Box::new(linear::read(&entry, &mut schema, runtime).await?),
                entry.need("key", Json::array)?,
            ),
            "HybridTrieBigramInvertedIndex" => {
                let trie = entry.need_long("en", runtime).await?;
                let bigrams = entry.need_long("ja", runtime).await?;
                (
                    Box::new(words::read(&trie, &bigrams, &mut schema, runtime).await?),
                    trie.need("key", Json::array)?,
                )
            }
            other => {
                return Err(Error::new(
                    ErrorKind::Format,
                    format!("staticseek has no index type \"{other}\""),
                ));
            }
        };
        read_settings(&root.need("env", Json::object)?, &mut schema)?;

        // Without key fields the original writes no keys at all.
        schema.documents = schema.documents.max(keys.len() as u32);
        let empty = Json::parse("{}")?;
        let key = |id: u32| {
            keys.get(id as usize)
                .copied()
                .filter(|key| key.raw().starts_with('{'))
                .unwrap_or(empty)
        };
        let keys = KeyPage(
            (0..schema.documents)
                .map(|id| (id, Key(key(id).to_raw())))
                .collect(),
        );
        Ok(Self {
            schema,
            keys,
            content,
        })
    }
}
