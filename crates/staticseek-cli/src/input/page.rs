//! A page of HTML or Markdown, as the readers give it.

use serde_json::{Map, Value};
use staticseek_core::Section;

pub(crate) enum Reading {
    Page(Page),
    /// Left out on purpose, for this reason.
    Skipped(&'static str),
}

#[derive(Default)]
pub(crate) struct Page {
    /// `url`, `title` and the like.
    pub fields: Map<String, Value>,
    pub body: Body,
    /// Whether the page marks its own content. Once one does, those that do not are left out.
    pub marked: bool,
    /// Fields that the page itself has made keys or filters.
    pub extra_keys: Vec<String>,
    pub extra_filters: Vec<String>,
}

pub(crate) fn tidy(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Page {
    pub fn text(&self, name: &str) -> Option<&str> {
        self.fields.get(name)?.as_str()
    }

    /// Sets a field, unless it is set or `value` is blank.
    pub fn offer(&mut self, name: &str, value: &str) {
        if !value.trim().is_empty() {
            self.fields.entry(name).or_insert_with(|| tidy(value).into());
        }
    }

    /// Adds to a field that is a list.
    pub fn add(&mut self, name: &str, value: &str) {
        let value = Value::from(tidy(value));
        if value != ""
            && let Value::Array(values) = self.fields.entry(name).or_insert_with(|| Value::Array(Vec::new()))
            && !values.contains(&value)
        {
            values.push(value);
        }
    }
}

/// Text as a reader sees it, in sections.
#[derive(Default)]
pub(crate) struct Body {
    pub sections: Vec<(Option<Section>, String)>,
    /// White space that is owed before the next word.
    gap: Option<char>,
}

impl Body {
    pub fn push(&mut self, text: &str) {
        for (n, word) in text.split([' ', '\t', '\n', '\r', '\x0C']).enumerate() {
            if n > 0 {
                self.gap.get_or_insert(' ');
            }
            if word.is_empty() {
                continue;
            }
            if self.sections.is_empty() {
                self.sections.push((None, String::new()));
            }
            let [.., (_, text)] = &mut self.sections[..] else { return };
            text.extend(self.gap.take().filter(|_| !text.is_empty()));
            text.push_str(word);
        }
    }

    pub fn end_block(&mut self) {
        self.gap = Some('\n');
    }

    /// A heading that cannot be linked to takes the anchor of the one before.
    pub fn start_section(&mut self, title: String, anchor: Option<String>) {
        let inherited = || Some(self.sections.last()?.0.as_ref()?.anchor.clone());
        if !title.is_empty() {
            let anchor = anchor.or_else(inherited).unwrap_or_default();
            self.sections.push((Some(Section { title: title.clone(), anchor }), title));
            self.end_block();
        }
    }

    /// All of it on one line.
    pub fn into_line(self) -> String {
        tidy(&self.sections.into_iter().map(|(_, text)| text + " ").collect::<String>())
    }
}
