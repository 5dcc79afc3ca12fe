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
        let (folders, name) = source.within(&self.input)?;
        self.refuse_if_ignored(source)?;

        let stems = self.data_stems(source, &folders);
        let scripts = self.data_scripts(source, &stems);
        refuse_by_scripts(source, &scripts)?;
        let permalink = permalink(source, &stems)?;

        let is_template = |permalink: &str| permalink.contains('{');
        let path = match permalink.as_deref() {
            Some(permalink) if !is_template(permalink) => url::html_path(permalink).to_owned(),
            _ if name == "index" || folders.last() == Some(&name) => folder(&folders),
            _ => folder(folders.iter().chain([&name])),
        };
        let is_computed = permalink.as_deref().is_some_and(is_template) || !scripts.is_empty();
        let doubt = is_computed.then(|| "a template or a script gives it its URL".to_owned());
        Ok(Placement {
            path,
            date: dated(name).map(|(date, _)| date.to_owned()),
            doubt,
            language: None,
        })
    }
}

/// A data file in JavaScript, which cannot be run.
struct DataScript {
    /// Its path, without the extension.
    stem: String,
    text: String,
}

impl Eleventy {
    fn refuse_if_ignored(&self, source: &Source) -> Result<(), Reason> {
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
            below(source.file, &self.input).unwrap_or(source.file),
        ];
        let matches = |pattern: &str| {
            paths
                .iter()
                .any(|path| source.root.is_ignored(pattern, path))
        };
        let listed = self.ignored.lines().filter(|line| !line.starts_with('!'));
        if listed.chain(added.into_iter().flatten()).any(matches) {
            return Err(EXCLUDED);
        }
        Ok(())
    }

    /// The paths, without extensions, of the data files that may give a page front matter: its own, and
    /// then those of its folders, nearest first.
    fn data_stems(&self, source: &Source, folders: &[&str]) -> Vec<String> {
        let own = source
            .file
            .rsplit_once('.')
            .map_or(source.file, |(stem, _)| stem);
        let mut stems = vec![own.to_owned()];
        for depth in (1..=folders.len()).rev() {
            let path = folder([self.input.as_str()].iter().chain(&folders[..depth]));
            stems.push(format!("{path}{}", folders[depth - 1]));
        }
        stems
    }

    /// The page's data files that are scripts, and the global ones that may compute its permalink.
    fn data_scripts(&self, source: &Source, stems: &[String]) -> Vec<DataScript> {
        let own = stems.iter().map(|stem| format!("{stem}.11tydata"));
        let global = ["eleventyComputed", "permalink"]
            .map(|name| format!("{}_data/{name}", folder([&self.input])));
        let read = |stem: String| {
            Some(DataScript {
                text: source.root.script(&stem)?,
                stem,
            })
        };
        own.chain(global).filter_map(read).collect()
    }
}

fn refuse_by_scripts(source: &Source, scripts: &[DataScript]) -> Result<(), Reason> {
    for DataScript { stem, text } in scripts {
        if script::is(text, "permalink", "false") || script::is(text, "draft", "true") {
            return Err(NOT_RENDERED);
        }
        let sets_permalinks = text.contains("permalink") || stem.ends_with("permalink");
        if sets_permalinks && text.contains("false") {
            source
                .root
                .cannot_tell(stem, "a script that computes permalinks");
        }
    }
    Ok(())
}

/// What the page's front matter or its data files give as its permalink. The nearest has the last word.
fn permalink(source: &Source, stems: &[String]) -> Result<Option<String>, Reason> {
    let files = stems
        .iter()
        .flat_map(|stem| [format!("{stem}.11tydata.json"), format!("{stem}.json")]);
    let inherited: Vec<_> = files
        .filter_map(|file| source.root.settings(&[&file]))
        .collect();
    let giving = |name| {
        [source.matter]
            .into_iter()
            .chain(&inherited)
            .find(|matter| matter.get(name).is_some())
    };

    let has_no_permalink = giving("permalink").is_some_and(|matter| matter.is_not("permalink"));
    let is_draft = giving("draft").is_some_and(|matter| matter.is("draft"));
    if has_no_permalink || is_draft {
        return Err(NOT_RENDERED);
    }

    let permalink = giving("permalink").and_then(|matter| matter.text(&["permalink"]));
    let computed = giving("eleventyComputed.permalink")
        .and_then(|matter| matter.get("eleventyComputed.permalink"))
        .map(|value| value.as_str().map_or(value.to_string(), str::to_owned));
    let may_be_false =
        |text: &str| text == "false" || (text.contains('{') && text.contains("false"));
    if computed.as_deref().or(permalink).is_some_and(may_be_false) {
        source
            .root
            .cannot_tell(source.file, "a template for its permalink");
    }
    Ok(permalink.map(str::to_owned))
}
