//! Takes Markdown, and gives it without the fences of callouts and tabs, as the generators'
//! dialects write them. Their titles and their text are kept.

use super::templates::Dialect;

/// Lines that stand for something else: a table of contents, or another file.
const DIRECTIVES: [&str; 5] = ["[[toc]]", "[toc]", "[[_toc_]]", "<<< ", "--8<--"];
const INDENT: &str = "    ";

pub(super) fn unwrap(source: &str, dialect: Dialect) -> String {
    let mut kept = String::with_capacity(source.len());
    let mut depth = 0;
    let mut fence = None;
    for line in source.lines() {
        // MkDocs indents what is in a callout, which would otherwise be code.
        let mut line = line;
        let mut indents = 0;
        while let Some(rest) = line
            .strip_prefix(INDENT)
            .or_else(|| line.strip_prefix('\t'))
            .filter(|_| indents < depth)
        {
            line = rest;
            indents += 1;
        }
        let start = line.trim_start();
        if !start.is_empty() && fence.is_none() {
            depth = indents;
        }
        let signs = ["```", "~~~"]
            .into_iter()
            .find(|signs| start.starts_with(signs))
            .map(|signs| &start[..start.len() - start.trim_start_matches(&signs[..1]).len()]);
        match (fence, signs) {
            (Some(open), Some(close)) if start.starts_with(open) && start.trim_end() == close => {
                fence = None
            }
            (None, Some(open)) if !start[open.len()..].contains('`') => fence = Some(open),
            _ => {}
        }
        if fence.is_some() || signs.is_some() {
            kept.push_str(if signs.is_some() && dialect == Dialect::Mdx {
                start
            } else {
                line
            });
        } else if let Some(title) = indented_title(start) {
            depth += 1;
            kept.extend(["\n", title, "\n"]);
        } else if let Some(title) = fenced_title(start) {
            kept.extend(["\n", title, "\n"]);
        } else if !DIRECTIVES.iter().any(|directive| {
            start
                .get(..directive.len())
                .is_some_and(|head| head.eq_ignore_ascii_case(directive))
        }) {
            // MDX has no indented code.
            kept.push_str(if dialect == Dialect::Mdx { start } else { line });
        }
        kept.push('\n');
    }
    kept
}

/// Of `!!! note "Title"`, `??? tip` or `=== "Tab"`.
fn indented_title(line: &str) -> Option<&str> {
    let rest = ["!!!", "???+", "???", "===+", "===!", "==="]
        .iter()
        .find_map(|signs| line.strip_prefix(signs))?
        .trim();
    let is_container =
        rest.starts_with(|c: char| c == '"' || (c.is_alphabetic() && !line.starts_with('=')));
    is_container.then(|| {
        rest.split_once('"')
            .map_or("", |(_, title)| title.trim_end_matches('"'))
    })
}

/// Of `:::tip[Title]`, `::: tip Title`, `/// tip | Title` or their ends.
fn fenced_title(line: &str) -> Option<&str> {
    if let Some(rest) = line
        .strip_prefix("///")
        .filter(|rest| rest.trim_matches('/').is_empty() || rest.starts_with(' '))
    {
        return Some(rest.split_once('|').map_or("", |(_, title)| title));
    }
    let rest = line.strip_prefix(":::")?.trim_start_matches([':', ' ']);
    let after_kind =
        rest.trim_start_matches(|c: char| !c.is_whitespace() && !matches!(c, '[' | '{'));
    let title = after_kind
        .strip_prefix('[')
        .and_then(|title| title.rsplit_once(']'))
        .map_or(after_kind, |(title, _)| title);
    Some(title.split('{').next().unwrap_or_default().trim())
}
