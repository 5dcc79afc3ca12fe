//! Takes some text, and gives its languages. It goes by the script, and then by a few of each
//! language's commonest words.
//!
//! The crates for this have tables of trigrams, larger than the whole of a visitor's download.

use rustc_hash::FxHashSet;

use staticseek_languages::CODES;

use super::Script;

/// A line for each language: its code, and words that set it apart from its neighbours. Vietnamese
/// has no word forms, and is here so that it is not taken for a language that has.
const COMMON_WORDS: &str = "\
en the of and to is that with for are this you
de der die und ist das nicht mit von den ein eine im für
fr le les des et est une du pour dans qui sur au
es el los las y del que por una para es con
pt os não uma do da em que para com é são
it il di che è per della non gli sono una con
nl het een van en is niet dat voor zijn met
ca els amb és per i les que una dels
ro și şi în este cu pe din care pentru
sv och att är för som inte på av till
da og af er til det ikke på som ved
no og av er til det ikke på som å
fi ja on ei että oli myös ovat kuin joka
et ja on ei et oli ka kui ning mis
hu az és hogy nem egy is van meg
pl się nie jest w na że z do
cs se je na v že pro jsou jako
sr je i u da su koji za је су који
lt ir yra kad buvo su iš į kaip
tr ve bir bu için ile olarak olan çok
id yang dan di untuk dengan ini dari tidak
eu eta da ez dira bat izan du
ga agus an na ar bhí tá ag
eo kaj estas la por kun ĝi
st ho le ka ba ea tsa hore
vi và của là các được trong có
ru и в не что на это был или
uk і що це та від або є
ar في من على إلى أن هذا
fa در به از که است را این
hi है के में की और से हैं
ne छ र हो पनि छन् गर्न
he של את על עם לא הוא זה
ko 및 수 그 이 있습니다 있다 등
yi און איז פֿון ניט מיט";

/// Bytes of a text to read.
const SAMPLE: usize = 1500;
/// Common words that settle a text's language.
const SURE: usize = 3;
/// One text in so many may be wrong, or a quotation.
const STRAY: usize = 30;

/// `pt` for `pt-BR`, in the case that it was written in.
pub fn primary(tag: &str) -> &str {
    tag.split(['-', '_']).next().unwrap_or(tag)
}

/// The code of a language tag such as `pt-BR`, if the language has word forms.
pub(crate) fn code_of(tag: &str) -> Option<&'static str> {
    let primary = primary(tag.trim()).to_ascii_lowercase();
    let code = match primary.as_str() {
        "nb" | "nn" => "no",
        "hr" | "bs" => "sr",
        "ms" => "id",
        code => code,
    };
    CODES.iter().copied().find(|known| *known == code)
}

/// The languages of some texts that have word forms, commonest first.
pub(crate) fn detect(texts: &[&str]) -> Vec<&'static str> {
    let mut sure = Vec::new();
    let mut pooled = Tally::new();
    for text in texts {
        let mut tally = Tally::new();
        tally.add(text);
        match tally.winner() {
            Some((code, words)) if words >= SURE => sure.push(code),
            _ => pooled.add(text),
        }
    }
    let count = |code: &&str| sure.iter().filter(|other| *other == code).count();
    let mut codes: Vec<&str> = CODES
        .iter()
        .copied()
        .filter(|code| count(code) * STRAY > sure.len())
        .collect();
    if let Some(commonest) = (0..codes.len()).max_by_key(|&n| count(&codes[n])) {
        codes.swap(0, commonest);
    }
    // Texts too short to tell are in a language that the others have, if one has their script.
    for script in Script::ALL.into_iter().filter(|&script| pooled.has(script)) {
        if !sure
            .iter()
            .any(|code| Script::of_language(code) == script && count(code) * STRAY > sure.len())
        {
            codes.extend(code_of(pooled.winner_in(script).0));
        }
    }
    codes
}

