//! What do the pages show beside one another? They go through these stages in turn. Each has a folder, and a type that
//! says what is known after it. Only that type can start the next stage.

mod describe;
mod identify;
mod judge;
mod language;
mod merge;
mod own;
mod pages;
mod tally;
mod wording;

pub(crate) use self::describe::{About, Described, place};
pub(crate) use self::identify::parts_of_title;
pub(crate) use self::language::of_blocks as language_of;
use crate::page::Draft;
use crate::{Options, Outcome};

/// The pages that no stage gets to see are added to `skipped`.
pub(crate) fn run(drafts: Vec<Draft>, options: &Options, skipped: &mut Vec<Outcome>) -> Described {
    let identified = identify::run(drafts, options, skipped);
    let judged = judge::run(identified, options);
    let merged = merge::run(judged, options);
    let owned = own::run(merged);
    describe::run(owned, options)
}
