//! Reads the settings that a configuration written in JavaScript gives as plain values.

/// What follows each `name:`, outside comments.
fn values<'a>(script: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    script.match_indices(name).filter_map(move |(at, _)| {
        let line = script[..at].rsplit('\n').next()?;
        let is_named =
            !line.ends_with(|c: char| c.is_alphanumeric() || c == '_') && !line.trim_start().starts_with(['/', '*']);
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
    let value = values(script, name).next()?.strip_prefix(['"', '\'', '`'])?;
    value.split(['"', '\'', '`']).next().filter(|text| !text.contains("${")).map(str::to_owned)
}

pub(super) fn strings(script: &str, name: &str) -> Vec<String> {
    let list = values(script, name).next().and_then(|value| value.strip_prefix('[')?.split(']').next());
    list.unwrap_or_default().split(['"', '\'', '`']).skip(1).step_by(2).map(str::to_owned).collect()
}
