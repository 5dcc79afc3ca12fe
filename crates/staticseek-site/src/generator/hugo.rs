//! Takes a file of Markdown, and says whether Hugo publishes it, and at which URL.

use super::anchors::github;
use super::hugo_unpublished;
use super::root::Root;
use super::rules::{Generator, Placement, Reason, Source, date_part, fill, folder};
use crate::front_matter::Matter;
use crate::url;

struct Hugo(Matter);

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    let files = ["", "config/_default/"].map(|folder| {
        ["hugo", "config"].map(|name| {
            ["toml", "yaml", "yml", "json"].map(|extension| format!("{folder}{name}.{extension}"))
        })
    });
    // Many tools have a `config.json`.
    let is_ours = |file: &&String| {
        root.has(file) && (!file.starts_with("config.") || root.has_folder("content"))
    };
    let found: Vec<&String> = files
        .as_flattened()
        .as_flattened()
        .iter()
        .filter(is_ours)
        .collect();
    let mut settings = root.settings(&[found.first()?])?;
    if let Some(more) = found[1..].iter().find(|file| file.starts_with("config/")) {
        settings.inherit(root.settings(&[more])?);
    }
    for name in [
        "languages",
        "permalinks",
        "cascade",
        "module",
        "frontmatter",
    ] {
        let files = ["toml", "yaml", "yml", "json"]
            .map(|extension| format!("config/_default/{name}.{extension}"));
        if let Some(table) = root.settings(&files.each_ref().map(String::as_str)) {
            settings.0.insert(name.to_owned(), table.0.into());
        }
    }
    let is_hugo = !found[0].starts_with("config.") || settings.get("baseURL").is_some();
    is_hugo.then(|| Box::new(Hugo(settings)) as _)
}

impl Generator for Hugo {
    fn name(&self) -> &'static str {
        "Hugo"
    }

    fn output(&self) -> String {
        self.0.text(&["publishDir"]).unwrap_or("public").to_owned()
    }

    fn content(&self) -> Vec<String> {
        vec![
            self.0
                .text(&["contentDir"])
                .unwrap_or("content")
                .split('/')
                .next()
                .unwrap_or_default()
                .to_owned(),
        ]
    }

    fn base(&self) -> Option<String> {
        self.0
            .text(&["baseURL"])
            .and_then(url::path_of)
            .map(str::to_owned)
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let (content, folder_language) = self.content_of(source);
        let (mut folders, name) = source.within(content)?;
        let suffixed = name
            .rsplit_once('.')
            .filter(|(_, suffix)| self.0.get(&format!("languages.{suffix}")).is_some());
        let (name, language) = suffixed.map_or((name, folder_language), |(name, suffix)| {
            (name, Some(suffix))
        });
        let date = source
            .matter
            .text(&["date", "publishDate", "pubdate", "published"]);
        hugo_unpublished::refuse(&self.0, source, content, &folders, name, language)?;

        let default = self.0.text(&["defaultContentLanguage"]).unwrap_or("en");
        let language = language.unwrap_or(default);
        let prefix = if language != default || self.0.is("defaultContentLanguageInSubdir") {
            language
        } else {
            ""
        };
        let mut placement = Placement {
            language: self.0.get("languages").map(|_| language.to_owned()),
            ..Placement::default()
        };
        let base_name = if name == "index" {
            folders.pop().unwrap_or_default()
        } else {
            name
        };
        let pattern = folders.first().and_then(|section| {
            self.0.text(&[
                &format!("permalinks.{section}"),
                &format!("permalinks.page.{section}"),
            ])
        });
        let slug = source.matter.text(&["slug"]);
        let title = source.matter.text(&["title"]);
        let value = |token: &str| match token {
            "slug" => slug.or(title).map(str::to_owned),
            "title" => title.map(str::to_owned),
            "filename" | "contentbasename" => Some(base_name.to_owned()),
            "slugorfilename" | "slugorcontentbasename" => {
                Some(slug.unwrap_or(base_name).to_owned())
            }
            "section" => folders.first().map(|section| (*section).to_owned()),
            "sections" => Some(folders.join("/")),
            _ => date_part(date, token),
        };
        let patterned = pattern
            .filter(|_| name != "_index")
            .map(|pattern| fill(pattern, &value));
        if patterned == Some(None) {
            placement.doubt = Some("a pattern of permalinks cannot be followed".to_owned());
        }
        let usual = || {
            folder(
                folders
                    .iter()
                    .chain((name != "_index").then_some(&slug.unwrap_or(base_name))),
            )
        };
        let path = folder([
            prefix,
            &github(&patterned.flatten().unwrap_or_else(usual), "./+~@"),
        ]);
        placement.path = match source.matter.text(&["url"]) {
            Some(given) if given.starts_with('/') || given.contains("://") => url::decode(given),
            Some(given) => folder([prefix]) + &url::decode(given),
            None if self.0.is("uglyURLs") && name != "_index" && !path.is_empty() => {
                format!("{}.html", path.trim_end_matches('/'))
            }
            None => path,
        };
        Ok(placement)
    }
}

impl Hugo {
    /// The folder of content that the file is in, and the language that has it to itself.
    fn content_of<'a>(&'a self, source: &Source) -> (&'a str, Option<&'a str>) {
        let languages = self
            .0
            .get("languages")
            .and_then(|languages| languages.as_object())
            .into_iter()
            .flatten();
        let mut folders = languages.filter_map(|(code, _)| {
            Some((
                self.0.text(&[&format!("languages.{code}.contentDir")])?,
                Some(code.as_str()),
            ))
        });
        folders
            .find(|(folder, _)| source.within(folder).is_ok())
            .unwrap_or((self.0.text(&["contentDir"]).unwrap_or("content"), None))
    }
}
