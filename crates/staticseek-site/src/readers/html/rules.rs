//! Takes the owner's options, and gives the selectors by which HTML is read.

use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, anyhow};
use scraper::{ElementRef, Selector};

use super::attributes::{around, attributes, marker, marker_name};
use crate::Options;

/// A selector, as one of the owner's flags gave it.
pub(super) struct Rule {
    flag: &'static str,
    pub text: String,
    selector: Selector,
    has_matched: AtomicBool,
}

impl Rule {
    fn new(flag: &'static str, text: &str) -> Result<Self> {
        let selector = Selector::parse(text);
        Ok(Self {
            flag,
            text: text.to_owned(),
            selector: selector.map_err(|_| anyhow!("{flag}: \"{text}\" is not a CSS selector"))?,
            has_matched: AtomicBool::new(false),
        })
    }

    pub fn matches(&self, element: &ElementRef) -> bool {
        self.selector.matches(element)
    }
}

#[derive(Default)]
pub(crate) struct Rules {
    pub(super) include: Vec<Rule>,
    pub(super) exclude: Vec<Rule>,
    pub(super) meta: Vec<(String, Rule)>,
    pub(super) tags: Vec<Rule>,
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

    /// Is shown all the elements of each page.
    pub(super) fn note_matches(&self, elements: &[ElementRef]) {
        for rule in self.without_match() {
            if elements.iter().any(|element| rule.matches(element)) {
                rule.has_matched.store(true, Ordering::Relaxed);
            }
        }
    }

    /// The flag and the text of each selector that has matched none of those.
    pub fn unmatched(&self) -> impl Iterator<Item = (&str, &str)> {
        self.without_match().map(|rule| (rule.flag, &*rule.text))
    }

    fn without_match(&self) -> impl Iterator<Item = &Rule> {
        let meta = self.meta.iter().map(|(_, rule)| rule);
        let all = meta
            .chain(&self.include)
            .chain(&self.exclude)
            .chain(&self.tags);
        all.filter(|rule| !rule.has_matched.load(Ordering::Relaxed))
    }

    pub fn new(options: &Options) -> Result<Self> {
        let all = |flag, texts: &[String]| -> Result<_> {
            texts.iter().map(|text| Rule::new(flag, text)).collect()
        };
        let meta = |(name, text): &(String, String)| Ok((name.clone(), Rule::new("--meta", text)?));
        Ok(Self {
            include: all("--include", &options.include)?,
            exclude: all("--exclude", &options.exclude)?,
            meta: options.meta.iter().map(meta).collect::<Result<_>>()?,
            tags: all("--tag", &options.tag)?,
        })
    }
}
