//! Takes the pages of one language, finds those that serve each errand of its [`lexicon`], and gives them the errand's
//! phrases as aliases. So a visitor's word finds the page that the site calls something else.

mod claims;
mod holdings;
mod lexicon;
mod phrases;
mod signs;

use staticseek_core::Section;

use self::claims::Claims;
use self::lexicon::Errand;
use self::phrases::{Named, Phrases};
use self::signs::{CALLED, own_names};
use super::give;
use crate::page::Page;
use crate::stages::About;

/// Every site has these pages, and their words are on many subjects. Few visitors come for them.
const SMALL_PRINT: [&str; 8] = [
    "accessibility-statement",
    "basket",
    "checkout",
    "cookies",
    "legal-notice",
    "privacy",
    "terms",
    "thank-you",
];

pub(super) fn add(pages: &mut [(&Page, &mut About)], language: &str) {
    let Some(errands) = lexicon::of(language) else {
        return;
    };
    let home = pages.iter().find(|(page, _)| page.is_home());
    let phrases = Phrases::new(
        &errands,
        language,
        home.map_or("", |(page, _)| page.title()),
    );
    for (page, about) in &mut *pages {
        if is_small_print(page, about, &errands, &phrases) {
            about.sidelined = Some("it is small print, or a step of an order");
        }
    }

    let claims = signs::find(pages, &errands, &phrases);
    for (page, about) in &mut *pages {
        give_own_phrases(page, about, &phrases, &claims);
    }
    for (errand, claims) in errands.iter().zip(&claims) {
        for claim in &claims.0 {
            for phrase in errand.called.iter().chain(&errand.asked) {
                let (title, anchor) = (phrases.essence(phrase), claim.anchor.clone());
                give(
                    pages[claim.page].1,
                    Section { title, anchor },
                    claim.strength,
                );
            }
        }
    }
}

/// Most of one of its names has to say so, and nothing else: "Accessibility" may be about ramps.
fn is_small_print(page: &Page, about: &About, errands: &[Errand], phrases: &Phrases) -> bool {
    let says_so = |Named { phrase, share }: Named| {
        let is_small_print = |&errand: &usize| SMALL_PRINT.contains(&errands[errand].id);
        share > 0.5 && !phrase.called.is_empty() && phrase.called.iter().all(is_small_print)
    };
    let mut named = own_names(page, about).flat_map(|name| phrases.in_name(name));
    !page.is_home() && named.any(says_so)
}

/// "Teeth whitening" is for `teeth whitening`, though that is an errand of the page "Treatments" too.
fn give_own_phrases(page: &Page, about: &mut About, phrases: &Phrases, claims: &[Claims]) {
    let is_served = |&errand: &usize| !claims[errand].0.is_empty();
    let names = own_names(page, about).filter(|_| !page.fields.has("date"));
    for Named { phrase, share } in Vec::from_iter(names.flat_map(|name| phrases.in_name(name))) {
        if phrase.errands.iter().any(is_served) {
            let (title, anchor) = (phrase.text.clone(), String::new());
            give(about, Section { title, anchor }, CALLED * share.sqrt());
        }
    }
}
