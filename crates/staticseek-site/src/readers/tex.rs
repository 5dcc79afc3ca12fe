//! Takes out of running text the TeX that a script renders in the browser. A visitor never sees its source.

use std::borrow::Cow;

/// Each opening sign and its closing one, the longer before the shorter.
const DELIMITERS: [(&str, &str); 5] = [
    ("$$", "$$"),
    ("\\[", "\\]"),
    ("\\(", "\\)"),
    ("\\begin{", "\\end{"),
    ("$", "$"),
];
/// How far a closing sign is looked for.
const LONGEST_FORMULA: usize = 4000;
/// Between dollars, a longer text with no sign of TeX is more likely a shell's variable or a price.
const LONGEST_SYMBOL: usize = 3;

/// A formula becomes `…`, unless it reads as it is written, as `n + 1` does.
pub(crate) fn strip(text: &str) -> Cow<'_, str> {
    let next_sign = |text: &str| text.bytes().position(|byte| matches!(byte, b'$' | b'\\'));
    if next_sign(text).is_none() {
        return text.into();
    }
    let mut plain = String::new();
    let mut rest = text;
    while let Some(at) = next_sign(rest) {
        let (shown, length) = formula(&rest[at..]).unwrap_or_else(|| (rest[at..=at].to_owned(), 1));
        plain.push_str(&rest[..at]);
        plain.push_str(&shown);
        rest = &rest[at + length..];
    }
    (plain + rest).into()
}

/// What to show for the formula that `text` starts with, and its length.
fn formula(text: &str) -> Option<(String, usize)> {
    let (opening, closing) = DELIMITERS
        .into_iter()
        .find(|(opening, _)| text.starts_with(opening))?;
    let reach = (0..=LONGEST_FORMULA.min(text.len())).rfind(|&end| text.is_char_boundary(end))?;
    let (source, after) = text[opening.len()..reach].split_once(closing)?;
    let length = opening.len() + source.len() + closing.len();
    if opening.ends_with('{') {
        return Some((remarks(source), length + after.find('}')? + 1));
    }
    let has_commands = source.contains(['\\', '^', '_', '{']);
    let is_tight = !source.is_empty() && source.trim() == source;
    let is_formula = if opening == "$" {
        let is_whole_word =
            !after.starts_with(char::is_alphanumeric) && !source.ends_with(['/', ':', '-', ',']);
        let is_symbol = source.len() <= LONGEST_SYMBOL && source.starts_with(char::is_alphabetic);
        is_tight && is_whole_word && (has_commands || is_symbol)
    } else {
        has_commands || is_tight
    };
    let shown = if has_commands { remarks } else { str::to_owned };
    is_formula.then(|| (shown(source), length))
}

/// An ellipsis, and any phrases that the formula has as `\text{...}`.
fn remarks(source: &str) -> String {
    let texts = source.split("\\text{").skip(1);
    let texts = texts.filter_map(|rest| rest.split(['}', '{', '\\', '$']).next());
    let phrases = texts.map(str::trim).filter(|text| text.contains(' '));
    phrases.fold("…".to_owned(), |shown, text| format!("{shown} {text} …"))
}

#[test]
fn formulas_go_and_prices_stay() {
    assert_eq!(
        strip(r"Let \(n\) be $x$, $\pi_1$ or $$ a^2 $$."),
        "Let n be x, … or …."
    );
    assert_eq!(
        strip(r"So \begin{align} a &= b \end{align} holds"),
        "So … holds"
    );
    assert_eq!(
        strip(r"\[ \text{cost} = 0 \text{ if it is free} \]"),
        "… if it is free …"
    );
    for text in [
        "$5 or $10",
        "5$ or 10$",
        "$MY_HOME/$USER",
        r"C:\Users\é",
        r"Put \( and \) round it",
        "$",
        "$$",
    ] {
        assert_eq!(strip(text), text);
    }
}
