//! Takes a file of Markdown, and says whether VitePress publishes it, and at which URL.

use super::anchors::Style;
use super::root::Root;
use super::rules::{EXCLUDED, Generator, Placement, Reason, Source, below, folder};
use super::script;

/// The configuration, the folder that holds `.vitepress`, and the patterns of `srcExclude` if they can be read.
struct VitePress(String, &'static str, Option<Vec<String>>);

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    let config = |folder: &str| {
        root.script(&format!("{folder}.vitepress/config"))
            .or_else(|| root.script(&format!("{folder}.vitepress/config/index")))
    };
    // The configuration may be spread over several files.
    let excluded = |folder: &str| {
        let scripts =
            ["", "/config"].map(|below| root.scripts_in(&format!("{folder}.vitepress{below}")));
        script::strings(&scripts.join("\n"), "srcExclude")
    };
    ["", "docs/"].into_iter().find_map(|folder| {
        Some(Box::new(VitePress(config(folder)?, folder, excluded(folder))) as _)
    })
}

impl Generator for VitePress {
    fn name(&self) -> &'static str {
        "VitePress"
    }

    fn output(&self) -> String {
        format!(
            "{}{}",
            self.1,
            script::string(&self.0, "outDir").unwrap_or(".vitepress/dist".to_owned())
        )
    }

    fn content(&self) -> Vec<String> {
        vec![format!(
            "{}{}",
            self.1,
            script::string(&self.0, "srcDir")
                .unwrap_or_default()
                .trim_start_matches("./")
        )]
    }

    fn base(&self) -> Option<String> {
        script::string_outside(&self.0, "base", "themeConfig")
    }

    fn anchors(&self) -> Style {
        Style::VitePress
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let content = &self.content()[0];
        let (folders, name) = source.within(content)?;
        let path = below(source.file, content).unwrap_or_default();
        if self.2.is_none() {
            source.root.cannot_tell(
                &format!("{}.vitepress", self.1),
                "a srcExclude that is not a list of plain strings",
            );
        }
        if self
            .2
            .iter()
            .flatten()
            .any(|pattern| source.root.is_ignored(pattern, path))
        {
            return Err(EXCLUDED);
        }
        let extension = if script::is(&self.0, "cleanUrls", "true") {
            ""
        } else {
            ".html"
        };
        let path = if name == "index" {
            folder(&folders)
        } else {
            format!("{}{name}{extension}", folder(&folders))
        };
        let is_routed = script::has(&self.0, "rewrites") || path.contains('[');
        Ok(Placement {
            doubt: is_routed.then(|| "its routes are rewritten by a script".to_owned()),
            ..Placement::at(path)
        })
    }
}
