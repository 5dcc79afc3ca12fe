//! Takes the command line and any config file, and gives the arguments of one command.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use anyhow::{Context, Result, ensure};
use clap::{Args, Parser, ValueEnum};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde::{Deserialize, Deserializer};
use staticseek_core::{Filter, Matching, Ranking, Sort, SortBy};
use staticseek_site::{folder_of, path_from, text_of_file};

use crate::System;
use crate::folder::ENTRY_POINT;

const DEFAULT_CONFIG: &str = "staticseek.toml";
const NOT_IN_ATTRIBUTE: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'~')
    .remove(b'@')
    .remove(b'+');

/// Typo-tolerant search for static sites
#[derive(Parser)]
#[command(name = "staticseek", version)]
pub(crate) enum Command {
    /// Build an index from folders of HTML or Markdown and their PDFs, or from JSON
    Index(Box<IndexArguments>),
    /// Search an index
    Search(SearchArguments),
}

#[derive(Args, Clone, Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct IndexArguments {
    /// Folders and files to index; - reads JSON from standard input
    #[arg(value_name = "INPUT")]
    #[serde(deserialize_with = "one_or_more")]
    pub input: Vec<PathBuf>,
    /// The folder to write index.json and its parts to
    #[arg(long, short, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// linear is fetched whole and finds any substring; hybrid is fetched in parts [default: auto, by size]
    #[arg(long = "type", value_name = "auto|linear|hybrid")]
    #[serde(rename = "type")]
    pub index_type: Option<String>,
    /// Fields to return with each result [default: url, title, description, date, tags, lang...]
    #[arg(long, value_name = "a,b", value_delimiter = ',')]
    pub key_fields: Vec<String>,
    /// Fields to search [default: all text]
    #[arg(long, value_name = "a,b", value_delimiter = ',')]
    pub search_targets: Vec<String>,
    /// Edits allowed in a term [default: 1, then 2 for a long term with no match]
    #[arg(long, value_name = "N")]
    pub distance: Option<u8>,
    /// What a match in a field counts for; may be repeated
    #[arg(long, value_name = "FIELD=W", value_parser = weight)]
    #[serde(deserialize_with = "table")]
    pub weight: Vec<(String, f64)>,
    /// Fields that results can be narrowed by [default: tags, section, lang]
    #[arg(long, value_name = "a,b", value_delimiter = ',')]
    pub filter_fields: Vec<String>,
    /// The field that results can be sorted by [default: date]
    #[arg(long, value_name = "FIELD")]
    pub date_field: Option<String>,
    /// Other fields that results can be sorted by
    #[arg(long, value_name = "a,b", value_delimiter = ',')]
    pub sort_fields: Vec<String>,
    /// The most files to write [default: about two for each page, and under 10,000]
    #[arg(long, value_name = "N")]
    pub max_files: Option<usize>,
    /// The languages of the text, for word forms [default: each page's, or detected]
    #[arg(long, value_name = "TAG,TAG", value_delimiter = ',')]
    #[serde(deserialize_with = "one_or_more")]
    pub lang: Vec<String>,
    /// Words and phrases that mean the same; may be repeated
    #[arg(long, value_name = "a,b")]
    pub synonyms: Vec<Synonyms>,
    /// Also find English pages by their meaning, such as shrimp for prawns; downloads a model once
    #[arg(long)]
    pub meaning: bool,
    /// Take that model from a folder laid out as its repository is; implies --meaning
    #[arg(long, value_name = "DIR")]
    pub meaning_model: Option<PathBuf>,
    /// Put a page first for a query; may be repeated
    #[arg(long, value_name = "QUERY=URL", value_parser = pair)]
    #[serde(deserialize_with = "pairs")]
    pub pin: Vec<(String, String)>,
    /// Fail, and write nothing, unless this page comes first for the query; may be repeated
    #[arg(long, value_name = "QUERY=URL", value_parser = pair)]
    #[serde(deserialize_with = "pairs")]
    pub expect: Vec<(String, String)>,
    /// Fail, and write nothing, if any page cannot be read
    #[arg(long)]
    pub strict: bool,
    /// The encoding of files that are not UTF-8 and declare none, such as windows-1252 [default: detected]
    #[arg(long, value_name = "LABEL")]
    pub encoding: Option<String>,
    /// Options in a TOML file; flags override it [default: staticseek.toml, if there is one]
    #[arg(long, value_name = "FILE")]
    #[serde(skip)]
    pub config: Option<PathBuf>,

    /// What page URLs start with, for a site under a sub-path [default: /]
    #[arg(long, value_name = "URL", help_heading = "Pages")]
    pub base_url: Option<String>,
    /// How the host writes a page's URL: as /a.html and /b/; as /a and /b/; or as /a and /b [default: files]
    #[arg(
        long,
        value_name = "files|clean|bare",
        hide_possible_values = true,
        help_heading = "Pages"
    )]
    pub urls: Option<UrlStyle>,
    /// Leave out files whose path in their folder matches, such as 'tags/**'; may be repeated
    #[arg(long, value_name = "GLOB", help_heading = "Pages")]
    #[serde(deserialize_with = "one_or_more")]
    pub skip: Vec<String>,
    /// What the pages whose path matches count for, such as 'blog/**=0.5'; may be repeated
    #[arg(long, value_name = "GLOB=W", value_parser = weight, help_heading = "Pages")]
    #[serde(deserialize_with = "table")]
    pub page_weight: Vec<(String, f64)>,
    /// Index lists, copies and text that many pages repeat as they are
    #[arg(long, help_heading = "Pages")]
    pub keep_repeats: bool,
    /// The site's versions, the one to prefer first, or none [default: found from paths and repeated pages]
    #[arg(
        long,
        value_name = "NAME[=FOLDER],...",
        value_delimiter = ',',
        help_heading = "Pages"
    )]
    #[serde(deserialize_with = "one_or_more")]
    pub versions: Vec<String>,
    /// Index these kinds of unpublished document all the same, such as draft or status; an index is public
    #[arg(
        long,
        value_name = "KIND,KIND",
        value_delimiter = ',',
        help_heading = "Pages"
    )]
    #[serde(deserialize_with = "one_or_more")]
    pub keep_unpublished: Vec<String>,
    /// Index pages that say noindex, as those of a staging or internal site do
    #[arg(long, help_heading = "Pages")]
    pub ignore_noindex: bool,
    /// Index the files whose path matches, though they say noindex; may be repeated
    #[arg(long, value_name = "GLOB", help_heading = "Pages")]
    #[serde(deserialize_with = "one_or_more")]
    pub keep_noindex: Vec<String>,
    /// Write a search box into each page, at the end of the first match or in place of a form, and a results page to --out
    #[arg(long, value_name = "SELECTOR", help_heading = "Pages")]
    pub inject: Option<String>,
    /// Write what was done with each page, and the text that was set aside, as JSON
    #[arg(long, value_name = "FILE", help_heading = "Pages")]
    pub report: Option<PathBuf>,
    /// Index only what matches, in place of the main content; may be repeated
    #[arg(long, value_name = "SELECTOR", help_heading = "Pages")]
    #[serde(deserialize_with = "one_or_more")]
    pub include: Vec<String>,
    /// Leave out what matches; may be repeated
    #[arg(long, value_name = "SELECTOR", help_heading = "Pages")]
    #[serde(deserialize_with = "one_or_more")]
    pub exclude: Vec<String>,
    /// Take a key field from the first match, or from its attribute as in cover[src]=img; may be repeated
    #[arg(long, value_name = "NAME=SELECTOR", value_parser = pair, help_heading = "Pages")]
    #[serde(deserialize_with = "table")]
    pub meta: Vec<(String, String)>,
    /// Take a tag from each match; may be repeated
    #[arg(long, value_name = "SELECTOR", help_heading = "Pages")]
    #[serde(deserialize_with = "one_or_more")]
    pub tag: Vec<String>,

    /// Serve the site on this machine, with a search box added to its pages
    #[arg(long, help_heading = "Trying it out")]
    #[serde(skip)]
    pub serve: bool,
    /// The port to serve on; 0 takes any free one [default: 1414, or a free one]
    #[arg(long, value_name = "N", help_heading = "Trying it out")]
    pub port: Option<u16>,
    /// Index again whenever an input changes
    #[arg(long, help_heading = "Trying it out")]
    #[serde(skip)]
    pub watch: bool,
    /// For the integrations' development servers, whose input is the site's sources or a part of it
    #[arg(long, hide = true)]
    #[serde(skip)]
    pub unbuilt: bool,

    /// The member that holds the documents, in an object with several lists
    #[arg(long, value_name = "PATH", help_heading = "JSON")]
    pub list: Option<String>,
}

