//! Takes a file of Markdown, and says whether Jekyll publishes it, and at which URL.

use super::anchors::hyphenate;
use super::globs::Star;
use super::root::Root;
use super::rules::{
    COPIED, EXCLUDED, Generator, NOT_RENDERED, Placement, Reason, Source, below, date_part, dated,
    fill, folder,
};
use crate::front_matter::Matter;
use crate::url;

/// What it leaves out unasked.
const USUALLY_EXCLUDED: [&str; 2] = ["vendor/", "gemfiles/"];

struct Jekyll(Matter);

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    Some(Box::new(Jekyll(root.settings(&[
        "_config.yml",
        "_config.yaml",
        "_config.toml",
    ])?)))
}

impl Generator for Jekyll {
    fn name(&self) -> &'static str {
        "Jekyll"
    }

    fn output(&self) -> String {
        self.0.text(&["destination"]).unwrap_or("_site").to_owned()
    }

    fn content(&self) -> Vec<String> {
        vec![self.0.text(&["source"]).unwrap_or(".").to_owned()]
    }

    fn base(&self) -> Option<String> {
        self.0.text(&["baseurl"]).map(str::to_owned)
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let (folders, name) = source.within(self.0.text(&["source"]).unwrap_or("."))?;
        let path = below(source.file, &self.content()[0]).unwrap_or(source.file);
        // Any path that starts as an entry does is excluded.
        let excludes = |entry: &str| {
            (!entry.is_empty() && path.starts_with(entry.trim_start_matches('/')))
                || source.root.is_named(entry, path, Star::AcrossFolders)
        };
        if self.0.get("limit_posts").is_some() && !self.0.is_not("limit_posts") {
            source.root.cannot_tell("_config.yml", "limit_posts");
        }
        if self
            .0
            .list("exclude")
            .into_iter()
            .chain(USUALLY_EXCLUDED)
            .any(excludes)
        {
            return Err(EXCLUDED);
        }
        if self
            .default(source, "published")
            .is_some_and(|published| published == false)
            && !source.matter.is("published")
        {
            return Err("draft");
        }
        let special = folders.iter().position(|folder| folder.starts_with('_'));
        let collection = special.map(|at| &folders[at][1..]);
        let named = dated(name).filter(|_| collection.is_some());
        let date = source
            .matter
            .text(&["date"])
            .or(named.map(|(date, _)| date));
        if collection.is_some() && !self.0.is("future") {
            source.refuse_future(date)?;
        }
        let is_included = |name: &str| {
            self.0
                .list("include")
                .contains(&format!("_{name}").as_str())
        };
        let usual = match collection {
            Some("posts") if named.is_some() => self.style(),
            Some(collection) if self.0.is(&format!("collections.{collection}.output")) => {
                let usual = if self.style().ends_with('/') {
                    "/:collection/:path/"
                } else {
                    "/:collection/:path:output_ext"
                };
                self.0
                    .text(&[&format!("collections.{collection}.permalink")])
                    .unwrap_or(usual)
            }
            Some(collection) if !is_included(collection) => return Err(NOT_RENDERED),
            _ if !source.has_front_matter => return Err(COPIED),
            _ if name == "index" => "/:path/",
            _ if self.style().ends_with('/') => "/:path/:basename/",
            _ => "/:path/:basename:output_ext",
        };
        let (before, after) = special
            .filter(|_| !collection.is_some_and(is_included))
            .map_or((&folders[..], None), |at| {
                (&folders[..at], Some(&folders[at + 1..]))
            });
        let slug = source
            .matter
            .text(&["slug"])
            .unwrap_or(named.map_or(name, |(_, rest)| rest));
        let value = |token: &str| match token {
            "categories" => Some(categories(before, source.matter)),
            "title" => Some(hyphenate(slug, |c| {
                !c.is_alphanumeric() && !"._~!$&'()+,;=@".contains(c)
            })),
            "slug" | "name" => Some(hyphenate(&slug.to_lowercase(), |c| !c.is_alphanumeric())),
            "collection" => collection.map(str::to_owned),
            "path" => Some(after.map_or(folder(before), |after| folder(after) + name)),
            "basename" => Some(name.to_owned()),
            "output_ext" => Some(".html".to_owned()),
            _ => date_part(date, token),
        };
        let default = self.default(source, "permalink");
        let pattern = source
            .matter
            .text(&["permalink"])
            .or(default.and_then(|value| value.as_str()))
            .unwrap_or(usual);
        let path = fill(&url::decode(pattern), &value);
        let doubt = path
            .is_none()
            .then(|| "a pattern of permalinks cannot be followed".to_owned());
        let path = path.unwrap_or_else(|| folder([slug]));
        Ok(Placement {
            path: url::html_path(&path).to_owned(),
            date: named.map(|(date, _)| date.to_owned()),
            doubt,
            language: None,
        })
    }
}

impl Jekyll {
    /// The pattern for posts.
    fn style(&self) -> &str {
        match self
            .0
            .text(&["collections.posts.permalink", "permalink"])
            .unwrap_or("date")
        {
            "date" => "/:categories/:year/:month/:day/:title:output_ext",
            "pretty" => "/:categories/:year/:month/:day/:title/",
            "ordinal" => "/:categories/:year/:y_day/:title:output_ext",
            "weekdate" => "/:categories/:year/W:week/:short_day/:title:output_ext",
            "none" => "/:categories/:title:output_ext",
            pattern => pattern,
        }
    }

    /// The value that `defaults` gives a file's front matter.
    fn default(&self, source: &Source, name: &str) -> Option<&serde_json::Value> {
        let applies = |default: &&serde_json::Value| {
            let path = default["scope"]["path"].as_str().unwrap_or_default();
            let kind = default["scope"]["type"].as_str();
            let is_kind = |kind: &str| {
                if kind == "pages" {
                    !source.file.starts_with('_')
                } else {
                    source.file.contains(&format!("_{kind}/"))
                }
            };
            (path.is_empty() || source.root.is_ignored(&format!("/{path}"), source.file))
                && kind.is_none_or(is_kind)
        };
        self.0
            .get("defaults")?
            .as_array()?
            .iter()
            .rev()
            .filter(applies)
            .find_map(|default| default["values"].get(name))
    }
}

/// The folders above `_posts`, and those that the front matter names.
fn categories(folders: &[&str], matter: &Matter) -> String {
    let listed = match matter.text(&["categories"]) {
        Some(words) => words.split_whitespace().collect(),
        None => matter.list("categories"),
    };
    let mut all: Vec<String> = Vec::new();
    for category in [folders, &listed, &matter.list("category")]
        .concat()
        .into_iter()
        .map(str::to_lowercase)
    {
        if !all.contains(&category) {
            all.push(category);
        }
    }
    all.join("/")
}
