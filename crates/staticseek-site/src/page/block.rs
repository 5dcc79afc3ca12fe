//! A block is the text of one paragraph, heading, item or cell. The readers give a page as a list of blocks, and the
//! stages decide the [`Fate`] of each.

use std::hash::{Hash, Hasher};
use std::iter::once;
use std::ops::Range;

use rustc_hash::FxHasher;

use super::Mark;
use crate::url::Target;

/// The most bytes of a block that is a name, a value or a byline, and no paragraph.
const SHORT_BYTES: usize = 120;
/// The fewest bytes of a sentence.
const SENTENCE_BYTES: usize = 25;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Kind {
    #[default]
    Text,
    /// With its level, from 1 to 6.
    Heading(u8),
    /// An item of a list, or a cell of a table.
    Item,
    Code,
    /// Text that is not on show in the running text: an image's description, or the options of a `<select>`.
    Label,
}

/// Where the markup says that a block is.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Zone {
    /// In `<main>`; or, on a page that has none, in nothing that says otherwise.
    #[default]
    Content,
    /// Outside `<main>`, or in a footer, a dialog or the like.
    Beside,
    Navigation,
}

/// What a block takes from the elements around it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    pub kind: Kind,
    pub zone: Zone,
    /// A hash of the tags and classes above it. A template puts the same thing in the same place on each page.
    pub place: u64,
    /// For an item, the number of its list or table on the page.
    pub list: u32,
    /// In a table, the number of its column, from 1.
    pub column: u16,
}

/// What becomes of a block.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Fate {
    /// It is indexed where it stands.
    #[default]
    Own,
    /// It is the page's own, but no prose: a byline, a button, a note in the margin. It is indexed after the rest.
    Minor,
    /// It is the heading that gave the page its title.
    Title,
    SetAside(Why),
}

/// Why text is not indexed as a page's own. But for what is hidden and for a trail, each reason is a guess that another page has the
/// text, and [`stages::own`](crate::stages) sees to it that one does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Why {
    Hidden,
    Menu,
    SiteName,
    Theme,
    Contents,
    Pointer,
    Trail,
    /// These two have the number of the page that has the text.
    Excerpt(u32),
    Untranslated(u32),
}

impl Why {
    pub fn as_str(self) -> &'static str {
        match self {
            Self::Hidden => "it is hidden, and nothing seems to open it",
            Self::Menu => "the markup says that it is navigation",
            Self::SiteName => "it is the site's name",
            Self::Theme => "the theme repeats it",
            Self::Contents => "it repeats the page's title or headings",
            Self::Pointer => "it only names another page",
            Self::Trail => "it is the page's breadcrumb",
            Self::Excerpt(_) => "it is another page's text",
            Self::Untranslated(_) => "it is untranslated, and the original has it",
        }
    }
}

/// Where a link leads, if that may be another page of the site.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    /// As [`Target::host`].
    pub host: Option<String>,
    /// From the root of the site or of its host, decoded.
    pub path: String,
    pub anchor: String,
    /// The page at that path, once all have been read.
    pub page: Option<usize>,
}

impl From<Target> for Link {
    fn from(Target { host, path, anchor }: Target) -> Self {
        let page = None;
        Self {
            host,
            path,
            anchor,
            page,
        }
    }
}

/// What some of a block's text is for.
#[derive(Clone, Debug)]
pub(crate) enum Purpose {
    Link(Box<Link>),
    /// A link in a menu, with its `href` as it is written.
    MenuLink(String),
    LinkWithinPage,
    /// A link to what is plainly no page of the site, such as a mail address.
    LinkElsewhere(Scheme),
    Button,
}

/// What a link's address starts with.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scheme {
    Tel,
    Mailto,
    Other,
}

#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub bytes: Range<usize>,
    pub purpose: Purpose,
}

