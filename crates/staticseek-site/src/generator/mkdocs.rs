//! Takes a file of Markdown, and says whether MkDocs, with any theme, publishes it, and at which
//! URL.

use serde_json::Value;

use super::anchors::Style;
use super::flags::refuse_by_front_matter;
use super::root::Root;
use super::rules::{EXCLUDED, Generator, Placement, Reason, Source, below, folder};
use crate::front_matter::Matter;
use crate::url;

/// The longest chain of `INHERIT`.
const MOST_PARENTS: usize = 8;
/// In the name of a plugin that keeps pages from visitors.
const HIDING: [&str; 6] = ["exclude", "draft", "encrypt", "ignore", "filter", "unused"];

struct MkDocs(Matter);

pub(super) fn detect(root: &Root) -> Option<Box<dyn Generator>> {
    let mut settings = root.settings(&["mkdocs.yml", "mkdocs.yaml"])?;
    let mut folder = String::new();
    for _ in 0..MOST_PARENTS {
        let Some(Value::String(parent)) = settings.0.remove("INHERIT") else {
            break;
        };
        let file = format!("{folder}{parent}");
        let Some(inherited) = root.settings(&[&file]) else {
            root.cannot_tell(&file, "a file that is missing");
            break;
        };
        settings.inherit(inherited);
        folder = file[..file.rfind('/').map_or(0, |slash| slash + 1)].to_owned();
    }
    Some(Box::new(MkDocs(settings)))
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
        self.0
            .text(&["site_url"])
            .and_then(url::path_of)
            .map(str::to_owned)
    }

    fn anchors(&self) -> Style {
        Style::Python
    }

    fn place(&self, source: &Source) -> Result<Placement, Reason> {
        let content = &self.content()[0];
        let (folders, name) = source.within(content)?;
        self.check_rules(source.root);
        if name == "README"
            && source.root.has(&format!(
                "{}index.md",
                folder([content.as_str()].iter().chain(&folders))
            ))
        {
            return Err("the index.md beside it is published in its place");
        }
        let lists = ["exclude_docs", "draft_docs"]
            .into_iter()
            .flat_map(|name| self.0.list(name));
        let path = below(source.file, content).unwrap_or_default();
        // The last pattern that names a file decides, and one after a `!` takes it back in.
        let last = lists
            .flat_map(str::lines)
            .chain(["/templates/"])
            .rfind(|pattern| {
                source
                    .root
                    .is_ignored(pattern.trim_start_matches('!'), path)
            });
        if last.is_some_and(|pattern| !pattern.starts_with('!')) {
            return Err(EXCLUDED);
        }
        self.refuse_draft(source, content, &folders)?;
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

impl MkDocs {
    /// Material's plugins: `meta` gives a folder's pages front matter, and `blog` may hold back future posts.
    fn refuse_draft(&self, source: &Source, content: &str, folders: &[&str]) -> Result<(), Reason> {
        let mut matter = source.matter.clone();
        for depth in (0..=folders.len()).rev() {
            let file = format!(
                "{}.meta.yml",
                folder([content].iter().chain(&folders[..depth]))
            );
            matter.inherit(source.root.settings(&[&file]).unwrap_or_default());
        }
        refuse_by_front_matter(&matter)?;
        let mut plugins = self.0.tables("plugins").into_iter();
        let holds_back = |plugin: Matter| {
            ["blog", "material/blog"]
                .iter()
                .any(|name| plugin.is(&format!("{name}.draft_if_future_date")))
        };
        if plugins.any(holds_back) && !matter.is_not("draft") {
            source.refuse_future(matter.text(&["date", "date.created"]))?;
        }
        Ok(())
    }

    fn check_rules(&self, root: &Root) {
        let tables = self.0.tables("plugins");
        let plugins = self.0.list("plugins").into_iter().chain(
            tables
                .iter()
                .flat_map(|table| table.0.keys().map(String::as_str)),
        );
        for plugin in plugins.filter(|plugin| HIDING.iter().any(|word| plugin.contains(word))) {
            root.cannot_tell("mkdocs.yml", &format!("the plugin {plugin}"));
        }
        let text = root
            .read(&["mkdocs.yml", "mkdocs.yaml"])
            .unwrap_or_default();
        for name in ["exclude_docs", "draft_docs"]
            .into_iter()
            .filter(|name| text.contains(&format!("{name}: !ENV")))
        {
            root.cannot_tell("mkdocs.yml", &format!("an {name} from the environment"));
        }
    }
}
