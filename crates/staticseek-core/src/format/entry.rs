//! Takes the JSON of `index.json`, and gives the [`Entry`] that it describes. The writer serialises
//! the same type.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde::Serialize;

use super::part::unseal;
use super::{File, KEYS, PartSet};
use crate::Runtime;
use crate::format::json::{Json, Object, malformed};
use crate::format::schema::{FieldInfo, MeaningInfo, Schema};
use crate::host::checkpoint;
use crate::{Error, Result, limits};

pub(crate) const FORMAT: &str = "leptos-staticseek";
pub(crate) const VERSION: u32 = 5;
/// The most entries in a list that multiplies the work of a query.
const FEW: usize = 16;

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Layout {
    Linear { text_bytes: u32 },
    Hybrid(HybridLayout),
}

#[derive(Serialize)]
pub(crate) struct HybridLayout {
    /// Block `n` holds the text from position `n * block_symbols`.
    pub block_symbols: u32,
    /// A key before which each part of a dictionary has nothing, and after which the
    /// previous part has nothing.
    pub word_bounds: Vec<String>,
    pub rotation_bounds: Vec<String>,
    /// The same for the pages of postings.
    pub page_bounds: Vec<String>,
    /// Short words whose postings are long.
    pub common: Vec<String>,
}

pub(crate) struct Entry {
    pub schema: Schema,
    pub layout: Layout,
    /// `None` where the keys are in the blocks of text.
    pub keys_per_part: Option<u32>,
    pub parts: Vec<PartSet>,
}

impl Entry {
    pub fn type_name(&self) -> &'static str {
        match self.layout {
            Layout::Linear { .. } => "linear",
            Layout::Hybrid(_) => "hybrid",
        }
    }

    /// The entry point, with `inline` parts inside it.
    pub fn write(&self, inline: &[File]) -> String {
        #[derive(Serialize)]
        struct Written<'a> {
            format: &'a str,
            version: u32,
            r#type: &'a str,
            schema: &'a Schema,
            layout: &'a Layout,
            #[serde(skip_serializing_if = "Option::is_none")]
            keys_per_part: Option<u32>,
            parts: &'a [PartSet],
            #[serde(skip_serializing_if = "Vec::is_empty")]
            inline: Vec<[&'a str; 3]>,
        }
        let base64: Vec<String> = inline
            .iter()
            .map(|(_, bytes)| {
                if is_text(bytes) {
                    String::new()
                } else {
                    BASE64_STANDARD.encode(bytes)
                }
            })
            .collect();
        let inline =
            inline
                .iter()
                .zip(&base64)
                .map(|((name, bytes), base64)| match str::from_utf8(bytes) {
                    Ok(text) if base64.is_empty() => [name, "text", text],
                    _ => [name, "base64", base64],
                });
        let written = Written {
            format: FORMAT,
            version: VERSION,
            r#type: self.type_name(),
            schema: &self.schema,
            layout: &self.layout,
            keys_per_part: self.keys_per_part,
            parts: &self.parts,
            inline: inline.collect(),
        };
        // Only a map with keys that are not strings can fail.
        serde_json::to_string(&written).unwrap_or_default()
    }

    /// The entry point, and the parts that are inside it.
    pub async fn read(root: &Object<'_>, runtime: &dyn Runtime) -> Result<(Self, Vec<File>)> {
        let layout = root.need("layout", Json::object)?;
        let positive = |json: Json| json.count().filter(|&count| count > 0);
        let entry = Self {
            schema: read_schema(&root.need("schema", Json::object)?)?,
            keys_per_part: root.get("keys_per_part").and_then(positive),
            parts: root
                .objects("parts")?
                .iter()
                .map(read_part_set)
                .collect::<Result<_>>()?,
            layout: match root.need("type", Json::string)?.as_str() {
                "linear" => Layout::Linear {
                    text_bytes: declared(&layout, "text_bytes", limits::LINEAR_TEXT_BYTES)?,
                },
                "hybrid" => Layout::Hybrid(HybridLayout {
                    block_symbols: layout.need("block_symbols", positive)?,
                    word_bounds: layout.need("word_bounds", Json::strings)?,
                    rotation_bounds: layout.need("rotation_bounds", Json::strings)?,
                    page_bounds: list(&layout, "page_bounds"),
                    common: list(&layout, "common"),
                }),
                _ => return Err(malformed("type")),
            },
        };
        let key_parts = entry
            .parts
            .iter()
            .find(|set| set.kind == KEYS.name)
            .map(|set| set.count);
        if key_parts
            != entry
                .keys_per_part
                .map(|keys| entry.schema.documents.div_ceil(keys))
        {
            return Err(malformed("documents"));
        }
        let mut inline = Vec::new();
        for part in root.get("inline").into_iter().flat_map(Json::items) {
            checkpoint(runtime).await?;
            let (name, bytes) = read_inline(part).ok_or_else(|| malformed("inline"))?;
            unseal(&name, &bytes)?;
            inline.push((name, bytes));
        }
        Ok((entry, inline))
    }
}

