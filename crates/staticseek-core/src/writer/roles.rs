//! Takes the options and the paths that the documents have, and gives each path its role: whether
//! it is searched, returned, a filter, a sort field or the date.

use rustc_hash::FxHashMap;

use super::document::{Holds, Leaf, holds};
use super::{Document, IndexOptions};
use crate::format::schema::{ALIASES_PATH, FieldInfo, LINKS_PATH, PLACE_PATH, leaf, select};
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
    pub sort: Option<usize>,
    pub date: bool,
}

#[derive(Default)]
pub(super) struct Plan {
    numbers: FxHashMap<Box<str>, u32>,
    /// In order of appearance.
    paths: Vec<String>,
    /// The most that any document has there.
    holds: Vec<Holds>,
    /// As [`Leaf::list`].
    lists: Vec<Option<usize>>,
    roles: Vec<Role>,
    has_links: bool,
    has_place: bool,
    has_aliases: bool,
    /// The numbers of the paths that are no document's own text.
    pub links: Option<u16>,
    pub place: Option<u16>,
    pub aliases: Option<u16>,
    /// Whether the addresses of images are left out of the fields that are searched.
    pub skips_images: bool,
    pub fields: Vec<FieldInfo>,
    pub filters: Vec<String>,
    pub sorts: Vec<String>,
}

impl Plan {
    pub fn role(&self, path: &str) -> Role {
        self.numbers
            .get(path)
            .map_or_else(Role::default, |&number| self.roles[number as usize])
    }

    pub fn observe(&mut self, document: &Document, leaves: &[Leaf]) -> Result<()> {
        for Leaf { path, value, list } in leaves {
            // Lists of objects whose names are data must not use up the fields.
            if list.is_none() || self.paths.len() < limits::FIELD_PATHS / 2 {
                self.note(path, *list, || holds(*value));
            }
        }
        if !document.body.is_empty() {
            self.note(Document::BODY_PATH, None, || Holds::Strings);
        }
        self.has_links |= !document.links.is_empty();
        self.has_place |= !document.place.is_empty();
        self.has_aliases |= !document.aliases.is_empty();
        let added = [self.has_links, self.has_place, self.has_aliases];
        let added = added.into_iter().filter(|&has| has).count();
        Error::check_limit(
            "different fields",
            self.paths.len(),
            limits::FIELD_PATHS - added,
        )
    }

    fn note(&mut self, path: &str, list: Option<usize>, holds: impl FnOnce() -> Holds) {
        let number = self
            .numbers
            .get(path)
            .map_or(self.paths.len(), |&number| number as usize);
        if number == self.paths.len() {
            self.numbers.insert(path.into(), number as u32);
            self.paths.push(path.to_owned());
            self.holds.push(Holds::Nothing);
            self.lists.push(list);
        }
        self.lists[number] = self.lists[number].min(list);
        if self.holds[number] < Holds::Strings {
            self.holds[number] = self.holds[number].max(holds());
        }
    }

    /// The numbers of the paths that `name` selects.
    fn select(&self, name: &str) -> Vec<usize> {
        let (name, is_guess) = name
            .strip_suffix('?')
            .map_or((name, false), |name| (name, true));
        let chosen = select(name, &self.paths);
        // A comment's date is not the document's, so a field in a list has to be meant.
        let is_meant = |&number: &usize| match self.lists[number] {
            Some(depth) => {
                !is_guess
                    && self.paths[number]
                        .split('.')
                        .skip(depth - 1)
                        .any(|part| part == leaf(name))
            }
            None => true,
        };
        (0..self.paths.len())
            .filter(|&number| chosen[number])
            .filter(is_meant)
            .collect()
    }

    /// As [`Self::select`], for a name that the site gave as `option`.
    fn resolve(&self, option: &str, name: &str, options: &IndexOptions) -> Result<Vec<usize>> {
        let numbers = self.select(name);
        if numbers.is_empty() && !options.lenient && !name.ends_with('?') {
            let more = if self.paths.len() > LISTED_FIELDS {
                ", ..."
            } else {
                ""
            };
            let known = self.paths[..self.paths.len().min(LISTED_FIELDS)].join(", ");
            return Err(Error::input(format!(
                "{option}: no document has a field \"{name}\". The fields are: {known}{more}"
            )));
        }
        Ok(numbers)
    }

    /// The fields with a usual name. An index is public, so only those that are in it already.
    fn usual(&self, name: &str) -> Vec<usize> {
        let is_public = |role: Role| role.key || role.searched.is_some();
        let mut numbers = self.select(name);
        numbers.retain(|&number| {
            is_public(self.roles[number])
                && self.lists[number].is_none()
                && leaf(&self.paths[number]) == name
        });
        numbers
    }

