//! Takes a file of Markdown, and says whether Astro or Starlight publishes it, and at which URL.

use super::anchors::github;
use super::root::Root;
use super::rules::{Generator, Placement, Reason, Source, folder};
use super::script;

struct Astro(String);

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    Some(Box::new(Astro(root.script("astro.config")?)))
}

impl Generator for Astro {
    fn name(&self) -> &'static str {
        "Astro"
    }

    fn output(&self) -> String {
        script::string(&self.0, "outDir").unwrap_or("dist".to_owned())
    }

    fn content(&self) -> Vec<String> {
        vec!["src".to_owned()]
    }

    fn base(&self) -> Option<String> {
        script::string(&self.0, "base")
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        if let Ok((folders, name)) = source.within("src/pages") {
            return Ok(Placement::at(folder(
                folders.iter().chain((name != "index").then_some(&name)),
            )));
        }
        let docs = source
            .within("src/content/docs")
            .ok()
            .filter(|_| self.0.contains("starlight"));
        let doubt = docs
            .is_none()
            .then(|| "a script gives the pages of a collection their URLs".to_owned());
        let (folders, name) = docs.map_or_else(
            || {
                source
                    .within("src/content")
                    .or_else(|_| source.within("src"))
            },
            Ok,
        )?;
        let usual = || {
            folder(
                folders
                    .iter()
                    .chain((name != "index").then_some(&name))
                    .map(|part| github(part, "")),
            )
        };
        Ok(Placement {
            doubt,
            ..Placement::at(
                source
                    .matter
                    .text(&["slug"])
                    .map_or_else(usual, |slug| folder([slug])),
            )
        })
    }
}
