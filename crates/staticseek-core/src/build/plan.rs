//! Decides what each path is for, from the options and the paths that the documents have.

use rustc_hash::FxHashMap;

use super::document::has_string;
use super::{Document, IndexOptions};
use crate::json::Json;
use crate::schema::{FieldInfo, leaf, select};
use crate::{Error, Result, limits};

const USUAL_FILTERS: [&str; 5] = ["tags", "tag", "section", "lang", "language"];
const USUAL_DATES: [&str; 4] = ["date", "pubDate", "publishDate", "published"];
/// The longest list of fields in a message.
const LISTED_FIELDS: usize = 40;

#[derive(Clone, Copy, Default)]
pub(super) struct Role {
    /// Its number among the searched paths.
    pub searched: Option<u16>,
    pub key: bool,
    pub filter: Option<usize>,
    pub date: bool,
}

#[derive(Default)]
pub(super) struct Plan {
    numbers: FxHashMap<Box<str>, u32>,
    /// In order of appearance.
    paths: Vec<String>,
    /// Whether some document has a string there. Numbers are searched only beside strings.
    textual: Vec<bool>,
    roles: Vec<Role>,
    pub fields: Vec<FieldInfo>,
    pub filters: Vec<String>,
}

impl Plan {
    pub fn role(&self, path: &str) -> Role {
        self.numbers.get(path).map_or_else(Role::default, |&number| self.roles[number as usize])
    }

    pub fn observe(&mut self, document: &Document, leaves: &[(String, Json)]) -> Result<()> {
        leaves.iter().for_each(|(path, value)| self.note(path, || has_string(*value)));
        if !document.body.is_empty() {
            self.note(Document::BODY_PATH, || true);
        }
        Error::check_limit("different fields", self.paths.len(), limits::FIELD_PATHS)
    }

    fn note(&mut self, path: &str, textual: impl FnOnce() -> bool) {
        let number = self.numbers.get(path).map_or(self.paths.len(), |&number| number as usize);
        if number == self.paths.len() {
            self.numbers.insert(path.into(), number as u32);
            self.paths.push(path.to_owned());
            self.textual.push(false);
        }
        self.textual[number] = self.textual[number] || textual();
    }

    /// The numbers of the paths that `name` selects.
    fn resolve(&self, option: &str, name: &str, lenient: bool) -> Result<Vec<usize>> {
        let (name, lenient) = name.strip_suffix('?').map_or((name, lenient), |name| (name, true));
        let chosen = select(name, &self.paths);
        let numbers: Vec<usize> = (0..self.paths.len()).filter(|&number| chosen[number]).collect();
        if numbers.is_empty() && !lenient {
            let more = if self.paths.len() > LISTED_FIELDS { ", ..." } else { "" };
            let known = self.paths[..self.paths.len().min(LISTED_FIELDS)].join(", ");
            return Err(Error::input(format!(
                "{option}: no document has a field \"{name}\". The fields are: {known}{more}"
            )));
        }
        Ok(numbers)
    }

    pub fn assign(&mut self, options: &IndexOptions) -> Result<()> {
        let lenient = options.lenient;
        let mut roles = vec![Role::default(); self.paths.len()];
        for name in &options.key_fields {
            self.resolve("key fields", name, lenient)?.into_iter().for_each(|number| roles[number].key = true);
        }

        let mut searched =
            if options.search_targets.is_empty() { self.textual.clone() } else { vec![false; roles.len()] };
        for name in &options.search_targets {
            for number in self.resolve("search targets", name, lenient)? {
                searched[number] |=
                    self.textual[number] || (!lenient && leaf(&self.paths[number]) == leaf(name.trim_end_matches('?')));
            }
        }
        for number in (0..roles.len()).filter(|&number| searched[number]) {
            roles[number].searched = Some(self.fields.len() as u16);
            self.fields.push(FieldInfo { path: self.paths[number].clone(), weight: None, average: 0.0 });
        }
        for (name, weight) in &options.weights {
            if !weight.is_finite() || (*weight < 0.0 && !lenient) {
                return Err(Error::input(format!("weights: the weight of \"{name}\" must be a number, zero or more")));
            }
            for field in self.resolve("weights", name, lenient)?.into_iter().filter_map(|number| roles[number].searched)
            {
                self.fields[usize::from(field)].weight.get_or_insert(*weight);
            }
        }

        // An index is public, so a field goes into it unasked only if it is there already.
        let public: Vec<bool> = roles.iter().map(|role| role.key || role.searched.is_some()).collect();
        let usual = |name: &str| -> Vec<usize> {
            let numbers = self.resolve("", name, true).unwrap_or_default();
            numbers.into_iter().filter(|&number| public[number] && leaf(&self.paths[number]) == name).collect()
        };
        let mut filters = Vec::new();
        match &options.filter_fields {
            Some(names) => names.iter().try_for_each(|name| {
                self.resolve("filters", name, lenient)
                    .map(|numbers| filters.push((leaf(name.trim_end_matches('?')), numbers)))
            })?,
            None => filters.extend(USUAL_FILTERS.map(|name| (name, usual(name)))),
        }
        let dates = match &options.date_field {
            Some(name) => self.resolve("date field", name, lenient)?,
            None => USUAL_DATES.into_iter().map(usual).find(|numbers| !numbers.is_empty()).unwrap_or_default(),
        };
        dates.into_iter().for_each(|number| roles[number].date = true);
        for (name, numbers) in filters.into_iter().filter(|(_, numbers)| !numbers.is_empty()) {
            numbers.into_iter().for_each(|number| roles[number].filter = Some(self.filters.len()));
            self.filters.push(name.to_owned());
        }
        self.roles = roles;
        Ok(())
    }
}
