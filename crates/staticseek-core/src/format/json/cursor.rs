//! Reads JSON a level at a time. `serde_json` checks the text and finds where each value ends.
//!
//! This stands in place of serde's derives for two reasons. It saves 13 KB gzipped, most of that the
//! tables for reading and printing floats. And serde refuses the unpaired surrogates that
//! JavaScript's strings may hold, as the original's indexes do.

use serde::de::IgnoredAny;
use serde_json::value::RawValue;

use super::string;
use crate::{Error, ErrorKind, Result};

/// One value that `serde_json` has checked, with no white space around it.
#[derive(Clone, Copy)]
pub(crate) struct Json<'a>(&'a str);

pub(crate) struct Object<'a>(pub Vec<(String, Json<'a>)>);

/// What is left to read of checked JSON text.
pub(crate) struct Cursor<'a>(&'a str);

impl<'a> Cursor<'a> {
    /// Steps into an array or an object, if the next value starts with `bracket`.
    pub fn enter(&mut self, bracket: char) -> Option<()> {
        self.0 = self.0.trim_ascii_start().strip_prefix(bracket)?;
        Some(())
    }

    /// Steps to the next item, or else out of the closing bracket.
    fn has_item(&mut self) -> bool {
        let _ = self.enter(',');
        self.enter(']').or_else(|| self.enter('}')).is_none()
    }

    /// Steps to the value of an object's next member, and gives its name.
    pub fn name(&mut self) -> Option<String> {
        let name = self.has_item().then(|| self.value())??.string();
        self.enter(':').and(name)
    }

    pub fn value(&mut self) -> Option<Json<'a>> {
        let mut values = serde_json::Deserializer::from_str(self.0).into_iter::<IgnoredAny>();
        values.next()?.ok()?;
        let (value, rest) = self.0.split_at_checked(values.byte_offset())?;
        self.0 = rest;
        Some(Json(value.trim_ascii_start()))
    }
}

impl<'a> Json<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let text = text.trim_start_matches('\u{FEFF}');
        serde_json::from_str(text)
            .map(|IgnoredAny| Self(text.trim_ascii()))
            .map_err(|error| {
                let cause = if error.is_eof() {
                    "it ends too soon,"
                } else {
                    "a syntax error"
                };
                let message = format!(
                    "invalid JSON: {cause} at line {} column {}",
                    error.line(),
                    error.column()
                );
                Error::new(ErrorKind::Format, message)
            })
    }

    /// `text` must be one value that `serde_json` has accepted, with no white space around it.
    pub(super) fn checked(text: &'a str) -> Self {
        Self(text)
    }

    pub fn raw(self) -> &'a str {
        self.0
    }

    pub fn of(raw: &'a RawValue) -> Self {
        Self(raw.get())
    }

    pub fn to_raw(self) -> Box<RawValue> {
        // SAFETY: every `Json` is one checked value with no white space around it.
        unsafe { RawValue::from_string_unchecked(self.0.to_owned()) }
    }

    pub fn cursor(self) -> Cursor<'a> {
        Cursor(self.raw())
    }

    pub fn object(self) -> Option<Object<'a>> {
        let mut cursor = self.cursor();
        let mut members = Vec::new();
        cursor.enter('{')?;
        while let Some(name) = cursor.name() {
            members.push((name, cursor.value()?));
        }
        Some(Object(members))
    }

    pub fn array(self) -> Option<Vec<Json<'a>>> {
        self.0.starts_with('[').then(|| self.items().collect())
    }

    /// The items of an array, read as they are asked for. Any other value has none.
    pub fn items(self) -> impl Iterator<Item = Json<'a>> {
        let mut cursor = self.cursor();
        let is_array = cursor.enter('[').is_some();
        std::iter::from_fn(move || (is_array && cursor.has_item()).then(|| cursor.value())?)
    }

    /// A string, with what `mend` gives in place of each unpaired surrogate.
    pub fn string_with(self, mend: fn(u16) -> char) -> Option<String> {
        string::unescape(self.raw().strip_prefix('"')?.strip_suffix('"')?, mend)
    }

    pub fn string(self) -> Option<String> {
        self.string_with(|_| char::REPLACEMENT_CHARACTER)
    }

    fn is_number(self) -> bool {
        matches!(self.raw().as_bytes(), [b'-' | b'0'..=b'9', ..])
    }

    pub fn number(self) -> Option<f64> {
        let fraction = || {
            self.is_number()
                .then(|| parse_number(self.raw()))
                .filter(|number| number.is_finite())
        };
        self.count().map(f64::from).or_else(fraction)
    }

    pub fn count(self) -> Option<u32> {
        self.raw().parse().ok()
    }

    /// A string, or a number as it is written.
    pub fn text(self) -> Option<String> {
        if self.is_number() {
            Some(self.raw().to_owned())
        } else {
            self.string()
        }
    }

    pub fn strings(self) -> Option<Vec<String>> {
        self.array()?.into_iter().map(Self::string).collect()
    }
}

impl<'a> Object<'a> {
    pub fn get(&self, name: &str) -> Option<Json<'a>> {
        self.0
            .iter()
            .rfind(|(key, _)| key == name)
            .map(|&(_, value)| value)
    }

    /// A member that an index must have.
    pub fn need<T>(&self, name: &str, read: fn(Json<'a>) -> Option<T>) -> Result<T> {
        self.get(name).and_then(read).ok_or_else(|| malformed(name))
    }

    pub fn objects(&self, name: &str) -> Result<Vec<Object<'a>>> {
        self.need(name, |list| {
            list.array()?.into_iter().map(Json::object).collect()
        })
    }
}

/// In a browser, JavaScript already has the tables for this.
fn parse_number(text: &str) -> f64 {
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    return js_sys::parse_float(text);
    #[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
    text.parse().unwrap_or(f64::NAN)
}

pub(crate) fn malformed(name: &str) -> Error {
    Error::damaged(&format!("\"{name}\" is missing or malformed"))
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    fn random(rng: &mut fastrand::Rng, depth: usize) -> Value {
        let text = |rng: &mut fastrand::Rng| -> String {
            (0..rng.usize(..6))
                .filter_map(|_| rng.choice(Vec::from_iter("a\"\\/,:]} \n\t\u{8}\u{1}é🎉".chars())))
                .collect()
        };
        match rng.u8(..if depth == 0 { 3 } else { 5 }) {
            0 => json!(f64::from(rng.i16(..)) / 8.0),
            1 => json!(rng.bool()),
            2 => json!(text(rng)),
            3 => (0..rng.usize(..4))
                .map(|_| random(rng, depth - 1))
                .collect(),
            _ => (0..rng.usize(..4))
                .map(|_| (text(rng), random(rng, depth - 1)))
                .collect(),
        }
    }

    fn read(json: Json) -> Value {
        let object = || {
            Some(
                json.object()?
                    .0
                    .into_iter()
                    .map(|(name, value)| (name, read(value)))
                    .collect(),
            )
        };
        let array = || Some(json.array()?.into_iter().map(read).collect());
        let scalar = || {
            json.string()
                .map(Value::from)
                .or(json.number().map(Value::from))
        };
        object()
            .or_else(array)
            .or_else(scalar)
            .unwrap_or(json!(json.raw() == "true"))
    }

    #[test]
    fn reads_what_serde_json_writes() {
        let mut rng = fastrand::Rng::with_seed(6);
        for value in (0..2000).map(|_| random(&mut rng, 3)) {
            for text in [format!("{value}"), format!(" {value:#}\r\n")] {
                assert_eq!(read(Json::parse(&text).unwrap()), value, "{text}");
            }
        }
    }
}