#[derive(Args)]
pub(crate) struct SearchArguments {
    /// An index.json, its folder, or an index written by the TypeScript staticseek
    pub index: PathBuf,
    /// The query; put -- before one that starts with a hyphen
    #[arg(required = true)]
    pub query: Vec<String>,
    /// Print an array of results
    #[arg(long)]
    pub json: bool,
    /// The most results to print [default: 10; with --json, all]
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    /// all requires every term; best finds what a visitor most likely means
    #[arg(long = "match", value_name = "all|best", default_value = "all")]
    pub matching: Matching,
    /// Show how the query was understood, and why each result stands where it does
    #[arg(long)]
    pub explain: bool,
    /// How to score results
    #[arg(long, value_name = "bm25|tfidf", default_value = "bm25")]
    pub ranking: Ranking,
    /// How to order them
    #[arg(
        long,
        value_name = "relevance|newest|oldest",
        default_value = "relevance"
    )]
    pub sort: Sort,
    /// Order by one of the index's sort fields; results that lack it come last
    #[arg(long, value_name = "FIELD[:desc]")]
    pub sort_by: Option<SortBy>,
    /// Keep results that have this value, such as tags=rust; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    pub filter: Vec<Filter>,
    /// The path that the visitor is at, whose version of the site is preferred
    #[arg(long, value_name = "PATH")]
    pub page: Option<String>,
    /// Put pages in this language first
    #[arg(long, value_name = "TAG")]
    pub lang: Option<String>,
}