/// Whether a language's code is one that [`of_text`] may give.
pub fn is_known(code: &str) -> bool {
    code_of(code).is_some() || COMMON_WORDS.split('\n').any(|line| line[..2] == *code)
}

/// The code of a text's language, if that is plain. `expected` is the code that it is said to have, or empty, and is
/// given back unless another language is far likelier.
pub fn of_text<'a>(text: &str, expected: &'a str) -> Option<&'a str> {
    let mut tally = Tally::new();
    tally.add(text);
    let (found, words) = tally.winner()?;
    let code = code_of(expected).unwrap_or(expected);
    let lines = COMMON_WORDS.split('\n').zip(&tally.words);
    let expected_words = lines
        .filter(|(line, _)| line[..2] == *code)
        .map(|(_, &count)| count)
        .next();
    match expected_words {
        Some(count) if count > 0 && count * 2 >= words => Some(expected),
        // A language that is not listed would be taken for its nearest neighbour. English is nobody's.
        None if !expected.is_empty() && found != "en" => None,
        _ => (words > SURE).then_some(found),
    }
}

struct Tally {
    /// For each script; the last is for all others.
    letters: [usize; Script::ALL.len() + 1],
    /// For each line of [`COMMON_WORDS`].
    words: Vec<usize>,
}

impl Tally {
    fn new() -> Self {
        Self {
            letters: Default::default(),
            words: vec![0; COMMON_WORDS.split('\n').count()],
        }
    }

    fn add(&mut self, text: &str) {
        let end = (0..=SAMPLE.min(text.len()))
            .rfind(|&end| text.is_char_boundary(end))
            .unwrap_or(0);
        for c in text[..end]
            .chars()
            .filter(|&c| c.is_ascii_alphabetic() || c > '¿')
        {
            self.letters[Script::of(c).map_or(Script::ALL.len(), |script| script as usize)] += 1;
        }
        let text = text[..end].to_ascii_lowercase();
        let words = FxHashSet::from_iter(text.split([' ', '\n']));
        for (count, line) in self.words.iter_mut().zip(COMMON_WORDS.split('\n')) {
            let common = line.split(' ').skip(1);
            *count += common.filter(|word| words.contains(word)).count();
        }
    }

    fn has(&self, script: Script) -> bool {
        self.letters[script as usize] * 5 > self.letters.iter().sum()
    }

    fn winner(&self) -> Option<(&'static str, usize)> {
        // Latin letters turn up in every script's texts, and seldom the other way round.
        Script::ALL
            .into_iter()
            .rfind(|&script| self.has(script))
            .map(|script| self.winner_in(script))
    }

    /// A language, and how many of its common words were seen. The first line wins a tie.
    fn winner_in(&self, script: Script) -> (&'static str, usize) {
        let mut winner = (script.likeliest_language(), 0);
        for (line, &count) in COMMON_WORDS.split('\n').zip(&self.words) {
            let (code, words) = line.split_at(2);
            if count > winner.1 && words.chars().any(|c| Script::of(c) == Some(script)) {
                winner = (code, count);
            }
        }
        winner
    }
}

#[test]
fn tells_languages_apart() {
    for (texts, codes) in [
        (
            &["Die Pumpe steht im Keller und ist neu.", "Der Regen"][..],
            &["de"][..],
        ),
        (&["Retention policy", "Deploy"], &["en"]),
        (
            &[
                "Los niños y las niñas del pueblo",
                "The pump is in the cellar, and that is all",
            ],
            &["es", "en"],
        ),
        (
            &["Насос стоит в подвале", "Καλημέρα σε όλους τους φίλους"],
            &["el", "ru"],
        ),
        (&["Bàn và ghế của tôi là các đồ gỗ"], &[]),
        (&["急須にお湯を注ぎます"], &[]),
    ] {
        assert_eq!(detect(texts), codes, "{texts:?}");
    }
}
