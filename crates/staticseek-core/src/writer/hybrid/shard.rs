//! Takes a run of documents, and gives their tokens and blocks. Its positions start from zero, so
//! shards can be built side by side.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::blocks::{Blocks, Ruler};
use crate::format::schema::Schema;
use crate::matching::{Context, Place, coarse};
use crate::reader::hybrid::dictionary::{HEAD, PROMINENT, PROMINENT_SYMBOLS, spellings};
use crate::reader::hybrid::postings::Occurrence;
use crate::reader::hybrid::tokens::{Span, humps, tokens};
use crate::sort;
use crate::text::{Alphabet, Corpus, Field, Letter, Pos, Symbol, symbols_of};
use crate::writer::record::Record;

/// The longest word whose parts are indexed. Longer ones are data, such as base64.
const LONGEST_NAME: usize = 64;

/// Flags beside the number of a field.
const ATTACHED: u32 = 1 << 31;
const SPACE_FOLLOWS: u32 = 1 << 30;

pub(super) struct ShardToken {
    pub key: Box<str>,
    pub spellings: Box<str>,
    /// For a word longer than its head, where the head ends.
    pub head_bytes: Option<usize>,
    occurrences: Range<u32>,
}

/// A field of the corpus, and where it is in the index.
struct Placed {
    field: Field,
    start: Pos,
}

pub(super) struct Shard {
    /// What to add to its positions.
    pub base: Pos,
    pub blocks: Vec<Vec<u8>>,
    pub tokens: Vec<ShardToken>,
    /// For each document, as [`STARTS`](crate::format::tables::STARTS) has it.
    pub documents: Vec<Pos>,
    fields: Vec<Placed>,
    /// Token by token: the number of the field with the two flags, and the position in the corpus.
    occurrences: Vec<(u32, Pos)>,
}

impl Shard {
    pub fn new(records: &[Record], first_doc: u32, block_symbols: u32, schema: &Schema) -> Self {
        let mut corpus = Corpus::default();
        let mut alphabet = Alphabet::default();
        for (doc, record) in (first_doc..).zip(records) {
            for field in &record.fields {
                corpus.push(doc, field.path, field.markup.clone(), &field.text);
            }
        }
        corpus.fold(&mut alphabet);

        let mut ruler = Ruler::default();
        let starts: Vec<Pos> = corpus
            .fields
            .iter()
            .map(|field| ruler.place(field.doc, field.span.end.since(field.span.start)))
            .collect();
        let mut blocks = Blocks::new(&corpus, block_symbols, ruler.free);
        let mut done = 0;
        let mut documents = Vec::new();
        let main_text = schema.main_text();
        for record in records {
            let beside_text = record
                .fields
                .iter()
                .position(|field| Some(field.path.into()) != main_text);
            documents.push(
                starts
                    .get(done + beside_text.unwrap_or(0))
                    .copied()
                    .unwrap_or(Pos(0)),
            );
            let fields = done..done + record.fields.len();
            blocks.add(
                record,
                &corpus.fields[fields.clone()],
                &starts[fields],
                schema,
                &mut alphabet,
            );
            done += record.fields.len();
        }

        let mut shard = Self {
            base: Pos(0),
            blocks: blocks.finish(),
            tokens: Vec::new(),
            documents,
            fields: Vec::new(),
            occurrences: Vec::new(),
        };
        shard.find_tokens(&corpus, schema.title(), &mut alphabet);
        for (mut field, start) in corpus.fields.into_iter().zip(starts) {
            // Only its weights are needed now.
            field.markup.take_if(|markup| markup.stresses.is_empty());
            shard.fields.push(Placed { field, start });
        }
        shard
    }

