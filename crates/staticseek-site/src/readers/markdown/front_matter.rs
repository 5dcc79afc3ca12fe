//! Takes a file of Markdown, and gives its front matter as JSON. That may be YAML between `---`
//! lines, TOML between `+++` lines, or a JSON object.

use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use serde_json::{Map, Value};
use yaml_rust2::parser::Parser;
use yaml_rust2::{Event, Yaml, YamlLoader};

use crate::limits::{FRONT_MATTER_BYTES, FRONT_MATTER_NESTING, check};
use crate::page::items;

/// Front matter. Names are compared without case.
#[derive(Default)]
pub(crate) struct Matter(pub Map<String, Value>);

impl Matter {
    fn of(value: Value) -> Self {
        match value {
            Value::Object(fields) => Self(fields),
            _ => Self::default(),
        }
    }

    /// The value at a path such as `taxonomies.tags`.
    pub fn get(&self, path: &str) -> Option<&Value> {
        let mut names = path.split('.');
        let first = member(&self.0, names.next()?)?;
        names.try_fold(first, |value, name| member(value.as_object()?, name))
    }

    /// The first of `paths` that has any text.
    pub fn text(&self, paths: &[&str]) -> Option<&str> {
        let mut texts = paths.iter().filter_map(|path| self.get(path)?.as_str());
        texts.find(|text| !text.trim().is_empty())
    }

    /// All that `paths` have. Each may be a string, an object with a `name`, or a list of those.
    pub fn names(&self, paths: &[&str]) -> Vec<String> {
        let all = paths.iter().filter_map(|it| self.get(it)).flat_map(items);
        let names = all.filter_map(|it| it.as_str().or(it["name"].as_str()));
        names.map(str::to_owned).collect()
    }
}

fn member<'a>(fields: &'a Map<String, Value>, name: &str) -> Option<&'a Value> {
    let is_named = |(known, _): &(&String, _)| known.eq_ignore_ascii_case(name);
    Some(fields.iter().find(is_named)?.1)
}

/// The fields, if the file has front matter, and the rest of the file.
pub(crate) fn split(text: &str) -> Result<(Option<Matter>, &str)> {
    let start = text.trim_start_matches('\n');
    let fence = start.lines().next().unwrap_or_default().trim_end();
    if start.starts_with('{') && start[1..].trim_start().starts_with('"') {
        let mut values = serde_json::Deserializer::from_str(start).into_iter::<Value>();
        let fields = values
            .next()
            .transpose()
            .context("invalid JSON front matter")?;
        return Ok((fields.map(Matter::of), &start[values.byte_offset()..]));
    }
    let closing = match fence {
        "---" | "---json" | "---yaml" | "---toml" | "---js" => "---",
        "+++" | ";;;" => fence,
        _ => return Ok((None, text)),
    };
    // The opening fence's line break is kept, so that the parser's line numbers are the file's.
    let rest = &start[fence.len()..];
    let mut length = 0;
    for line in rest.split_inclusive('\n') {
        let is_end = line.trim_end() == closing || (fence == "---" && line.trim_end() == "...");
        if length > 0 && is_end {
            return Ok(match fields(fence, &rest[..length])? {
                fields @ (Value::Object(_) | Value::Null) => {
                    (Some(Matter::of(fields)), &rest[length + line.len()..])
                }
                // Two rules with prose between them.
                _ => (None, text),
            });
        }
        length += line.len();
    }
    bail!("the front matter that starts with {fence} on line 1 is never closed")
}

fn fields(fence: &str, text: &str) -> Result<Value> {
    match fence {
        "+++" | "---toml" => {
            let table: toml::Table = text.parse().context("invalid TOML front matter")?;
            Ok(from_toml(table.into()))
        }
        "---js" => bail!(
            "its front matter is a script, which may say that it is not published: index the built HTML"
        ),
        _ => yaml(text).context("invalid YAML front matter"),
    }
}

fn yaml(text: &str) -> Result<Value> {
    check_expansion(text)?;
    let document = YamlLoader::load_from_str(text)?.pop();
    Ok(document.map_or(Value::Null, from_yaml))
}

/// Loading copies what each alias stands for, and aliases of aliases multiply.
fn check_expansion(text: &str) -> Result<()> {
    /// About what a value takes, besides its text.
    const VALUE_BYTES: usize = 32;
    let mut parser = Parser::new_from_str(text);
    let mut anchored = HashMap::new();
    let mut open = Vec::new();
    let mut bytes = 0;
    loop {
        match parser.next_token()?.0 {
            Event::StreamEnd => return Ok(()),
            Event::Alias(anchor) => bytes += anchored.get(&anchor).unwrap_or(&0),
            Event::Scalar(text, _, anchor, _) => {
                anchored.insert(anchor, VALUE_BYTES + text.len());
                bytes += VALUE_BYTES + text.len();
            }
            Event::SequenceStart(anchor, _) | Event::MappingStart(anchor, _) => {
                open.push((anchor, bytes));
                bytes += VALUE_BYTES;
            }
            Event::SequenceEnd | Event::MappingEnd => {
                let (anchor, before) = open.pop().unwrap_or_default();
                anchored.insert(anchor, bytes - before);
            }
            _ => {}
        }
        check(
            "bytes once its aliases are expanded",
            bytes,
            FRONT_MATTER_BYTES,
        )?;
        check("levels of nesting", open.len(), FRONT_MATTER_NESTING)?;
    }
}

fn from_yaml(yaml: Yaml) -> Value {
    match yaml {
        Yaml::String(text) | Yaml::Real(text) => text.into(),
        Yaml::Integer(number) => number.to_string().into(),
        Yaml::Boolean(flag) => flag.into(),
        Yaml::Array(items) => items.into_iter().map(from_yaml).collect(),
        Yaml::Hash(members) => {
            let member = |(name, value)| Some((Yaml::into_string(name)?, from_yaml(value)));
            let mut fields = Map::from_iter(members.into_iter().filter_map(member));
            // `<<` takes in the members of other maps.
            let others = fields.remove("<<").unwrap_or_default();
            for (name, value) in items(&others).iter().filter_map(Value::as_object).flatten() {
                fields.entry(name).or_insert_with(|| value.clone());
            }
            fields.into()
        }
        _ => Value::Null,
    }
}

fn from_toml(toml: toml::Value) -> Value {
    match toml {
        toml::Value::String(text) => text.into(),
        toml::Value::Boolean(flag) => flag.into(),
        toml::Value::Integer(number) => number.to_string().into(),
        toml::Value::Float(number) => number.to_string().into(),
        toml::Value::Datetime(date) => date.to_string().into(),
        toml::Value::Array(items) => items.into_iter().map(from_toml).collect(),
        toml::Value::Table(all) => all.into_iter().map(|(k, v)| (k, from_toml(v))).collect(),
    }
}
