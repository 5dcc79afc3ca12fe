//! Takes Korean that is still being typed, and gives what it may be on the way to.
//!
//! An input method shows a syllable before it is finished. It also holds the next syllable's first
//! consonant as this one's last, until a vowel follows.

const FIRST: u32 = 0xAC00;
const VOWELS: u32 = 21;
const FINALS: u32 = 28;
const INITIALS: &str = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
const VOWEL_KEYS: &str =
    "ㅏ ㅐ ㅑ ㅒ ㅓ ㅔ ㅕ ㅖ ㅗ ㅗㅏ ㅗㅐ ㅗㅣ ㅛ ㅜ ㅜㅓ ㅜㅔ ㅜㅣ ㅠ ㅡ ㅡㅣ ㅣ";
const FINAL_KEYS: &str = " ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ";

/// The keys that type a syllable or a lone consonant.
pub(crate) fn keys(c: char) -> Option<String> {
    if INITIALS.contains(c) {
        return Some(c.into());
    }
    let number = u32::from(c).checked_sub(FIRST)?;
    let initial = INITIALS.chars().nth((number / FINALS / VOWELS) as usize)?;
    let piece = |table: &'static str, number: u32| table.split(' ').nth(number as usize);
    Some(format!(
        "{initial}{}{}",
        piece(VOWEL_KEYS, number / FINALS % VOWELS)?,
        piece(FINAL_KEYS, number % FINALS)?
    ))
}

/// What `text` may be on the way to: for each reading, the text that is settled, and the first
/// keys of the syllable after it.
pub(crate) fn unfinished(text: &str) -> Vec<(String, String)> {
    let mut chars = text.chars();
    let Some((last, mut typed)) = chars
        .next_back()
        .and_then(|last| Some((u32::from(last), keys(last)?)))
    else {
        return Vec::new();
    };
    let mut readings = vec![(chars.as_str().to_owned(), typed.clone())];
    if last >= FIRST
        && !(last - FIRST).is_multiple_of(FINALS)
        && let Some(held) = typed.pop()
    {
        let open = last - (last - FIRST) % FINALS;
        let shorter = (open..last)
            .filter_map(char::from_u32)
            .find(|&other| keys(other).as_ref() == Some(&typed));
        if let Some(shorter) = shorter {
            readings.push((format!("{}{shorter}", chars.as_str()), held.into()));
        }
    }
    readings.retain(|(settled, _)| !settled.is_empty());
    readings
}

#[test]
fn a_final_may_be_the_next_initial() {
    let readings = |text| {
        unfinished(text)
            .into_iter()
            .map(|(settled, keys)| settled + &keys)
            .collect::<Vec<_>>()
    };
    assert_eq!(readings("도석"), ["도ㅅㅓㄱ", "도서ㄱ"]);
    assert_eq!(readings("닭"), ["달ㄱ"]);
    assert_eq!(readings("도서과"), ["도서ㄱㅗㅏ"]);
    assert!(readings("tea").is_empty());
}
