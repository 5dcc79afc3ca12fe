//! Each language's function words as one string.

/// NLTK lists the pieces of English contractions, which alone are words, letters and names.
const PIECES: [&str; 13] = [
    "ain", "d", "don", "haven", "ll", "m", "ma", "o", "re", "s", "t", "won", "y",
];
/// The Korean list is of dictionary forms, and lacks the polite ones that questions end in.
const KOREAN_ASKING: &str = "\
하나요 되나요 있나요 없나요 인가요 한가요 할까요 될까요 합니까 됩니까 있습니까 입니까 해요 돼요 있어요 뭐예요 뭔가요 무엇인가요 \
얼마인가요 얼마예요 어디서 어디에 어디에서 어디인가요 언제인가요 어떻게 하면 하려면 해야 하는 할 수 싶어요 싶습니다 주세요 알려주세요 \
알려줘 가능한가요 궁금합니다 뭐 왜 언제 좀";
/// Some lists go on to everyday verbs and nouns. Function words are short.
const LONGEST: usize = 7;

pub fn of(code: &str) -> String {
    let mut words = stop_words::lookup(code).unwrap_or_default().to_vec();
    words.retain(|word| {
        word.chars().count() <= LONGEST
            && !word.contains([' ', '\''])
            && !(code == "en" && PIECES.contains(word))
    });
    if code == "ko" {
        words.extend(KOREAN_ASKING.split(' '));
    }
    // NLTK has every pronoun but this.
    words.extend((code == "en").then_some("us"));
    words.sort_unstable();
    words.dedup();
    words.join(" ")
}
