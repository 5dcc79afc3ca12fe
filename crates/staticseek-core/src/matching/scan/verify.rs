//! Takes windows of text that may hold a match, and gives the alignments that are really there.
//!
//! Exact matches are taken from the left without overlap. Neighbouring positions at which a near
//! match ends form a run, and a run with no exact match in it is one near match.

use std::ops::Range;

use super::align::align;
use super::automaton::{Automaton, Start};
use super::{Alignment, Pattern, WordPart};
use crate::text::{Alphabet, Pos, Symbol, Symbols};

/// The ends, in one run, that have the fewest edits.
struct Run {
    edits: usize,
    first_end: usize,
    /// Bit `n` stands for `first_end + n`.
    ends: u32,
}

pub(super) struct Verifier<'a> {
    text: &'a Symbols,
    pattern: &'a Pattern,
    automaton: Automaton<'a>,
    distance: usize,
    /// The automaton has read up to here.
    read_to: usize,
    /// The end of the last exact match.
    exact_to: usize,
    run: Option<Run>,
}

impl<'a> Verifier<'a> {
    /// The longest term to [`Self::compare`]. Above it, repetitive text would take quadratic time.
    pub const SHORT: usize = 32;

    pub fn new(text: &'a Symbols, pattern: &'a Pattern, distance: u8) -> Self {
        let automaton = Automaton::new(&pattern.forward, Start::Anywhere);
        Self {
            text,
            pattern,
            automaton,
            distance: distance.into(),
            read_to: 0,
            exact_to: 0,
            run: None,
        }
    }

    /// Reads a window. Windows come in order of their starts, and may overlap.
    pub fn read(
        &mut self,
        window: Range<usize>,
        alphabet: &Alphabet,
        alignments: &mut Vec<Alignment>,
    ) {
        if window.start > self.read_to {
            self.close_run(alphabet, alignments);
            self.automaton.reset();
            self.read_to = window.start;
        }
        let end = window.end.min(self.text.len());
        loop {
            if self.run.is_none() {
                self.read_to = self
                    .automaton
                    .skip(self.text, self.read_to..end, self.distance);
            }
            if self.read_to >= end {
                break;
            }
            let symbol = self.text.get(self.read_to);
            self.read_to += 1;
            let edits = if symbol == Symbol::SEPARATOR {
                self.automaton.reset();
                usize::MAX
            } else {
                self.automaton.step(symbol)
            };
            if edits <= self.distance {
                self.extend_run(edits, alphabet, alignments);
            } else if self.run.is_some() {
                self.close_run(alphabet, alignments);
            }
        }
    }

    /// Takes the exact matches among `starts`. If they are `proven`, that is all of them.
    #[inline(never)]
    pub fn compare(
        &mut self,
        starts: &[u32],
        proven: bool,
        alphabet: &Alphabet,
        alignments: &mut Vec<Alignment>,
    ) {
        self.close_run(alphabet, alignments);
        let text = self.text;
        let term = self.pattern.symbols();
        let mut exact_to = self.exact_to;
        let opens_word = alphabet.is_word(term[0]);
        let closes_word = alphabet.is_word(term[term.len() - 1]);
        let mut count = alignments.len();
        alignments.resize(
            count + starts.len(),
            Alignment {
                start: Pos(0),
                len: term.len() as u16,
                edits: 0,
                word_part: WordPart::Whole,
            },
        );
        let slots = &mut alignments[..];
        for &start in starts {
            let at = start as usize;
            let mut same = if proven { term.len() } else { 0 };
            while same < term.len() && text.get(at + same) == term[same] {
                same += 1;
            }
            if same == term.len() && at >= exact_to {
                exact_to = at + same;
                let starts_inside = opens_word & alphabet.is_word(text.get(at.wrapping_sub(1)));
                let ends_inside = closes_word & alphabet.is_word(text.get(exact_to));
                slots[count].start = Pos(start);
                slots[count].word_part = WordPart::of(starts_inside, ends_inside);
                count += 1;
            }
        }
        alignments.truncate(count);
        self.exact_to = exact_to;
    }

    #[inline(always)]
    pub fn close_run(&mut self, alphabet: &Alphabet, alignments: &mut Vec<Alignment>) {
        if let Some(Run {
            edits: edits @ 1..,
            first_end,
            ends,
        }) = self.run.take()
        {
            alignments.extend(align(
                self.text,
                alphabet,
                self.pattern,
                first_end,
                ends,
                edits,
            ));
        }
    }

    fn extend_run(&mut self, edits: usize, alphabet: &Alphabet, alignments: &mut Vec<Alignment>) {
        let end = self.read_to;
        if edits == 0 && end - self.pattern.len() >= self.exact_to {
            alignments.push(Alignment::exact(
                self.text,
                end - self.pattern.len()..end,
                alphabet,
            ));
            self.exact_to = end;
        }
        match &mut self.run {
            Some(run) if edits > run.edits => {}
            Some(run) if edits == run.edits => {
                run.ends |= 1u32.checked_shl((end - run.first_end) as u32).unwrap_or(0)
            }
            _ => {
                self.run = Some(Run {
                    edits,
                    first_end: end,
                    ends: 1,
                })
            }
        }
    }
}
