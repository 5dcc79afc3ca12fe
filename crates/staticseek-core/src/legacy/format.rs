//! Takes an entry point, and gives its format, with all that differs between that format and today's.

use super::{version1, version2};
use crate::format::json::{Json, Object, malformed};
use crate::format::{Entry, FORMAT, HybridLayout, Layout, VERSION};
use crate::reader::hybrid::codec::Codec;
use crate::reader::hybrid::paged::{DIALECT, POSTINGS, Paged};
use crate::text::Rules;
use crate::{Error, ErrorKind, Result, on_demand};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Format {
    /// That of the TypeScript library.
    Original,
    Version1,
    Version2,
    Version3,
    Current,
}

impl Format {
    pub fn detect(root: &Object) -> Result<Self> {
        if root.get("index_entry").is_some() {
            return Ok(Self::Original);
        } else if root.get("format").and_then(Json::string).as_deref() != Some(FORMAT) {
            return Err(Error::new(
                ErrorKind::Format,
                "this JSON is not a search index: point to an index.json",
            ));
        }
        // The JS API gives it as a string, as staticseek does.
        match root.need("version", |version| version.text()?.parse().ok())? {
            0 => Err(malformed("version")),
            1 => Ok(Self::Version1),
            2 => Ok(Self::Version2),
            3 => Ok(Self::Version3),
            // Version 5 only adds to what version 4 may have.
            4 | VERSION => Ok(Self::Current),
            version => {
                let message = format!(
                    "the index has format version {version}, which is newer than this release reads ({VERSION}): update the search code"
                );
                Err(Error::new(ErrorKind::Version, message))
            }
        }
    }

    /// Fills in what an entry point of this format does not say, and checks that it says the rest.
    pub fn complete(self, entry: &mut Entry) -> Result<()> {
        let has_pages = entry
            .parts
            .iter()
            .any(|set| set.kind == POSTINGS.name && set.count > 0);
        if self == Self::Version1 {
            entry
                .parts
                .iter_mut()
                .for_each(|set| set.sharing = version1::sharing(set.count));
        } else if matches!(&entry.layout, Layout::Hybrid(layout) if has_pages && layout.page_bounds.is_empty())
        {
            return Err(malformed("page_bounds"));
        }
        Ok(())
    }

    /// The rules by which a hybrid index was folded. A linear one holds its text unfolded.
    pub fn rules(self) -> Rules {
        match self {
            Self::Version1 => Rules {
                more_scripts: false,
                signs: false,
                spellings: false,
            },
            Self::Version2 | Self::Version3 => Rules {
                signs: false,
                ..Rules::default()
            },
            Self::Original | Self::Current => Rules::default(),
        }
    }

    /// What reads the parts of a hybrid index.
    pub async fn codec(
        self,
        layout: HybridLayout,
        keys_per_part: Option<u32>,
    ) -> Result<Box<dyn Codec>> {
        let dialect = match self {
            Self::Version1 => {
                let keys = keys_per_part.ok_or_else(|| malformed("keys_per_part"))?;
                let codec =
                    on_demand!(version1: fn(HybridLayout, u32) -> Box<dyn Codec> = version1::codec);
                return Ok(codec.await?(layout, keys));
            }
            Self::Version2 => &version2::DIALECT,
            _ => &DIALECT,
        };
        Ok(Box::new(Paged { layout, dialect }))
    }

    /// Whether a spelling with no mark is such as "C++" for `c`. Version 3 has no marks, and no other such names.
    pub fn is_longer_name(self, spelling: &str) -> bool {
        self == Self::Version3 && spelling.ends_with(['+', '#'])
    }
}
