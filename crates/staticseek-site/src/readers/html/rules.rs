//! Takes the owner's options, and gives the selectors by which HTML is read.

use anyhow::{Result, anyhow};
use scraper::{ElementRef, Selector};

use super::attributes::{around, attributes, marker, marker_name};
use crate::Options;

#[derive(Default)]
pub(crate) struct Rules {
    pub(super) include: Vec<Selector>,
    pub(super) exclude: Vec<Selector>,
    pub(super) meta: Vec<(String, Selector)>,
    pub(super) tags: Vec<Selector>,
}

impl Rules {
    /// Whether an element has a marker, or may match a selector that chooses content or metadata.
    pub(super) fn may_name(&self, element: ElementRef) -> bool {
        let has_selectors = self.include.len() + self.meta.len() + self.tags.len() > 0;
        has_selectors || attributes(element).any(|(name, _)| marker_name(name).is_some())
    }

    /// Whether the owner has said to leave out this very element.
    pub(super) fn excludes(&self, element: ElementRef) -> bool {
        marker(element, "ignore").is_some() || self.exclude.iter().any(|it| it.matches(&element))
    }

    /// The same, for it or anything around it.
    pub(super) fn keeps_out(&self, element: ElementRef) -> bool {
        self.excludes(element) || around(element).any(|outer| self.excludes(outer))
    }

    pub fn new(options: &Options) -> Result<Self> {
        let parse = |flag: &str, text: &str| {
            Selector::parse(text).map_err(|_| anyhow!("{flag}: \"{text}\" is not a CSS selector"))
        };
        let all = |flag, texts: &[String]| -> Result<_> {
            texts.iter().map(|text| parse(flag, text)).collect()
        };
        let meta = |(name, text): &(String, String)| Ok((name.clone(), parse("--meta", text)?));
        Ok(Self {
            include: all("--include", &options.include)?,
            exclude: all("--exclude", &options.exclude)?,
            meta: options.meta.iter().map(meta).collect::<Result<_>>()?,
            tags: all("--tag", &options.tag)?,
        })
    }
}