    fn find_tokens(&mut self, corpus: &Corpus, title: Option<usize>, alphabet: &mut Alphabet) {
        let letters: Vec<Letter> = (0..corpus.symbols.len())
            .map(|at| corpus.symbols.letter(at))
            .collect();
        let symbols = symbols_of(&letters);
        let mut numbers: FxHashMap<(&[Letter], bool), u32> = FxHashMap::default();
        let mut token_numbers = Vec::new();
        let mut found = Vec::new();
        for (number, field) in (0..).zip(&corpus.fields) {
            let heading_end = if Some(usize::from(field.path)) == title {
                field.span.end
            } else {
                field.heading_end()
            };
            for (span, flags) in field_tokens(corpus, field, &symbols, alphabet) {
                let is_prominent = span.start < heading_end.index()
                    && span.len() <= PROMINENT_SYMBOLS
                    && flags & ATTACHED == 0
                    && alphabet.is_word(symbols[span.start]);
                for again in [false, true]
                    .into_iter()
                    .take(1 + usize::from(is_prominent))
                {
                    let token = *numbers
                        .entry((&letters[span.clone()], again))
                        .or_insert_with(|| {
                            let token = ShardToken::new(&letters[span.clone()], alphabet);
                            self.tokens
                                .push(if again { token.prominent() } else { token });
                            self.tokens.len() as u32 - 1
                        });
                    token_numbers.push(token);
                    found.push((number | flags, Pos::at(span.start)));
                }
            }
        }
        for run in sort::order(token_numbers.into_iter()).chunk_by(|a, b| a.0 == b.0) {
            let start = self.occurrences.len() as u32;
            self.occurrences
                .extend(run.iter().map(|&(_, n)| found[n as usize]));
            self.tokens[run[0].0 as usize].occurrences = start..self.occurrences.len() as u32;
        }
    }

    pub fn occurrences(&self, token: &ShardToken, all: &mut Vec<Occurrence>) {
        for &(flagged, pos) in
            &self.occurrences[token.occurrences.start as usize..token.occurrences.end as usize]
        {
            let Placed { field, start } =
                &self.fields[(flagged & !(ATTACHED | SPACE_FOLLOWS)) as usize];
            all.push(Occurrence {
                pos: self.base.plus(start.0).plus(pos.since(field.span.start)),
                place: Place {
                    doc: field.doc,
                    path: field.path,
                    length: coarse(field.length),
                },
                context: Context::at(pos, field),
                attached: flagged & ATTACHED != 0,
                space_follows: flagged & SPACE_FOLLOWS != 0,
            });
        }
    }
}

impl ShardToken {
    fn new(letters: &[Letter], alphabet: &Alphabet) -> Self {
        let symbols = symbols_of(letters);
        Self {
            key: alphabet.spell(&symbols).into(),
            spellings: spellings(letters, alphabet).into(),
            head_bytes: (symbols.len() > HEAD).then(|| alphabet.spell(&symbols[..HEAD]).len()),
            occurrences: 0..0,
        }
    }

    fn prominent(self) -> Self {
        Self {
            key: format!("{PROMINENT}{}", self.key).into(),
            ..self
        }
    }
}

/// The tokens of a field, as spans of the corpus with flags, in order.
fn field_tokens(
    corpus: &Corpus,
    field: &Field,
    symbols: &[Symbol],
    alphabet: &mut Alphabet,
) -> Vec<(Range<usize>, u32)> {
    const HYPHEN: Symbol = Symbol(b'-' as u32);
    let mut name_parts: Vec<usize> = humps(corpus.text_of(field))
        .map(|byte| corpus.pos_of(alphabet, field, byte).index())
        .collect();
    name_parts.dedup();
    let start = field.span.start.index();
    let mut name_parts = name_parts.into_iter().peekable();
    let mut found = Vec::new();
    for token in tokens(&symbols[start..field.span.end.index()], alphabet) {
        match token {
            Span::Pair(at) => {
                let before = symbols[start + at - 1];
                let at = start + at;
                let attached =
                    symbols[at] == HYPHEN && (before == HYPHEN || alphabet.is_word(before));
                found.push((at..at + 2, if attached { ATTACHED } else { 0 }));
            }
            Span::Word(span) => {
                let span = start + span.start..start + span.end;
                let flags = if symbols[span.end] == Symbol::SPACE {
                    SPACE_FOLLOWS
                } else {
                    0
                };
                found.push((span.clone(), flags));
                while let Some(part) = name_parts.next_if(|&part| part < span.end) {
                    if part > span.start && span.len() <= LONGEST_NAME {
                        found.push((part..span.end, flags | ATTACHED));
                    }
                }
            }
        }
    }
    found
}
