//! What `--serve` answers: the site's files with a search box added to each page, and the index
//! from memory. Nothing outside the input folders is served, and nothing hidden inside them.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use percent_encoding::percent_decode_str;

use crate::arguments::IndexArguments;
use crate::folder::ENTRY_POINT;
use crate::index::Built;
use crate::{System, element};

/// Where the index and the element are, apart from any of the site's own.
const OURS: &str = "/_staticseek/";

const BOX: &str = r#"<script type="module" src="/_staticseek/static-seek.js"></script>
<script type="module" src="/_staticseek/corner.js"></script>
<static-seek id="_staticseek" index-url="/_staticseek/index.json" highlight
  style="position:absolute;z-index:2147483647;top:8px;right:8px;width:min(22em,60vw);font:16px system-ui"></static-seek>
"#;

const CORNER: &str = concat!(include_str!("corner.js"), "keepInCorner(document.getElementById('_staticseek'));\n");

const NOT_FOUND: &str = r#"<!doctype html><html lang="en"><meta charset="utf-8"><title>No such page</title>
<body style="margin:5em 1em;font-family:system-ui"><p>The folder has no HTML page at this address. You can still search.</p></body>"#;

#[doc(hidden)]
pub struct Response {
    pub status: u16,
    pub headers: Vec<(&'static str, String)>,
    pub body: Vec<u8>,
}

impl Response {
    fn new(status: u16, content_type: &str, body: impl Into<Vec<u8>>) -> Self {
        let headers = vec![("Content-Type", content_type.to_owned()), ("Cache-Control", "no-cache".to_owned())];
        Self { status, headers, body: body.into() }
    }

    fn file(name: &str, bytes: Vec<u8>) -> Self {
        match mime_guess::from_path(name).first_raw().unwrap_or("application/octet-stream") {
            "text/html" => Self::page(200, bytes),
            content_type => Self::new(200, content_type, bytes),
        }
    }

    fn page(status: u16, mut html: Vec<u8>) -> Self {
        let is_utf16 = html.starts_with(b"\xFF\xFE") || html.starts_with(b"\xFE\xFF");
        if !is_utf16 {
            let end = html.windows(7).rposition(|tag| tag.eq_ignore_ascii_case(b"</body>")).unwrap_or(html.len());
            html.splice(end..end, BOX.bytes());
        }
        Self::new(status, if str::from_utf8(&html).is_ok() { "text/html; charset=utf-8" } else { "text/html" }, html)
    }

    fn redirect(location: &str) -> Self {
        let mut response = Self::new(302, "text/plain", "");
        // Two slashes would name another host.
        response.headers.push(("Location", format!("/{}", location.trim_start_matches(['/', '\\']))));
        response
    }
}

pub(crate) struct Preview<'a> {
    pub arguments: &'a IndexArguments,
    pub built: &'a Built,
    pub system: &'a dyn System,
}

impl Preview<'_> {
    pub fn check(system: &dyn System) -> Result<()> {
        ensure!(
            element_file(system, element::LOADER).is_some(),
            "--serve has no search box to add. {}",
            element::HOW_TO_GET.trim_end()
        );
        Ok(())
    }

    /// The path under which the site is served, with a slash at each end.
    pub fn base(&self) -> String {
        let found = self.built.base.as_deref().map(|base| percent_decode_str(base).decode_utf8_lossy());
        let base = self.arguments.base_url.as_deref().or(found.as_deref()).unwrap_or_default();
        format!("/{}/", staticseek_site::path_of(base).unwrap_or(base).trim_matches(['/', '.'])).replace("//", "/")
    }

    pub fn respond(&self, target: &str, host: &str) -> Response {
        // A page elsewhere can point a name of its own at this machine.
        if !["127.0.0.1", "localhost"].contains(&host.split(':').next().unwrap_or_default()) {
            return Response::new(403, "text/plain", "This preview answers only as localhost or 127.0.0.1\n");
        }
        let encoded = target.split(['?', '#']).next().unwrap_or_default();
        let (path, base) = (percent_decode_str(encoded).decode_utf8_lossy(), self.base());
        let found = match (path.strip_prefix(OURS), path.strip_prefix(&base)) {
            _ if path.split('/').any(|part| part.starts_with('.') || part.contains('\\')) => None,
            (Some(name), _) => self.our_file(name).map(|bytes| Response::file(name, bytes)),
            (_, Some(relative)) => self.site_file(relative.trim_start_matches('/'), encoded),
            _ => base.starts_with(&*path).then(|| Response::redirect(&base.replace(' ', "%20"))),
        };
        found.unwrap_or_else(|| Response::page(404, NOT_FOUND.into()))
    }

    fn our_file(&self, name: &str) -> Option<Vec<u8>> {
        match name {
            ENTRY_POINT => Some(self.built.files.entry_point().into_bytes()),
            "corner.js" => Some(CORNER.into()),
            _ if name.starts_with("static-seek") && !name.contains('/') => element_file(self.system, name),
            _ => self.built.files.parts().iter().find(|(known, _)| known == name).map(|(_, bytes)| bytes.clone()),
        }
    }

    fn site_file(&self, relative: &str, encoded: &str) -> Option<Response> {
        let is_folder = relative.is_empty() || relative.ends_with('/');
        let names =
            if is_folder { ["index.html", "index.htm"] } else { ["", ".html"] }.map(|end| format!("{relative}{end}"));
        let file =
            names.iter().find_map(|name| Some(Response::file(name, self.system.read(&self.locate(name)?).ok()?)));
        file.or_else(|| {
            self.locate(relative).filter(|_| !is_folder).map(|_| Response::redirect(&format!("{encoded}/")))
        })
    }

    /// Where a file really is, if that is inside one of the folders: a link may lead out, or to something hidden.
    fn locate(&self, relative: &str) -> Option<PathBuf> {
        let inside = |folder: &Path| {
            let (root, path) = (self.system.resolve(folder).ok()?, self.system.resolve(&folder.join(relative)).ok()?);
            let is_hidden = path.strip_prefix(root).ok()?.iter().any(|part| part.to_string_lossy().starts_with('.'));
            (!is_hidden).then_some(path)
        };
        self.arguments.input.iter().filter(|input| self.system.is_folder(input)).find_map(|folder| inside(folder))
    }
}

fn element_file(system: &dyn System, name: &str) -> Option<Vec<u8>> {
    system
        .element_file(name)
        .ok()
        .or_else(|| system.element_folders().iter().find_map(|folder| system.read(&folder.join(name)).ok()))
}