impl Span {
    /// The page of the site that it links to.
    pub fn target(&self) -> Option<usize> {
        match &self.purpose {
            Purpose::Link(link) => link.page,
            _ => None,
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Block {
    /// With single spaces, and line breaks only in code. It is empty for a link that has no text.
    pub text: String,
    pub position: Position,
    /// How many elements hold both this block and the one before it.
    pub shared_depth: u16,
    pub spans: Vec<Span>,
    /// Bytes that the owner has given a weight.
    pub weights: Vec<(Range<usize>, f32)>,
    pub marks: Vec<Mark>,
    pub has_time: bool,
    /// Whether all its letters are in links or buttons.
    pub is_control: bool,
    /// A hash of its text.
    pub hash: u64,
    /// The page whose title it has in a link, if it is a pointer or starts as one.
    pub names: Option<usize>,
    pub fate: Fate,
}

pub(crate) fn hash(value: impl Hash) -> u64 {
    let mut hasher = FxHasher::default();
    value.hash(&mut hasher);
    hasher.finish()
}

/// The number of the block that is the page's title, if any is.
pub(crate) fn title_number(blocks: &[Block]) -> Option<usize> {
    blocks.iter().position(|block| block.fate == Fate::Title)
}

impl Block {
    /// A line that stands beside the content.
    pub fn beside(text: &str, fate: Fate) -> Self {
        let mut block = Self::default();
        block.position.zone = Zone::Beside;
        (block.text, block.hash, block.fate) = (text.to_owned(), hash(text), fate);
        block
    }

    /// Makes all of it a link.
    pub fn link_to(&mut self, link: Link) {
        self.is_control = true;
        self.spans = vec![Span {
            bytes: 0..self.text.len(),
            purpose: Purpose::Link(link.into()),
        }];
    }

    pub fn level(&self) -> Option<u8> {
        match self.position.kind {
            Kind::Heading(level) => Some(level),
            _ => None,
        }
    }

    pub fn is_in_content(&self) -> bool {
        self.position.zone == Zone::Content
    }

    pub fn is_own(&self) -> bool {
        self.fate == Fate::Own
    }

    pub fn is_indexed(&self) -> bool {
        matches!(self.fate, Fate::Own | Fate::Minor)
    }

    /// Whether it is set aside as another page's name or text.
    pub fn is_borrowed(&self) -> bool {
        matches!(self.fate, Fate::SetAside(Why::Pointer | Why::Excerpt(_)))
    }

    pub fn is_excerpt(&self) -> bool {
        matches!(self.fate, Fate::SetAside(Why::Excerpt(_)))
    }

    /// Whether it is there to be clicked: it is a control, or names another page.
    pub fn is_link(&self) -> bool {
        self.is_control || self.names.is_some()
    }

    /// Whether it is a control, and each of its links or buttons has such a purpose.
    pub fn is_only(&self, is_such: fn(&Purpose) -> bool) -> bool {
        self.is_control && self.spans.iter().all(|span| is_such(&span.purpose))
    }

    pub fn is_short(&self) -> bool {
        self.text.len() <= SHORT_BYTES
    }

    pub fn ends_as_sentence(&self) -> bool {
        let unquoted = self.text.trim_end_matches(['"', '”', '»', ')']);
        unquoted.ends_with(['.', '!', '?', '。', '！', '？', '؟', '।'])
    }

    /// Whether it reads as a sentence or a paragraph.
    pub fn is_prose(&self) -> bool {
        matches!(self.position.kind, Kind::Text | Kind::Item)
            && !self.is_control
            && (!self.is_short() || (self.text.len() >= SENTENCE_BYTES && self.ends_as_sentence()))
    }

    pub fn defines(&self) -> bool {
        self.marks
            .iter()
            .any(|it| matches!(it, Mark::Definition(_)))
    }

    /// Its links that may lead to other pages, each with its text.
    pub fn links(&self) -> impl Iterator<Item = (&Link, &str)> {
        self.spans.iter().filter_map(|span| match &span.purpose {
            Purpose::Link(link) => Some((&**link, &self.text[span.bytes.clone()])),
            _ => None,
        })
    }

    /// The pages of the site that it links to.
    pub fn targets(&self) -> impl Iterator<Item = usize> {
        self.spans.iter().filter_map(Span::target)
    }

    /// The pieces of its text that are in no link or button.
    pub fn unlinked(&self) -> impl Iterator<Item = &str> {
        let starts = once(0).chain(self.spans.iter().map(|span| span.bytes.end));
        let ends = self.spans.iter().map(|span| span.bytes.start);
        let pieces = starts.zip(ends.chain([self.text.len()]));
        pieces.map(|(start, end)| &self.text[start..end])
    }
}
