//! Takes an input, and refuses it if it is a generator's sources. Any plugin or setting may keep a source
//! unpublished, or move it. Only the built site shows which pages are public, and where they are.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use regex::Regex;

use super::markdown::is_built_site;
use crate::FileSystem;
use crate::files::File;
use crate::globs::Globs;

struct Generator {
    name: &'static str,
    /// The names of the files and folders that show it to be in use.
    marker: &'static str,
    /// What such a file has in it, where other tools have one of the same name.
    mentions: Option<&'static str>,
    /// The folder that it builds the site into.
    output: &'static str,
}

const fn generator(name: &'static str, marker: &'static str, output: &'static str) -> Generator {
    Generator {
        name,
        marker,
        mentions: None,
        output,
    }
}

impl Generator {
    const fn mentioning(self, word: &'static str) -> Self {
        Self {
            mentions: Some(word),
            ..self
        }
    }
}

/// The first that fits is taken.
const GENERATORS: [Generator; 21] = [
    generator("Hugo", "{hugo.{toml,yaml,yml,json},archetypes}", "public"),
    generator("Hugo", "config.{toml,yaml,yml,json}", "public").mentioning("baseURL"),
    generator("Zola", "{zola,config}.toml", "public").mentioning("base_url"),
    generator("Hexo", "_config.yml", "public").mentioning("public_dir"),
    generator("Jupyter Book", "_toc.yml", "_build/html"),
    generator("Eleventy", "{eleventy.config.*,.eleventy*}", "_site"),
    generator("Jekyll", "{_config.{yml,yaml,toml},_posts}", "_site"),
    generator("MkDocs", "{mkdocs.{yml,yaml},zensical.toml}", "site"),
    generator("Docusaurus", "docusaurus.config.*", "build"),
    generator("Astro", "astro.config.*", "dist"),
    generator("VitePress", ".vitepress", ".vitepress/dist"),
    generator("VuePress", ".vuepress", ".vuepress/dist"),
    generator("mdBook", "book.toml", "book"),
    generator("Sphinx", "conf.py", "_build/html").mentioning("html_theme"),
    generator("Pelican", "pelicanconf.py", "output"),
    generator("Quarto", "_quarto.{yml,yaml}", "_site"),
    generator("Gatsby", "gatsby-config.*", "public"),
    generator("Next", "next.config.*", "out"),
    generator("Nuxt", "nuxt.config.*", ".output/public"),
    generator("SvelteKit", "svelte.config.*", "build").mentioning("kit"),
    generator("Lume", "_config.{ts,js}", "_site").mentioning("lume"),
];
/// A setting that names another folder for the build.
const OUTPUT_SETTING: &str = r#"(?m)^[\s"]*(?:publishDir|output_dir|public_dir|destination|site_dir|build-dir|outDir)"?\s*[:=]\s*["']?([\w./-]+)["']?,?\s*$"#;
/// Where generators keep their pages, which may be HTML.
const SOURCE_FOLDERS: [&str; 3] = ["content", "src", "source"];
/// The furthest above an input that a generator is looked for, as for `src/content/docs`.
const LEVELS: usize = 4;

/// A generator that is in use in some folder.
struct Project {
    name: &'static str,
    marker: PathBuf,
    output: PathBuf,
}

/// `files` are those of `input`. A marker that the owner skips shows nothing.
pub(crate) fn refuse_sources(
    input: &Path,
    files: &[File],
    skip: &Globs,
    system: &dyn FileSystem,
) -> Result<()> {
    let pages: Vec<&File> = files
        .iter()
        .filter(|file| file.format.is_page() && !skip.matches(&file.relative))
        .collect();
    if pages.is_empty() {
        return Ok(());
    }
    let mut folder = system.resolve(input)?;
    if !system.is_folder(input) {
        folder.pop();
    }
    let looks_built = is_built_site(&pages);
    // A repository may have its site's sources in a folder such as `docs`.
    let within: BTreeSet<PathBuf> = pages
        .iter()
        .filter(|_| !looks_built)
        .flat_map(|file| Path::new(&file.relative).ancestors().skip(1))
        .map(|relative| folder.join(relative))
        .collect();
    let above = folder.ancestors().take(LEVELS + 1);
    let markers = GENERATORS
        .iter()
        .map(|generator| Globs::new(generator.name, &[generator.marker]))
        .collect::<Result<Vec<_>>>()?;

    for root in above.chain(within.iter().map(PathBuf::as_path)) {
        let is_skipped = |marker: &Path| {
            marker
                .strip_prefix(&folder)
                .is_ok_and(|path| skip.matches(&path.to_string_lossy()))
        };
        let mut paths = system.list(root).unwrap_or_default();
        paths.retain(|path| !is_skipped(path));
        let Some(project) = project_in(root, &paths, &markers, system) else {
            continue;
        };
        let has_marker = root.starts_with(&folder);
        let is_content = SOURCE_FOLDERS
            .iter()
            .any(|name| folder.starts_with(root.join(name)));
        if !has_marker && (folder.starts_with(&project.output) || (looks_built && !is_content)) {
            // It is the build, wherever a flag has put that.
            break;
        }
        let way_out = match project.marker.strip_prefix(&folder) {
            Ok(marker) if looks_built => format!(
                ". If this is the built site, add --skip {}",
                marker.display()
            ),
            _ => String::new(),
        };
        bail!(
            "{}: these are the sources of a {} site, as {} shows. They may hold pages that are not published, and an \
             index is public. Build the site, and index {}{way_out}",
            input.display(),
            project.name,
            project.marker.display(),
            project.output.display()
        );
    }
    Ok(())
}

/// `paths` are those in `root`, and `markers` those of each generator.
fn project_in(
    root: &Path,
    paths: &[PathBuf],
    markers: &[Globs],
    system: &dyn FileSystem,
) -> Option<Project> {
    for (generator, marker) in GENERATORS.iter().zip(markers) {
        let is_marker = |path: &&PathBuf| {
            marker.matches(&path.file_name().unwrap_or_default().to_string_lossy())
        };
        for path in paths.iter().filter(is_marker) {
            let bytes = system.read(path).unwrap_or_default();
            let config = String::from_utf8_lossy(&bytes);
            if generator
                .mentions
                .is_none_or(|word| config.to_lowercase().contains(&word.to_lowercase()))
            {
                let setting = Regex::new(OUTPUT_SETTING).ok()?.captures(&config);
                let output = setting.as_ref().map_or(generator.output, |found| &found[1]);
                return Some(Project {
                    name: generator.name,
                    marker: path.clone(),
                    output: root.join(output.trim_start_matches("./")),
                });
            }
        }
    }
    None
}
