//! Takes the words of an English site, and lists those that a stemmer cannot lead to: the other
//! country's spelling, and irregular plurals.

use rustc_hash::FxHashSet;
use staticseek_languages::variants::ENGLISH;

use super::seen::Add;
use crate::reader::spellings::Listed;

/// Singulars and plurals that may also end a longer word, as in "bookshelves" and "grandchildren".
const PLURAL_ENDINGS: &str = "\
    bus,buses calf,calves child,children dwarf,dwarves elf,elves self,selves foot,feet goose,geese half,halves hoof,hooves \
    knife,knives leaf,leaves life,lives loaf,loaves louse,lice man,men mouse,mice person,people quiz,quizzes \
    scarf,scarves sheaf,sheaves thief,thieves tooth,teeth turf,turves wharf,wharves wife,wives wolf,wolves \
    eau,eaux ysis,yses thesis,theses gnosis,gnoses";
/// Those that are whole words only: "taxes" is no plural of "taxis".
const PLURALS: &str = "\
    addendum,addenda alga,algae alumna,alumnae alumnus,alumni antenna,antennae apex,apices appendix,appendices \
    aquarium,aquaria automaton,automata axis,axes bacterium,bacteria basis,bases cactus,cacti cherub,cherubim \
    codex,codices corpus,corpora crisis,crises criterion,criteria curriculum,curricula \
    ellipsis,ellipses emphasis,emphases erratum,errata focus,foci formula,formulae fungus,fungi gas,gases \
    genus,genera gladiolus,gladioli helix,helices hippopotamus,hippopotami index,indices iris,irises \
    larva,larvae lens,lenses locus,loci matrix,matrices maximum,maxima memorandum,memoranda \
    millennium,millennia minimum,minima narcissus,narcissi nebula,nebulae nucleus,nuclei oasis,oases \
    octopus,octopi ovum,ova ox,oxen penny,pence phenomenon,phenomena radius,radii referendum,referenda \
    schema,schemata spectrum,spectra stadium,stadia stimulus,stimuli stratum,strata syllabus,syllabi \
    symposium,symposia synopsis,synopses terminus,termini thesaurus,thesauri vertebra,vertebrae \
    vertex,vertices vortex,vortices alias,aliases atlas,atlases bias,biases canvas,canvases christmas,christmases";
/// The fewest letters of the word before such an ending. "Slice" and "abuses" have no such word.
const SHORTEST_START: usize = 2;

fn pairs(line: &str) -> impl Iterator<Item = [&str; 2]> {
    line.split(' ')
        .filter_map(|pair| pair.split_once(','))
        .map(Into::into)
}

/// If the site has any form of a word, each form in the other spelling leads there.
pub(super) fn add_spellings(words: &FxHashSet<String>, add: Add) {
    for line in ENGLISH.lines() {
        for side in [0, 1] {
            if pairs(line).any(|form| words.contains(form[side])) {
                pairs(line).for_each(|form| add(form[1 - side], form[side], Listed::WithForms));
            }
        }
    }
}

pub(super) fn add_plurals(words: &FxHashSet<String>, add: Add) {
    let both_ways =
        |[singular, plural]: [&'static str; 2]| [[singular, plural], [plural, singular]];
    for [written, typed] in pairs(PLURALS).flat_map(both_ways) {
        if words.contains(written) {
            add(typed, written, Listed::Alone);
        }
    }
    let endings: Vec<[&str; 2]> = pairs(PLURAL_ENDINGS).flat_map(both_ways).collect();
    for word in words {
        for [written, typed] in &endings {
            if let Some(start) = word.strip_suffix(written)
                && (start.is_empty() || start.len() >= SHORTEST_START)
            {
                add(&[start, typed].concat(), word, Listed::Alone);
            }
        }
    }
}
