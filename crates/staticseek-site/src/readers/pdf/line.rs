//! A line of text on a page of a PDF.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    /// It starts a paragraph, an item of a list or a row of a table.
    First,
    /// It goes on from the line before.
    Next,
    /// The file says that it is a running head or foot.
    Margin,
}

pub(super) struct Line {
    pub text: String,
    pub role: Role,
    /// Of its baseline above the foot of the page, in whole points.
    pub height: i32,
}
