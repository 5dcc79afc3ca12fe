//! Takes an answer, and gives the links to list.

use super::combobox::Combobox;
use crate::hit::SECTIONS;
use crate::snippet::Room;
use crate::{Answer, Hit, SearchSettings};

/// One link in the list.
#[derive(Clone)]
pub(super) struct Row {
    pub hit: Hit,
    /// Whether it is a further section of the result above.
    pub is_section: bool,
}

/// A site's own view of a result stands for all of its page. Only the first results show further
/// sections, so that five fit; and on a phone none do.
pub(super) fn rows(
    answer: Option<&Answer>,
    settings: &SearchSettings,
    has_own_view: bool,
) -> Vec<Row> {
    const WITH_SECTIONS: usize = 2;
    let results = answer.map_or(&[][..], |answer| &answer.results.results);
    let mut rows = Vec::new();
    for (place, result) in results.iter().enumerate() {
        let room = Room::now();
        let most = if !has_own_view && place < WITH_SECTIONS && room == Room::Wide {
            SECTIONS
        } else {
            1
        };
        let hits = Hit::all(result, settings, most, room).into_iter();
        rows.extend(hits.enumerate().map(|(n, hit)| Row {
            hit,
            is_section: n > 0,
        }));
    }
    rows
}

/// Where `rows` has the section of `row`, or else its page.
pub(super) fn place_of(row: &Row, rows: &[Row]) -> Option<usize> {
    let is_same_page = |other: &Row| {
        let [own, other] = [row, other].map(|row| &row.hit.result);
        own.id == other.id && own.source == other.source
    };
    let is_same_section = |other: &Row| is_same_page(other) && other.hit.section == row.hit.section;
    rows.iter()
        .position(is_same_section)
        .or_else(|| rows.iter().position(is_same_page))
}

/// Adds to `rows` the one of `old` that the arrow keys have reached, if they lack its page.
pub(super) fn carry_active(combobox: Combobox, old: &[Row], rows: &mut Vec<Row>) {
    if let Some(active) = combobox.active
        && let Some(row) = old.get(active)
        && !rows.is_empty()
        && place_of(row, rows).is_none()
    {
        // A page's further sections stay under it.
        let place = (active..rows.len()).find(|&place| !rows[place].is_section);
        let hit = row.hit.clone();
        let is_section = false;
        rows.insert(place.unwrap_or(rows.len()), Row { hit, is_section });
    }
}
