//! What the panel says, worked out from the state of the box.

use leptos::prelude::*;

use super::{SearchBox, is_fixed};
use crate::settings::BoxSettings;
use crate::strings::Strings;
use crate::{Answer, Filter, Hit, Mode, SearchState, Sort};

/// The most values of one filter to offer.
const FILTER_VALUES: usize = 12;

/// What pressing a button does.
#[derive(Clone, PartialEq)]
pub(super) enum Command {
    Retry,
    More,
    Toggle(Filter),
    Sort(Sort),
}

pub(super) struct Button {
    pub text: String,
    pub count: Option<usize>,
    /// For a button that stays down.
    pub pressed: Option<bool>,
    pub command: Command,
}

pub(super) struct ButtonGroup {
    pub label: Option<String>,
    pub buttons: Vec<Button>,
}

fn strings(settings: &BoxSettings) -> Strings<'_> {
    Strings { language: settings.lang.as_deref().unwrap_or_default(), replaced: &settings.strings }
}

impl SearchBox {
    pub(super) fn word(&self, name: &str) -> String {
        strings(&(self.settings)()).get(name)
    }

    /// How many results are on show.
    pub(super) fn shown(&self) -> usize {
        self.search.current().1.filter(|_| self.is_open()).map_or(0, |answer| answer.results.results.len())
    }

    pub(super) fn hits(&self) -> Vec<Hit> {
        let (settings, answer) = ((self.settings)(), self.search.current().1);
        answer.iter().flat_map(|answer| &answer.results.results).map(|result| Hit::new(result, &settings)).collect()
    }

    /// The text of the live region. The panel shows only while there is any.
    pub(super) fn status(&self) -> String {
        let (settings, typed) = ((self.settings)(), self.search.query().with(|query| query.trim().chars().count()));
        let strings = strings(&settings);
        match self.search.current() {
            _ if typed == 0 || !self.is_open() => String::new(),
            _ if typed < settings.search.min_chars => strings.count("hint", settings.search.min_chars),
            (SearchState::Error(error), _) => strings.fill("error", "{cause}", &error.to_string()),
            (SearchState::Loading { .. }, _) => strings.get("loading"),
            (_, None) => String::new(),
            (_, Some(answer)) => match (answer.results.total, &answer.results.corrected) {
                (0, _) => strings.fill("none", "{query}", answer.query.trim()),
                (total, None) => strings.count("count", total),
                (total, Some(corrected)) => {
                    format!("{} · {}", strings.count("count", total), strings.fill("corrected", "{query}", corrected))
                }
            },
        }
    }

    /// The buttons above the results.
    pub(super) fn controls(&self) -> Vec<ButtonGroup> {
        match self.search.current() {
            _ if self.status().is_empty() => Vec::new(),
            (SearchState::Error(_), _) => vec![self.lone_button("retry", None, Command::Retry)],
            (_, Some(answer)) if (self.settings)().shows_filters() => self.filters(&answer),
            _ => Vec::new(),
        }
    }

    /// The button below them.
    pub(super) fn more(&self) -> Vec<ButtonGroup> {
        let more = self.search.current().1.is_some_and(|answer| answer.results.total > answer.results.results.len());
        (more && (self.settings)().mode == Mode::Page)
            .then(|| self.lone_button("more", None, Command::More))
            .into_iter()
            .collect()
    }

    fn lone_button(&self, word: &str, pressed: Option<bool>, command: Command) -> ButtonGroup {
        ButtonGroup { label: None, buttons: vec![Button { text: self.word(word), count: None, pressed, command }] }
    }

    fn filters(&self, answer: &Answer) -> Vec<ButtonGroup> {
        let (settings, chosen) = ((self.settings)(), self.ui.get().choices.filters);
        let mut offered: Vec<(Filter, usize)> =
            answer.results.filters.iter().map(|count| (Filter::new(&count.name, &count.value), count.count)).collect();
        // A choice that leaves nothing must still be there to be undone.
        for filter in &chosen {
            if offered.iter().all(|(known, _)| known != filter) {
                let at = offered
                    .iter()
                    .rposition(|(known, _)| known.name == filter.name)
                    .map_or(offered.len(), |last| last + 1);
                offered.insert(at, (filter.clone(), 0));
            }
        }
        let mut groups = Vec::new();
        for values in offered.chunk_by(|a, b| a.0.name == b.0.name) {
            let name = &values[0].0.name;
            let narrows = values.len() > 1 || values[0].1 < answer.results.total || chosen.contains(&values[0].0);
            let mut buttons = Vec::new();
            for (filter, count) in values {
                let pressed = chosen.contains(filter);
                if pressed || buttons.len() < FILTER_VALUES {
                    let command = Command::Toggle(filter.clone());
                    buttons.push(Button {
                        text: filter.value.clone(),
                        count: Some(*count),
                        pressed: Some(pressed),
                        command,
                    });
                }
            }
            if narrows && !is_fixed(&settings, name) {
                groups.push(ButtonGroup {
                    label: Some(strings(&settings).find(&format!("filter.{name}")).unwrap_or(name).to_owned()),
                    buttons,
                });
            }
        }
        if answer.results.dated && answer.results.total > 1 {
            let newest = self.search_settings().sort == Sort::Newest;
            groups.push(self.lone_button(
                "newest",
                Some(newest),
                Command::Sort(if newest { Sort::Relevance } else { Sort::Newest }),
            ));
        }
        groups
    }

    pub(super) fn run(&self, command: &Command) {
        match command {
            Command::Retry => self.search.retry(),
            Command::More => self.change(&|ui| ui.choices.more += 1),
            Command::Sort(sort) => self.change(&|ui| ui.choices.sort = Some(*sort)),
            Command::Toggle(filter) => self.change(&|ui| {
                ui.choices.more = 0;
                match ui.choices.filters.iter().position(|chosen| chosen == filter) {
                    Some(at) => drop(ui.choices.filters.remove(at)),
                    None => ui.choices.filters.push(filter.clone()),
                }
            }),
        }
    }
}
