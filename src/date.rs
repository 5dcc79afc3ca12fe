//! Takes a page's date, and gives it written in the visitor's language.

use js_sys::{Date, Object, Reflect};
use staticseek_core::parse_date;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Intl)]
    type DateTimeFormat;
    #[wasm_bindgen(constructor, catch, js_namespace = Intl)]
    fn new(language: Option<&str>, options: &Object) -> Result<DateTimeFormat, JsValue>;
    #[wasm_bindgen(method, catch)]
    fn format(this: &DateTimeFormat, date: &Date) -> Result<String, JsValue>;
}

/// The day that the author wrote, in whatever zone. A bare year or month is left as it is.
pub(crate) fn shown(written: &str, language: Option<&str>) -> Option<String> {
    let day = written
        .get(..10)
        .filter(|day| day.as_bytes()[4] == b'-')
        .unwrap_or(written);
    let seconds = parse_date(day)?;
    if day.len() < "2024-3-1".len() {
        return Some(day.to_owned());
    }
    let options = Object::new();
    for (name, value) in [("dateStyle", "medium"), ("timeZone", "UTC")] {
        Reflect::set(&options, &name.into(), &value.into()).ok()?;
    }
    let format = DateTimeFormat::new(language, &options)
        .or_else(|_| DateTimeFormat::new(None, &options))
        .ok()?;
    format
        .format(&Date::new(&(seconds as f64 * 1000.0).into()))
        .ok()
}