#[derive(Clone, Copy, Deserialize, PartialEq, ValueEnum)]
#[serde(rename_all = "lowercase")]
pub(crate) enum UrlStyle {
    Files,
    Clean,
    Bare,
}

/// Words and phrases that mean the same.
#[derive(Clone, Deserialize)]
pub(crate) struct Synonyms(pub Vec<String>);

impl FromStr for Synonyms {
    type Err = anyhow::Error;

    fn from_str(list: &str) -> Result<Self> {
        ensure!(
            list.contains(','),
            "give at least two, with commas between them"
        );
        Ok(Self(
            list.split(',')
                .map(|phrase| phrase.trim().to_owned())
                .collect(),
        ))
    }
}

fn pair(text: &str) -> Result<(String, String)> {
    let (name, value) = text.split_once('=').context("there is no = in it")?;
    Ok((name.trim().to_owned(), value.trim().to_owned()))
}

fn weight(text: &str) -> Result<(String, f64)> {
    let (field, weight) = pair(text)?;
    Ok((
        field,
        weight
            .parse()
            .ok()
            .with_context(|| format!("\"{weight}\" is not a number"))?,
    ))
}

fn one_or_more<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Vec<T>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "expected a string or a list of strings")]
    enum Given<T> {
        One(T),
        More(Vec<T>),
    }
    Ok(match Given::deserialize(deserializer)? {
        Given::One(one) => vec![one],
        Given::More(more) => more,
    })
}

/// A table has no order, so a child's entry is put before its parent's.
fn table<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Vec<(String, T)>, D::Error> {
    Ok(BTreeMap::deserialize(deserializer)?
        .into_iter()
        .rev()
        .collect())
}

