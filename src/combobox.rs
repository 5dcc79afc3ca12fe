//! The keyboard logic of the WAI-ARIA combobox pattern, with no DOM in it.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Combobox {
    pub open: bool,
    /// The option that Enter would choose.
    pub active: Option<usize>,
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

    /// `key` is a `KeyboardEvent.key`.
    pub fn press(&mut self, key: &str, alt: bool, options: usize) -> Action {
        let active = self.active.filter(|&active| self.open && active < options);
        let last = options.checked_sub(1);
        *self = match key {
            "ArrowDown" if alt => Self { open: true, active },
            "ArrowUp" if alt => Self::default(),
            "ArrowDown" => Self { open: true, active: last.map(|_| active.map_or(0, |active| (active + 1) % options)) },
            "ArrowUp" => Self { open: true, active: active.and_then(|active| active.checked_sub(1)).or(last) },
            "Enter" if self.open && options > 0 => return Action::Choose(active.unwrap_or(0)),
            "Enter" => Self::OPEN,
            "Escape" if self.open => Self::default(),
            "Escape" => return Action::Clear,
            // These move the caret, so the visitor is editing again.
            "ArrowLeft" | "ArrowRight" | "Home" | "End" => {
                self.active = None;
                return Action::Pass;
            }
            _ => return Action::Pass,
        };
        Action::Handled
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(keys: &[&str], options: usize) -> (Combobox, Action) {
        let mut combobox = Combobox::OPEN;
        let actions: Vec<Action> = keys.iter().map(|key| combobox.press(key, false, options)).collect();
        (combobox, actions.into_iter().next_back().unwrap())
    }

    #[test]
    fn arrows_wrap() {
        assert_eq!(after(&["ArrowDown"], 3).0.active, Some(0));
        assert_eq!(after(&["ArrowUp"], 3).0.active, Some(2));
        assert_eq!(after(&["ArrowUp", "ArrowDown"], 3).0.active, Some(0));
        assert_eq!(after(&["ArrowDown", "ArrowUp"], 3).0.active, Some(2));
        assert_eq!(after(&["ArrowDown", "ArrowUp"], 0).0.active, None);
    }

    #[test]
    fn enter_chooses_the_active_option_or_the_first() {
        assert_eq!(after(&["ArrowDown", "ArrowDown", "Enter"], 3).1, Action::Choose(1));
        assert_eq!(after(&["ArrowUp", "Home", "Enter"], 3).1, Action::Choose(0));
        assert_eq!(after(&["Enter"], 0).1, Action::Handled);
        assert_eq!(after(&["Escape", "Enter"], 3), (Combobox::OPEN, Action::Handled));
    }

    #[test]
    fn escape_closes_and_then_clears() {
        assert_eq!(after(&["ArrowDown", "Escape"], 3), (Combobox::default(), Action::Handled));
        assert_eq!(after(&["Escape", "Escape"], 3).1, Action::Clear);
    }

    #[test]
    fn alt_opens_without_moving() {
        let mut combobox = Combobox::default();
        combobox.press("ArrowDown", true, 3);
        assert_eq!(combobox, Combobox::OPEN);
    }
}
