//! Takes out what a generator runs before Markdown: comments, shortcodes, and MDX's JavaScript.
//! Code is left as it is.

/// What is dropped whole, from its start to its end. One that is never closed runs to the end of
/// the file, if it is a comment, since nothing that was meant to be hidden may be indexed.
const COMMENTS: [(&str, &str); 6] = [
    ("<!--", "-->"),
    ("{/*", "*/}"),
    ("{{/*", "*/}}"),
    ("{::comment}", "{:/"),
    ("{# ", "#}"),
    ("{#\n", "#}"),
];
const TAGS: [(&str, &str); 3] = [("{{", "}}"), ("{%", "%}"), ("{:", "}")];
/// The furthest that the end of a tag or of a span of code is looked for, which keeps time linear.
const REACH: usize = 2000;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dialect {
    Markdown,
    Mdx,
}

pub(super) fn strip(source: &str, dialect: Dialect) -> String {
    let mut kept = String::with_capacity(source.len());
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let starts_line = kept.is_empty() || kept.ends_with('\n');
        let code = if starts_line { fenced(rest) } else { None }.or_else(|| code_span(rest));
        if let Some(length) = code {
            kept.push_str(&rest[..length]);
            rest = &rest[length..];
        } else if let Some((length, replacement)) = dropped(rest, dialect, starts_line) {
            kept.push_str(replacement);
            rest = &rest[length..];
        } else {
            // A backslash takes the next character with it.
            let characters = rest.chars().take(if first == '\\' { 2 } else { 1 });
            let length = characters.map(char::len_utf8).sum();
            kept.push_str(&rest[..length]);
            rest = &rest[length..];
        }
    }
    kept
}

fn near(text: &str) -> &str {
    let end = (REACH..text.len()).find(|&end| text.is_char_boundary(end));
    &text[..end.unwrap_or(text.len())]
}

/// The length of the block of code that starts here.
fn fenced(text: &str) -> Option<usize> {
    const INDENT: [char; 3] = [' ', '\t', '>'];
    let opening = text.trim_start_matches(INDENT);
    let sign = opening
        .chars()
        .next()
        .filter(|it| matches!(it, '`' | '~'))?;
    let (fence, info) = opening.split_at(opening.len() - opening.trim_start_matches(sign).len());
    if fence.len() < 3 || near(info).lines().take(1).any(|it| it.contains('`')) {
        return None;
    }
    let mut lines = text.split_inclusive('\n');
    let mut length = lines.next()?.len();
    for line in lines {
        length += line.len();
        let after = line.trim_start_matches(INDENT).strip_prefix(fence);
        if after.is_some_and(|after| after.trim_start_matches(sign).trim().is_empty()) {
            break;
        }
    }
    Some(length)
}

fn code_span(text: &str) -> Option<usize> {
    let (ticks, rest) = text.split_at(text.len() - text.trim_start_matches('`').len());
    let paragraph = (!ticks.is_empty()).then(|| near(rest).split("\n\n").next())??;
    Some(ticks.len() + paragraph.find(ticks).map_or(0, |end| end + ticks.len()))
}

/// The name of the Liquid tag or Hugo shortcode that starts here.
fn tag_name(tag: &str) -> &str {
    let name = near(tag).trim_start_matches(['{', '%', '<', '-', ' ']);
    let is_end = |c: char| !c.is_ascii_alphanumeric() && c != '/';
    name.split(is_end).next().unwrap_or(name)
}

/// The length from a `comment` tag to the end of its closing tag.
fn comment_block(text: &str) -> Option<usize> {
    if !(text.starts_with("{%") || text.starts_with("{{<") || text.starts_with("{{%"))
        || tag_name(text) != "comment"
    {
        return None;
    }
    let mut depth = 0;
    for (at, _) in text
        .match_indices('{')
        .filter(|&(at, _)| !text[..at].ends_with('{') && text[at + 1..].starts_with(['%', '{']))
    {
        match tag_name(&text[at..]) {
            "comment" => depth += 1,
            "endcomment" | "/comment" if depth > 1 => depth -= 1,
            "endcomment" | "/comment" => {
                let (_, after) = text[at..].split_once('}').unwrap_or_default();
                let after = after.trim_start_matches('}');
                return Some(text.len() - after.len());
            }
            _ => {}
        }
    }
    Some(text.len())
}

/// The length of what is to be dropped from here, and what to put in its place.
fn dropped(text: &str, dialect: Dialect, starts_line: bool) -> Option<(usize, &'static str)> {
    if dialect == Dialect::Mdx
        && starts_line
        && (text.starts_with("import ") || text.starts_with("export "))
    {
        return Some((text.find("\n\n").unwrap_or(text.len()), ""));
    }
    if !text.starts_with(['{', '<']) {
        return None;
    }
    let through = |text: &str, (open, close): &(&str, &str)| {
        Some(open.len() + text.strip_prefix(open)?.find(close)? + close.len())
    };
    if let Some(pair) = COMMENTS.iter().find(|(open, _)| text.starts_with(open)) {
        let end = through(text, pair).unwrap_or(text.len());
        let closing_tag = if pair.1 == "{:/" {
            near(&text[end..]).find('}').map_or(0, |brace| brace + 1)
        } else {
            0
        };
        return Some((end + closing_tag, ""));
    }
    if let Some(length) = comment_block(text) {
        return Some((length, ""));
    }
    if dialect == Dialect::Mdx {
        return javascript(text).map(|length| (length, " "));
    }
    let length = TAGS.iter().find_map(|pair| through(near(text), pair))?;
    let is_fence = matches!(tag_name(text), "highlight" | "endhighlight" | "/highlight");
    Some((length, if is_fence { "\n```\n" } else { "" }))
}

/// The length of the JSX tag or the expression that starts here. A heading's `{#id}` is neither.
fn javascript(text: &str) -> Option<usize> {
    let is_tag = text.strip_prefix('<').is_some_and(|rest| {
        rest.starts_with(|c: char| c.is_ascii_alphabetic() || c == '/' || c == '>')
    });
    if text.starts_with("{#") || (text.starts_with('<') && !is_tag) {
        return None;
    }
    let mut depth = 0;
    let mut quote = None;
    for (at, c) in text.char_indices().take(10 * REACH) {
        match c {
            _ if quote == Some(c) => quote = None,
            _ if quote.is_some() => {}
            '"' | '`' => quote = Some(c),
            '{' => depth += 1,
            '}' if depth == 1 && !is_tag => return Some(at + 1),
            '}' => depth -= 1,
            '>' if depth == 0 => return Some(at + 1),
            _ => {}
        }
    }
    // Without this, each of many unclosed brackets would be searched from again.
    Some(text.find('\n').unwrap_or(text.len()))
}
