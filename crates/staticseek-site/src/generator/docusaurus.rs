//! Takes a file of Markdown, and says whether Docusaurus, with its classic preset, publishes it,
//! and at which URL.

use super::root::Root;
use super::rules::{
    EXCLUDED, Generator, NOT_CONTENT, Placement, Reason, Source, below, dated, folder,
};
use super::script;

/// Each plugin, and the folder that it usually reads.
const PLUGINS: [(&str, &str); 3] = [("docs", "docs"), ("blog", "blog"), ("pages", "src/pages")];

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
        PLUGINS
            .iter()
            .map(|(plugin, usual)| self.option(plugin, "path").unwrap_or((*usual).to_owned()))
            .collect()
    }

    fn base(&self) -> Option<String> {
        script::string(&self.0, "baseUrl")
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let contents = self.content();
        let found = PLUGINS
            .iter()
            .zip(&contents)
            .find_map(|((plugin, _), content)| {
                Some((*plugin, content, source.within(content).ok()?))
            });
        let (plugin, content, (folders, name)) = found.ok_or(NOT_CONTENT)?;
        self.refuse(
            plugin,
            below(source.file, content).unwrap_or_default(),
            source.root,
        )?;
        let mut placement = match plugin {
            "docs" => Placement::at(self.route("docs") + &doc(&folders, name, source)),
            "blog" => {
                let placement = post(&folders, name, source);
                Placement {
                    path: self.route("blog") + &placement.path,
                    ..placement
                }
            }
            _ => Placement::at(folder(&folders) + if name == "index" { "" } else { name }),
        };
        if script::is(&self.0, "trailingSlash", "true") {
            placement.path = folder([&placement.path]);
        } else if script::is(&self.0, "trailingSlash", "false") {
            placement.path = placement.path.trim_end_matches('/').to_owned();
        }
        if source.root.has_folder("versioned_docs") || source.root.has_folder("i18n") {
            placement.doubt = Some("its versions and translations are not followed".to_owned());
        }
        Ok(placement)
    }
}

impl Docusaurus {
    fn option(&self, plugin: &str, name: &str) -> Option<String> {
        script::string_outside(script::object(&self.0, plugin)?, name, "versions")
    }

    /// The folder that a plugin's pages are served from.
    fn route(&self, plugin: &str) -> String {
        folder([self
            .option(plugin, "routeBasePath")
            .as_deref()
            .unwrap_or(plugin)
            .trim_matches('/')])
    }

    /// `path` is from the plugin's folder.
    fn refuse(&self, plugin: &str, path: &str, root: &Root) -> Result<(), Reason> {
        // A plugin that is listed by itself has its options in no known place.
        let is_apart = self.0.contains(&format!("content-{plugin}"));
        let options = if is_apart {
            &self.0
        } else {
            script::object(&self.0, plugin).unwrap_or_default()
        };
        let list = |name: &str| {
            let list = script::strings(options, name).filter(|list| list.is_empty() || !is_apart);
            if list.is_none() {
                root.cannot_tell("", &format!("the option {name} of Docusaurus's {plugin}"));
            }
            list.unwrap_or_default()
        };
        let included = list("include");
        let names = |pattern: &String| root.is_ignored(pattern, path);
        let versions = if plugin == "docs" {
            list("onlyIncludeVersions")
        } else {
            Vec::new()
        };
        let is_off = (script::is(&self.0, plugin, "false") && !is_apart)
            || (plugin == "docs" && script::is(options, "includeCurrentVersion", "false"))
            || !(versions.is_empty() || versions.iter().any(|version| version == "current"));
        if is_off
            || list("exclude").iter().any(names)
            || !(included.is_empty() || included.iter().any(names))
        {
            return Err(EXCLUDED);
        }
        Ok(())
    }
}

/// The name without a number that orders it, as in `01-intro`. A date or a version is no such number.
fn unnumbered(name: &str) -> &str {
    let after = name.trim_start_matches(|c: char| c.is_ascii_digit());
    let rest = after
        .trim_start()
        .trim_start_matches(['-', '_', '.'])
        .trim_start();
    let is_numbered = after.len() < name.len()
        && rest.len() < after.trim_start().len()
        && rest.starts_with(|c: char| !c.is_ascii_digit());
    if is_numbered { rest } else { name }
}

fn doc(folders: &[&str], name: &str, source: &Source) -> String {
    let above = folder(folders.iter().copied().map(unnumbered));
    let is_index = ["index", "readme"]
        .iter()
        .chain(folders.last())
        .any(|index| index.eq_ignore_ascii_case(name));
    match source.matter.text(&["slug"]) {
        Some(slug) => slug
            .strip_prefix('/')
            .map_or_else(|| above + slug.trim_start_matches("./"), str::to_owned),
        None if is_index => above,
        None => above + source.matter.text(&["id"]).unwrap_or(unnumbered(name)),
    }
}

fn post(folders: &[&str], name: &str, source: &Source) -> Placement {
    let mut parts = folders.to_vec();
    if name != "index" {
        parts.push(name);
    }
    let named = parts
        .iter()
        .enumerate()
        .find_map(|(at, part)| Some((at, dated(part)?)));
    let mut path = String::new();
    if let Some((at, (date, rest))) = named {
        path = folder(date.split('-'));
        parts[at] = rest;
    }
    let path = source
        .matter
        .text(&["slug"])
        .map_or(path + &parts.join("/"), |slug| {
            slug.trim_start_matches('/').to_owned()
        });
    Placement {
        date: named.map(|(_, (date, _))| date.to_owned()),
        ..Placement::at(path)
    }
}
