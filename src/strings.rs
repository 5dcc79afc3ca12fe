//! Takes the name of a word that the box shows, and gives it in the page's language, or as the site
//! has replaced it.
//!
//! A locale is lines of `name = text`. A text that depends on a number has a line for each plural
//! category that the language needs, such as `count.one`.

use std::cell::RefCell;

use wasm_bindgen::prelude::*;

macro_rules! locales {
    ($($tag:literal)*) => { [$(($tag, include_str!(concat!("locales/", $tag, ".txt")))),*] };
}

/// What makes a phrase in a query.
pub(crate) const QUOTES: [char; 6] = ['"', '“', '”', '„', '«', '»'];
/// What any language may put around a query that it cites.
const QUOTATION_MARKS: [char; 11] = ['"', '“', '”', '„', '\'', '‘', '’', '«', '»', '「', '」'];

/// A language's code, and its lines.
type Locale = (&'static str, &'static str);

#[cfg(not(all(feature = "split", target_family = "wasm")))]
const LOCALES: &[Locale] =
    &locales!("en" "ar" "de" "es" "fa" "fr" "he" "it" "ja" "ko" "nl" "pl" "pt" "ru" "tr" "uk" "zh");
/// The element fetches any other that a page needs.
#[cfg(all(feature = "split", target_family = "wasm"))]
const LOCALES: &[Locale] = &locales!("en");

thread_local! {
    static FETCHED: RefCell<Vec<Locale>> = const { RefCell::new(Vec::new()) };
}

/// Makes a locale known to every box, for good.
pub fn add_locale(code: String, lines: String) {
    FETCHED.with_borrow_mut(|fetched| fetched.push((code.leak(), lines.leak())));
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = Intl)]
    type PluralRules;
    #[wasm_bindgen(constructor, catch, js_namespace = Intl)]
    fn new(language: &str) -> Result<PluralRules, JsValue>;
    #[wasm_bindgen(method)]
    fn select(this: &PluralRules, number: usize) -> String;
}

pub(crate) struct Strings<'a> {
    pub language: &'a str,
    pub replaced: &'a [(String, String)],
}

fn lines(locale: &'static str) -> impl Iterator<Item = (&'static str, &'static str)> {
    locale.lines().filter_map(|line| line.split_once(" = "))
}

impl Strings<'_> {
    fn locale(&self) -> Locale {
        let primary = self.language.split(['-', '_']).next().unwrap_or_default();
        FETCHED.with_borrow(|fetched| {
            *LOCALES
                .iter()
                .chain(fetched)
                .find(|(tag, _)| tag.eq_ignore_ascii_case(primary))
                .unwrap_or(&LOCALES[0])
        })
    }

    fn replacement(&self, name: &str) -> Option<&str> {
        self.replaced
            .iter()
            .rfind(|(known, _)| known == name)
            .map(|(_, text)| text.as_str())
    }

    fn built_in(&self, name: &str) -> Option<&str> {
        lines(self.locale().1)
            .find(|&(known, _)| known == name)
            .map(|(_, text)| text)
    }

    pub fn find(&self, name: &str) -> Option<&str> {
        self.replacement(name).or_else(|| self.built_in(name))
    }

    pub fn get(&self, name: &str) -> String {
        self.find(name).unwrap_or_default().to_owned()
    }

    pub fn placeholder(&self) -> String {
        self.find("placeholder")
            .map_or_else(|| self.get("label"), str::to_owned)
    }

    /// Whether the site has given its own text.
    pub fn replaces(&self, name: &str) -> bool {
        self.replacement(name).is_some()
    }

    /// The text, with `value` in the place of `{slot}`.
    pub fn fill(&self, name: &str, slot: &str, value: &str) -> String {
        self.get(name).replace(slot, value)
    }

    /// The text, with `query` in the place of `{query}`. A query that has quotes of its own gets no more.
    pub fn quote(&self, name: &str, query: &str) -> String {
        let text = self.get(name);
        match text
            .split_once("{query}")
            .filter(|_| query.contains(QUOTES))
        {
            Some((before, after)) => {
                let before = before
                    .trim_end()
                    .strip_suffix(QUOTATION_MARKS)
                    .unwrap_or(before);
                let after = after
                    .trim_start()
                    .strip_prefix(QUOTATION_MARKS)
                    .unwrap_or(after);
                [before, query, after].concat()
            }
            None => text.replace("{query}", query),
        }
    }

    /// The form for `number`, with that in the place of `{n}`. For the browser only.
    pub fn count(&self, name: &str, number: usize) -> String {
        let form = |language: &str| {
            format!(
                "{name}.{}",
                PluralRules::new(language)
                    .map_or_else(|_| "other".into(), |rules| rules.select(number))
            )
        };
        let other = format!("{name}.other");
        let replaced = [&form(self.language), &other, name]
            .into_iter()
            .find_map(|name| self.replacement(name));
        let text = replaced
            .or_else(|| self.built_in(&form(self.locale().0)))
            .or_else(|| self.built_in(&other));
        text.unwrap_or_default().replace("{n}", &number.to_string())
    }
}

#[test]
fn every_locale_has_every_string_with_its_slots() {
    for (tag, locale) in LOCALES {
        for (name, english) in lines(LOCALES[0].1).filter(|(name, _)| !name.ends_with(".one")) {
            let (_, text) = lines(locale)
                .find(|&(known, _)| known == name)
                .unwrap_or_else(|| panic!("{tag} lacks {name}"));
            for slot in ["{n}", "{query}", "{cause}", "{words}", "{total}", "{name}"] {
                assert_eq!(text.contains(slot), english.contains(slot), "{tag} {name}");
            }
        }
    }
}

#[test]
fn quotes_never_double() {
    for (language, _) in LOCALES {
        let words = Strings {
            language,
            replaced: &[],
        };
        for name in [
            "none",
            "related.only",
            "corrected",
            "suggested",
            "recent.remove",
        ] {
            let marks = |query| words.quote(name, query).matches(QUOTATION_MARKS).count();
            assert_eq!(
                marks("\"green tea\" pot"),
                marks("green tea"),
                "{language} {name}"
            );
        }
    }
}
