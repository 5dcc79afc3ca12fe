//! Where the parts of a page start and end, and so where a result's link lands.

use staticseek_core::Section;

/// Something that starts or ends just before a block.
#[derive(Clone, Debug)]
pub(crate) enum Mark {
    /// The block is the heading of a section, with this anchor.
    Section(Option<String>),
    /// The block defines a name.
    Definition(Box<Definition>),
    EndOfDefinitions,
    /// The block is the first cell of a row of a table. Each row is a box.
    RowHead(RowHead),
    /// An anchor in running text.
    Landing(String),
    /// An empty anchor that the page's menu leads to. Its section lasts until the next one.
    Start(Section),
    /// A note, a fold, a row or a section starts. The section around it goes on after its end.
    StartOfBox(Option<Section>),
    EndOfBox,
}

impl Mark {
    /// Whether it is about a part of the page, and not about its block.
    pub fn is_edge(&self) -> bool {
        matches!(self, Self::Start(_) | Self::StartOfBox(_) | Self::EndOfBox)
    }
}

/// How the first cell of a row is marked up.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RowHead {
    Plain,
    /// As a `<th>`.
    Header,
    /// All of it is code.
    Code,
}

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// As fully qualified as the page says.
    pub name: String,
    pub anchor: Option<String>,
    /// Whether it only implements or makes what is defined elsewhere.
    pub is_secondary: bool,
}
