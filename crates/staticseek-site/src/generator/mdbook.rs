//! Takes a file of Markdown, and says whether mdBook publishes it, and at which URL.

use super::root::Root;
use super::rules::{Generator, Placement, Reason, Source, below, folder};
use crate::front_matter::Matter;
use crate::url;

struct MdBook {
    settings: Matter,
    summary: String,
}

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    let settings = root.settings(&["book.toml"])?;
    let summary = root.read(&[&format!(
        "{}/SUMMARY.md",
        settings.text(&["book.src"]).unwrap_or("src")
    )])?;
    let outside_comments = summary.split("<!--").enumerate().map(|(n, text)| {
        if n == 0 {
            text
        } else {
            text.split_once("-->").map_or("", |(_, after)| after)
        }
    });
    Some(Box::new(MdBook {
        settings,
        summary: url::decode(&outside_comments.collect::<String>()),
    }))
}

impl Generator for MdBook {
    fn name(&self) -> &'static str {
        "mdBook"
    }

    fn output(&self) -> String {
        self.settings
            .text(&["build.build-dir"])
            .unwrap_or("book")
            .to_owned()
    }

    fn content(&self) -> Vec<String> {
        vec![
            self.settings
                .text(&["book.src"])
                .unwrap_or("src")
                .to_owned(),
        ]
    }

    fn base(&self) -> Option<String> {
        self.settings
            .text(&["output.html.site-url"])
            .map(str::to_owned)
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let content = &self.content()[0];
        let (folders, name) = source.within(content)?;
        let path = below(source.file, content).unwrap_or_default();
        if !["(", "(./", "(<"]
            .iter()
            .any(|opening| self.summary.contains(&format!("{opening}{path}")))
        {
            return Err("not in SUMMARY.md");
        }
        let is_index = name == "index" || name.eq_ignore_ascii_case("readme");
        Ok(Placement::at(if is_index {
            folder(&folders)
        } else {
            format!("{}{name}.html", folder(&folders))
        }))
    }
}
