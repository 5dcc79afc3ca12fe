//! The keyboard logic of the WAI-ARIA combobox pattern, with no DOM in it.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Combobox {
    pub open: bool,
    /// The option that Enter would choose.
    pub active: Option<usize>,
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
}

impl Combobox {
    pub const OPEN: Self = Self { open: true, active: None };

    pub fn press(&mut self, key: Key, options: usize) -> Action {
        let active = self.active.filter(|&active| self.open && active < options);
        let last = options.checked_sub(1);
        *self = match key {
            Key::AltDown => Self { open: true, active },
            Key::AltUp => Self::default(),
            Key::Down => Self { open: true, active: last.map(|_| active.map_or(0, |active| (active + 1) % options)) },
            Key::Up => Self { open: true, active: active.and_then(|active| active.checked_sub(1)).or(last) },
            Key::Enter if self.open && options > 0 => return Action::Choose(active.unwrap_or(0)),
            Key::Enter => Self::OPEN,
            Key::Escape if self.open => Self::default(),
            Key::Escape => return Action::Clear,
            // The visitor is editing again.
            Key::Caret => {
                self.active = None;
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
        let actions: Vec<Action> = keys.iter().map(|key| combobox.press(*key, options)).collect();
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
        assert_eq!(after(&[Key::Down, Key::Down, Key::Enter], 3).1, Action::Choose(1));
        assert_eq!(after(&[Key::Up, Key::Caret, Key::Enter], 3).1, Action::Choose(0));
        assert_eq!(after(&[Key::Enter], 0).1, Action::Handled);
        assert_eq!(after(&[Key::Escape, Key::Enter], 3), (Combobox::OPEN, Action::Handled));
    }

    #[test]
    fn escape_closes_and_then_clears() {
        assert_eq!(after(&[Key::Down, Key::Escape], 3), (Combobox::default(), Action::Handled));
        assert_eq!(after(&[Key::Escape, Key::Escape], 3).1, Action::Clear);
    }

    #[test]
    fn alt_opens_without_moving() {
        let mut combobox = Combobox::default();
        combobox.press(Key::AltDown, 3);
        assert_eq!(combobox, Combobox::OPEN);
    }
}
