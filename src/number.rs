//! Takes a number, and gives it written in the visitor's language.

use js_sys::{Object, Reflect};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Intl)]
    type NumberFormat;
    #[wasm_bindgen(constructor, catch, js_namespace = Intl)]
    fn new(language: Option<&str>, options: &Object) -> Result<NumberFormat, JsValue>;
    #[wasm_bindgen(method)]
    fn format(this: &NumberFormat, number: f64) -> String;

    /// Rust's own parser is several kilobytes.
    #[wasm_bindgen(js_name = Number)]
    fn to_number(text: &str) -> f64;
}

pub(crate) fn parse(text: &str) -> Option<f64> {
    Some(to_number(text)).filter(|number| number.is_finite() && !text.trim().is_empty())
}

/// `options` are those of `Intl.NumberFormat`. `None` if it refuses them.
pub(crate) fn shown(
    number: f64,
    options: &[(&str, &str)],
    language: Option<&str>,
) -> Option<String> {
    let object = Object::new();
    for &(name, value) in options {
        Reflect::set(&object, &name.into(), &value.into()).ok()?;
    }
    let format = NumberFormat::new(language, &object).or_else(|_| NumberFormat::new(None, &object));
    Some(format.ok()?.format(number))
}
