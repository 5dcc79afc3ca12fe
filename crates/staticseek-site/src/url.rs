//! Takes the path of a file, and gives the URL at which it is served.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::UrlStyle;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'/')
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'~');

/// `path` is from the root of the site, and not yet encoded.
pub(crate) fn join(base: &str, path: &str) -> String {
    let lead = if base.starts_with(['/', '.']) || base.contains("://") || base.is_empty() {
        ""
    } else {
        "/"
    };
    format!(
        "{lead}{}/{}",
        base.trim_end_matches('/').replace(' ', "%20"),
        utf8_percent_encode(path.trim_start_matches('/'), ESCAPED)
    )
}

/// Other pages keep their `.html`, without which not every host finds them.
pub(crate) fn html_path(file: &str) -> &str {
    let name = &file[file
        .bytes()
        .rposition(|byte| byte == b'/')
        .map_or(0, |slash| slash + 1)..];
    if ["index.html", "index.htm"]
        .iter()
        .any(|index| index.eq_ignore_ascii_case(name))
    {
        &file[..file.len() - name.len()]
    } else {
        file
    }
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
    path.strip_suffix(".html")
        .or(path.strip_suffix(".htm"))
        .unwrap_or(path)
        .trim_matches('/')
}

/// The path of a URL that has a host.
pub fn path_of(url: &str) -> Option<&str> {
    let rest = ["https://", "http://", "//"]
        .iter()
        .find_map(|scheme| url.strip_prefix(scheme))?;
    Some(rest.find('/').map_or("/", |slash| &rest[slash..]))
}

/// The host of a URL that has one, less any `www.`.
pub(crate) fn host_of(url: &str) -> Option<&str> {
    path_of(url)?;
    url.split('/')
        .nth(2)
        .map(|host| host.trim_start_matches("www."))
}

/// Where `href` leads from the page at `from`, if it names no host: the path, and the anchor.
pub(crate) fn resolve(from: &str, href: &str) -> Option<(String, String)> {
    let href = href.trim();
    let (target, anchor) = href.split_once('#').unwrap_or((href, ""));
    let target = target.split('?').next().unwrap_or_default();
    if target.starts_with("//")
        || target
            .bytes()
            .take_while(|&byte| byte != b'/')
            .any(|byte| byte == b':')
    {
        return None;
    }
    if target.is_empty() {
        return Some((from.to_owned(), decode(anchor)));
    }
    let target = percent_decode_str(target).decode_utf8_lossy();
    let folder = if target.starts_with('/') {
        ""
    } else {
        from.rsplit_once('/').map_or("", |(folder, _)| folder)
    };
    // Each part is followed by a slash, until the end.
    let mut path = String::with_capacity(folder.len() + target.len() + 2);
    for part in folder.split('/').chain(target.split('/')) {
        match part {
            "" | "." => {}
            ".." => path.truncate(
                path.trim_end_matches('/')
                    .rfind('/')
                    .map_or(0, |slash| slash + 1),
            ),
            _ => path.extend([part, "/"]),
        }
    }
    if !target.ends_with('/') {
        path.pop();
    }
    Some((path, decode(anchor)))
}
