//! What the input tells a screen reader of the panel.

use super::suggestions::{self, Extra};
use super::{BoxState, recent};
use crate::Mode;

/// What is open under the input, for the keys and a screen reader to move through.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Popup {
    Results,
    Recent,
    Suggestions,
}

impl Popup {
    pub fn of(state: BoxState) -> Option<Self> {
        if state.shown() > 0 {
            Some(Self::Results)
        } else if state.recent_shown() > 0 {
            Some(Self::Recent)
        } else {
            Extra::of(state).map(|_| Self::Suggestions)
        }
    }
}

/// The input's ARIA state. On a results page it has none, being a plain search field.
#[derive(Default)]
pub(super) struct Aria {
    pub controls: Option<String>,
    pub expanded: Option<String>,
    pub has_popup: Option<String>,
    pub active_descendant: Option<String>,
}

impl Aria {
    pub fn of(state: BoxState) -> Self {
        if state.mode() == Mode::Page {
            return Self::default();
        }
        let popup = Popup::of(state);
        let controls = match popup {
            Some(Popup::Recent) => recent::list_id(state),
            Some(Popup::Suggestions) => suggestions::id(state),
            Some(Popup::Results) | None => state.list_id(),
        };
        let is_dialog = popup == Some(Popup::Suggestions) && state.mode() == Mode::Dropdown;
        Self {
            controls: state.slots().map(|_| controls),
            expanded: Some(popup.is_some().to_string()),
            has_popup: is_dialog.then(|| "dialog".to_owned()),
            active_descendant: state.active().map(|active| state.option_id(active)),
        }
    }
}
