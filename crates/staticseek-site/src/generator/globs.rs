//! Takes a pattern by which a generator leaves files out, and says whether a path matches it.

/// The most patterns that braces may stand for.
const MOST_CHOICES: usize = 256;

/// What one `*` may stand for. Generators differ.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Star {
    /// Part of one name, as in `.gitignore`.
    WithinName,
    /// Slashes too.
    AcrossFolders,
}

/// Whether a pattern in the manner of `.gitignore`, with any `{a,b}`, names the path or a folder
/// above it. `None` if it is of another kind.
pub(super) fn names(pattern: &str, path: &str, star: Star) -> Option<bool> {
    let pattern = pattern.trim();
    if pattern.is_empty() || pattern.starts_with('#') {
        return Some(false);
    }
    if ["!(", "@(", "+(", "*(", "?(", "|", "\\"]
        .iter()
        .any(|sign| pattern.contains(sign))
    {
        return None;
    }
    let options = glob::MatchOptions {
        require_literal_separator: star == Star::WithinName,
        ..glob::MatchOptions::new()
    };
    let mut is_named = false;
    for choice in choices(pattern)? {
        let glob = glob::Pattern::new(&plain_stars(
            choice.trim_start_matches("./").trim_matches('/'),
        ))
        .ok()?;
        let anywhere = !choice.trim_end_matches('/').contains('/');
        let mut folders = path
            .match_indices('/')
            .map(|(end, _)| &path[..end])
            .chain([path]);
        let matches = |text: &str| glob.matches_with(text, options);
        is_named |= folders.any(|start| {
            matches(start) || (anywhere && start.rsplit('/').next().is_some_and(matches))
        });
    }
    Some(is_named)
}

/// Within a name, `**` is `*`.
fn plain_stars(pattern: &str) -> String {
    let part = |part: &str| {
        if part == "**" {
            part.to_owned()
        } else {
            part.replace("**", "*")
        }
    };
    pattern.split('/').map(part).collect::<Vec<_>>().join("/")
}

fn choices(pattern: &str) -> Option<Vec<String>> {
    let mut done = Vec::new();
    let mut pending = vec![pattern.to_owned()];
    while let Some(pattern) = pending.pop() {
        let Some((before, rest)) = pattern.rsplit_once('{') else {
            done.push(pattern);
            continue;
        };
        let (inside, after) = rest
            .split_once('}')
            .filter(|(inside, _)| !inside.contains(".."))?;
        pending.extend(
            inside
                .split(',')
                .map(|choice| [before, choice, after].concat()),
        );
        if done.len() + pending.len() > MOST_CHOICES {
            return None;
        }
    }
    Some(done)
}

#[test]
fn a_pattern_is_evaluated_or_refused() {
    for (pattern, answer) in [
        ("{drafts,internal}/**", Some(true)),
        ("**/*.{txt,{md,mdx}}", Some(true)),
        ("draft**", Some(true)),
        ("/a.md", Some(false)),
        ("/*.md", Some(false)),
        ("!(public)/**", None),
        ("drafts/[a", None),
        ("{1..3}/*", None),
    ] {
        assert_eq!(
            names(pattern, "drafts/a.md", Star::WithinName),
            answer,
            "{pattern}"
        );
    }
}
