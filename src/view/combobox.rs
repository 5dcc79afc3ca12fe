//! Takes a key and the state of the list, and gives what is to happen. This is the keyboard logic
//! of the WAI-ARIA combobox pattern, with no DOM in it.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Combobox {
    pub open: bool,
    /// The option that the arrow keys have reached. Without one, Enter chooses the first.
    pub active: Option<usize>,
    /// Any key calls it off, and so does closing the list.
    pub awaited: Option<Awaited>,
}

/// Where to go once the results have come.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Awaited {
    /// Enter was pressed early. It opens the first result, or where there is a results page, leads there at once.
    First,
    /// The first of the rows that "Show more" brings.
    Row(usize),
    /// Where the visitor was when they left this search.
    Place,
}

/// What is in the list.
#[derive(Clone, Copy)]
pub(crate) enum List {
    /// The answer to what was typed has not come yet. These are an older one's.
    Stale(usize),
    Whole(usize),
    /// There are more to be had.
    Partial(usize),
    /// Recent searches and a site's suggestions. The visitor has not asked for them, so Enter chooses none by default.
    Offers(usize),
}

/// The keys that the pattern gives a meaning.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Key {
    Down,
    Up,
    AltDown,
    AltUp,
    Enter,
    Escape,
    /// One that moves the caret.
    Caret,
}

/// What a key asks for, besides a change of state.
#[derive(Debug, PartialEq)]
pub(crate) enum Action {
    /// The key is the browser's.
    Pass,
    Handled,
    Choose(usize),
    Clear,
    More,
}

impl Combobox {
    pub const OPEN: Self = Self {
        open: true,
        active: None,
        awaited: None,
    };

    pub fn press(&mut self, key: Key, list: List) -> Action {
        let (List::Stale(options)
        | List::Whole(options)
        | List::Partial(options)
        | List::Offers(options)) = list;
        let last = options.checked_sub(1);
        self.awaited = None;
        if matches!((key, list), (Key::Down, List::Partial(_)))
            && self.active.is_some()
            && self.active >= last
        {
            return Action::More;
        }
        let active = self.active.filter(|&active| self.open && active < options);
        let at = |active| Self {
            active,
            ..Self::OPEN
        };
        *self = match key {
            Key::AltDown => at(active),
            Key::AltUp => Self::default(),
            Key::Down => at(last.map(|_| active.map_or(0, |active| (active + 1) % options))),
            Key::Up => at(active.and_then(|active| active.checked_sub(1)).or(last)),
            Key::Enter if self.open && active.is_none() && matches!(list, List::Stale(_)) => Self {
                awaited: Some(Awaited::First),
                ..Self::OPEN
            },
            Key::Enter if active.is_none() && matches!(list, List::Offers(_)) => Self::OPEN,
            Key::Enter if self.open && options > 0 => return Action::Choose(active.unwrap_or(0)),
            Key::Enter => Self::OPEN,
            Key::Escape if self.open => Self::default(),
            Key::Escape => return Action::Clear,
            // The visitor is editing again.
            Key::Caret => {
                *self = Self {
                    open: self.open,
                    ..Self::default()
                };
                return Action::Pass;
            }
        };
        Action::Handled
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(keys: &[Key], options: usize) -> (Combobox, Action) {
        let mut combobox = Combobox::OPEN;
        let actions: Vec<Action> = keys
            .iter()
            .map(|key| combobox.press(*key, List::Whole(options)))
            .collect();
        (combobox, actions.into_iter().next_back().unwrap())
    }

    #[test]
    fn arrows_wrap() {
        assert_eq!(after(&[Key::Down], 3).0.active, Some(0));
        assert_eq!(after(&[Key::Up], 3).0.active, Some(2));
        assert_eq!(after(&[Key::Up, Key::Down], 3).0.active, Some(0));
        assert_eq!(after(&[Key::Down, Key::Up], 3).0.active, Some(2));
        assert_eq!(after(&[Key::Down, Key::Up], 0).0.active, None);
    }

    #[test]
    fn enter_chooses_the_active_option_or_the_first() {
        assert_eq!(
            after(&[Key::Down, Key::Down, Key::Enter], 3).1,
            Action::Choose(1)
        );
        assert_eq!(
            after(&[Key::Up, Key::Caret, Key::Enter], 3).1,
            Action::Choose(0)
        );
        assert_eq!(after(&[Key::Enter], 0).1, Action::Handled);
        assert_eq!(
            after(&[Key::Escape, Key::Enter], 3),
            (Combobox::OPEN, Action::Handled)
        );
    }

    #[test]
    fn escape_closes_and_then_clears() {
        assert_eq!(
            after(&[Key::Down, Key::Escape], 3),
            (Combobox::default(), Action::Handled)
        );
        assert_eq!(after(&[Key::Escape, Key::Escape], 3).1, Action::Clear);
    }

    #[test]
    fn enter_waits_for_the_answer_until_another_key() {
        let mut combobox = Combobox::OPEN;
        assert_eq!(
            (combobox.press(Key::Enter, List::Stale(3)), combobox.awaited),
            (Action::Handled, Some(Awaited::First))
        );
        combobox.press(Key::Caret, List::Stale(3));
        assert_eq!(combobox, Combobox::OPEN);
    }

    #[test]
    fn down_from_the_last_option_asks_for_more() {
        let mut combobox = Combobox {
            active: Some(2),
            ..Combobox::OPEN
        };
        for _ in 0..2 {
            assert_eq!(
                (combobox.press(Key::Down, List::Partial(3)), combobox.active),
                (Action::More, Some(2))
            );
        }
    }

    #[test]
    fn enter_chooses_no_offer_until_the_arrows_have() {
        let mut combobox = Combobox::OPEN;
        let actions =
            [Key::Enter, Key::Down, Key::Enter].map(|key| combobox.press(key, List::Offers(2)));
        assert_eq!(
            actions,
            [Action::Handled, Action::Handled, Action::Choose(0)]
        );
    }

    #[test]
    fn alt_opens_without_moving() {
        let mut combobox = Combobox::default();
        combobox.press(Key::AltDown, List::Whole(3));
        assert_eq!(combobox, Combobox::OPEN);
    }
}
