//! From the dictionaries at hand to the tokens whose postings a term needs.

use std::cmp::Reverse;

use super::dictionary::{Dictionary, Extent, Row};
use super::lookup::{Keys, Lookup, Word, edits_for};
use super::postings::Address;
use crate::format::Loaded;
use crate::kind::Need;
use crate::query::{RETRY_DISTANCE, Term};
use crate::scan::{Fit, Hit, align_prefix};
use crate::text::{Alphabet, Pos, Symbol};

/// Parts of postings that one word may expand to when results are limited. Without a bound, the
/// first letter typed would fetch a twentieth of the index.
const EXPANSION_PARTS: usize = 32;
/// The same for a word of one or two letters.
const SHORT_EXPANSION_PARTS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Attempt {
    First,
    /// With two edits, among all the words in the parts at hand.
    Retry,
}

impl Attempt {
    pub fn distance(self, term: &Term) -> u8 {
        if self == Self::Retry { RETRY_DISTANCE } else { term.distance }
    }

    pub fn may_retry(self, term: &Term) -> bool {
        self == Self::First && term.retry
    }
}

/// A token that may be part of a match.
#[derive(Clone, Copy)]
pub(super) struct Found<'a> {
    pub symbols: &'a [Symbol],
    pub address: Address,
    documents: u8,
    /// For a word: how the term's word matches its start.
    pub hit: Hit,
}

pub(super) fn expand<'d>(
    lookup: &Lookup,
    dictionaries: &'d Loaded,
    attempt: Attempt,
    need: Need,
    alphabet: &Alphabet,
) -> Vec<Found<'d>> {
    let mut found = Vec::new();
    for word in &lookup.words {
        let near = near_words(word, lookup.term, dictionaries, attempt, alphabet);
        found.append(&mut likeliest(near, word, lookup, need));
    }
    let initials: Vec<Symbol> = found.iter().map(|word| word.symbols[0]).collect();
    let leads_to_word = |sign: &Found| sign.symbols.get(1).is_some_and(|second| initials.contains(second));
    found.append(&mut pairs(&lookup.pairs, dictionaries));
    found.extend(pairs(&lookup.signs, dictionaries).into_iter().filter(leads_to_word));

    found.sort_by_key(|found| found.address.0);
    found.dedup_by_key(|found| found.address);
    found
}

fn near_words<'d>(
    word: &Word,
    term: &Term,
    dictionaries: &'d Loaded,
    attempt: Attempt,
    alphabet: &Alphabet,
) -> Vec<Found<'d>> {
    let edits = edits_for(word.pattern.symbols(), attempt.distance(term));
    let select = if attempt == Attempt::Retry && edits > 1 { all_rows } else { named_rows };
    let mut near = Vec::new();
    for (dictionary, rows) in rows(&word.keys, dictionaries, select) {
        for row in rows {
            let symbols = dictionary.symbols(row);
            if let Some(hit) = align_prefix(&word.pattern, symbols, edits)
                && (word.extent == Extent::Prefix || hit.fit == Fit::Word)
                && alphabet.is_word(symbols[0])
            {
                near.push(Found { symbols, address: row.address, documents: row.documents, hit });
            }
        }
    }
    near
}

fn pairs<'d>(keys: &[Keys], dictionaries: &'d Loaded) -> Vec<Found<'d>> {
    let hit = Hit { start: Pos(0), len: 0, edits: 0, fit: Fit::Word };
    let mut found = Vec::new();
    for (dictionary, rows) in rows(keys, dictionaries, named_rows) {
        let pair =
            |row| Found { symbols: dictionary.symbols(row), address: row.address, documents: row.documents, hit };
        found.extend(rows.iter().map(pair));
    }
    found
}

/// The words that can affect the answer, likeliest first.
fn likeliest<'d>(mut near: Vec<Found<'d>>, word: &Word, lookup: &Lookup, need: Need) -> Vec<Found<'d>> {
    let fills_list = |found: &Found| found.hit.edits == 0 && need.is_met_by(found.documents.into());
    let exact_only = lookup.is_one_word() && lookup.term.scope.is_none() && near.iter().any(fills_list);
    let budget = match word.pattern.len() {
        _ if need == Need::Everything || lookup.term.excluded => None,
        ..=2 if lookup.is_one_word() => Some(SHORT_EXPANSION_PARTS),
        _ => Some(EXPANSION_PARTS),
    };
    near.sort_by_key(|found| (found.hit.edits, found.hit.fit, Reverse(found.documents)));
    let (mut kept, mut parts) = (Vec::new(), Vec::new());
    for found in near {
        if exact_only && found.hit.edits > 0 {
            break;
        }
        if budget.is_some() && !parts.contains(&found.address.part()) {
            if Some(parts.len()) == budget {
                continue;
            }
            parts.push(found.address.part());
        }
        kept.push(found);
    }
    kept
}

type Select = for<'d> fn(&'d Dictionary, &Keys) -> &'d [Row];

fn named_rows<'d>(dictionary: &'d Dictionary, keys: &Keys) -> &'d [Row] {
    dictionary.rows(&keys.key, keys.extent)
}

fn all_rows<'d>(dictionary: &'d Dictionary, _: &Keys) -> &'d [Row] {
    &dictionary.rows
}

fn rows<'d>(keys: &[Keys], dictionaries: &'d Loaded, select: Select) -> Vec<(&'d Dictionary, &'d [Row])> {
    let mut all: Vec<(&Dictionary, &[Row])> = Vec::new();
    for keys in keys {
        for dictionary in keys.parts().filter_map(|id| dictionaries.get(id)) {
            let rows = select(dictionary, keys);
            if !all.iter().any(|(_, known)| std::ptr::eq(*known, rows)) {
                all.push((dictionary, rows));
            }
        }
    }
    all
}
