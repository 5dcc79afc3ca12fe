//! Takes a file of Markdown, and says whether Zola publishes it, and at which URL.

use super::anchors::{Style, ascii};
use super::globs::Star;
use super::root::Root;
use super::rules::{
    EXCLUDED, Generator, NOT_RENDERED, Placement, Reason, Source, below, dated, folder,
};
use crate::front_matter::Matter;
use crate::url;

struct Zola(Matter);

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    let files: &[&str] = if root.has_folder("content") {
        &["zola.toml", "config.toml"]
    } else {
        &["zola.toml"]
    };
    let settings = root.settings(files)?;
    settings
        .get("base_url")
        .is_some()
        .then(|| Box::new(Zola(settings)) as _)
}

impl Generator for Zola {
    fn name(&self) -> &'static str {
        "Zola"
    }

    fn output(&self) -> String {
        self.0.text(&["output_dir"]).unwrap_or("public").to_owned()
    }

    fn content(&self) -> Vec<String> {
        vec!["content".to_owned()]
    }

    fn base(&self) -> Option<String> {
        self.0
            .text(&["base_url"])
            .and_then(url::path_of)
            .map(str::to_owned)
    }

    fn anchors(&self) -> Style {
        Style::Ascii
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let (mut folders, name) = source.within("content")?;
        let paths = [
            source.file,
            below(source.file, "content").unwrap_or_default(),
        ];
        if self.0.list("ignored_content").iter().any(|pattern| {
            paths
                .iter()
                .any(|path| source.root.is_named(pattern, path, Star::AcrossFolders))
        }) {
            return Err(EXCLUDED);
        }
        let suffixed = name
            .rsplit_once('.')
            .filter(|(_, suffix)| self.0.get(&format!("languages.{suffix}")).is_some());
        let (name, language) = suffixed.map_or((name, None), |(name, suffix)| (name, Some(suffix)));
        let base_name = if name == "index" {
            folders.pop().unwrap_or_default()
        } else {
            name
        };
        // A page that lacks what its section is sorted by is not rendered.
        let is_unsorted =
            |section: &Matter| match section.text(&["sort_by"]).filter(|_| name != "_index") {
                Some("date") => source.matter.get("date").is_none() && dated(base_name).is_none(),
                Some("weight") => source.matter.get("weight").is_none(),
                _ => false,
            };
        for depth in 0..=folders.len() {
            let index = format!(
                "content/{}_index{}.md",
                folder(&folders[..depth]),
                language.map(|code| format!(".{code}")).unwrap_or_default()
            );
            let section = source.root.front_matter(&index).unwrap_or_default();
            if section.is("draft") {
                return Err("in a drafted section");
            } else if depth == folders.len()
                && (section.is_not("in_search_index") || is_unsorted(&section))
            {
                return Err(NOT_RENDERED);
            }
        }
        let named = dated(base_name);
        let slug = source.matter.text(&["slug"]).unwrap_or(
            named
                .filter(|_| !self.0.is("slugify.paths_keep_dates"))
                .map_or(base_name, |(_, rest)| rest),
        );
        let slug = if self
            .0
            .text(&["slugify.paths"])
            .is_none_or(|mode| mode == "on")
        {
            ascii(slug)
        } else {
            slug.to_owned()
        };
        let usual = || {
            folder(
                language
                    .into_iter()
                    .chain(folders)
                    .chain((name != "_index").then_some(slug.as_str())),
            )
        };
        let path = source
            .matter
            .text(&["path"])
            .map_or_else(usual, |path| folder([path]));
        let language = language
            .or(self.0.text(&["default_language"]))
            .map(str::to_owned);
        Ok(Placement {
            path,
            language,
            date: named.map(|(date, _)| date.to_owned()),
            doubt: None,
        })
    }
}
