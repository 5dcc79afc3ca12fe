//! Takes the pages, and gives each its language. That is the one that it declares, unless its text
//! is plainly in another.

use rayon::prelude::*;

use crate::page::Page;
use crate::page::locale::primary;
use crate::stages::language::of_blocks;
use crate::stages::pages::Pages;
use crate::stages::tally::counts;

/// Sets the field `lang`, with a notice where the page lacked it or had it wrong.
pub(super) fn settle(pages: &mut Pages) {
    let guess = |page: &Page| {
        let declared = page.fields.text("lang").map(primary);
        let expected = declared.unwrap_or_else(|| page.locale.language.clone());
        let found = of_blocks(page.own_blocks(), &expected);
        (expected, found)
    };
    let guesses: Vec<(String, Option<String>)> = pages.par_iter().map(guess).collect();

    // A page that is too short to tell goes with most of those that say the same of themselves.
    let votes = counts(guesses.iter().filter(|(_, found)| found.is_some()));
    let usual = |expected: &String| {
        let mut votes = votes.iter().filter(|(guess, _)| guess.0 == *expected);
        let all: usize = votes.clone().map(|(_, count)| count).sum();
        let needed = if expected.is_empty() { 1 } else { 2 };
        let ((_, found), _) = votes.find(|&(_, &count)| count * 2 > all && count >= needed)?;
        found.clone()
    };
    let themed = pages.themed().len();
    for (page, (expected, found)) in pages.iter_mut().zip(&guesses) {
        let other = found
            .clone()
            .or_else(|| usual(expected))
            .filter(|it| it != expected);
        let is_declared = page.fields.has("lang");
        let of_folder = page.locale.folder.as_ref().filter(|_| !is_declared);
        let Some(language) = other.or(of_folder.map(|folder| folder.replace('_', "-"))) else {
            continue;
        };
        if is_declared {
            page.notices.push(format!(
                "its text is not in the language that it declares, so it is indexed as \"{language}\". --lang turns this off"
            ));
        } else if page.number < themed {
            page.notices.push(
                "it has no lang attribute, so its language is taken from its text or its folder. --lang turns this off".to_owned(),
            );
        }
        page.fields.set("lang", language);
    }
}

/// `en` and `en-US` are one language, unless the site has a folder for each. Chinese has two scripts.
pub(super) fn join_varieties(pages: &mut [Page]) {
    let tag = |page: &Page| {
        let has_region = page
            .locale
            .folder
            .as_ref()
            .is_some_and(|it| it.contains(['-', '_']));
        let tag = page
            .fields
            .text("lang")
            .filter(|it| !has_region && primary(it) != "zh")?;
        Some(tag.to_owned())
    };
    let varieties = counts(
        counts(pages.iter().filter_map(tag))
            .keys()
            .map(|it| primary(it)),
    );
    for page in pages {
        if let Some(language) = tag(page)
            .map(|it| primary(&it))
            .filter(|it| varieties[it] > 1)
        {
            page.fields.set("lang", language);
        }
    }
}
