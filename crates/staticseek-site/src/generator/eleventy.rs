//! Takes a file of Markdown, and says whether Eleventy publishes it, and at which URL.

use super::anchors::Style;
use super::root::Root;
use super::rules::{
    EXCLUDED, Generator, NOT_RENDERED, Placement, Reason, Source, below, dated, folder,
};
use super::script;
use crate::url;

struct Eleventy {
    config: String,
    /// The folder that it reads.
    input: String,
    /// Patterns, a line each.
    ignored: String,
}

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    let config = root
        .script("eleventy.config")
        .or_else(|| root.script(".eleventy"))?;
    let input = directory(&config, "input", "setInputDirectory").unwrap_or_default();
    if script::arguments(&config, "setInputDirectory").is_none() {
        root.cannot_tell(
            "",
            "a setInputDirectory in Eleventy's configuration that is not given a plain string",
        );
    }
    let files = [
        ".eleventyignore",
        ".gitignore",
        &format!("{}.eleventyignore", folder([&input])),
    ];
    let ignored = files
        .map(|file| root.read(&[file]).unwrap_or_default())
        .join("\n");
    Some(Box::new(Eleventy {
        config,
        input,
        ignored,
    }))
}

/// A folder is named by a setting, or by a call.
fn directory(config: &str, setting: &str, function: &str) -> Option<String> {
    let called = script::arguments(config, function).and_then(|mut calls| calls.pop());
    called
        .map(str::to_owned)
        .or_else(|| script::string(config, setting))
}

impl Generator for Eleventy {
    fn name(&self) -> &'static str {
        "Eleventy"
    }

    fn output(&self) -> String {
        directory(&self.config, "output", "setOutputDirectory").unwrap_or("_site".to_owned())
    }

    fn content(&self) -> Vec<String> {
        vec![self.input.clone()]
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
        let added = script::arguments(&self.config, "ignores.add");
        if added.is_none() {
            source.root.cannot_tell(
                "",
                "an ignores.add in Eleventy's configuration that is not given a plain string",
            );
        }
        if self.config.contains("addPreprocessor") && !self.config.contains(".draft") {
            source
                .root
                .cannot_tell("", "a preprocessor in Eleventy's configuration");
        }
        let paths = [
            source.file,
            below(source.file, content).unwrap_or(source.file),
        ];
        let mut patterns = self
            .ignored
            .lines()
            .filter(|line| !line.starts_with('!'))
            .chain(added.into_iter().flatten());
        if patterns.any(|pattern| {
            paths
                .iter()
                .any(|path| source.root.is_ignored(pattern, path))
        }) {
            return Err(EXCLUDED);
        }
        // The page's own data file, and those of its folders, give it front matter. The nearest has the last word.
        let of_folder = |depth: usize| {
            format!(
                "{}{}",
                folder([content.as_str()].iter().chain(&folders[..depth])),
                folders[depth - 1]
            )
        };
        let own = source
            .file
            .rsplit_once('.')
            .map_or(source.file, |(stem, _)| stem)
            .to_owned();
        let stems: Vec<String> = [own]
            .into_iter()
            .chain((1..=folders.len()).rev().map(of_folder))
            .collect();
        let files = stems
            .iter()
            .flat_map(|stem| [format!("{stem}.11tydata.json"), format!("{stem}.json")]);
        let inherited: Vec<_> = files
            .filter_map(|file| source.root.settings(&[&file]))
            .collect();
        let global = ["eleventyComputed", "permalink"]
            .map(|name| format!("{}_data/{name}", folder([content])));
        let scripts = stems
            .iter()
            .map(|stem| format!("{stem}.11tydata"))
            .chain(global);
        let scripts: Vec<_> = scripts
            .filter_map(|stem| Some((source.root.script(&stem)?, stem)))
            .collect();
        for (text, stem) in &scripts {
            if script::is(text, "permalink", "false") || script::is(text, "draft", "true") {
                return Err(NOT_RENDERED);
            } else if text.contains("false")
                && (text.contains("permalink") || stem.ends_with("permalink"))
            {
                source
                    .root
                    .cannot_tell(stem, "a script that computes permalinks");
            }
        }
        let giving = |name| {
            [source.matter]
                .into_iter()
                .chain(&inherited)
                .find(|matter| matter.get(name).is_some())
        };
        if giving("permalink").is_some_and(|matter| matter.is_not("permalink"))
            || giving("draft").is_some_and(|matter| matter.is("draft"))
        {
            return Err(NOT_RENDERED);
        }
        let permalink = giving("permalink").and_then(|matter| matter.text(&["permalink"]));
        let computed = giving("eleventyComputed.permalink")
            .and_then(|matter| matter.get("eleventyComputed.permalink"));
        let may_be_false =
            |text: &str| text == "false" || (text.contains('{') && text.contains("false"));
        if computed
            .map(|value| value.as_str().map_or(value.to_string(), str::to_owned))
            .as_deref()
            .or(permalink)
            .is_some_and(may_be_false)
        {
            source
                .root
                .cannot_tell(source.file, "a template for its permalink");
        }
        let is_computed =
            permalink.is_some_and(|permalink| permalink.contains('{')) || !scripts.is_empty();
        let path = match permalink.filter(|permalink| !permalink.contains('{')) {
            Some(permalink) => url::html_path(permalink).to_owned(),
            None if name == "index" || folders.last() == Some(&name) => folder(&folders),
            None => folder(folders.iter().chain([&name])),
        };
        let doubt = is_computed.then(|| "a template or a script gives it its URL".to_owned());
        Ok(Placement {
            path,
            date: dated(name).map(|(date, _)| date.to_owned()),
            doubt,
            language: None,
        })
    }
}