    pub fn assign(&mut self, options: &IndexOptions) -> Result<()> {
        self.roles = vec![Role::default(); self.paths.len()];
        for name in &options.key_fields {
            for number in self.resolve("key fields", name, options)? {
                self.roles[number].key = true;
            }
        }
        self.assign_searched(options)?;
        self.assign_weights(options)?;
        let mut add = |path: &str| {
            self.fields.push(FieldInfo {
                path: path.to_owned(),
                weight: None,
                average: 0.0,
            });
            self.fields.len() as u16 - 1
        };
        self.links = self.has_links.then(|| add(LINKS_PATH));
        self.place = self.has_place.then(|| add(PLACE_PATH));
        self.aliases = self.has_aliases.then(|| add(ALIASES_PATH));
        self.assign_filters(options)?;
        self.assign_sorts(options)?;
        self.assign_date(options)
    }

    fn assign_searched(&mut self, options: &IndexOptions) -> Result<()> {
        // The original searches no numbers.
        let least = if options.lenient {
            Holds::Strings
        } else {
            Holds::Numbers
        };
        let has_words: Vec<bool> = self.holds.iter().map(|&holds| holds >= least).collect();
        let mut searched = has_words.clone();
        self.skips_images = options.search_targets.is_empty() && !options.lenient;
        if !options.search_targets.is_empty() {
            searched.fill(false);
        } else if options.lenient {
            searched
                .iter_mut()
                .zip(&self.lists)
                .for_each(|(searched, list)| *searched &= list.is_none());
        }
        for name in &options.search_targets {
            for number in self.resolve("search targets", name, options)? {
                let by_its_own_name = leaf(&self.paths[number]) == leaf(name.trim_end_matches('?'));
                searched[number] |= has_words[number] || (by_its_own_name && !options.lenient);
            }
        }
        for number in (0..searched.len()).filter(|&number| searched[number]) {
            self.roles[number].searched = Some(self.fields.len() as u16);
            self.fields.push(FieldInfo {
                path: self.paths[number].clone(),
                weight: None,
                average: 0.0,
            });
        }
        Ok(())
    }

    fn assign_weights(&mut self, options: &IndexOptions) -> Result<()> {
        for (name, weight) in &options.weights {
            if !weight.is_finite() || (*weight < 0.0 && !options.lenient) {
                return Err(Error::input(format!(
                    "weights: the weight of \"{name}\" must be a number, zero or more"
                )));
            }
            for number in self.resolve("weights", name, options)? {
                if let Some(field) = self.roles[number].searched {
                    self.fields[usize::from(field)]
                        .weight
                        .get_or_insert(*weight);
                }
            }
        }
        Ok(())
    }

    fn assign_filters(&mut self, options: &IndexOptions) -> Result<()> {
        let Some(names) = &options.filter_fields else {
            for name in USUAL_FILTERS {
                self.add_filter(name, &self.usual(name));
            }
            return Ok(());
        };
        for name in names {
            self.add_filter(
                leaf(name.trim_end_matches('?')),
                &self.resolve("filters", name, options)?,
            );
        }
        Ok(())
    }

    fn add_filter(&mut self, name: &str, numbers: &[usize]) {
        for &number in numbers {
            self.roles[number].filter = Some(self.filters.len());
        }
        if !numbers.is_empty() {
            self.filters.push(name.to_owned());
        }
    }

    fn assign_sorts(&mut self, options: &IndexOptions) -> Result<()> {
        for name in &options.sort_fields {
            // Fields with one name, such as `price` and `sort.price`, are one order.
            let own = leaf(name.trim_end_matches('?'));
            if !self.sorts.iter().any(|known| known == own) {
                self.sorts.push(own.to_owned());
            }
            for number in self.resolve("sort fields", name, options)? {
                self.roles[number].sort = self.sorts.iter().position(|known| known == own);
            }
        }
        Ok(())
    }

    fn assign_date(&mut self, options: &IndexOptions) -> Result<()> {
        let numbers = match &options.date_field {
            Some(name) => self.resolve("date field", name, options)?,
            None => USUAL_DATES
                .iter()
                .map(|name| self.usual(name))
                .find(|numbers| !numbers.is_empty())
                .unwrap_or_default(),
        };
        for number in numbers {
            self.roles[number].date = true;
        }
        Ok(())
    }
}
