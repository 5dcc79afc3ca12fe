//! Takes a file of Markdown, and gives its front matter as JSON. That may be YAML between `---`
//! lines, TOML between `+++` lines, or a JSON object.

use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use serde_json::{Map, Value};
use yaml_rust2::parser::Parser;
use yaml_rust2::{Event, Yaml, YamlLoader};

use crate::limits::{self, check};

/// Front matter. Names are compared without case.
#[derive(Default)]
pub(crate) struct Matter(pub Map<String, Value>);

impl Matter {
    fn toml(text: &str) -> Result<Self> {
        Ok(Self::of(from_toml(text.parse::<toml::Table>()?.into())))
    }

    fn of(value: Value) -> Self {
        Self(if let Value::Object(fields) = value {
            fields
        } else {
            Map::new()
        })
    }

    /// Takes those of another's fields that it lacks.
    fn inherit(&mut self, other: Self) {
        for (name, value) in other.0 {
            self.0.entry(name).or_insert(value);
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
        paths.iter().find_map(|path| {
            self.get(path)?
                .as_str()
                .filter(|text| !text.trim().is_empty())
        })
    }

    /// A list of strings, or one.
    pub fn list(&self, path: &str) -> Vec<&str> {
        match self.get(path) {
            Some(Value::Array(items)) => items.iter().filter_map(Value::as_str).collect(),
            other => other.and_then(Value::as_str).into_iter().collect(),
        }
    }
}

fn member<'a>(fields: &'a Map<String, Value>, name: &str) -> Option<&'a Value> {
    let found = fields
        .iter()
        .find(|(known, _)| known.eq_ignore_ascii_case(name));
    found.map(|(_, value)| value)
}

/// The fields, if the file has front matter, and the rest of the file.
pub(crate) fn split(text: &str) -> Result<(Option<Matter>, &str)> {
    let start = text.trim_start_matches('\n');
    let fence = start.lines().next().unwrap_or_default().trim_end();
    if start
        .strip_prefix('{')
        .is_some_and(|rest| rest.trim_start().starts_with('"'))
    {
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
        if length > 0
            && (line.trim_end() == closing || (fence == "---" && line.trim_end() == "..."))
        {
            let inside = &rest[..length];
            let after = &rest[length + line.len()..];
            return Ok(match fence {
                "+++" | "---toml" => (
                    Some(Matter::toml(inside).context("invalid TOML front matter")?),
                    after,
                ),
                "---js" => {
                    bail!(
                        "its front matter is a script, which may say that it is not published: index the built HTML"
                    )
                }
                _ => match yaml(inside).context("invalid YAML front matter")? {
                    fields @ (Value::Object(_) | Value::Null) => (Some(Matter::of(fields)), after),
                    // Two rules with prose between them.
                    _ => (None, text),
                },
            });
        }
        length += line.len();
    }
    bail!("the front matter that starts with {fence} on line 1 is never closed")
}

fn yaml(text: &str) -> Result<Value> {
    check_expansion(text)?;
    Ok(YamlLoader::load_from_str(text)?
        .pop()
        .map_or(Value::Null, from_yaml))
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
            limits::FRONT_MATTER_BYTES,
        )?;
        check(
            "levels of nesting",
            open.len(),
            limits::FRONT_MATTER_NESTING,
        )?;
    }
}

fn from_yaml(yaml: Yaml) -> Value {
    match yaml {
        Yaml::String(text) | Yaml::Real(text) => text.into(),
        Yaml::Integer(number) => number.to_string().into(),
        Yaml::Boolean(flag) => flag.into(),
        Yaml::Array(items) => items.into_iter().map(from_yaml).collect(),
        Yaml::Hash(members) => {
            let members = members
                .into_iter()
                .filter_map(|(name, value)| Some((name.into_string()?, from_yaml(value))));
            let mut matter = Matter(members.collect());
            // `<<` takes in the members of other maps.
            match matter.0.remove("<<") {
                Some(Value::Array(others)) => others
                    .into_iter()
                    .for_each(|other| matter.inherit(Matter::of(other))),
                other => matter.inherit(other.map(Matter::of).unwrap_or_default()),
            }
            matter.0.into()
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
        toml::Value::Table(members) => members
            .into_iter()
            .map(|(name, value)| (name, from_toml(value)))
            .collect(),
    }
}
