//! Finds the generator that an input belongs to, and asks it about each file.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::Value;

use super::anchors::{Anchors, Style};
use super::flags::refuse_by_front_matter;
use super::root::Root;
use super::rules::{COPIED, Generator, NOT_CONTENT, Placement, Reason, Source, below};
use super::{astro, docusaurus, eleventy, hugo, jekyll, mdbook, mkdocs, unknown, vitepress, zola};
use crate::front_matter::Matter;
use crate::{FileSystem, decode};

type Detect = fn(&Root) -> Option<Box<dyn Generator>>;

const GENERATORS: [Detect; 9] = [
    hugo::detect,
    zola::detect,
    mkdocs::detect,
    docusaurus::detect,
    astro::detect,
    vitepress::detect,
    eleventy::detect,
    mdbook::detect,
    jekyll::detect,
];
/// The furthest above an input that a configuration is looked for, as for `src/content/docs`.
const LEVELS: usize = 4;
const DOCTYPE: &str = "<!doctype";

pub(crate) struct Project<'a> {
    root: Root<'a>,
    generator: Option<Box<dyn Generator>>,
    /// From the root to the input, ending in a slash unless it is empty.
    prefix: String,
    /// The configurations above the input that could not be read.
    unread: Vec<String>,
    has_sources: AtomicBool,
}

impl<'a> Project<'a> {
    /// For the files in a folder.
    pub fn of(folder: &Path, system: &'a dyn FileSystem) -> Self {
        let folder = system
            .resolve(if folder == Path::new("") {
                Path::new(".")
            } else {
                folder
            })
            .unwrap_or_default();
        let mut unread = Vec::new();
        for above in folder.ancestors().take(LEVELS + 1) {
            let root = Root::new(above.to_owned(), system);
            let generator = GENERATORS.iter().find_map(|detect| detect(&root));
            unread.extend(root.unknown_rules());
            let Some(generator) = generator else { continue };
            let prefix: String = folder
                .strip_prefix(above)
                .into_iter()
                .flatten()
                .map(|part| format!("{}/", part.to_string_lossy()))
                .collect();
            if holds_sources(&root, &*generator, &prefix) {
                return Self {
                    root,
                    generator: Some(generator),
                    prefix,
                    unread,
                    has_sources: false.into(),
                };
            }
            break;
        }
        Self {
            root: Root::new(folder, system),
            generator: None,
            prefix: String::new(),
            unread,
            has_sources: false.into(),
        }
    }

    /// Whether any file has been taken for the source of a page.
    pub fn has_sources(&self) -> bool {
        self.has_sources.load(Ordering::Relaxed)
    }

    /// What may keep some of those sources unpublished, and could not be evaluated.
    pub fn unknown_rules(&self) -> BTreeSet<String> {
        self.unread
            .iter()
            .cloned()
            .chain(self.root.unknown_rules())
            .filter(|_| self.has_sources())
            .collect()
    }

    fn is(&self, names: &[&str]) -> bool {
        self.generator
            .as_ref()
            .is_some_and(|generator| names.contains(&generator.name()))
    }

    pub fn runs_liquid(&self) -> bool {
        self.is(&["Jekyll", "Eleventy"])
    }

    /// Whether it takes `.md` for MDX too.
    pub fn reads_mdx(&self) -> bool {
        self.is(&["Docusaurus"])
    }

    pub fn base(&self) -> Option<String> {
        self.generator.as_ref()?.base()
    }

    pub fn anchors(&self) -> Anchors {
        Anchors::new(
            self.generator
                .as_ref()
                .map_or(Style::GitHub, |generator| generator.anchors()),
        )
    }

    /// Why a file is no source of a page, whatever is in it.
    pub fn refuse(&self, file: &str) -> Result<(), Reason> {
        let file = format!("{}{file}", self.prefix);
        match &self.generator {
            Some(generator) if below(&file, &generator.output()).is_some() => {
                Err("in the generator's output folder, which is best indexed by itself")
            }
            _ => Ok(()),
        }
    }

