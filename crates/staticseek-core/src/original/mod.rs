//! Reads the indexes that staticseek 2.7.1 writes.

mod hybrid;
mod linear;
mod words;

pub(crate) use hybrid::OriginalHybrid;
pub(crate) use linear::{mask_surrogates, reduce};

use crate::format::KeyPage;
use crate::json::{Json, Object, malformed};
use crate::schema::{FieldInfo, Schema};
use crate::text::Corpus;
use crate::{Error, ErrorKind, Key, Result, limits};

pub(crate) struct Original {
    pub schema: Schema,
    pub keys: KeyPage,
    pub content: Content,
}

pub(crate) enum Content {
    Text(Corpus),
    Words(words::Words),
}

impl Original {
    pub fn read(root: &Object) -> Result<Self> {
        let version = root.need("version", Json::string)?;
        if !version.starts_with("2.") {
            let message = format!("the index was written by staticseek {version}; rebuild it with staticseek 2.7.1");
            return Err(Error::new(ErrorKind::Version, message));
        }
        let (entry, mut schema) = (root.need("index_entry", Json::object)?, Schema::default());
        let (content, keys) = match root.need("type", Json::string)?.as_str() {
            "LinearIndex" | "GPULinearIndex" => {
                (Content::Text(linear::read(&entry, &mut schema)?), entry.need("key", Json::array)?)
            }
            "HybridTrieBigramInvertedIndex" => (
                Content::Words(words::read(&entry, &mut schema)?),
                entry.need("en", Json::object)?.need("key", Json::array)?,
            ),
            other => return Err(Error::new(ErrorKind::Format, format!("staticseek has no index type \"{other}\""))),
        };
        read_settings(&root.need("env", Json::object)?, &mut schema)?;

        // Without key fields the original writes no keys at all.
        schema.documents = schema.documents.max(keys.len() as u32);
        let empty = Json::parse("{}")?;
        let key = |id: u32| keys.get(id as usize).copied().filter(|key| key.raw().starts_with('{')).unwrap_or(empty);
        let keys = KeyPage((0..schema.documents).map(|id| (id, Key(key(id).to_raw()))).collect());
        Ok(Self { schema, keys, content })
    }
}

fn read_settings(env: &Object, schema: &mut Schema) -> Result<()> {
    // The original writes 1 when no distance was asked for.
    schema.distance = Some(env.need("distance", Json::number)? as u8).filter(|&distance| distance != 1);
    let mut weights = Vec::new();
    for pair in env.need("weights", Json::array)? {
        let Some([path, weight]) = pair.array().and_then(|pair| <[Json; 2]>::try_from(pair).ok()) else {
            return Err(malformed("weights"));
        };
        weights.push(path.string().zip(weight.number()).ok_or_else(|| malformed("weights"))?);
    }
    // It ends the list with this, whether or not any were given.
    weights.pop_if(|(path, weight)| path.is_empty() && *weight == 1.0);
    for field in &mut schema.fields {
        field.weight = weights.iter().find(|(prefix, _)| field.path.starts_with(prefix)).map(|&(_, weight)| weight);
    }
    Ok(())
}

/// The number of `path`, which is added to the schema if it is new.
fn path_number(schema: &mut Schema, path: String) -> Result<u16> {
    if let Some(number) = schema.fields.iter().position(|field| field.path == path) {
        return Ok(number as u16);
    }
    Error::check_limit("fields", schema.fields.len() + 1, limits::FIELD_PATHS)?;
    schema.fields.push(FieldInfo { path, weight: None, average: 0.0 });
    Ok(schema.fields.len() as u16 - 1)
}

/// Counts a document. An index of `bytes` cannot describe many more documents than that, so a
/// larger number is refused before a key is made for each.
fn admit(schema: &mut Schema, id: u32, bytes: usize) -> Result<()> {
    let documents = id.saturating_add(1);
    Error::check_limit(
        "documents declared by the index",
        documents as usize,
        (limits::DOCUMENTS as usize).min(bytes + 100_000),
    )?;
    schema.documents = schema.documents.max(documents);
    Ok(())
}
