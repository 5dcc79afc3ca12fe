//! Floats to and from text, which in a browser JavaScript already knows how to do.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};

pub(super) fn parse(text: &str) -> f64 {
    #[cfg(all(target_family = "wasm", target_os = "unknown"))]
    return js_sys::parse_float(text);
    #[cfg(not(all(target_family = "wasm", target_os = "unknown")))]
    text.parse().unwrap_or(f64::NAN)
}

struct Floats;

impl Formatter for Floats {
    fn write_f64<W: ?Sized + Write>(&mut self, writer: &mut W, number: f64) -> io::Result<()> {
        #[cfg(all(target_family = "wasm", target_os = "unknown"))]
        let number = js_sys::Number::from(number).to_string_with_radix(10).map(String::from).unwrap_or_default();
        writer.write_all(number.to_string().as_bytes())
    }
}

/// As `serde_json::to_string`, in less wasm.
#[doc(hidden)]
pub fn to_json(value: &impl Serialize) -> String {
    let mut json = Vec::new();
    // Nothing that this crate serialises can fail.
    let _ = value.serialize(&mut Serializer::with_formatter(&mut json, Floats));
    String::from_utf8(json).unwrap_or_default()
}
