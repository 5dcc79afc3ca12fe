//! Takes one of the owner's inputs, and gives the files in it to read.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::{FileSystem, Options};

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Format {
    #[default]
    Html,
    Markdown,
    Json,
    JsonLines,
    Pdf,
}

impl Format {
    pub fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "html" | "htm" | "xhtml" | "shtml" | "shtm" => Some(Self::Html),
            "md" | "mdx" | "markdown" => Some(Self::Markdown),
            "json" => Some(Self::Json),
            "jsonl" | "ndjson" => Some(Self::JsonLines),
            "pdf" => Some(Self::Pdf),
            _ => None,
        }
    }

    pub fn is_page(self) -> bool {
        matches!(self, Self::Html | Self::Markdown)
    }

    /// Whether its files are [attachments](crate::attachments), which are searched where a page links to them.
    pub fn is_attachment(self) -> bool {
        self == Self::Pdf
    }

    /// Whether a link's address is that of a file which is published by being linked to.
    pub fn is_linked_file(address: &str) -> bool {
        let path = address.split(['?', '#']).next().unwrap_or(address);
        Self::of(Path::new(path.trim()))
            .is_some_and(|it| it == Self::Markdown || it.is_attachment())
    }

    /// The value of the field `type`.
    pub fn type_name(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            _ => "page",
        }
    }

    /// Whether its pages come from templates, which put a theme and other pages' text around their own.
    pub fn has_theme(self) -> bool {
        self == Self::Html
    }
}

#[derive(Clone, Default)]
pub(crate) struct File {
    pub path: PathBuf,
    /// From the folder that was named, with forward slashes.
    pub relative: String,
    pub format: Format,
}

impl File {
    /// `blog/tea`, for `blog/tea.md` and `blog/tea/index.html` alike.
    pub fn stem(&self) -> &str {
        let (path, _) = self
            .relative
            .rsplit_once('.')
            .unwrap_or((&self.relative, ""));
        let is_index = |name: &str| name.trim_start_matches('_').eq_ignore_ascii_case("index");
        let folder = path.rsplit_once('/').filter(|(_, name)| is_index(name));
        folder.map_or(path, |(folder, _)| folder)
    }

    /// As a message gives it.
    pub fn name(&self) -> String {
        if self.path == Path::new("-") {
            "standard input".to_owned()
        } else {
            self.path.display().to_string()
        }
    }
}

/// The files in which a site instructs its host. The last two usually lie in the folder above the built site.
const HOST_FILES: [&str; 4] = [".htaccess", "_headers", "netlify.toml", "vercel.json"];

/// What an input stands for.
#[derive(Default)]
pub(crate) struct Found {
    /// Pages or JSON, and the rest. Each are in order of name.
    pub files: Vec<File>,
    pub attachments: Vec<File>,
    /// The `CNAME` that names the site's host.
    pub domain_file: Option<PathBuf>,
    /// Each after the folder that it is for, which ends with a slash unless it is the input.
    pub host_files: Vec<(String, PathBuf)>,
    /// The path from the input to the index's entry point, if that is to be written within it.
    pub index: Option<String>,
    /// The folders that could not be listed, each with the cause.
    pub problems: Vec<String>,
}

impl Found {
    fn add(&mut self, file: File) {
        if file.format.is_attachment() {
            self.attachments.push(file);
        } else {
            self.files.push(file);
        }
    }
}

pub(crate) fn find(input: &Path, options: &Options, system: &dyn FileSystem) -> Result<Found> {
    let name = |path: &Path| path.file_name().unwrap_or_default().display().to_string();
    let mut found = Found::default();
    let resolve = || system.resolve(input).context(input.display().to_string());
    if !system.is_folder(input) {
        if input != Path::new("-") && !input.starts_with("/dev") {
            resolve()?;
        }
        found.add(File {
            path: input.to_owned(),
            relative: name(input),
            format: Format::of(input).unwrap_or(Format::Json),
        });
        return Ok(found);
    }
    let root = resolve()?;
    let entry_point = options.entry_point.as_ref();
    found.index = entry_point.and_then(|entry| path_from(&root, entry, system));
    let above = HOST_FILES[2..].iter().map(|name| root.with_file_name(name));
    for path in above.filter(|path| system.resolve(path).is_ok()) {
        found.host_files.push((String::new(), path));
    }

    let mut visited = HashSet::new();
    let mut folders = vec![(input.to_owned(), String::new())];
    while let Some((folder, prefix)) = folders.pop() {
        let (resolved, mut paths) = match (system.resolve(&folder), system.list(&folder)) {
            (Ok(resolved), Ok(paths)) => (resolved, paths),
            (Err(error), _) | (_, Err(error)) => {
                let problem = format!("{}: {error}", folder.display());
                found.problems.push(problem);
                continue;
            }
        };
        // A link may lead back to a folder above.
        if !visited.insert(resolved) {
            continue;
        }
        paths.sort();
        for path in paths.into_iter().rev() {
            let name = name(&path);
            let relative = format!("{prefix}{name}");
            if HOST_FILES.contains(&name.as_str()) {
                found.host_files.push((prefix.clone(), path));
            } else if relative == "CNAME" {
                found.domain_file = Some(path);
            } else if name.starts_with('.')
                || name == "node_modules"
                || found.index.as_ref() == Some(&relative)
            {
                continue;
            } else if system.is_folder(&path) {
                folders.push((path, relative + "/"));
            } else if let Some(format) = Format::of(&path) {
                found.add(File {
                    path,
                    relative,
                    format,
                });
            }
        }
    }
    // Among pages, JSON is a manifest or a feed.
    if found.files.iter().any(|file| file.format.is_page()) {
        found.files.retain(|file| file.format.is_page());
    }
    for files in [&mut found.files, &mut found.attachments] {
        files.sort_by(|a, b| a.relative.cmp(&b.relative));
    }
    Ok(found)
}

/// The way from `root` to a file within it, which need not exist yet.
pub fn path_from(root: &Path, file: &Path, system: &dyn FileSystem) -> Option<String> {
    let root = system.resolve(root).ok()?;
    let file = Path::new(".").join(file);
    let resolve = |above| {
        Some(
            system
                .resolve(above)
                .ok()?
                .join(file.strip_prefix(above).ok()?),
        )
    };
    let whole = file.ancestors().find_map(resolve)?;
    let parts = whole.strip_prefix(root).ok()?.iter();
    Some(Vec::from_iter(parts.map(|part| part.to_string_lossy())).join("/"))
}

/// Whether a file is read as HTML.
pub fn is_html(path: &Path) -> bool {
    Format::of(path) == Some(Format::Html)
}

/// The files that [`read`](crate::read) may read.
pub fn paths(options: &Options, system: &dyn FileSystem) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    let inputs = options.input.iter();
    for found in inputs.flat_map(|input| find(input, options, system)) {
        let files = found.files.into_iter().chain(found.attachments);
        paths.extend(files.map(|file| file.path));
        paths.extend(found.host_files.into_iter().map(|(_, path)| path));
    }
    paths
}
