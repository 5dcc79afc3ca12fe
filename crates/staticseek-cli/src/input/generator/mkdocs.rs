//! MkDocs, with any theme.

use super::anchors::Style;
use super::rules::{EXCLUDED, Generator, Placement, Reason, Root, Source, below, folder, is_ignored};
use crate::input::front_matter::Matter;
use crate::input::url;

struct MkDocs(Matter);

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    Some(Box::new(MkDocs(root.settings(&["mkdocs.yml", "mkdocs.yaml"])?)))
}

impl Generator for MkDocs {
    fn name(&self) -> &'static str {
        "MkDocs"
    }

    fn output(&self) -> String {
        self.0.text(&["site_dir"]).unwrap_or("site").to_owned()
    }

    fn content(&self) -> Vec<String> {
        vec![self.0.text(&["docs_dir"]).unwrap_or("docs").to_owned()]
    }

    fn base(&self) -> Option<String> {
        self.0.text(&["site_url"]).and_then(url::path_of).map(str::to_owned)
    }

    fn anchors(&self) -> Style {
        Style::Python
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let content = &self.content()[0];
        let (folders, name) = source.within(content)?;
        let lists = ["exclude_docs", "draft_docs"].into_iter().flat_map(|name| self.0.list(name));
        let path = below(source.file, content).unwrap_or_default();
        // The last pattern that names a file decides, and one after a `!` takes it back in.
        let last = lists
            .flat_map(str::lines)
            .chain(["/templates/"])
            .rfind(|pattern| is_ignored(pattern.trim_start_matches('!'), path));
        if last.is_some_and(|pattern| !pattern.starts_with('!')) {
            return Err(EXCLUDED);
        }
        let path = match name {
            "index" | "README" => folder(&folders),
            _ if self.0.is_not("use_directory_urls") => format!("{}{name}.html", folder(&folders)),
            _ => format!("{}{name}/", folder(&folders)),
        };
        let is_post = folders.contains(&"posts") && source.matter.get("date").is_some();
        Ok(Placement {
            doubt: is_post.then(|| "a plugin gives a blog's posts their URLs".to_owned()),
            ..Placement::at(path)
        })
    }
}
