//! `--inject`: writes a search box into each page of a built site, and a results page beside the index.

mod as_injected;
mod frame;
mod outline;
mod place;
mod results_page;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use rayon::prelude::*;
use staticseek_site::{Action, Site, is_html};

use self::as_injected::AsInjected;
use self::outline::{find, selector};
pub(crate) use self::place::{INJECTED, Place, has_box};
use crate::System;
use crate::arguments::IndexArguments;
use crate::output::UNFINISHED;
use crate::terminal::{count, few, warn};

const RESULTS_PAGE: &str = "index.html";

pub(crate) struct Injection<'a> {
    arguments: &'a IndexArguments,
    system: &'a dyn System,
    selector: &'a str,
    place: Place,
    /// Where the results page goes. `None` if there is no `--out`, or the site has its own page of results there.
    results_file: Option<PathBuf>,
}

impl<'a> Injection<'a> {
    /// `None` unless the flag was given. Fails if the results page would overwrite one of the site's.
    pub fn new(arguments: &'a IndexArguments, system: &'a dyn System) -> Result<Option<Self>> {
        let Some(text) = &arguments.inject else {
            return Ok(None);
        };
        let mut results_file = arguments.out.as_ref().map(|out| out.join(RESULTS_PAGE));
        if let Some((file, html)) = results_file
            .as_ref()
            .and_then(|it| Some((it, system.read(it).ok()?)))
        {
            let selectors = [results_page::OURS, "static-seek[mode=page]"].map(selector);
            match find(&html, selectors.each_ref()).map(|found| !found.is_empty()) {
                [true, _] => {}
                [false, true] => results_file = None,
                [false, false] => bail!(
                    "--inject: {} is one of the site's pages, and the results page would overwrite it: choose another --out folder, or remove it",
                    file.display()
                ),
            }
        }
        Ok(Some(Self {
            arguments,
            system,
            selector: text,
            place: Place::new(text)?,
            results_file,
        }))
    }

    /// What to read the site through.
    pub fn files(&self) -> AsInjected<'_> {
        AsInjected {
            system: self.system,
            place: &self.place,
            results_page: self
                .results_file
                .as_ref()
                .and_then(|it| self.system.resolve(it).ok()),
        }
    }

    /// Fails if no page has a place for the box. `folder` is the path that the index is served from.
    pub fn results_page(&self, site: &Site, folder: &str) -> Result<Vec<u8>> {
        let page = results_page::make(site, &self.place, folder, self.system)?;
        page.with_context(|| {
            format!(
                "--inject: \"{}\" matches nothing on any page of HTML",
                self.selector
            )
        })
    }

    /// Writes the results page, and then the pages that lead to it. Returns what to tell the owner.
    pub fn save(&self, site: &Site, folder: &str, results_page: &[u8]) -> Result<String> {
        let mut pages = staticseek_site::paths(&self.arguments.site_options(), &self.files());
        pages.retain(|path| is_html(path));
        if let Some(file) = &self.results_file {
            pages.retain(|path| path != file);
            self.replace(
                file,
                &self.system.read(file).unwrap_or_default(),
                results_page,
            )?;
        }
        let put_box = |path: &PathBuf| {
            let old = self.system.read(path).unwrap_or_default();
            match self.place.put_box(&old, folder) {
                Some(new) => self.replace(path, &old, &new).map(|()| true),
                None => Ok(false),
            }
        };
        let have_box: Vec<bool> = pages.par_iter().map(put_box).collect::<Result<_>>()?;

        // Nobody stays on a redirect, and so nobody misses the box there.
        let indexed = site
            .outcomes
            .iter()
            .filter(|it| it.action != Action::Skipped);
        let indexed: HashSet<&str> = indexed.map(|it| &*it.file).collect();
        let without = pages.iter().zip(&have_box).filter(|it| !it.1);
        let without = without.map(|(path, _)| path.display().to_string());
        let without = Vec::from_iter(without.filter(|name| indexed.contains(&**name)));
        if !without.is_empty() {
            let (selector, number) = (self.selector, count(without.len(), "page"));
            let names = few(&without);
            warn(
                self.system,
                &format!(
                    "--inject: \"{selector}\" matches nothing on {number}, so there is no box there ({names})"
                ),
            );
        }
        let with_box = count(have_box.iter().filter(|&&it| it).count(), "page");
        Ok(format!(
            "The search box is on {with_box}, and leads to the results page at {folder}/"
        ))
    }

    /// In one step, so that a full disk costs no page.
    fn replace(&self, path: &Path, old: &[u8], new: &[u8]) -> Result<()> {
        if old == new {
            return Ok(());
        }
        let name = path.file_name().unwrap_or_default().display();
        let draft = path.with_file_name(format!("{UNFINISHED}{name}"));
        let written = self
            .system
            .write(&draft, new)
            .and_then(|()| self.system.rename(&draft, path));
        written
            .inspect_err(|_| drop(self.system.remove(&draft)))
            .with_context(|| format!("{}: cannot write", path.display()))
    }
}
