//! What is a correct spelling, and which spellings are of one word. Without the feature `variants`, the tables are empty.

macro_rules! table {
    ($name:literal) => {{
        #[cfg(feature = "variants")]
        let table = include_str!(concat!(env!("OUT_DIR"), "/", $name));
        #[cfg(not(feature = "variants"))]
        let table = "";
        table
    }};
}

/// From [VarCon](http://wordlist.aspell.net/varcon/), by Kevin Atkinson and others: a line for each word, such as
/// `color,colour colors,colours`, with the American and the British spelling of each of its forms.
pub const ENGLISH: &str = table!("english-variants");

/// From [OpenCC](https://github.com/BYVoid/OpenCC): characters in twos, each a Traditional one and then its
/// Simplified or regional form.
pub const CHINESE: &str = table!("chinese-variants");

/// A language's 10,000 commonest words in [Google Books Ngrams](https://books.google.com/ngrams), in lower case, with
/// a space between each and the next. There are lists for English, French, German, Italian, Russian and Spanish.
pub fn common_words(code: &str) -> Option<&'static str> {
    let mut lines = table!("common-words").lines();
    lines.find_map(|line| line.strip_prefix(code)?.strip_prefix(' '))
}