/// A table, or texts as the flag takes them.
fn pairs<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<(String, String)>, D::Error> {
    #[derive(Deserialize)]
    #[serde(
        untagged,
        expecting = "expected a table, or a list such as [\"QUERY=URL\"]"
    )]
    enum Given {
        Table(#[serde(deserialize_with = "table")] Vec<(String, String)>),
        Texts(#[serde(deserialize_with = "one_or_more")] Vec<String>),
    }
    let read = |text: &String| {
        pair(text).map_err(|error| serde::de::Error::custom(format!("\"{text}\": {error}")))
    };
    match Given::deserialize(deserializer)? {
        Given::Table(pairs) => Ok(pairs),
        Given::Texts(texts) => texts.iter().map(read).collect(),
    }
}

impl IndexArguments {
    /// Those that say how to read the site.
    pub fn site_options(&self) -> staticseek_site::Options {
        let mut options = staticseek_site::Options::default();
        options.input = self.input.clone();
        options.entry_point = self.out.as_ref().map(|out| out.join(ENTRY_POINT));
        options.encoding = self.encoding.clone();
        options.base_url = self.base_url.clone();
        options.urls = match self.urls {
            None | Some(UrlStyle::Files) => staticseek_site::UrlStyle::Files,
            Some(UrlStyle::Clean) => staticseek_site::UrlStyle::Clean,
            Some(UrlStyle::Bare) => staticseek_site::UrlStyle::Bare,
        };
        options.skip = self.skip.clone();
        options.page_weight = self.page_weight.clone();
        options.keep_repeats = self.keep_repeats;
        options.versions = self.versions.clone();
        options.keep_unpublished = self.keep_unpublished.clone();
        options.ignore_noindex = self.ignore_noindex;
        options.keep_noindex = self.keep_noindex.clone();
        options.report = self.report.is_some();
        options.lang = self.lang.clone();
        options.include = self.include.clone();
        options.exclude = self.exclude.clone();
        options.meta = self.meta.clone();
        options.tag = self.tag.clone();
        options.key_fields = self.key_fields.clone();
        options.list = self.list.clone();
        options
    }

    /// The path under which the site is served, decoded, with a slash at each end. `found` is what its pages say.
    pub fn base(&self, found: Option<&str>) -> String {
        format!(
            "/{}",
            folder_of(self.base_url.as_deref().or(found).unwrap_or_default())
        )
    }

    /// The path that the site will serve the output from, with no slash at its end: its place in an input folder, or
    /// else `search`. It can stand in an attribute as it is.
    pub fn served_at(&self, found_base: Option<&str>, system: &dyn System) -> String {
        let within = self
            .input
            .iter()
            .find_map(|input| path_from(input, self.out.as_ref()?, system));
        let parts = [self.base(found_base), within.unwrap_or("search".to_owned())];
        let parts = parts.iter().flat_map(|path| path.split('/'));
        let encoded = |part| format!("/{}", utf8_percent_encode(part, NOT_IN_ATTRIBUTE));
        parts
            .filter(|part| !matches!(*part, "" | "."))
            .map(encoded)
            .collect()
    }

    pub fn wants_meaning(&self) -> bool {
        self.meaning || self.meaning_model.is_some()
    }

    pub fn config_path(&self) -> PathBuf {
        self.config.clone().unwrap_or_else(|| DEFAULT_CONFIG.into())
    }

    /// Fills in from the config file whatever the command line left out.
    pub fn with_config(mut self, system: &dyn System) -> Result<Self> {
        let path = self.config_path();
        if self.config.is_none() && system.resolve(&path).is_err() {
            return Ok(self);
        }
        let read = || {
            Ok::<Self, anyhow::Error>(toml::from_str(&text_of_file(system.read_named(&path)?)?)?)
        };
        let mut file = read().with_context(|| path.display().to_string())?;
        let folder = path.parent().unwrap_or(Path::new(""));
        file.input
            .iter_mut()
            .chain(&mut file.out)
            .chain(&mut file.report)
            .chain(&mut file.meaning_model)
            .filter(|path| *path != Path::new("-"))
            .for_each(|path| *path = folder.join(&path));

        macro_rules! fill {
            ($unset:ident: $($field:ident)*) => { $(if self.$field.$unset() { self.$field = file.$field; })* };
        }
        fill!(is_none: out report urls index_type distance date_field max_files port encoding base_url list meaning_model inject);
        fill!(is_empty: input key_fields search_targets weight filter_fields sort_fields lang synonyms page_weight versions skip include exclude meta tag keep_unpublished keep_noindex pin expect);
        self.meaning |= file.meaning;
        self.strict |= file.strict;
        self.ignore_noindex |= file.ignore_noindex;
        self.keep_repeats |= file.keep_repeats;
        Ok(self)
    }
}
