//! Takes a request to `--serve`, and gives the answer: a file of the site, with a search box added
//! if it is a page, or a file of the index from memory.
//!
//! Nothing outside the inputs is served, and nothing hidden inside them.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};

use crate::arguments::IndexArguments;
use crate::element::Element;
use crate::folder::{ENTRY_POINT, PREVIEW_FOLDER};
use crate::index::Built;
use crate::inject::{self, Place};
use crate::{Response, System};

const BOX: &str = r#"<script type="module" src="/_staticseek/static-seek.js"></script>
<script type="module" src="/_staticseek/corner.js"></script>
<static-seek id="_staticseek" index-url="/_staticseek/index.json" highlight
  style="position:absolute;z-index:2147483647;top:8px;right:8px;width:min(22em,60vw);font:16px system-ui"></static-seek>
"#;

const CORNER: &str = concat!(
    include_str!("corner.js"),
    "keepInCorner(document.getElementById('_staticseek'));\n"
);

const WATCH: &str = "<script type=\"module\" src=\"/_staticseek/watch.js\"></script>\n";

const NOT_FOUND: &str = r#"<!doctype html><html lang="en"><meta charset="utf-8"><title>No such page</title>
<body style="margin:5em 1em;font-family:system-ui"><p>The folder has no HTML page at this address. You can still search.</p></body>"#;

/// What would end a path, or be taken for an escape.
const NOT_IN_PATH: &AsciiSet = &CONTROLS.add(b'%').add(b'?').add(b'#');

/// The page, with `markup` at the end of its body.
fn ending_in(markup: &str, mut html: Vec<u8>) -> Vec<u8> {
    let is_utf16 = html.starts_with(b"\xFF\xFE") || html.starts_with(b"\xFE\xFF");
    if !is_utf16 {
        let end = html
            .windows(7)
            .rposition(|tag| tag.eq_ignore_ascii_case(b"</body>"))
            .unwrap_or(html.len());
        html.splice(end..end, markup.bytes());
    }
    html
}

pub(crate) struct Preview<'a> {
    pub arguments: &'a IndexArguments,
    pub built: &'a Built,
    pub system: &'a dyn System,
}

impl Preview<'_> {
    /// The path under which the site is served, with a slash at each end.
    pub fn base(&self) -> String {
        self.arguments.base(self.built.base.as_deref())
    }

    pub fn respond(&self, target: &str, host: &str) -> Response {
        // A page elsewhere can point a name of its own at this machine.
        if !["127.0.0.1", "localhost"].contains(&host.split(':').next().unwrap_or_default()) {
            return Response::new(
                403,
                "text/plain",
                "This preview answers only as localhost or 127.0.0.1\n",
            );
        }
        let (encoded, query) = target.split_at(target.find(['?', '#']).unwrap_or(target.len()));
        let path = percent_decode_str(encoded).decode_utf8_lossy();
        let base = self.base();
        let redirect = |folder: &str| {
            Response::redirect(&format!(
                "{}{query}",
                utf8_percent_encode(folder, NOT_IN_PATH)
            ))
        };
        let ours = path
            .strip_prefix(PREVIEW_FOLDER)
            .and_then(|it| it.strip_prefix('/'));
        let found = match (ours, path.strip_prefix(&base)) {
            _ if path
                .split('/')
                .any(|part| part.starts_with('.') || part.contains('\\')) =>
            {
                None
            }
            (Some(""), _) => self
                .built
                .results_page
                .clone()
                .map(|html| self.page(200, html)),
            (Some(name), _) => self.our_file(name).map(|bytes| self.file(name, bytes)),
            (_, Some(relative)) => {
                let relative = relative.trim_start_matches('/');
                let to_folder = || {
                    self.lacks_its_slash(relative)
                        .then(|| redirect(&format!("{path}/")))
                };
                self.site_file(relative).or_else(to_folder)
            }
            _ => base.starts_with(&*path).then(|| redirect(&base)),
        };
        found.unwrap_or_else(|| self.page(404, NOT_FOUND.into()))
    }

    fn file(&self, name: &str, bytes: Vec<u8>) -> Response {
        match mime_guess::from_path(name)
            .first_raw()
            .unwrap_or("application/octet-stream")
        {
            "text/html" => self.page(200, bytes),
            content_type => Response::new(200, content_type, bytes),
        }
    }

    /// The page with a box: where `--inject` puts it or has put it, or else in a corner.
    fn page(&self, status: u16, html: Vec<u8>) -> Response {
        // With an `--out`, the site is served as it was written.
        let selector = self.arguments.inject.as_deref().unwrap_or(inject::INJECTED);
        let place = Place::new(selector)
            .ok()
            .filter(|_| self.arguments.out.is_none());
        let mut html = match place.and_then(|place| place.put_box(&html, PREVIEW_FOLDER)) {
            Some(injected) => injected,
            None if inject::has_box(&html) => html,
            None => ending_in(BOX, html),
        };
        if self.arguments.watch {
            html = ending_in(WATCH, html);
        }
        let content_type = if str::from_utf8(&html).is_ok() {
            "text/html; charset=utf-8"
        } else {
            "text/html"
        };
        Response::new(status, content_type, html)
    }

    fn our_file(&self, name: &str) -> Option<Vec<u8>> {
        match name {
            ENTRY_POINT => Some(self.built.files.entry_point().into_bytes()),
            "corner.js" => Some(CORNER.into()),
            "watch.js" => Some(include_bytes!("watch.js").into()),
            _ if name.starts_with("static-seek") && !name.contains('/') => {
                Element::needed_for("--serve", self.system)
                    .ok()?
                    .read(name)
                    .ok()
            }
            _ => self
                .built
                .files
                .parts()
                .iter()
                .find(|(known, _)| known == name)
                .map(|(_, bytes)| bytes.clone()),
        }
    }

    fn site_file(&self, relative: &str) -> Option<Response> {
        let endings = if names_folder(relative) {
            ["index.html", "index.htm"]
        } else {
            ["", ".html"]
        };
        let names = endings.map(|ending| format!("{relative}{ending}"));
        names
            .iter()
            .find_map(|name| Some(self.file(name, self.system.read(&self.locate(name)?).ok()?)))
    }

    /// Whether there is something at a path that is no file, and that is not written as a folder's.
    fn lacks_its_slash(&self, relative: &str) -> bool {
        !names_folder(relative) && self.locate(relative).is_some()
    }

    /// Where a file really is, if that is inside one of the folders: a link may lead out, or to something hidden.
    fn locate(&self, relative: &str) -> Option<PathBuf> {
        let inside = |folder: &Path| {
            let root = self.system.resolve(folder).ok()?;
            let path = self.system.resolve(&folder.join(relative)).ok()?;
            let is_hidden = path
                .strip_prefix(root)
                .ok()?
                .iter()
                .any(|part| part.to_string_lossy().starts_with('.'));
            (!is_hidden).then_some(path)
        };
        // A PDF that is an input by itself is at the top of the site.
        let is_named_pdf = |input: &Path| {
            input.ends_with(relative)
                && mime_guess::from_path(input).first_raw() == Some("application/pdf")
        };
        self.arguments.input.iter().find_map(|input| {
            if self.system.is_folder(input) {
                inside(input)
            } else {
                (!relative.is_empty() && is_named_pdf(input)).then(|| input.clone())
            }
        })
    }
}

fn names_folder(relative: &str) -> bool {
    relative.is_empty() || relative.ends_with('/')
}
