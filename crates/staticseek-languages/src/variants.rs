//! Spellings of one word that are all correct. Without the feature `variants`, the tables are empty.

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
