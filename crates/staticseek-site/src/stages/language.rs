//! Takes some blocks, and gives their language.

use staticseek_core::language;

use crate::page::{Block, Kind};

/// The most bytes that are looked at.
const SAMPLE: usize = 1500;
/// The fewest characters that tell a language with a script of its own.
const FEWEST_CHARACTERS: usize = 20;

/// The language of some blocks, if that is plain. A doubt is settled in favour of `expected`.
pub(crate) fn of_blocks<'a>(
    blocks: impl Iterator<Item = &'a Block>,
    expected: &str,
) -> Option<String> {
    let mut sample = String::new();
    for block in blocks.filter(|block| block.position.kind != Kind::Code) {
        sample.extend(block.text.chars().take(SAMPLE).chain([' ']));
        if sample.len() >= SAMPLE {
            break;
        }
    }
    let count = |script: std::ops::RangeInclusive<char>| {
        sample.chars().filter(|c| script.contains(c)).count()
    };
    let kana = count('\u{3040}'..='\u{30FF}');
    let han = count('\u{4E00}'..='\u{9FFF}');
    let thai = count('\u{E00}'..='\u{E7F}');
    // A character of these says as much as several letters.
    let needed = FEWEST_CHARACTERS.max(sample.len() / 15);
    let found = match expected {
        "ja" | "zh" | "yue" | "ko" if kana + han >= needed && kana * 5 <= han => expected,
        _ if kana + han >= needed => {
            if kana * 5 > han {
                "ja"
            } else {
                "zh"
            }
        }
        _ if thai >= needed => "th",
        "ja" | "zh" if kana + han >= FEWEST_CHARACTERS => expected,
        _ => language::of_text(&sample, expected)?,
    };
    Some(found.to_owned())
}
