//! Takes the original's paths and settings as they are read, and gives a schema. The original
//! states none.

use crate::format::json::{Json, Object, malformed};
use crate::format::schema::{FieldInfo, Schema};
use crate::{Error, Result, limits};

pub(super) fn read_settings(env: &Object, schema: &mut Schema) -> Result<()> {
    // The original writes 1 when no distance was asked for.
    schema.distance =
        Some(env.need("distance", Json::number)? as u8).filter(|&distance| distance != 1);
    let mut weights = Vec::new();
    for pair in env.need("weights", Json::array)? {
        let Some([path, weight]) = pair
            .array()
            .and_then(|pair| <[Json; 2]>::try_from(pair).ok())
        else {
            return Err(malformed("weights"));
        };
        weights.push(
            path.string()
                .zip(weight.number())
                .ok_or_else(|| malformed("weights"))?,
        );
    }
    // It ends the list with this, whether or not any were given.
    weights.pop_if(|(path, weight)| path.is_empty() && *weight == 1.0);
    for field in &mut schema.fields {
        field.weight = weights
            .iter()
            .find(|(prefix, _)| field.path.starts_with(prefix))
            .map(|&(_, weight)| weight);
    }
    Ok(())
}

/// The number of `path`, which is added to the schema if it is new.
pub(super) fn path_number(schema: &mut Schema, path: String) -> Result<u16> {
    if let Some(number) = schema.fields.iter().position(|field| field.path == path) {
        return Ok(number as u16);
    }
    Error::check_limit("fields", schema.fields.len() + 1, limits::FIELD_PATHS)?;
    schema.fields.push(FieldInfo {
        path,
        weight: None,
        average: 0.0,
    });
    Ok(schema.fields.len() as u16 - 1)
}

/// Counts a document. An index of `bytes` cannot describe many more documents than that, so a
/// larger number is refused before a key is made for each.
pub(super) fn admit(schema: &mut Schema, id: u32, bytes: usize) -> Result<()> {
    let documents = id.saturating_add(1);
    Error::check_limit(
        "documents declared by the index",
        documents as usize,
        (limits::DOCUMENTS as usize).min(bytes + 100_000),
    )?;
    schema.documents = schema.documents.max(documents);
    Ok(())
}
