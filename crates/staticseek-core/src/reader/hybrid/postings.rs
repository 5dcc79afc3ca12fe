//! Takes a token's occurrences, and gives the bytes of its list. It also reads such a list back.
//!
//! An occurrence is its position as a step, times four; plus 1 if a space follows, and 2 if it is
//! anything but the next plain one in its section. Flags then follow, and what they announce.

use crate::format::bytes::{Reader, Writer, flag_if};
use crate::matching::{Context, Place};
use crate::text::{Heading, Pos, Weight};

const SPACE_FOLLOWS: u32 = 1;
const FLAGGED: u32 = 2;

/// Then: the document as a step, the path, the length for ranking, and the position as a step.
const NEW_PLACE: u32 = 1;
const ATTACHED: u32 = 2;
/// Then: the heading's length, the offset in it, and twice the name's length plus 1 for a capital.
/// A length of 0 means no heading, but the first token in its place.
const IN_HEADING: u32 = 4;
/// Then: the weight in hundredths.
const WEIGHTED: u32 = 8;
/// The rest of the flags count the sections since the last occurrence in this place.
const SECTION_SHIFT: u32 = 4;

#[derive(Clone, Copy)]
pub(crate) struct Occurrence {
    pub pos: Pos,
    pub place: Place,
    pub context: Context,
    /// The token carries on from the letter before: the end of a camelCase name, or a hyphen in a word.
    pub attached: bool,
    pub space_follows: bool,
}

/// Encodes a list. Also gives the number of documents in it.
pub(crate) fn encode(occurrences: &[Occurrence]) -> (Vec<u8>, usize) {
    let mut writer = Writer::default();
    let mut previous = None::<&Occurrence>;
    let mut documents = 0;
    for occurrence in occurrences {
        let Occurrence {
            pos,
            place,
            context,
            attached,
            space_follows,
        } = *occurrence;
        let step = pos.since(previous.map_or(Pos(0), |previous| previous.pos));
        let same_place = previous.filter(|previous| previous.place == place && step < 1 << 30);
        let sections = context
            .section
            .wrapping_sub(same_place.map_or(0, |previous| previous.context.section));
        let flags = flag_if(NEW_PLACE, same_place.is_none())
            | flag_if(ATTACHED, attached)
            | flag_if(IN_HEADING, context.in_heading() || context.opens_place)
            | flag_if(WEIGHTED, context.weight != Weight::ONE)
            | u32::from(sections) << SECTION_SHIFT;
        writer.number(
            same_place.map_or(0, |_| step << 2)
                | flag_if(FLAGGED, flags != 0)
                | flag_if(SPACE_FOLLOWS, space_follows),
        );
        if flags != 0 {
            writer.number(flags);
        }
        if flags & NEW_PLACE != 0 {
            let doc_step = place.doc - previous.map_or(0, |previous| previous.place.doc);
            documents += usize::from(previous.is_none() || doc_step > 0);
            writer.numbers([doc_step, place.path.into(), place.length, step]);
        }
        if flags & IN_HEADING != 0 {
            let Heading {
                length,
                name,
                capital,
            } = context.heading;
            writer.numbers([
                length.into(),
                context.offset.into(),
                u32::from(name) << 1 | u32::from(capital),
            ]);
        }
        if flags & WEIGHTED != 0 {
            writer.number(context.weight.0.into());
        }
        previous = Some(occurrence);
    }
    (writer.0, documents)
}

pub(crate) fn decode(mut reader: Reader, each: &mut dyn FnMut(Occurrence)) -> Option<()> {
    let mut place = Place::default();
    let mut pos = 0u32;
    let mut section = 0u16;
    while !reader.is_empty() {
        let first = reader.try_number()?;
        let flags = if first & FLAGGED == 0 {
            0
        } else {
            reader.try_number()?
        };
        // The rest is rare, and is read by one copy of the loop over bytes.
        let mut next = || reader.number().ok();
        pos = pos.checked_add(first >> 2)?;
        if flags & NEW_PLACE != 0 {
            place = Place {
                doc: place.doc.checked_add(next()?)?,
                path: next()? as u16,
                length: next()?,
            };
            pos = pos.checked_add(next()?)?;
            section = 0;
        }
        section = section.wrapping_add((flags >> SECTION_SHIFT) as u16);
        let mut context = Context::plain(section);
        if flags & IN_HEADING != 0 {
            let length = next()? as u8;
            let offset = next()? as u8;
            let name = next()?;
            context.heading = Heading {
                length,
                name: (name >> 1) as u8,
                capital: name & 1 != 0,
            };
            context.offset = offset;
            context.opens_place = length == 0;
        }
        if flags & WEIGHTED != 0 {
            context.weight = Weight(next()? as u16);
        }
        each(Occurrence {
            pos: Pos(pos),
            place,
            context,
            attached: flags & ATTACHED != 0,
            space_follows: first & SPACE_FOLLOWS != 0,
        });
    }
    Some(())
}
