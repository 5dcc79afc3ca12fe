//! YAML between `---` lines, or TOML between `+++` lines, as JSON.

use anyhow::{Result, anyhow, bail};
use serde_json::{Map, Value};
use yaml_rust2::{Yaml, YamlLoader};

/// The fields, and the rest of the file.
pub(super) fn split(text: &str) -> Result<(Map<String, Value>, &str)> {
    let start = text.trim_start_matches('\n');
    let fence = start.lines().next().unwrap_or_default().trim_end();
    if fence != "---" && fence != "+++" {
        return Ok((Map::new(), text));
    }
    // The opening fence's line break is kept, so that the parser's line numbers are the file's.
    let rest = &start[fence.len()..];
    let mut length = 0;
    for line in rest.split_inclusive('\n') {
        if length > 0 && (line.trim_end() == fence || (fence == "---" && line.trim_end() == "...")) {
            let fields = match fence {
                "---" => YamlLoader::load_from_str(&rest[..length])
                    .map_err(|error| anyhow!("invalid YAML front matter: {error}"))?
                    .pop()
                    .map(from_yaml),
                _ => Some(from_toml(
                    rest[..length]
                        .parse::<toml::Table>()
                        .map_err(|error| anyhow!("invalid TOML front matter: {error}"))?
                        .into(),
                )),
            };
            return Ok(match fields {
                Some(Value::Object(fields)) => (fields, &rest[length + line.len()..]),
                None | Some(Value::Null) => (Map::new(), &rest[length + line.len()..]),
                // Two rules with prose between them.
                Some(_) => (Map::new(), text),
            });
        }
        length += line.len();
    }
    bail!("the front matter that starts with {fence} on line 1 is never closed")
}

fn from_yaml(yaml: Yaml) -> Value {
    match yaml {
        Yaml::String(text) | Yaml::Real(text) => text.into(),
        Yaml::Integer(number) => number.to_string().into(),
        Yaml::Boolean(flag) => flag.into(),
        Yaml::Array(items) => items.into_iter().map(from_yaml).collect(),
        Yaml::Hash(members) => {
            members.into_iter().filter_map(|(name, value)| Some((name.into_string()?, from_yaml(value)))).collect()
        }
        _ => Value::Null,
    }
}

fn from_toml(toml: toml::Value) -> Value {
    match toml {
        toml::Value::String(text) => text.into(),
        toml::Value::Integer(number) => number.to_string().into(),
        toml::Value::Float(number) => number.to_string().into(),
        toml::Value::Datetime(date) => date.to_string().into(),
        toml::Value::Boolean(flag) => flag.into(),
        toml::Value::Array(items) => items.into_iter().map(from_toml).collect(),
        toml::Value::Table(members) => members.into_iter().map(|(name, value)| (name, from_toml(value))).collect(),
    }
}
