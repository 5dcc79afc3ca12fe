//! Takes text, and gives its symbols. It numbers each folded grapheme as it first meets it, and
//! remembers how each grapheme folds.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::cutter::Cutter;
use super::fold::{Rules, fold_grapheme, never_changes, written_form};
use super::signs::with_plain_signs;
use super::{Class, Letter, Symbol, symbols_of, unicode};

/// What one grapheme of the author's text becomes.
pub(crate) struct Folding {
    pub letters: Box<[Letter]>,
    /// Graphemes after NFKC alone, which is how `tfidf` measures a field.
    pub length: u32,
}

/// In `Alphabet::by_char`: not looked at yet.
const UNSEEN: u32 = 0;
/// In `Alphabet::by_char`: may share a grapheme with its neighbour.
const JOINS: u32 = u32::MAX;

/// A grapheme of several characters is spelt between these, so that spellings can be cut apart
/// again without Unicode's rules, which change.
const OPEN: char = '\u{1}';
const CLOSE: char = '\u{2}';
/// The spelling of each symbol after the first that a grapheme such as `ß` folds to.
const CONTINUED: &str = "+";

#[derive(Default)]
pub(crate) struct Alphabet {
    rules: Rules,
    /// The text of each symbol that is not ASCII.
    texts: Vec<(Box<str>, Class)>,
    /// Each letter that is not plain, in order, with its text.
    spellings: Vec<(Symbol, Box<str>)>,
    symbols: FxHashMap<Box<str>, u32>,
    foldings: Vec<Folding>,
    by_grapheme: FxHashMap<Box<str>, u32>,
    /// One more than the number of the folding, for characters that are a grapheme alone.
    by_char: Vec<u32>,
    cutter: Cutter,
}

impl Alphabet {
    pub fn new(rules: Rules) -> Self {
        Self {
            rules,
            ..Self::default()
        }
    }

    #[inline(always)]
    pub fn class(&self, symbol: Symbol) -> Class {
        // A table, since no processor can predict which of these comes next.
        static ASCII: [Class; 128] = {
            let mut classes = [Class::Sign; 128];
            let mut byte = 0u8;
            while byte < 128 {
                match byte {
                    b'a'..=b'z' | b'0'..=b'9' => classes[byte as usize] = Class::Word,
                    0 | b' ' => classes[byte as usize] = Class::Space,
                    _ => {}
                }
                byte += 1;
            }
            classes
        };
        if symbol.is_ascii() {
            ASCII[symbol.0 as usize]
        } else {
            self.texts[symbol.number()].1
        }
    }

    #[inline(always)]
    pub fn is_word(&self, symbol: Symbol) -> bool {
        self.class(symbol) == Class::Word
    }

    /// The folded grapheme that `symbol` stands for.
    pub fn text(&self, symbol: Symbol) -> &str {
        static ASCII: [u8; 128] = {
            let mut bytes = [0; 128];
            let mut i = 0;
            while i < 128 {
                bytes[i] = i as u8;
                i += 1;
            }
            bytes
        };
        if symbol.is_ascii() {
            return str::from_utf8(&ASCII[symbol.0 as usize..][..1]).unwrap_or_default();
        }
        &self.texts[symbol.number()].0
    }

    pub fn fold(&mut self, text: &str) -> Vec<Symbol> {
        symbols_of(&self.letters(text))
    }

    pub fn letters(&mut self, text: &str) -> Vec<Letter> {
        let mut letters = Vec::new();
        let space = Letter::plain(Symbol::SPACE);
        let plain = self.with_plain_signs(text);
        // A sign at either end has nothing to be set apart from.
        let mut rest = if text.trim() == text && *plain != *text {
            plain.trim()
        } else {
            &plain
        };
        while !rest.is_empty() {
            let (bytes, folding) = self.next_grapheme(rest);
            for &letter in &folding.letters {
                if letter != space || letters.last() != Some(&space) {
                    letters.push(letter);
                }
            }
            rest = &rest[bytes..];
        }
        letters
    }

