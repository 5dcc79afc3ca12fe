//! `--pin` and `--expect`: the searches whose first result the owner has named.

use std::fmt::Write;

use anyhow::{Context, Result, ensure};
use staticseek_core::{
    Document, Index, IndexFiles, Matching, SearchOptions, SearchResult, Section,
};
use staticseek_site::{Located, Site};

use crate::in_memory;

/// How far down the results to look for the page that should have come first.
const LOOKED_AT: usize = 50;
/// How many reasons to give for a result's place.
const REASONS: usize = 3;

/// A query, and the page that is to come first for it.
struct Wish<'a> {
    /// The query as its title, and where on the page the link lands.
    query: Section,
    url: &'a str,
    page: Option<Located>,
}

pub(crate) struct Wishes<'a> {
    flag: &'static str,
    all: Vec<Wish<'a>>,
}

impl<'a> Wishes<'a> {
    /// `given` are the queries and the URLs that `flag` has.
    pub fn new(flag: &'static str, given: &'a [(String, String)], site: &Site) -> Result<Self> {
        let urls = Vec::from_iter(given.iter().map(|(_, url)| url.as_str()));
        let mut all = Vec::new();
        for ((query, url), page) in given.iter().zip(site.locate(&urls)) {
            ensure!(
                !query.is_empty() && !url.is_empty(),
                "{flag} '{query}={url}': write a query before the =, and a URL after it"
            );
            let query = Section {
                title: query.clone(),
                anchor: page
                    .as_ref()
                    .map(|it| it.anchor.clone())
                    .unwrap_or_default(),
            };
            all.push(Wish { query, url, page });
        }
        Ok(Self { flag, all })
    }

    /// `documents` are the site's.
    pub fn pin<'d>(&'d self, documents: &mut [Document<'d>]) -> Result<()> {
        for wish in &self.all {
            let page = wish
                .page
                .as_ref()
                .with_context(|| self.named(wish, &not_indexed(wish)))?;
            documents[page.position].push_pin(&wish.query);
        }
        Ok(())
    }

    /// For each that does not come true: what came first, and why.
    pub fn broken(&self, files: &IndexFiles) -> Result<Vec<String>> {
        if self.all.is_empty() {
            return Ok(Vec::new());
        }
        let index = in_memory::open(files, &|_| ())?;
        let mut broken = Vec::new();
        for wish in &self.all {
            let fault =
                fault(wish, &index).with_context(|| self.named(wish, "the search failed"))?;
            broken.extend(fault.map(|fault| self.named(wish, &fault)));
        }
        Ok(broken)
    }

    fn named(&self, wish: &Wish, fault: &str) -> String {
        format!("{} '{}={}': {fault}", self.flag, wish.query.title, wish.url)
    }
}

fn not_indexed(Wish { url, .. }: &Wish) -> String {
    format!("{url} is not an indexed page. --report FILE lists the pages, and why any was left out")
}

fn fault(wish: &Wish, index: &Index) -> Result<Option<String>> {
    let mut options = SearchOptions::top(LOOKED_AT);
    options.matching = Matching::Best;
    let (found, explanation) = index.explain(&wish.query.title, &options)?;
    let is_wished =
        |result: &SearchResult| wish.page.as_ref().is_some_and(|page| page.id == result.id);
    let place = found.results.iter().position(is_wished);
    let reasons = |place: usize| -> String {
        let all = explanation.results.get(place).into_iter().flatten();
        all.take(REASONS)
            .map(|reason| format!("\n    {reason}"))
            .collect()
    };
    let mut text = match (place, found.results.first()) {
        (Some(0), _) => return Ok(None),
        (_, None) => "nothing was found".to_owned(),
        (_, Some(first)) => format!("{} came first:{}", name(first), reasons(0)),
    };
    if let Some(corrected) = &found.corrected {
        let _ = write!(text, "\n  The query was taken as \"{corrected}\"");
    }
    let _ = match place {
        Some(place) => write!(
            text,
            "\n  {} came in place {}:{}",
            wish.url,
            place + 1,
            reasons(place)
        ),
        None if wish.page.is_none() => write!(text, "\n  {}", not_indexed(wish)),
        None if found.total == 0 => Ok(()),
        None => write!(
            text,
            "\n  {} is not among the first {} results",
            wish.url,
            found.results.len()
        ),
    };
    Ok(Some(text))
}

fn name(result: &SearchResult) -> String {
    let url = result
        .key
        .text("url")
        .unwrap_or_else(|| format!("document {}", result.id));
    match result.key.text("title") {
        Some(title) => format!("{url} (\"{title}\")"),
        None => url,
    }
}
