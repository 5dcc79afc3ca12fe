//! Takes a result's key, and gives the URL that it leads to. Keys come from the index, which is
//! data, so none may become a script.

use leptos::prelude::window;
use web_sys::Url;

use crate::Reference;

/// What a path may hold as it is. A client's router takes the escape of one for another route.
const IN_PATH: &str = "-/!$&'()*+,;=:@";

/// Percent-encodes all but unreserved characters and those in `keep`.
pub(crate) fn encode(text: &str, keep: &str, url: &mut String) {
    for byte in text.bytes() {
        if byte.is_ascii_alphanumeric() || b"_.~".contains(&byte) || keep.as_bytes().contains(&byte)
        {
            url.push(byte.into());
        } else {
            url.push('%');
            url.extend(
                [byte >> 4, byte & 15]
                    .map(|digit| char::from(b"0123456789ABCDEF"[usize::from(digit)])),
            );
        }
    }
}

/// A key that is a whole URL, if it is one to follow.
pub(crate) fn checked(url: &str) -> Option<String> {
    // Browsers skip these when they read a scheme.
    let url: String = url
        .trim_matches(|c| c <= ' ')
        .chars()
        .filter(|c| !matches!(c, '\t' | '\n' | '\r'))
        .collect();
    let scheme = url
        .find([':', '/', '?', '#'])
        .filter(|&end| url[end..].starts_with(':'))
        .map(|end| &url[..end]);
    let harmless = scheme.is_none_or(|scheme| {
        ["http", "https", "mailto", "tel"]
            .iter()
            .any(|known| known.eq_ignore_ascii_case(scheme))
    });
    let mut encoded = String::new();
    encode(&url, "-:/?#[]@!$&'()*+,;=%", &mut encoded);
    (harmless && !url.is_empty()).then_some(encoded)
}

/// Fills in a template such as `/posts/{id}`. A value keeps its slashes in the path, as slugs
/// have them, but can neither climb out of it nor name another host.
pub(crate) fn from_template(
    template: &str,
    field: &dyn Fn(&str) -> Option<String>,
) -> Option<String> {
    let mut url = String::new();
    let mut rest = template;
    while let Some((before, (name, after))) = rest
        .split_once('{')
        .and_then(|(before, rest)| Some((before, rest.split_once('}')?)))
    {
        url.push_str(before);
        let value = field(name)?;
        if url.is_empty() && (value.starts_with('/') || value.contains("://")) {
            url = value;
        } else if url.contains(['?', '#']) || value.split('/').any(|segment| segment == "..") {
            encode(&value, "-", &mut url);
        } else {
            // Before the path, a colon or an @ could change the scheme or the host.
            let is_in_path = url.replace("//", "").contains('/');
            encode(
                if url.ends_with('/') {
                    value.trim_start_matches('/')
                } else {
                    &value
                },
                if is_in_path { IN_PATH } else { "-/" },
                &mut url,
            );
        }
        rest = after;
    }
    checked(&(url + rest))
}

/// Adds the anchor of the section that `reference` is in, unless the URL has one.
pub(crate) fn with_anchor(mut url: String, reference: &Reference) -> String {
    if let Some(section) = reference
        .section
        .as_ref()
        .filter(|section| !section.anchor.is_empty() && !url.contains('#'))
    {
        url.push('#');
        encode(&section.anchor, "-:=", &mut url);
    }
    url
}

/// A path in an index on another origin is that origin's.
pub(crate) fn from_index(url: String, index_url: &str) -> String {
    let is_elsewhere = ["http://", "https://", "//"]
        .iter()
        .any(|start| index_url.starts_with(start));
    if is_elsewhere {
        resolved(url, index_url)
    } else {
        url
    }
}

/// `base` may itself be relative to the page.
pub(crate) fn resolved(url: String, base: &str) -> String {
    let resolve = || {
        Url::new_with_base(
            &url,
            &Url::new_with_base(base, &window().location().href().ok()?)
                .ok()?
                .href(),
        )
        .ok()
    };
    resolve()
        .and_then(|resolved| checked(&resolved.href()))
        .unwrap_or(url)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn script_urls_are_refused() {
        for url in [
            "javascript:alert(1)",
            " JavaScript:x",
            "java\tscript:x",
            "\u{1}javascript:x",
            "data:text/html,x",
            "vbscript:x",
            "",
        ] {
            assert_eq!(checked(url), None, "{url:?}");
        }
        assert_eq!(checked("/a b/é?t=1:2#x").unwrap(), "/a%20b/%C3%A9?t=1:2#x");
        assert_eq!(
            checked("HTTPS://example.org/%20").unwrap(),
            "HTTPS://example.org/%20"
        );
    }

    #[test]
    fn a_value_stays_in_its_place_in_a_template() {
        let fill = |template, value: &str| {
            from_template(template, &|name| (name == "id").then(|| value.to_owned()))
        };
        assert_eq!(
            fill("/posts/{id}/", "2024/a b?#%").unwrap(),
            "/posts/2024/a%20b%3F%23%25/"
        );
        assert_eq!(fill("/{id}", "@scope/c++").unwrap(), "/@scope/c++");
        assert_eq!(
            fill("https://a.org{id}", "@b.org").unwrap(),
            "https://a.org%40b.org"
        );
        assert_eq!(fill("/find?p={id}", "a/b&c").unwrap(), "/find?p=a%2Fb%26c");
        assert_eq!(fill("/{id}", "/example.org").unwrap(), "/example.org");
        assert_eq!(
            fill("/posts/{id}", "../admin").unwrap(),
            "/posts/..%2Fadmin"
        );
        assert_eq!(fill("{id}", "javascript:x").unwrap(), "javascript%3Ax");
        assert_eq!(
            fill("{id}?from=search", "/a%20b/").unwrap(),
            "/a%20b/?from=search"
        );
        assert_eq!(
            [
                fill("javascript:{id}", "x"),
                fill("{id}", "javascript://x"),
                fill("/{other}", "x")
            ],
            [None, None, None]
        );
    }

    #[test]
    fn a_link_leads_to_the_heading() {
        let mut reference = Reference::default();
        reference.section = Some(crate::Section {
            title: "Été".into(),
            anchor: "été".into(),
        });
        assert_eq!(with_anchor("/p".into(), &reference), "/p#%C3%A9t%C3%A9");
        assert_eq!(with_anchor("/p#own".into(), &reference), "/p#own");
    }
}
