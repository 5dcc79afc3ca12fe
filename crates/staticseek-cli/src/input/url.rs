//! The URL at which a file is served.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'_').remove(b'.').remove(b'~');

/// `path` is from the root of the site, and not yet encoded.
pub(super) fn join(base: &str, path: &str) -> String {
    let lead = if base.starts_with(['/', '.']) || base.contains("://") || base.is_empty() { "" } else { "/" };
    format!(
        "{lead}{}/{}",
        base.trim_end_matches('/').replace(' ', "%20"),
        utf8_percent_encode(path.trim_start_matches('/'), ESCAPED)
    )
}

/// Other pages keep their `.html`, without which not every host finds them.
pub(super) fn html_path(file: &str) -> &str {
    let name = file.rsplit('/').next().unwrap_or(file);
    if ["index.html", "index.htm"].iter().any(|index| index.eq_ignore_ascii_case(name)) {
        &file[..file.len() - name.len()]
    } else {
        file
    }
}

/// A folder for each page, as Hugo, Zola and Astro make. `slug` replaces the last part, or all
/// of it if it starts with a slash.
pub(super) fn markdown_path(file: &str, slug: Option<&str>) -> String {
    let mut parts: Vec<String> =
        file.rsplit_once('.').map_or(file, |(stem, _)| stem).split('/').map(|part| slugify(part, ".")).collect();
    parts.pop_if(|name| ["index", "_index", "readme"].contains(&name.as_str()));
    if let Some(slug) = slug {
        parts.truncate(if slug.starts_with('/') { 0 } else { parts.len().saturating_sub(1) });
        parts.extend(slug.split('/').filter(|part| !part.is_empty()).map(str::to_owned));
    }
    parts.into_iter().map(|part| part + "/").collect()
}

/// GitHub's rule for anchors, which Hugo, Astro and Docusaurus follow. Also keeps those in `keep`.
pub(super) fn slugify(text: &str, keep: &str) -> String {
    // The marks of Indic and other scripts, which are not all alphabetic.
    let mark = |c| matches!(c, '\u{300}'..='\u{36F}' | '\u{900}'..='\u{963}' | '\u{981}'..='\u{ECD}');
    let kept = |&c: &char| c.is_alphanumeric() || mark(c) || " -_".contains(c) || keep.contains(c);
    text.trim().to_lowercase().chars().filter(kept).map(|c| if c == ' ' { '-' } else { c }).collect()
}
