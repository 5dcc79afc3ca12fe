//! Where in a page a link can land.

/// A part of a page that has a heading.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct Section {
    /// The heading's text.
    pub title: String,
    /// The `id` to link to, without `#` and not URL-encoded. Empty if the heading has none.
    pub anchor: String,
}
