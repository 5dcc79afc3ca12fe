//! The keys that open the dialog, from a list such as `mod+k /`. `js/element/shortcuts.ts` is the element's.

use js_sys::JsString;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent};

pub(crate) const USUAL_SHORTCUTS: &str = "mod+k /";

/// One key with its modifiers. `mod+k` is two of these: one with Ctrl, and one with ⌘.
#[derive(Clone, Debug, PartialEq)]
struct Shortcut {
    /// As `aria-keyshortcuts` names them.
    modifiers: Vec<&'static str>,
    key: String,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Shortcuts {
    all: Vec<Shortcut>,
    /// The entries that could not be read.
    pub faulty: Vec<String>,
}

impl Shortcuts {
    pub fn parse(list: &str) -> Self {
        let mut shortcuts = Self::default();
        for entry in list
            .to_ascii_lowercase()
            .split_whitespace()
            .filter(|entry| *entry != "none")
        {
            let chords = [
                entry.replace("mod+", "ctrl+"),
                entry.replace("mod+", "meta+"),
            ];
            match chords
                .iter()
                .map(|chord| Shortcut::parse(chord))
                .collect::<Option<Vec<_>>>()
            {
                Some(parsed) => shortcuts.all.extend(parsed),
                None => shortcuts.faulty.push(entry.to_owned()),
            }
        }
        shortcuts.all.dedup();
        shortcuts
    }

    pub fn has(&self, event: &KeyboardEvent) -> bool {
        // Autofill sends a keydown that is no keyboard event.
        event.is_instance_of::<KeyboardEvent>()
            && !event.default_prevented()
            && self.all.iter().any(|shortcut| shortcut.is(event))
    }

    /// For `aria-keyshortcuts`.
    pub fn described(&self) -> Option<String> {
        let names: Vec<String> = self.all.iter().map(Shortcut::name).collect();
        (!names.is_empty()).then(|| names.join(" "))
    }

    /// The one to show on the button: the first of those with the fewest keys.
    pub fn hint(&self) -> Option<String> {
        let shortest = self
            .all
            .iter()
            .min_by_key(|shortcut| shortcut.modifiers.len())?;
        Some(
            shortest
                .name()
                .replace("Control", "Ctrl")
                .replace("Meta", "⌘"),
        )
    }
}

impl Shortcut {
    fn parse(chord: &str) -> Option<Self> {
        let mut parts: Vec<&str> = chord.split('+').collect();
        let key = parts
            .pop()
            .filter(|key| !key.is_empty())?
            .to_ascii_uppercase();
        let modifier = |name| match name {
            "ctrl" => Some("Control"),
            "meta" => Some("Meta"),
            "alt" => Some("Alt"),
            "shift" => Some("Shift"),
            _ => None,
        };
        Some(Self {
            modifiers: parts.into_iter().map(modifier).collect::<Option<_>>()?,
            key,
        })
    }

    fn name(&self) -> String {
        [&self.modifiers[..], &[&self.key]].concat().join("+")
    }

    /// Shift may be held without being named, since some keyboards need it for `/`.
    fn is(&self, event: &KeyboardEvent) -> bool {
        let needs = |modifier| self.modifiers.contains(&modifier);
        let is_chord = event.ctrl_key() || event.meta_key() || event.alt_key();
        let types_it =
            capital(&event.key()) == capital(&self.key) && (event.shift_key() || !needs("Shift"));
        let is_on_it = plain_key(event).is_some_and(|key| key.to_string() == self.key)
            && event.shift_key() == needs("Shift");
        (types_it || is_on_it)
            && [event.ctrl_key(), event.meta_key(), event.alt_key()]
                == ["Control", "Meta", "Alt"].map(needs)
            && (is_chord || !is_typing(event))
    }
}

/// By the browser's tables, which spares an app those of the standard library.
fn capital(key: &str) -> JsString {
    JsString::from(key).to_upper_case()
}

/// What the key types with no modifier, on a Latin keyboard. Shift turns `/` into `?`, and a Mac's Alt `k` into `˚`.
fn plain_key(event: &KeyboardEvent) -> Option<char> {
    match event.key_code() {
        code @ 48..=90 => char::from_u32(code),
        code @ 186..=192 => ";=,-./`".chars().nth(code as usize - 186),
        code @ 219..=222 => "[\\]'".chars().nth(code as usize - 219),
        _ => None,
    }
}

fn is_typing(event: &KeyboardEvent) -> bool {
    let target = event.composed_path().get(0).dyn_into::<Element>();
    target.is_ok_and(|target| target.matches(":read-write, select") == Ok(true))
}
