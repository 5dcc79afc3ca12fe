//! Takes a grapheme, and gives it folded: without the differences that a search ignores, such as
//! case and accents.

use super::signs::plain_sign;
use super::unicode;

/// An index that holds folded text has to be searched by the rules that folded it.
#[derive(Clone, Copy)]
pub(crate) struct Rules {
    /// Whether Arabic, Persian, Hebrew, kana and digits are folded too.
    pub more_scripts: bool,
    /// Whether [signs](super::signs) are written plainly.
    pub signs: bool,
    /// Whether it is noted how a letter was spelt before it was folded.
    pub spellings: bool,
}

impl Default for Rules {
    fn default() -> Self {
        Self {
            more_scripts: true,
            signs: true,
            spellings: true,
        }
    }
}

impl Rules {
    /// What these rules write for a grapheme, if it is a sign that has a plain form.
    pub(super) fn plain_sign(self, grapheme: &str) -> Option<String> {
        plain_sign(grapheme.chars().next()?).filter(|_| self.signs)
    }
}

/// The zero of each script's decimal digits.
const ZEROS: [u16; 20] = [
    0x660, 0x6F0, 0x7C0, 0x966, 0x9E6, 0xA66, 0xAE6, 0xB66, 0xBE6, 0xC66, 0xCE6, 0xD66, 0xDE6,
    0xE50, 0xED0, 0xF20, 0x1040, 0x1090, 0x17E0, 0x1810,
];

/// Folds one grapheme into none, one or several.
pub(super) fn fold_grapheme(grapheme: &str, rules: Rules) -> String {
    if grapheme.chars().all(never_changes) {
        return grapheme.to_owned();
    }
    if let Some(plain) = rules.plain_sign(grapheme) {
        return plain;
    }
    let mut folded = String::new();
    let mut base = '\0';
    for c in unicode::decomposed_lowercase(grapheme).chars() {
        if !is_accent(c) {
            base = c;
        } else if readers_omit(base, c) {
            continue;
        }
        match plain_spelling(c) {
            Some(plain) => folded.push_str(plain),
            None if !rules.more_scripts => folded.push(c),
            None if is_optional_mark(c) => {}
            None => folded.push(usual_letter(c)),
        }
    }
    if folded.is_ascii() {
        folded
    } else {
        unicode::nfkc(&folded)
    }
}

/// Text without the marks that readers omit.
pub(crate) fn unmarked(text: &str) -> String {
    fold_grapheme(
        text,
        Rules {
            signs: false,
            ..Rules::default()
        },
    )
}

/// Text as it was written, but for case and width.
pub(crate) fn written_form(grapheme: &str) -> String {
    let mut lower = unicode::decomposed_lowercase(grapheme);
    lower.retain(|c| plain_spelling(c) != Some(""));
    if lower.is_ascii() {
        lower
    } else {
        unicode::nfkc(&lower)
    }
}

/// Arabic's and Hebrew's vowel marks, the hamza and madda of the forms of alef, and tatweel.
fn is_optional_mark(c: char) -> bool {
    matches!(
        c,
        '\u{591}'
            ..='\u{5BD}' | '\u{5BF}' | '\u{5C1}' | '\u{5C2}' | '\u{5C4}' | '\u{5C5}' | '\u{5C7}'
    ) || matches!(c, '\u{610}'..='\u{61A}' | '\u{640}' | '\u{64B}'..='\u{65F}' | '\u{670}' | '\u{6D6}'..='\u{6DC}')
}

/// One of the letters that writers use for each other.
fn usual_letter(c: char) -> char {
    let digit = |&zero: &u16| char::from_digit(u32::from(c).wrapping_sub(zero.into()), 10);
    match c {
        'ٱ' => 'ا',
        'ک' => 'ك',
        'ی' | 'ى' => 'ي',
        'ぁ'..='ゖ' | 'ゝ' | 'ゞ' => char::from_u32(u32::from(c) + 0x60).unwrap_or(c),
        _ => ZEROS.iter().find_map(digit).unwrap_or(c),
    }
}

