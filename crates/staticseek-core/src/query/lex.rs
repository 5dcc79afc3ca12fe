//! Takes the text of a query, and gives its words, phrases and operators. Any text is a query, so
//! this never fails.

use crate::Matching;

const WORD_ENDS: [char; 4] = [' ', '"', '(', ')'];

#[derive(Debug, PartialEq)]
pub(super) enum Token {
    Word(String),
    Phrase(String),
    From(String),
    Distance(usize),
    Not,
    Or,
    Open,
    Close,
}

pub(super) fn tokens(query: &str, matching: Matching) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut rest = query.trim_start();
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let next = after.chars().next().map_or(' ', syntax);
        let (token, remainder) = match syntax(first) {
            '(' => (Some(Token::Open), after),
            ')' => (Some(Token::Close), after),
            '"' => phrase(after),
            '-' if matches!(next, ' ' | ')') => (None, after),
            // Two hyphens start a command-line flag, which is text.
            '-' if next != '-' => (Some(Token::Not), after),
            _ if matching == Matching::All => word(rest),
            // French sets its guillemets off with spaces.
            '«' => between_guillemets(after, '»'),
            // German turns them round. With a space after it, this one is from a breadcrumb.
            '»' if next != ' ' => between_guillemets(after, '«'),
            _ => loose_word(rest),
        };
        if let Some(token) = token {
            tokens.push(token);
        }
        rest = remainder.trim_start();
    }
    tokens
}

/// The ASCII for what phones and input methods type in its place.
fn syntax(c: char) -> char {
    match c {
        '“' | '”' | '„' | '＂' => '"',
        '（' => '(',
        '）' => ')',
        '－' => '-',
        _ if c.is_whitespace() => ' ',
        _ => c,
    }
}

fn phrase(text: &str) -> (Option<Token>, &str) {
    let (phrase, rest) = read_until(text, &['"']);
    match rest.chars().next() {
        Some(quote) => (Some(Token::Phrase(phrase)), &rest[quote.len_utf8()..]),
        None => (Some(Token::Phrase(phrase.trim_end().to_owned())), rest),
    }
}

fn word(text: &str) -> (Option<Token>, &str) {
    let (word, rest) = read_until(text, &WORD_ENDS);
    let token = match word.split_once(':') {
        Some((name, value)) if !value.is_empty() || rest.is_empty() => operator(name, value),
        _ => (word == "OR").then_some(Token::Or),
    };
    (token.or(Some(Token::Word(word))), rest)
}

fn between_guillemets(text: &str, closing: char) -> (Option<Token>, &str) {
    let (phrase, rest) = text.split_once(closing).unwrap_or((text, ""));
    (Some(Token::Phrase(phrase.trim().to_owned())), rest)
}

/// A word, with the signs that only the query language takes for syntax: the empty brackets of
/// `flush()`, and the inch marks of `5"x7"`.
fn loose_word(text: &str) -> (Option<Token>, &str) {
    let (token, mut rest) = word(text);
    let Some(Token::Word(mut read)) = token else {
        return (token, rest);
    };
    while read.ends_with(|c: char| c.is_ascii_digit())
        && let Some(mark) = rest.chars().next().filter(|&c| syntax(c) == '"')
    {
        let (more, after) = read_until(&rest[mark.len_utf8()..], &WORD_ENDS);
        read.push(mark);
        read.push_str(&more);
        rest = after;
    }
    if let Some(after) = rest.strip_prefix("()") {
        read.push_str("()");
        rest = after;
    }
    (Some(Token::Word(read)), rest)
}

fn operator(name: &str, value: &str) -> Option<Token> {
    if name.eq_ignore_ascii_case("from") {
        return Some(Token::From(value.to_owned()));
    }
    let digit = |number: usize, c: char| {
        Some(
            number
                .saturating_mul(10)
                .saturating_add(c.to_digit(10)? as usize),
        )
    };
    name.eq_ignore_ascii_case("distance")
        .then(|| value.chars().try_fold(0, digit))?
        .map(Token::Distance)
}

/// Reads up to one of `ends`. A backslash escapes syntax, and before anything else is itself.
fn read_until<'a>(text: &'a str, ends: &[char]) -> (String, &'a str) {
    let mut read = String::new();
    let mut chars = text.char_indices().peekable();
    while let Some((at, c)) = chars.next() {
        if ends.contains(&syntax(c)) {
            return (read, &text[at..]);
        }
        let escaped = chars.next_if(|&(_, next)| c == '\\' && "\"\\()- ".contains(syntax(next)));
        read.push(escaped.map_or(c, |(_, next)| next));
    }
    (read, "")
}
