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
        while let Some(rest) = line.strip_prefix(INDENT).or(line.strip_prefix('\t'))
            && indents < depth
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
        // MDX has no indented code.
        let shown = if dialect == Dialect::Mdx { start } else { line };
        if signs.is_some() {
            kept.push_str(shown);
        } else if fence.is_some() {
            kept.push_str(line);
        } else if let Some(title) = indented_title(start) {
            depth += 1;
            kept.extend(["\n", title, "\n"]);
        } else if let Some(title) = fenced_title(start) {
            kept.extend(["\n", title, "\n"]);
        } else if !is_directive(start) {
            kept.push_str(shown);
        }
        kept.push('\n');
    }
    kept
}

fn is_directive(line: &str) -> bool {
    let start = |like: &str| line.get(..like.len()).unwrap_or_default();
    DIRECTIVES
        .iter()
        .any(|it| start(it).eq_ignore_ascii_case(it))
}

/// Of `!!! note "Title"`, `??? tip` or `=== "Tab"`.
fn indented_title(line: &str) -> Option<&str> {
    let signs = ["!!!", "???+", "???", "===+", "===!", "==="];
    let rest = signs.iter().find_map(|it| line.strip_prefix(it))?.trim();
    let is_container =
        rest.starts_with(|c: char| c == '"' || (c.is_alphabetic() && !line.starts_with('=')));
    let (_, title) = rest.split_once('"').unwrap_or_default();
    is_container.then(|| title.trim_end_matches('"'))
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