    /// Why a file of HTML among a generator's sources is no page; or else its path, if the generator gives it one.
    pub fn place_html(
        &self,
        file: &str,
        matter: Option<&Matter>,
    ) -> Result<Option<String>, Reason> {
        let is_template = self.generator.is_some()
            && self.prefix.is_empty()
            && (!self.runs_liquid() || file.split('/').any(|part| part.starts_with('_')));
        if is_template || self.generator.is_none() {
            return if is_template {
                Err(NOT_CONTENT)
            } else {
                Ok(None)
            };
        }
        match self.place(file, matter) {
            Err(COPIED) => Ok(None),
            placed => placed.map(|placement| Some(placement.path)),
        }
    }

    pub fn place(&self, file: &str, matter: Option<&Matter>) -> Result<Placement, Reason> {
        let file = format!("{}{file}", self.prefix);
        let none = Matter::default();
        let source = Source {
            root: &self.root,
            file: &file,
            matter: matter.unwrap_or(&none),
            has_front_matter: matter.is_some(),
        };
        refuse_by_front_matter(source.matter)?;
        self.refuse_by_name(&file)?;
        self.has_sources.store(true, Ordering::Relaxed);
        let is_unclear = |value: &&Value| {
            !value.is_null() && **value != "" && source.matter.flag("draft").is_none()
        };
        if let Some(value) = source.matter.get("draft").filter(is_unclear) {
            self.root.cannot_tell(&file, &format!("draft: {value}"));
        }
        let mut placement = self.generator.as_ref().map_or_else(
            || unknown::place(&source),
            |generator| generator.place(&source),
        )?;
        let built = self
            .generator
            .as_ref()
            .map(|generator| format!(" in {}", generator.output()))
            .unwrap_or_default();
        placement.doubt = placement.doubt.map(|cause| {
            format!(
                "URLs may be wrong, since {cause}. To be sure of them, index the built HTML{built}"
            )
        });
        Ok(placement)
    }

    /// An underscore starts the names of drafts and partials; and of Jekyll's collections, which it sorts out itself.
    fn refuse_by_name(&self, file: &str) -> Result<(), Reason> {
        let (folders, name) = file.rsplit_once('/').unwrap_or(("", file));
        let is_hidden =
            |folder: &str| folder.starts_with('_') && folder != "_posts" && !self.is(&["Jekyll"]);
        if folders.split('/').any(|folder| folder == "_drafts")
            || self.root.path.ends_with("_drafts")
        {
            Err("draft")
        } else if (name.starts_with('_') && !name.starts_with("_index."))
            || folders.split('/').any(is_hidden)
        {
            Err("its name starts with an underscore, as a partial's does")
        } else {
            Ok(())
        }
    }
}

/// Whether the generator reads pages from `folder`, which is a path from its root.
fn holds_sources(root: &Root, generator: &dyn Generator, folder: &str) -> bool {
    if below(folder, &generator.output()).is_some() {
        return false;
    }
    generator
        .content()
        .iter()
        .any(|content| match below(folder, content) {
            Some("") => true,
            // A flag such as `--outDir` puts the build among the sources, and the configuration does not say so.
            Some(_) => !is_built(root, folder),
            None => content.starts_with(folder),
        })
}

/// Whether a folder's front page, or its page for errors, is a whole document, with no front matter.
fn is_built(root: &Root, folder: &str) -> bool {
    ["index.html", "404.html"].iter().any(|name| {
        let bytes = root
            .system
            .read(&root.path.join(folder).join(name))
            .unwrap_or_default();
        let (html, _) = decode::html(bytes, None).unwrap_or_default();
        html.trim_start()
            .get(..DOCTYPE.len())
            .is_some_and(|start| start.eq_ignore_ascii_case(DOCTYPE))
    })
}
