//! Takes a site's pages, and gives the words to prepare for beside the model's own: those of the site,
//! and their synonyms.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::pages::Page;
use crate::format::meaning::may_have_row;
use crate::format::schema::Schema;

/// A word that the site has only once may well be a slip.
const FEWEST_USES: usize = 2;
/// Each costs a run of the model, and a row of the table.
const MOST_SITE_WORDS: usize = 20_000;
/// How many of its synonyms explain a word.
const MOST_SYNONYMS: usize = 3;

/// A word, and the text whose vector stands for it.
pub(super) struct Further {
    pub word: String,
    pub text: String,
}

/// Those that are not `known` already.
pub(super) fn further(
    pages: &[Page],
    schema: &Schema,
    known: &FxHashSet<&str>,
    thesaurus: &str,
) -> Vec<Further> {
    let site_words = site_words(pages, schema);
    let mut further = Vec::new();
    for word in &site_words {
        if !known.contains(word.as_str()) {
            further.push(Further {
                word: word.clone(),
                text: word.clone(),
            });
        }
    }

    // A model may barely know "courgette", so it is given "courgette, zucchini".
    let on_site: FxHashSet<&str> = site_words.iter().map(String::as_str).collect();
    for line in thesaurus.lines() {
        let Some((word, synonyms)) = line.split_once(' ') else {
            continue;
        };
        let synonyms = synonyms.split(' ').filter(|other| on_site.contains(other));
        let synonyms: Vec<&str> = synonyms.take(MOST_SYNONYMS).collect();
        if !synonyms.is_empty() && !known.contains(word) && !on_site.contains(word) {
            further.push(Further {
                word: word.to_owned(),
                text: format!("{word}, {}", synonyms.join(", ")),
            });
        }
    }
    further
}

/// The commonest first.
fn site_words(pages: &[Page], schema: &Schema) -> Vec<String> {
    let mut uses = FxHashMap::<String, usize>::default();
    let fields = pages.iter().flat_map(|page| &page.record.fields);
    for field in fields.filter(|field| schema.is_own(field.path.into())) {
        for run in field.text.split(|c: char| !c.is_alphanumeric()) {
            let word = run.to_ascii_lowercase();
            if may_have_row(&word) {
                *uses.entry(word).or_default() += 1;
            }
        }
    }
    let mut words: Vec<_> = uses
        .into_iter()
        .filter(|&(_, uses)| uses >= FEWEST_USES)
        .map(|(word, uses)| (Reverse(uses), word))
        .collect();
    words.sort_unstable();
    words.truncate(MOST_SITE_WORDS);
    words.into_iter().map(|(_, word)| word).collect()
}
