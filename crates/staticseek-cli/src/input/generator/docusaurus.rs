//! Docusaurus, with its classic preset.

use super::rules::{Generator, NOT_CONTENT, Placement, Reason, Root, Source, dated, folder};
use super::script;

struct Docusaurus(String);

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    Some(Box::new(Docusaurus(root.script("docusaurus.config")?)))
}

impl Generator for Docusaurus {
    fn name(&self) -> &'static str {
        "Docusaurus"
    }

    fn output(&self) -> String {
        "build".to_owned()
    }

    fn content(&self) -> Vec<String> {
        ["docs", "blog", "src/pages"].map(str::to_owned).to_vec()
    }

    fn base(&self) -> Option<String> {
        script::string(&self.0, "baseUrl")
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let mut placement =
            match self.content().iter().find_map(|content| Some((content.as_str(), source.within(content).ok()?))) {
                Some(("docs", (folders, name))) => Placement::at(self.route("docs") + &doc(&folders, name, source)),
                Some(("blog", (folders, name))) => {
                    let placement = post(&folders, name, source);
                    Placement { path: self.route("blog") + &placement.path, ..placement }
                }
                Some((_, (folders, name))) => Placement::at(folder(&folders) + if name == "index" { "" } else { name }),
                None => return Err(NOT_CONTENT),
            };
        if script::is(&self.0, "trailingSlash", "true") {
            placement.path = folder([&placement.path]);
        } else if script::is(&self.0, "trailingSlash", "false") {
            placement.path = placement.path.trim_end_matches('/').to_owned();
        }
        if source.root.has("versioned_docs") || source.root.has("i18n") {
            placement.doubt = Some("its versions and translations are not followed".to_owned());
        }
        Ok(placement)
    }
}

impl Docusaurus {
    /// The folder that a plugin's pages are served from.
    fn route(&self, plugin: &str) -> String {
        let options = self
            .0
            .split_once(&format!("{plugin}: {{"))
            .and_then(|(_, rest)| rest.split(if plugin == "docs" { "blog:" } else { "docs:" }).next());
        folder([options
            .and_then(|options| script::string(options, "routeBasePath"))
            .as_deref()
            .unwrap_or(plugin)
            .trim_matches('/')])
    }
}

/// The name without a number that orders it, as in `01-intro`. A date or a version is no such number.
fn unnumbered(name: &str) -> &str {
    let after = name.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = after.trim_start().trim_start_matches(['-', '_', '.']).trim_start();
    let is_numbered = after.len() < name.len()
        && rest.len() < after.trim_start().len()
        && rest.starts_with(|c: char| !c.is_ascii_digit());
    if is_numbered { rest } else { name }
}

fn doc(folders: &[&str], name: &str, source: &Source) -> String {
    let above = folder(folders.iter().copied().map(unnumbered));
    let is_index = ["index", "readme"].iter().chain(folders.last()).any(|index| index.eq_ignore_ascii_case(name));
    match source.matter.text(&["slug"]) {
        Some(slug) => slug.strip_prefix('/').map_or_else(|| above + slug.trim_start_matches("./"), str::to_owned),
        None if is_index => above,
        None => above + source.matter.text(&["id"]).unwrap_or(unnumbered(name)),
    }
}

fn post(folders: &[&str], name: &str, source: &Source) -> Placement {
    let mut parts = folders.to_vec();
    if name != "index" {
        parts.push(name);
    }
    let named = parts.iter().enumerate().find_map(|(at, part)| Some((at, dated(part)?)));
    let mut path = String::new();
    if let Some((at, (date, rest))) = named {
        path = folder(date.split('-'));
        parts[at] = rest;
    }
    let path =
        source.matter.text(&["slug"]).map_or(path + &parts.join("/"), |slug| slug.trim_start_matches('/').to_owned());
    Placement { date: named.map(|(_, (date, _))| date.to_owned()), ..Placement::at(path) }
}