    /// As [`with_plain_signs`], if this alphabet's rules do that.
    pub fn with_plain_signs<'t>(&self, text: &'t str) -> Cow<'t, str> {
        if self.rules.signs {
            with_plain_signs(text)
        } else {
            text.into()
        }
    }

    /// What a letter that is not plain was written as; for a plain one, nothing.
    pub fn spelling(&self, letter: Letter) -> &str {
        let Some(number) = usize::from(letter.spelling()).checked_sub(1) else {
            return "";
        };
        self.spellings
            .get(self.spellings_of(letter.symbol()).start + number)
            .map_or("", |(_, text)| text)
    }

    /// The reverse of [`Self::spelling`].
    pub fn letter(&mut self, symbol: Symbol, spelling: &str) -> Letter {
        if spelling.is_empty() {
            return Letter::plain(symbol);
        }
        let known = self.spellings_of(symbol);
        let number = self.spellings[known.clone()]
            .iter()
            .take_while(|(_, text)| **text != *spelling)
            .count();
        // A symbol's 256th spelling and those after it pass for the one before.
        if number == known.len() && number < usize::from(u8::MAX) {
            self.spellings.insert(known.end, (symbol, spelling.into()));
        }
        Letter::new(symbol, (number + 1).min(u8::MAX.into()) as u8)
    }

    fn spellings_of(&self, symbol: Symbol) -> Range<usize> {
        let start = self
            .spellings
            .partition_point(|(known, _)| known.0 < symbol.0);
        start
            ..start
                + self.spellings[start..]
                    .iter()
                    .take_while(|(known, _)| *known == symbol)
                    .count()
    }

    /// The letters as text in lower case, with their accents.
    pub fn written(&self, letters: &[Letter]) -> String {
        let mut text = String::new();
        for &letter in letters {
            match self.spelling(letter) {
                "" => text.push_str(self.text(letter.symbol())),
                CONTINUED => {}
                spelling => text.push_str(spelling),
            }
        }
        text
    }

    /// The length in bytes and the folding of the first grapheme of `text`, which is not empty.
    #[inline]
    pub fn next_grapheme(&mut self, text: &str) -> (usize, &Folding) {
        let mut chars = text.chars();
        let first = chars.next().unwrap_or_default();
        let entry = self.char_entry(first);
        if entry != JOINS
            && chars
                .next()
                .is_none_or(|next| self.char_entry(next) != JOINS)
        {
            return (first.len_utf8(), &self.foldings[entry as usize - 1]);
        }
        let grapheme = self.cutter.first(text);
        let number = self.folding_number(grapheme);
        (grapheme.len(), &self.foldings[number as usize])
    }

    /// Writes symbols in a form that is the same in every alphabet, and keeps their prefixes.
    pub fn spell(&self, symbols: &[Symbol]) -> String {
        let mut spelling = String::with_capacity(symbols.len());
        for &symbol in symbols {
            let text = self.text(symbol);
            if text.chars().nth(1).is_some() {
                spelling.push(OPEN);
                spelling.push_str(text);
                spelling.push(CLOSE);
            } else {
                spelling.push_str(text);
            }
        }
        spelling
    }

    /// The reverse of [`Self::spell`].
    pub fn read(&mut self, mut spelling: &str, symbols: &mut Vec<Symbol>) {
        while let Some(first) = spelling.chars().next() {
            let enclosed = spelling
                .strip_prefix(OPEN)
                .and_then(|rest| rest.split_once(CLOSE));
            let (grapheme, rest) = enclosed.unwrap_or_else(|| spelling.split_at(first.len_utf8()));
            symbols.push(self.symbol(grapheme));
            spelling = rest;
        }
    }

    #[inline(always)]
    fn char_entry(&mut self, c: char) -> u32 {
        match self.by_char.get(c as usize) {
            Some(&entry) if entry != UNSEEN => entry,
            _ if c > '\u{FFFF}' => JOINS,
            _ => self.learn_char(c),
        }
    }

    #[cold]
    fn learn_char(&mut self, c: char) -> u32 {
        // A character that can join its neighbour on either side also joins itself.
        let joins_itself = || unicode::graphemes(&String::from_iter([c, c])).count() == 1;
        let alone = c != '\r' && (c.is_ascii() || never_changes(c) || !joins_itself());
        let entry = if alone {
            self.folding_number(c.encode_utf8(&mut [0; 4])) + 1
        } else {
            JOINS
        };
        if self.by_char.len() <= c as usize {
            self.by_char
                .resize((c as usize + 1).next_power_of_two(), UNSEEN);
        }
        self.by_char[c as usize] = entry;
        entry
    }

    fn folding_number(&mut self, grapheme: &str) -> u32 {
        if let Some(&number) = self.by_grapheme.get(grapheme) {
            return number;
        }
        let folded = fold_grapheme(grapheme, self.rules);
        let symbols: Vec<Symbol> = unicode::graphemes(&folded)
            .map(|text| self.symbol(text))
            .collect();
        let has_letters = symbols
            .first()
            .is_some_and(|&first| matches!(self.class(first), Class::Word | Class::Unspaced));
        let plain_sign = self.rules.plain_sign(grapheme);
        let may_differ =
            has_letters && plain_sign.is_none() && grapheme != folded && self.rules.spellings;
        let written = may_differ
            .then(|| written_form(grapheme))
            .filter(|written| *written != folded);
        let mut letters = Vec::new();
        for &symbol in &symbols {
            let spelling = written.as_ref().map_or("", |written| {
                if letters.is_empty() {
                    written
                } else {
                    CONTINUED
                }
            });
            letters.push(self.letter(symbol, spelling));
        }
        let length = match (plain_sign, symbols.len()) {
            (Some(plain), _) => plain.trim().len() as u32,
            (None, 1) => 1,
            (None, _) => unicode::graphemes(&unicode::nfkc(grapheme)).count() as u32,
        };
        let number = self.foldings.len() as u32;
        self.foldings.push(Folding {
            letters: letters.into(),
            length,
        });
        self.by_grapheme.insert(grapheme.into(), number);
        number
    }

    fn symbol(&mut self, folded: &str) -> Symbol {
        if let [byte] = folded.as_bytes() {
            return Symbol(u32::from(*byte));
        }
        if let Some(&symbol) = self.symbols.get(folded) {
            return Symbol(symbol);
        }
        let symbol = Symbol::numbered(self.texts.len());
        self.texts.push((
            folded.into(),
            folded.chars().next().map_or(Class::Sign, Class::of),
        ));
        self.symbols.insert(folded.into(), symbol.0);
        symbol
    }
}

