//! Reads JSON a level at a time, on top of `serde_json`.
//!
//! Values stay as the text that they were, so keys keep their order and spelling, strings may
//! hold what JavaScript's do, and no tree of values is built or shipped to the browser.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::{Error, ErrorKind, Result};

/// Checked JSON text.
#[derive(Clone, Copy)]
pub(crate) struct Json<'a>(pub &'a RawValue);

pub(crate) struct Object<'a>(pub Vec<(String, Json<'a>)>);

/// A string as JavaScript has them: UTF-8 that may also hold unpaired surrogates.
pub(crate) struct JsString(Vec<u8>);

impl<'a> Json<'a> {
    pub fn parse(text: &'a str) -> Result<Self> {
        let text = text.trim_start_matches('\u{FEFF}');
        serde_json::from_str(text)
            .map(Self)
            .map_err(|error| Error::new(ErrorKind::Format, format!("invalid JSON: {error}")))
    }

    pub fn raw(self) -> &'a str {
        self.0.get()
    }

    fn read<T: Deserialize<'a>>(self, starts: fn(u8) -> bool) -> Option<T> {
        self.raw().bytes().next().filter(|&first| starts(first)).and_then(|_| serde_json::from_str(self.raw()).ok())
    }

    pub fn object(self) -> Option<Object<'a>> {
        self.read(|first| first == b'{')
    }

    pub fn array(self) -> Option<Vec<Json<'a>>> {
        self.read(|first| first == b'[')
    }

    pub fn js_string(self) -> Option<JsString> {
        self.read(|first| first == b'"')
    }

    pub fn string(self) -> Option<String> {
        self.js_string().map(JsString::lossy)
    }

    pub fn is_number(self) -> bool {
        matches!(self.raw().as_bytes(), [b'-' | b'0'..=b'9', ..])
    }

    pub fn number(self) -> Option<f64> {
        self.read(|first| matches!(first, b'-' | b'0'..=b'9'))
    }

    pub fn count(self) -> Option<u32> {
        self.raw().parse().ok()
    }

    /// A string, or a number as it is written.
    pub fn text(self) -> Option<String> {
        if self.is_number() { Some(self.raw().to_owned()) } else { self.string() }
    }

    pub fn strings(self) -> Option<Vec<String>> {
        self.array()?.into_iter().map(Self::string).collect()
    }
}

impl<'a> Object<'a> {
    pub fn get(&self, name: &str) -> Option<Json<'a>> {
        self.0.iter().rfind(|(key, _)| key == name).map(|&(_, value)| value)
    }

    /// A member that an index must have.
    pub fn need<T>(&self, name: &str, read: fn(Json<'a>) -> Option<T>) -> Result<T> {
        self.get(name).and_then(read).ok_or_else(|| malformed(name))
    }

    pub fn objects(&self, name: &str) -> Result<Vec<Object<'a>>> {
        self.need(name, |list| list.array()?.into_iter().map(Json::object).collect())
    }
}

pub(crate) fn malformed(name: &str) -> Error {
    Error::damaged(&format!("\"{name}\" is missing or malformed"))
}

impl JsString {
    /// Overwrites the three bytes of each unpaired surrogate with those of a character.
    pub fn mend(mut self, mend: fn(&mut [u8])) -> String {
        if str::from_utf8(&self.0).is_err() {
            for at in 0..self.0.len() {
                if let Some(surrogate @ [0xED, 0xA0..=0xBF, _]) = self.0.get_mut(at..at + 3) {
                    mend(surrogate);
                }
            }
        }
        String::from_utf8(self.0).unwrap_or_default()
    }

    pub fn lossy(self) -> String {
        self.mend(|surrogate| surrogate.copy_from_slice("\u{FFFD}".as_bytes()))
    }
}

impl<'de> Deserialize<'de> for Json<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(deserializer).map(Self)
    }
}

impl<'de> Deserialize<'de> for JsString {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Bytes;
        impl Visitor<'_> for Bytes {
            type Value = JsString;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a string")
            }

            fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<JsString, E> {
                Ok(JsString(bytes.to_vec()))
            }
        }
        deserializer.deserialize_bytes(Bytes)
    }
}

impl<'de> Deserialize<'de> for Object<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Members;
        impl<'de> Visitor<'de> for Members {
            type Value = Object<'de>;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Object<'de>, A::Error> {
                let mut members = Vec::new();
                while let Some((name, value)) = map.next_entry::<JsString, Json>()? {
                    members.push((name.lossy(), value));
                }
                Ok(Object(members))
            }
        }
        deserializer.deserialize_map(Members)
    }
}
