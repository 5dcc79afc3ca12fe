//! What is a page? A reader gives a [`Draft`] of it, which becomes a [`Page`] once it has its place among the others.

mod attachment;
mod block;
mod draft;
mod fields;
pub(crate) mod locale;
mod mark;
mod menu;
mod product;

use rustc_hash::FxHashSet;

pub(crate) use self::{
    attachment::*, block::*, draft::*, fields::*, locale::Locale, mark::*, menu::*, product::*,
};
use crate::files::File;
use crate::url::last_part;

pub(crate) struct Page {
    /// Its position among the site's pages.
    pub number: usize,
    /// The number of the first page that is the same as it but for its version, language or path.
    pub family: usize,
    pub locale: Locale,
    /// The text of `<title>`, without the site's name unless this is the home page.
    pub window_title: String,
    // The rest is from its draft.
    pub file: File,
    pub source: usize,
    pub path: String,
    pub fields: Fields,
    pub blocks: Vec<Block>,
    pub stated: Stated,
    pub asked: Asked,
    pub lowered: Option<&'static str>,
    pub notices: Vec<String>,
}

impl Page {
    pub fn title(&self) -> &str {
        self.fields.text("title").unwrap_or_default()
    }

    /// Whether it is the front page of the site, or of one of its languages.
    pub fn is_home(&self) -> bool {
        self.locale.path.is_empty()
    }

    /// Whether its product is no longer sold.
    pub fn is_withdrawn(&self) -> bool {
        self.stated
            .product
            .as_ref()
            .is_some_and(|it| it.is_withdrawn)
    }

    /// The last part of its path.
    pub fn slug(&self) -> &str {
        last_part(&self.locale.path)
    }

    /// The blocks that the markup puts in the content.
    pub fn content(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| block.is_in_content())
    }

    pub fn headings(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| block.level().is_some())
    }

    pub fn own_blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| block.is_own())
    }

    pub fn own_text(&self) -> impl Iterator<Item = &str> {
        self.own_blocks().map(|block| &*block.text)
    }

    pub fn indexed_blocks(&self) -> impl Iterator<Item = &Block> {
        self.blocks.iter().filter(|block| block.is_indexed())
    }

    pub fn indexed_hashes(&self) -> FxHashSet<u64> {
        self.indexed_blocks().map(|block| block.hash).collect()
    }
}