/// Whether a part is smaller as a JSON string than as base64.
fn is_text(bytes: &[u8]) -> bool {
    str::from_utf8(bytes).is_ok()
        && bytes
            .iter()
            .filter(|&&byte| byte < b' ' && byte != b'\n')
            .count()
            * 16
            < bytes.len()
}

fn read_inline(part: Json) -> Option<File> {
    let [name, encoding, data] = <[String; 3]>::try_from(part.strings()?).ok()?;
    Some((
        name,
        if encoding == "text" {
            data.into_bytes()
        } else {
            BASE64_STANDARD.decode(data).ok()?
        },
    ))
}

/// A list of strings that may be absent.
fn list(object: &Object, name: &str) -> Vec<String> {
    object.get(name).and_then(Json::strings).unwrap_or_default()
}

/// A size, checked before anything is allocated for it.
fn declared(object: &Object, name: &str, limit: usize) -> Result<u32> {
    Error::check_limit(
        &format!("\"{name}\" declared by the index"),
        object.need(name, Json::number)? as usize,
        limit,
    )?;
    object.need(name, Json::count)
}

fn read_schema(schema: &Object) -> Result<Schema> {
    let mut fields = Vec::new();
    for field in schema.objects("fields")? {
        let weight = field.get("weight").and_then(Json::number);
        fields.push(FieldInfo {
            path: field.need("path", Json::string)?,
            weight,
            average: field.need("average", Json::number)?,
        });
    }
    Error::check_limit("fields", fields.len(), limits::FIELD_PATHS)?;
    let pair = |json: Json| {
        <[String; 2]>::try_from(json.strings()?)
            .ok()
            .map(Into::into)
    };
    let few = |name: &str| {
        schema
            .get(name)
            .and_then(Json::strings)
            .filter(|all| all.len() <= FEW)
            .unwrap_or_default()
    };
    let pairs = |name| {
        let items = schema.get(name).into_iter().flat_map(Json::items);
        items.filter_map(pair).collect()
    };
    let numbers = |name| {
        let items = schema.get(name).into_iter().flat_map(Json::items);
        items.filter_map(Json::count).collect()
    };
    Ok(Schema {
        documents: declared(schema, "documents", limits::DOCUMENTS as usize)?,
        dated: schema.need("dated", Json::count)?,
        days: numbers("days"),
        sidelined: numbers("sidelined"),
        pins: schema.get("pins").is_some_and(|pins| pins.raw() == "true"),
        distance: schema
            .get("distance")
            .and_then(Json::count)
            .map(|distance| distance.min(u8::MAX.into()) as u8),
        filters: schema.need("filters", Json::strings)?,
        sorts: list(schema, "sorts"),
        languages: schema.get("languages").and_then(Json::strings),
        synonyms: schema
            .get("synonyms")
            .and_then(Json::array)
            .unwrap_or_default()
            .into_iter()
            .filter_map(Json::strings)
            .collect(),
        versions: pairs("versions"),
        sections: pairs("sections"),
        word_lists: few("word_lists"),
        marked: few("marked"),
        transcriptions: few("transcriptions"),
        meaning: schema.get("meaning").and_then(read_meaning),
        fields,
    })
}

fn read_meaning(json: Json) -> Option<MeaningInfo> {
    let meaning = json.object()?;
    Some(MeaningInfo {
        language: meaning.get("language")?.string()?,
        bounds: meaning.get("bounds")?.strings()?,
    })
}

fn read_part_set(set: &Object) -> Result<PartSet> {
    let names = set.need("names", Json::strings)?;
    // A name must not lead out of the index's folder.
    let plain = |name: &str| {
        name.bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || byte == b'-')
    };
    if !names
        .iter()
        .all(|name| name.strip_suffix(".bin").is_some_and(plain))
    {
        return Err(malformed("names"));
    }
    let count = declared(set, "count", limits::PARTS as usize)?;
    Ok(PartSet {
        kind: set.need("kind", Json::string)?,
        count,
        sharing: set
            .get("sharing")
            .and_then(Json::count)
            .map_or(1, |sharing| sharing.max(1)),
        largest: declared(set, "largest", limits::FILE_BYTES)?,
        names,
    })
}
