//! Takes the text of a heading, and gives the anchor that a generator makes of it.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

#[derive(Clone, Copy)]
pub(super) enum Style {
    GitHub,
    /// Python-Markdown's.
    Python,
    VitePress,
    /// Transliterated.
    Ascii,
    /// Headings get none.
    None,
}

/// The anchors of one page.
pub(crate) struct Anchors {
    style: Style,
    /// How often each has been used.
    uses: HashMap<String, usize>,
}

impl Anchors {
    pub(super) fn new(style: Style) -> Self {
        Self {
            style,
            uses: HashMap::new(),
        }
    }

    pub fn next(&mut self, heading: &str) -> Option<String> {
        let (slug, joint) = match self.style {
            Style::GitHub => (github(heading, ""), '-'),
            Style::Python => (python(heading), '_'),
            Style::VitePress => (vitepress(heading), '-'),
            Style::Ascii => (ascii(heading), '-'),
            Style::None => return None,
        };
        // Python-Markdown counts the empty anchor as taken.
        let first = usize::from(slug.is_empty() && joint == '_');
        Some(
            match self
                .uses
                .entry(slug.clone())
                .and_modify(|uses| *uses += 1)
                .or_insert(first)
            {
                0 => slug,
                uses => format!("{slug}{joint}{uses}"),
            },
        )
    }
}

/// GitHub's rule, which also keeps the characters in `keep`.
pub(super) fn github(text: &str, keep: &str) -> String {
    let kept = |&c: &char| {
        c.is_alphanumeric() || is_combining_mark(c) || " -_".contains(c) || keep.contains(c)
    };
    text.trim()
        .to_lowercase()
        .chars()
        .filter(kept)
        .map(|c| if c == ' ' { '-' } else { c })
        .collect()
}

pub(super) fn ascii(text: &str) -> String {
    hyphenate(&deunicode::deunicode(text).to_lowercase(), |c| {
        !c.is_ascii_alphanumeric()
    })
}

/// One hyphen for each run of separators, and none at the ends.
pub(super) fn hyphenate(text: &str, is_separator: impl Fn(char) -> bool) -> String {
    text.split(is_separator)
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join("-")
}

fn python(text: &str) -> String {
    let kept: String = text
        .nfkd()
        .filter(|&c| c.is_ascii_alphanumeric() || " -_".contains(c))
        .collect();
    let mut slug = String::new();
    for c in kept
        .trim()
        .to_lowercase()
        .chars()
        .map(|c| if c == ' ' { '-' } else { c })
    {
        if c != '-' || !slug.ends_with('-') {
            slug.push(c);
        }
    }
    slug
}

fn vitepress(text: &str) -> String {
    let plain: String = text
        .nfkd()
        .filter(|c| !matches!(c, '\u{300}'..='\u{36F}'))
        .collect();
    let slug = hyphenate(&plain.to_lowercase(), |c| {
        c.is_whitespace() || c.is_ascii_punctuation() || "“”‘’".contains(c)
    });
    if slug.starts_with(|c: char| c.is_ascii_digit()) {
        format!("_{slug}")
    } else {
        slug
    }
}
