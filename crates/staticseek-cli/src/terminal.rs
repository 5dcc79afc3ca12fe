//! Takes counts, sizes and a site's own text, and gives them in a form that is safe and plain in a
//! terminal.

use crate::{Message, Stream, System};

/// Text from a file must not be able to steer a terminal.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

pub(crate) fn say(system: &dyn System, message: Message, text: &str) {
    let text = printable(text.trim_end());
    system.note(message, &text);
    let (stream, label) = match message {
        Message::Summary | Message::NextStep => (Stream::Output, ""),
        Message::Progress => (Stream::Errors, ""),
        Message::Warning => (Stream::Errors, "warning: "),
        Message::Error => (Stream::Errors, "error: "),
    };
    system.print(stream, &format!("{label}{text}\n"));
}

pub(crate) fn warn(system: &dyn System, text: &str) {
    say(system, Message::Warning, text);
}

pub(crate) fn fail(system: &dyn System, error: &anyhow::Error) {
    say(system, Message::Error, &format!("{error:#}"));
}

pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// The first few of some names.
pub(crate) fn few(names: &[impl AsRef<str>]) -> String {
    let shown: Vec<&str> = names.iter().take(3).map(AsRef::as_ref).collect();
    shown.join(", ") + if names.len() > 3 { ", ..." } else { "" }
}

pub(crate) fn size(bytes: usize) -> String {
    if bytes < 999_000 {
        format!("{} KB", bytes.div_ceil(1000))
    } else {
        format!("{:.1} MB", bytes as f64 / 1e6)
    }
}
