//! Takes a letter, a word or a language, and gives its script. Only scripts in which some language
//! has word forms are told apart.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Script {
    Latin,
    Greek,
    Cyrillic,
    Armenian,
    Hebrew,
    Arabic,
    Devanagari,
    Tamil,
    Hangul,
}

impl Script {
    pub const ALL: [Self; 9] = [
        Self::Latin,
        Self::Greek,
        Self::Cyrillic,
        Self::Armenian,
        Self::Hebrew,
        Self::Arabic,
        Self::Devanagari,
        Self::Tamil,
        Self::Hangul,
    ];

    pub fn of(c: char) -> Option<Self> {
        Some(match c {
            'a'..='z' | 'A'..='Z' | '\u{C0}'..='\u{24F}' | '\u{1E00}'..='\u{1EFF}' => Self::Latin,
            '\u{370}'..='\u{3FF}' => Self::Greek,
            '\u{400}'..='\u{52F}' => Self::Cyrillic,
            '\u{530}'..='\u{58F}' => Self::Armenian,
            '\u{590}'..='\u{5FF}' => Self::Hebrew,
            '\u{620}'..='\u{6FF}' => Self::Arabic,
            '\u{900}'..='\u{963}' => Self::Devanagari,
            '\u{B80}'..='\u{BFF}' => Self::Tamil,
            '가'..='힣' => Self::Hangul,
            _ => return None,
        })
    }

    pub fn of_word(word: &str) -> Option<Self> {
        word.chars().find_map(Self::of)
    }

    /// The script that a language is usually written in.
    pub fn of_language(code: &str) -> Self {
        match code {
            "el" => Self::Greek,
            "ru" | "uk" => Self::Cyrillic,
            "hy" => Self::Armenian,
            "he" | "yi" => Self::Hebrew,
            "ar" | "fa" => Self::Arabic,
            "hi" | "ne" => Self::Devanagari,
            "ta" => Self::Tamil,
            "ko" => Self::Hangul,
            _ => Self::Latin,
        }
    }

    /// The language to assume, where nothing tells it from the others in this script.
    pub(super) fn likeliest_language(self) -> &'static str {
        ["en", "el", "ru", "hy", "he", "ar", "hi", "ta", "ko"][self as usize]
    }

    /// Whether articles and prepositions are written as part of the next word.
    pub fn has_clitics(self) -> bool {
        matches!(self, Self::Arabic | Self::Hebrew)
    }

    /// Whether a stem of so many letters is worth looking for after them. Arabic's are of three or more.
    pub fn takes_clitics(self, letters: usize) -> bool {
        self == Self::Hebrew || (self == Self::Arabic && letters > 2)
    }
}
