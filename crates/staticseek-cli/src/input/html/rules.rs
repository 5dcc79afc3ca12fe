//! The selectors that the user gave.

use anyhow::{Result, anyhow};
use scraper::Selector;

use crate::arguments::IndexArguments;

#[derive(Default)]
pub(crate) struct Rules {
    pub(super) include: Vec<Selector>,
    pub(super) exclude: Vec<Selector>,
    pub(super) meta: Vec<(String, Selector)>,
    pub(super) tags: Vec<Selector>,
}

impl Rules {
    pub fn new(arguments: &IndexArguments) -> Result<Self> {
        let parse = |flag: &str, text: &str| {
            Selector::parse(text).map_err(|_| anyhow!("{flag}: \"{text}\" is not a CSS selector"))
        };
        let all = |flag, texts: &[String]| texts.iter().map(|text| parse(flag, text)).collect::<Result<_>>();
        Ok(Self {
            include: all("--include", &arguments.include)?,
            exclude: all("--exclude", &arguments.exclude)?,
            meta: arguments
                .meta
                .iter()
                .map(|(name, text)| Ok((name.clone(), parse("--meta", text)?)))
                .collect::<Result<_>>()?,
            tags: all("--tag", &arguments.tag)?,
        })
    }
}
