//! Eleventy.

use super::anchors::Style;
use super::rules::{EXCLUDED, Generator, NOT_RENDERED, Placement, Reason, Root, Source, dated, folder, is_ignored};
use super::script;
use crate::input::url;

struct Eleventy {
    config: String,
    /// Patterns, a line each.
    ignored: String,
}

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    let config = root.script("eleventy.config").or_else(|| root.script(".eleventy"))?;
    let ignored = [".eleventyignore", ".gitignore"].map(|file| root.read(&[file]).unwrap_or_default()).join("\n");
    Some(Box::new(Eleventy { config, ignored }))
}

impl Generator for Eleventy {
    fn name(&self) -> &'static str {
        "Eleventy"
    }

    fn output(&self) -> String {
        script::string(&self.config, "output").unwrap_or("_site".to_owned())
    }

    fn content(&self) -> Vec<String> {
        vec![script::string(&self.config, "input").unwrap_or_default()]
    }

    fn base(&self) -> Option<String> {
        script::string(&self.config, "pathPrefix")
    }

    fn anchors(&self) -> Style {
        Style::None
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let content = &self.content()[0];
        let (folders, name) = source.within(content)?;
        if self.ignored.lines().any(|pattern| is_ignored(pattern, source.file)) {
            return Err(EXCLUDED);
        }
        // A folder's data file gives its pages front matter. The nearest has the last word.
        let data = |depth: usize| {
            format!("{}{}", folder([content.as_str()].iter().chain(&folders[..depth])), folders[depth - 1])
        };
        let settings = |depth| {
            source.root.settings(&[&format!("{}.11tydata.json", data(depth)), &format!("{}.json", data(depth))])
        };
        let inherited: Vec<_> = (1..=folders.len()).rev().filter_map(settings).collect();
        let giving = |name| [source.matter].into_iter().chain(&inherited).find(|matter| matter.get(name).is_some());
        if giving("permalink").is_some_and(|matter| matter.is_not("permalink"))
            || giving("draft").is_some_and(|matter| matter.is("draft"))
        {
            return Err(NOT_RENDERED);
        }
        let permalink = giving("permalink").and_then(|matter| matter.text(&["permalink"]));
        let is_computed = permalink.is_some_and(|permalink| permalink.contains('{'))
            || (1..=folders.len()).any(|depth| source.root.script(&format!("{}.11tydata", data(depth))).is_some());
        let path = match permalink.filter(|permalink| !permalink.contains('{')) {
            Some(permalink) => url::html_path(permalink).to_owned(),
            None if name == "index" || folders.last() == Some(&name) => folder(&folders),
            None => folder(folders.iter().chain([&name])),
        };
        let doubt = is_computed.then(|| "a template or a script gives it its URL".to_owned());
        Ok(Placement { path, date: dated(name).map(|(date, _)| date.to_owned()), doubt, language: None })
    }
}
