//! Takes the pages and a lexicon, and gives each errand the pages that have a claim to it: by their names, by being
//! where sites put the answer, and by what they hold.

use rustc_hash::{FxHashMap, FxHashSet};

use super::claims::{Claim, Claims};
use super::holdings;
use super::lexicon::Errand;
use super::phrases::Phrases;
use crate::page::{Block, Mark, Page};
use crate::stages::About;

/// How sure a sign it is that a page serves an errand: that it is called so, in its title, its path or a menu.
pub(super) const CALLED: f32 = 0.85;
/// That it holds the answer, such as a telephone's number.
const HELD: f32 = 0.5;
/// That a link or one of its headings says so, or that it is where a site would put the answer.
const HINTED: f32 = 0.4;
/// What multiplies those for a page that no menu leads to; and again if it has a date, as a post has.
const OUT_OF_THE_WAY: f32 = 0.8;

type Pages<'a> = [(&'a Page, &'a mut About)];

/// For each errand, the best claims.
pub(super) fn find(pages: &Pages, errands: &[Errand], phrases: &Phrases) -> Vec<Claims> {
    let mut claims = vec![Claims::default(); errands.len()];
    for (number, (page, about)) in pages.iter().enumerate() {
        add_names(&mut claims, number, page, about, phrases);
    }
    claims.iter_mut().for_each(Claims::keep_best);
    add_likely_places(&mut claims, errands, pages, phrases);
    add_holdings(&mut claims, errands, pages);
    claims.iter_mut().for_each(Claims::keep_best);
    claims
}

/// What a page is called as a whole. The home page's title is the site's.
pub(super) fn own_names<'a>(page: &'a Page, about: &'a About) -> impl Iterator<Item = &'a str> {
    let labels = about.labels.iter().filter(|it| it.anchor.is_empty());
    let names = [page.title(), page.slug()].into_iter();
    let names = names.filter(|_| !page.is_home());
    names.chain(labels.map(|label| &*label.title))
}

fn is_main_page(page: &Page, about: &About) -> bool {
    page.is_home() || !about.labels.is_empty()
}

fn add_names(claims: &mut [Claims], number: usize, page: &Page, about: &About, phrases: &Phrases) {
    let standing = if is_main_page(page, about) {
        1.0
    } else if page.fields.has("date") {
        OUT_OF_THE_WAY * OUT_OF_THE_WAY
    } else {
        OUT_OF_THE_WAY
    };
    let mut add = |name: &str, anchor: &str, sureness: f32| {
        for named in phrases.in_name(name) {
            for &errand in &named.phrase.called {
                claims[errand].offer(Claim {
                    page: number,
                    strength: standing * sureness * named.share,
                    anchor: anchor.to_owned(),
                });
            }
        }
    };
    own_names(page, about).for_each(|name| add(name, "", CALLED));
    for label in &about.labels {
        add(&label.title, &label.anchor, CALLED);
    }
    for (link, _) in &about.names {
        add(&link.title, &link.anchor, HINTED);
    }
    // A privacy policy has a heading "Contact us".
    if about.sidelined.is_none() {
        for heading in page.headings().filter(|it| it.is_own()) {
            add(
                &heading.text,
                anchor_of(heading).unwrap_or_default(),
                HINTED,
            );
        }
    }
}

fn anchor_of(heading: &Block) -> Option<&str> {
    heading.marks.iter().find_map(|mark| match mark {
        Mark::Section(anchor) => anchor.as_deref(),
        _ => None,
    })
}

/// Adds the pages that an errand is usually under, as parking is under "Find us". Such a page has to mention it, unless
/// the answer needs no word, as a telephone's number does not.
fn add_likely_places(claims: &mut [Claims], errands: &[Errand], pages: &Pages, phrases: &Phrases) {
    let best_pages: FxHashMap<&str, Claim> = (errands.iter().zip(&*claims))
        .filter_map(|(errand, claims)| Some((errand.id, claims.0.first()?.clone())))
        .collect();
    let mut mentioned: FxHashMap<usize, FxHashSet<usize>> = FxHashMap::default();
    for (number, errand) in errands.iter().enumerate() {
        let mut sureness = HINTED / CALLED;
        for place in errand.under.iter().filter_map(|id| best_pages.get(id)) {
            let read = || phrases.in_page(pages[place.page].0);
            let mentioned = mentioned.entry(place.page).or_insert_with(read);
            if mentioned.contains(&number) || holdings::has_sign(errand.id) {
                claims[number].strengthen(place.page, sureness * place.strength);
                sureness *= OUT_OF_THE_WAY;
            }
        }
    }
}

/// What a page holds counts for an errand that it has a claim to; or for any, if it is the home page, or a main page
/// that serves some errand.
fn add_holdings(claims: &mut [Claims], errands: &[Errand], pages: &Pages) {
    for (number, (page, about)) in pages.iter().enumerate() {
        let serves_any = page.is_home() || claims.iter().any(|claims| claims.has(number));
        if !serves_any || about.sidelined.is_some() {
            continue;
        }
        let held = holdings::of(page);
        for (errand, claims) in errands.iter().zip(&mut *claims) {
            if held.contains(&errand.id) && (is_main_page(page, about) || claims.has(number)) {
                claims.strengthen(number, HELD);
            }
        }
    }
}