/// Folds `text` as both documents and queries are folded before they are compared.
///
/// ```
/// assert_eq!(staticseek_core::fold("Crème  Brûlée’s ｶﾞ"), "creme brulee's ガ");
/// ```
pub fn fold(text: &str) -> String {
    let mut alphabet = Alphabet::default();
    let mut folded = String::new();
    for symbol in alphabet.fold(text) {
        folded.push_str(alphabet.text(symbol));
    }
    folded
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cuts_graphemes_where_unicode_does() {
        let pool: Vec<char> =
            "aé\u{301}\r\n क्षिที่ガｶﾞ\u{1100}\u{1161}\u{11A8}가👩\u{200D}❤\u{FE0F}🇯🇵\u{600}"
                .chars()
                .collect();
        let mut rng = fastrand::Rng::with_seed(1);
        let mut alphabet = Alphabet::default();
        for _ in 0..2000 {
            let text: String = (0..12).map(|_| pool[rng.usize(..pool.len())]).collect();
            let mut rest = text.as_str();
            for grapheme in unicode::graphemes(&text) {
                assert_eq!(alphabet.next_grapheme(rest).0, grapheme.len(), "{text:?}");
                rest = &rest[grapheme.len()..];
            }
        }
    }

    #[test]
    fn letters_keep_what_was_written() {
        let mut alphabet = Alphabet::default();
        let letters = alphabet.letters("Bàn bán STRAẞE hy\u{AD}phen りんご");
        assert_eq!(alphabet.written(&letters), "bàn bán straße hyphen りんご");
        assert!(letters[1] != letters[5] && letters[1].symbol() == letters[5].symbol());
    }

    #[test]
    fn spellings_read_back() {
        let mut alphabet = Alphabet::default();
        let symbols = alphabet.fold("a किताब ㄱㅏ 👩‍👩‍👧");
        let mut read = Vec::new();
        alphabet.read(&alphabet.spell(&symbols), &mut read);
        assert_eq!(read, symbols);
    }
}
