//! Reads the settings that a configuration written in JavaScript gives as plain values.

/// What follows each `name:`, outside comments.
fn values<'a>(script: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    script.match_indices(name).filter_map(move |(at, _)| {
        let line = script[..at].rsplit('\n').next()?;
        let is_named = !line.ends_with(|c: char| c.is_alphanumeric() || c == '_')
            && !line.trim_start().starts_with(['/', '*']);
        script[at + name.len()..]
            .trim_start_matches(['"', '\''])
            .trim_start()
            .strip_prefix(':')
            .filter(|_| is_named)
            .map(str::trim_start)
    })
}

pub(super) fn has(script: &str, name: &str) -> bool {
    values(script, name).next().is_some()
}

pub(super) fn is(script: &str, name: &str, value: &str) -> bool {
    values(script, name).any(|text| text.trim_start_matches(['"', '\'']).starts_with(value))
}

pub(super) fn string(script: &str, name: &str) -> Option<String> {
    let value = values(script, name)
        .next()?
        .strip_prefix(['"', '\'', '`'])?;
    value
        .split(['"', '\'', '`'])
        .next()
        .filter(|text| !text.contains("${"))
        .map(str::to_owned)
}

/// As [`string`], for a setting that is not within the option `outer`.
pub(super) fn string_outside(script: &str, name: &str, outer: &str) -> Option<String> {
    string(
        &object(script, outer).map_or(script.to_owned(), |inner| script.replace(inner, "")),
        name,
    )
}

/// The text of the first `name: { ... }`.
pub(super) fn object<'a>(script: &'a str, name: &'a str) -> Option<&'a str> {
    let value = values(script, name).find(|value| value.starts_with('{'))?;
    let mut depth = 0;
    let closes = |c: char| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    };
    Some(&value[..value.find(closes)?])
}

/// The strings of every list called `name`. `None` if one is anything but a list of plain strings.
pub(super) fn strings(script: &str, name: &str) -> Option<Vec<String>> {
    let is_shorthand = |line: &str| line.split([',', '{', '}']).any(|item| item.trim() == name);
    let mut all = Vec::new();
    for value in values(script, name) {
        let mut rest = skip_space(value.strip_prefix('[')?);
        while !rest.starts_with(']') {
            let (text, after) = literal(rest)?;
            all.push(text.to_owned());
            rest = skip_space(skip_space(after).trim_start_matches(','));
        }
        // `[...].concat(more)`
        matches!(
            skip_space(&rest[1..]).chars().next(),
            None | Some(',' | '}')
        )
        .then_some(())?;
    }
    (!script.lines().any(is_shorthand)).then_some(all)
}

/// The string that each call of `function` is given. `None` if one is given anything else.
pub(super) fn arguments<'a>(script: &'a str, function: &str) -> Option<Vec<&'a str>> {
    let argument = |call: &'a str| {
        literal(skip_space(call)).filter(|(_, after)| skip_space(after).starts_with(')'))
    };
    script
        .split(&format!("{function}("))
        .skip(1)
        .map(|call| Some(argument(call)?.0))
        .collect()
}

/// A plain string at the start, and what follows it.
fn literal(text: &str) -> Option<(&str, &str)> {
    let quote = text
        .chars()
        .next()
        .filter(|c| ['"', '\'', '`'].contains(c))?;
    text[1..]
        .split_once(quote)
        .filter(|(inside, _)| !inside.contains("${"))
}

fn skip_space(mut text: &str) -> &str {
    while let Some(comment) = text.trim_start().strip_prefix("//") {
        text = comment.split_once('\n').map_or("", |(_, rest)| rest);
    }
    text.trim_start()
}