/// Han and Hangul, which make up most of the large alphabets.
pub(super) fn never_changes(c: char) -> bool {
    matches!(c, '\u{4E00}'..='\u{9FFF}' | '\u{AC00}'..='\u{D7A3}')
}

fn is_accent(c: char) -> bool {
    matches!(c, '\u{300}'..='\u{36F}' | '\u{1AB0}'..='\u{1AFF}' | '\u{1DC0}'..='\u{1DFF}' | '\u{FE20}'..='\u{FE2F}')
}

fn readers_omit(base: char, accent: char) -> bool {
    const GRAVE: char = '\u{300}';
    const ACUTE: char = '\u{301}';
    const DIAERESIS: char = '\u{308}';
    match base {
        // Latin and Greek.
        'a'..='z' | '\u{DF}'..='\u{F6}' | '\u{F8}'..='\u{2AF}' | '\u{370}'..='\u{3FF}' => true,
        // In Cyrillic only stress marks and the dots of ё are optional: й, ї, ў, ѓ and ќ are letters.
        'г' | 'к' => false,
        '\u{400}'..='\u{52F}' => {
            matches!(accent, GRAVE | ACUTE) || (base == 'е' && accent == DIAERESIS)
        }
        _ => false,
    }
}

/// What a keyboard without `c` types for it, where Unicode has no decomposition.
fn plain_spelling(c: char) -> Option<&'static str> {
    Some(match c {
        'ß' => "ss",
        'æ' => "ae",
        'œ' => "oe",
        'ø' => "o",
        'đ' | 'ð' => "d",
        'ħ' => "h",
        'ı' => "i",
        'ł' => "l",
        'ŧ' => "t",
        'ς' => "σ",
        '‘' | '’' | '‚' | '‛' | 'ʼ' => "'",
        '“' | '”' | '„' | '‟' => "\"",
        '\u{2010}' => "-",
        // Invisible: soft hyphen, zero-width marks, direction marks, variation selectors.
        '\u{AD}' | '\u{200B}' | '\u{200C}' | '\u{200E}' | '\u{200F}' | '\u{2060}' | '\u{FEFF}' => {
            ""
        }
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => "",
        '\u{FE00}'..='\u{FE0F}' | '\u{E0100}'..='\u{E01EF}' => "",
        _ if c.is_whitespace() || c.is_control() => " ",
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use crate::fold;

    #[test]
    fn ignores_what_readers_ignore() {
        for (text, folded) in [
            ("Ｈｅｌｌｏ\r\n\t World", "hello world"),
            (
                "cre\u{300}me Việt İstanbul ılık",
                "creme viet istanbul ilik",
            ),
            (
                "Søren Łódź Đà STRAẞE œuvre ﬁn",
                "soren lodz da strasse oeuvre fin",
            ),
            ("ΟΔΌΣ οδός", "οδοσ οδοσ"),
            ("Ёлка за\u{301}мок", "елка замок"),
            ("“it’s”", "\"it's\""),
            ("ｶﾞｲﾄﾞ ㍿", "ガイド 株式会社"),
            ("مَدْرَسَةٌ جمـــيل أإآٱ", "مدرسة جميل اااا"),
            ("کیک הַיֶּלֶד", "كيك הילד"),
            ("۱۴۰۲ ٣ ९ ๗ りんご", "1402 3 9 7 リンゴ"),
            ("Zeno™ boots®, Oʻahu", "zeno boots , o'ahu"),
            ("¾ or 1½ × 26″", "3/4 or 1 1/2 x 26\""),
            ("hy\u{AD}phen ❤\u{FE0F}", "hyphen ❤"),
        ] {
            assert_eq!(fold(text), folded);
        }
    }

    #[test]
    fn keeps_marks_that_make_another_letter() {
        for text in ["йїўѓќ", "किताब", "ที่นี่", "バパハ", "한국어", "≠", "👩‍👩‍👧🇯🇵"]
        {
            assert_eq!(fold(text), text);
        }
    }
}
