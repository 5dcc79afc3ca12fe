//! Between the paths of a site's files and the URLs at which they are served.

use std::sync::LazyLock;

use percent_encoding::percent_decode_str;
use url::{Position, Url};

use crate::UrlStyle;

/// Stands for the site's own host, which its files do not know.
const OWN_HOST: &str = "site.invalid";
static ROOT: LazyLock<Url> =
    LazyLock::new(|| Url::parse(&format!("https://{OWN_HOST}")).expect("it is a constant"));

/// What the links of a page are relative to.
pub(crate) struct Base(Url);

/// Where a link leads.
pub(crate) struct Target {
    /// If the link names one, less any `www.`.
    pub host: Option<String>,
    /// From the root of the host, decoded, with no slash at its start.
    pub path: String,
    pub anchor: String,
}

/// The root of the site.
impl Default for Base {
    fn default() -> Self {
        Self(ROOT.clone())
    }
}

impl Base {
    /// `path` is from the root of the site, and not yet encoded.
    pub fn at(path: &str) -> Self {
        let Self(mut url) = Self::default();
        if let Ok(mut segments) = url.path_segments_mut() {
            let parts = path.trim_start_matches('/').split('/');
            segments.clear().extend(parts);
        }
        Self(url)
    }

    /// `None` for what leads to no page of the web, such as `mailto:`.
    pub fn resolve(&self, href: &str) -> Option<Target> {
        let url = self.0.join(href).ok().filter(is_web)?;
        let host = url.host_str().filter(|&host| host != OWN_HOST);
        Some(Target {
            host: host.map(|host| host.trim_start_matches("www.").to_owned()),
            path: decode(url.path().trim_start_matches('/')),
            anchor: decode(url.fragment().unwrap_or_default()),
        })
    }
}

fn is_web(url: &Url) -> bool {
    matches!(url.scheme(), "http" | "https")
}

/// `path` is from the root of the site, and not yet encoded. It is written as a browser writes it, with signs such as
/// `@` and `+` as they are: a client's router takes their escapes for another route.
pub(crate) fn join(base: &str, path: &str) -> String {
    let is_whole = base.starts_with(['/', '.']) || base.contains("://") || base.is_empty();
    let lead = if is_whole { "" } else { "/" };
    let base = base.trim_end_matches('/').replace(' ', "%20");
    format!("{lead}{base}{}", Base::at(path).0.path())
}

/// The folder of its host that a base URL names, decoded: `docs/` for `https://example.org/docs`, and nothing for `/`.
pub fn folder_of(base_url: &str) -> String {
    let target = Base::default().resolve(&join(base_url, ""));
    target.map(|target| target.path).unwrap_or_default()
}

/// What follows the host, in a URL that has one.
pub fn without_host(url: &str) -> Option<String> {
    let url = Base::default().0.join(url).ok()?;
    (url.host_str()? != OWN_HOST).then(|| url[Position::BeforePath..].to_owned())
}

/// The URL of a file that the page at `page_url` names. On the site's own host it is a path, which works in a preview
/// too. It stays relative if the page's URL is.
pub(crate) fn of_file(written: &str, page_url: &str, own_host: Option<&str>) -> Option<String> {
    let page = ROOT.join(page_url).ok()?;
    let url = page
        .join(written)
        .ok()
        .filter(|it| is_web(it) && !written.is_empty())?;
    let host = url.host_str()?.trim_start_matches("www.");
    let is_own = host == OWN_HOST || (Some(host) == own_host && page.host_str() == Some(OWN_HOST));
    Some(match is_own {
        true if page_url.starts_with('.') => written.to_owned(),
        true => url[Position::BeforePath..].to_owned(),
        false => url.into(),
    })
}

/// What follows the last `/` of a path, or all of one that has none.
pub(crate) fn last_part(path: &str) -> &str {
    path.rsplit('/').next().unwrap_or(path)
}

/// Other pages keep their `.html`, without which not every host finds them.
pub(crate) fn html_path(file: &str) -> &str {
    let name = last_part(file);
    let mut indexes = ["index.html", "index.htm", "index.shtml"].iter();
    let index = indexes.find(|index| name.eq_ignore_ascii_case(index));
    &file[..file.len() - index.map_or(0, |index| index.len())]
}

/// A page's URL as the host writes it.
pub(crate) fn styled(url: &str, style: UrlStyle) -> &str {
    let clean = url.strip_suffix(".html").unwrap_or(url);
    match style {
        UrlStyle::Files => url,
        UrlStyle::Clean => clean,
        UrlStyle::Bare => clean
            .strip_suffix('/')
            .filter(|bare| !bare.is_empty())
            .unwrap_or(clean),
    }
}

pub(crate) fn decode(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

/// What is the same in all the ways to write a page's path.
pub(crate) fn address(path: &str) -> &str {
    let path = html_path(path);
    let stem = [".html", ".htm", ".shtml"]
        .iter()
        .find_map(|it| path.strip_suffix(it));
    stem.unwrap_or(path).trim_matches('/')
}
