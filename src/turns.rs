//! Decides which searches go on while a visitor types, and whose answers may be shown.
//!
//! Each question is a turn, and a new turn stops the one before. But where keys come faster than answers,
//! no search would ever end. So once the list has stood still for a while, one replaced search is
//! *spared*, and its answer is shown until a newer one comes.

/// Milliseconds for which the list stands still before a search is spared. Each such answer costs requests.
const STILLNESS: f64 = 200.0;

#[derive(Clone, Copy, PartialEq, PartialOrd, Default, Debug)]
pub(crate) struct Turn(u32);

#[derive(Default)]
pub(crate) struct Turns {
    latest: Turn,
    /// Whether the latest is searching, and not still waiting for another key.
    is_running: bool,
    spared: Option<Turn>,
    /// The newest turn that has been answered, or that needed no answer.
    settled: Turn,
    /// When the list last changed, or the first key came. `None` while there is no query.
    still_since: Option<f64>,
}

impl Turns {
    /// A turn that stops all those before it.
    pub fn begin(&mut self, now: f64) -> Turn {
        self.spared = None;
        self.advance(now)
    }

    /// A turn that differs from the last only by what is typed, so that an older answer is still of use.
    pub fn begin_by_key(&mut self, now: f64) -> Turn {
        let is_still = self
            .still_since
            .is_some_and(|since| now - since >= STILLNESS);
        if self.is_running && is_still && self.spared.is_none() {
            self.spared = Some(self.latest);
        }
        self.advance(now)
    }

    fn advance(&mut self, now: f64) -> Turn {
        self.latest.0 += 1;
        self.is_running = false;
        self.still_since.get_or_insert(now);
        self.latest
    }

    /// The latest turn has started to search.
    pub fn run(&mut self) {
        self.is_running = true;
    }

    /// The search of `turn` is over, whatever came of it.
    pub fn end(&mut self, turn: Turn) {
        self.spared.take_if(|spared| *spared == turn);
        self.is_running &= turn != self.latest;
    }

    /// The answer of `turn` is on show.
    pub fn settle(&mut self, turn: Turn, now: f64) {
        self.settled = turn;
        self.still_since = Some(now);
        self.spared.take_if(|spared| *spared <= turn);
    }

    /// Stops every search, since there is nothing to search for.
    pub fn rest(&mut self) {
        self.settled = self.begin(0.0);
        self.still_since = None;
    }

    /// Stops every search but the latest.
    pub fn spare_none(&mut self) {
        self.spared = None;
    }

    pub fn latest(&self) -> Turn {
        self.latest
    }

    /// Whether the search of `turn` is to go on, and its answer to be shown.
    pub fn is_wanted(&self, turn: Turn) -> bool {
        turn == self.latest || Some(turn) == self.spared
    }

    /// Whether it, or a later turn, has been answered.
    pub fn is_settled(&self, turn: Turn) -> bool {
        self.settled >= turn
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Keys at these times, each of whose searches starts and none of which ends.
    fn typed(times: &[f64]) -> (Turns, Vec<Turn>) {
        let mut turns = Turns::default();
        let press = |&now: &f64| {
            let turn = turns.begin_by_key(now);
            turns.run();
            turn
        };
        let keys = times.iter().map(press).collect();
        (turns, keys)
    }

    fn wanted(turns: &Turns, keys: &[Turn]) -> Vec<bool> {
        keys.iter().map(|&key| turns.is_wanted(key)).collect()
    }

    #[test]
    fn one_search_is_spared_once_the_list_has_stood_still() {
        let (turns, keys) = typed(&[0.0, 10.0, STILLNESS, 2.0 * STILLNESS, 3.0 * STILLNESS]);
        assert_eq!(wanted(&turns, &keys), [false, true, false, false, true]);
    }

    #[test]
    fn an_older_answer_is_unwanted_after_a_newer() {
        let (mut turns, keys) = typed(&[0.0, STILLNESS]);
        turns.settle(keys[1], STILLNESS);
        assert_eq!(wanted(&turns, &keys), [false, true]);
    }

    #[test]
    fn a_spared_search_that_fails_makes_room_for_another() {
        let (mut turns, mut keys) = typed(&[0.0, STILLNESS]);
        turns.end(keys[0]);
        keys.push(turns.begin_by_key(2.0 * STILLNESS));
        assert_eq!(wanted(&turns, &keys), [false, true, true]);
    }

    #[test]
    fn other_settings_and_an_empty_box_spare_nothing() {
        let changes: [fn(&mut Turns); 2] = [Turns::rest, |turns| _ = turns.begin(STILLNESS)];
        for change in changes {
            let (mut turns, keys) = typed(&[0.0, STILLNESS]);
            change(&mut turns);
            assert_eq!(wanted(&turns, &keys), [false, false]);
        }
    }
}
