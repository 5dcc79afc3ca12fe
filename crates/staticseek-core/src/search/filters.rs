//! Narrowing by tag, section or language, and counting what each value would leave.

use std::cmp::Reverse;

use crate::format::schema::Schema;
use crate::format::tables::{EDITIONS, FILTER, FilterValues, LINKED, ORDER, WEIGHTS};
use crate::format::{Loaded, PartId, Store};
use crate::search::options::canonical;
use crate::search::versions::Versions;
use crate::text::Weight;
use crate::{Error, Filter, FilterCount, Matching, Result, SearchOptions, Sort, SortBy, fold};

struct DocSet(Vec<bool>);

impl DocSet {
    fn new(total: u32) -> Self {
        Self(vec![false; total as usize])
    }

    fn insert(&mut self, doc: u32) {
        if let Some(member) = self.0.get_mut(doc as usize) {
            *member = true;
        }
    }

    /// Adds the documents of each value that is wanted. Returns whether there is such a value.
    fn add_values(&mut self, values: &FilterValues, wanted: &dyn Fn(&str) -> bool) -> bool {
        let mut is_known = false;
        for (_, docs) in values.0.iter().filter(|(value, _)| wanted(value)) {
            is_known = true;
            docs.iter().for_each(|&doc| self.insert(doc));
        }
        is_known
    }

    fn contains(&self, doc: u32) -> bool {
        self.0.get(doc as usize) == Some(&true)
    }
}

/// Which filters a search uses, before their parts are at hand.
pub(crate) struct FilterPlan<'a> {
    schema: &'a Schema,
    options: &'a SearchOptions,
    /// The filter that each of `options.filters` names.
    named: Vec<usize>,
    language: Option<usize>,
    order: Option<PartId>,
    has_editions: bool,
}

impl<'a> FilterPlan<'a> {
    pub fn new(schema: &'a Schema, options: &'a SearchOptions, store: &Store) -> Result<Self> {
        let mut named = Vec::new();
        for filter in &options.filters {
            named.push(
                find(schema, &filter.name)
                    .ok_or_else(|| Error::lacks("filter", &filter.name, &schema.filters))?,
            );
        }
        let order = |SortBy { field, .. }: &SortBy| {
            schema
                .sorts
                .iter()
                .position(|known| known == field)
                .ok_or_else(|| Error::lacks("sort field", field, &schema.sorts))
        };
        let order = options
            .sort_by
            .as_ref()
            .map(order)
            .transpose()?
            .map(|number| ORDER.part(number));
        let language = options
            .language
            .as_ref()
            .filter(|_| options.sort == Sort::Relevance)
            .and_then(|_| find(schema, "lang"));
        Ok(Self {
            schema,
            options,
            named,
            language,
            order,
            has_editions: store.all(&EDITIONS).next().is_some(),
        })
    }

    /// Whether every document competes on equal terms.
    pub fn is_neutral(&self) -> bool {
        !self.has_editions
            && self.named.is_empty()
            && self.language.is_none()
            && self.order.is_none()
    }

    pub fn parts(&self, store: &Store) -> Vec<PartId> {
        let linked = store
            .all(&LINKED)
            .take(1)
            .filter(|_| self.options.matching == Matching::Best);
        self.filter_parts()
            .into_iter()
            .chain(store.all(&WEIGHTS).take(1))
            .chain(linked)
            .chain(store.all(&EDITIONS).take(1))
            .chain(self.order)
            .collect()
    }

    fn filter_parts(&self) -> Vec<PartId> {
        let used = |number: &usize| {
            self.options.count_filters
                || self.named.contains(number)
                || self.language == Some(*number)
        };
        (0..self.schema.filters.len())
            .filter(used)
            .map(|number| FILTER.part(number))
            .collect()
    }

    pub fn apply(&self, loaded: &'a Loaded) -> Filters<'a> {
        let mut active = Vec::new();
        let mut unknown = Vec::new();
        let mut preferred = None;
        for id in self.filter_parts() {
            let Some(values) = loaded.get::<FilterValues>(id) else {
                continue;
            };
            let name = self.schema.filters[id.number].as_str();
            let by_language = canonical(name) == "lang";
            let mut passing = None;
            for (filter, _) in self
                .options
                .filters
                .iter()
                .zip(&self.named)
                .filter(|&(_, &number)| number == id.number)
            {
                let chosen = fold(&filter.value);
                let wanted = |value: &str| {
                    let value = fold(value);
                    chosen == value || (by_language && chosen == primary_language(&value))
                };
                let passing = passing.get_or_insert_with(|| DocSet::new(self.schema.documents));
                let is_known = passing.add_values(values, &wanted);
                if !is_known && !unknown.contains(filter) {
                    unknown.push(filter.clone());
                }
            }
            if let Some(language) = self
                .options
                .language
                .as_ref()
                .filter(|_| self.language == Some(id.number))
            {
                let same = |value: &str| {
                    primary_language(value).eq_ignore_ascii_case(primary_language(language))
                };
                preferred
                    .insert(DocSet::new(self.schema.documents))
                    .add_values(values, &same);
            }
            active.push(Active {
                name,
                values,
                passing,
            });
        }
        let numbers = |id| loaded.get::<Vec<u32>>(id).map_or(&[][..], Vec::as_slice);
        let weights = numbers(WEIGHTS.part(0));
        let order = self.order.map(numbers);
        let versions = Versions::new(
            numbers(EDITIONS.part(0)),
            self.schema,
            self.options.page.as_deref(),
        );
        Filters {
            versions,
            unknown,
            active,
            preferred,
            weights,
            linked: numbers(LINKED.part(0)),
            order,
            documents: self.schema.documents,
        }
    }
}

fn find(schema: &Schema, name: &str) -> Option<usize> {
    let exact = schema.filters.iter().position(|known| known == name);
    exact.or_else(|| {
        schema
            .filters
            .iter()
            .position(|known| canonical(known) == canonical(name))
    })
}

fn primary_language(tag: &str) -> &str {
    tag.split(['-', '_']).next().unwrap_or(tag)
}

struct Active<'a> {
    name: &'a str,
    values: &'a FilterValues,
    /// `None` if no value was chosen.
    passing: Option<DocSet>,
}

pub(crate) struct Filters<'a> {
    pub versions: Versions<'a>,
    /// The filters whose value no document has.
    pub unknown: Vec<Filter>,
    active: Vec<Active<'a>>,
    preferred: Option<DocSet>,
    weights: &'a [u32],
    linked: &'a [u32],
    order: Option<&'a [u32]>,
    documents: u32,
}

impl Filters<'_> {
    pub fn passes(&self, doc: u32) -> bool {
        self.passes_except(doc, usize::MAX)
    }

    fn passes_except(&self, doc: u32, ignored: usize) -> bool {
        (self.order.is_none() || self.position(doc) > 0)
            && self.active.iter().enumerate().all(|(n, filter)| {
                n == ignored || filter.passing.as_ref().is_none_or(|set| set.contains(doc))
            })
    }

    /// What the site has said that a document counts for.
    pub fn weight(&self, doc: u32) -> f64 {
        self.weights
            .get(doc as usize)
            .map_or(1.0, |&weight| Weight(weight as u16).factor().into())
    }

    /// How many documents link to this one.
    pub fn linked_from(&self, doc: u32) -> u32 {
        self.linked.get(doc as usize).copied().unwrap_or(0)
    }

    /// Where the sort field puts a document; zero if there is none.
    pub fn position(&self, doc: u32) -> u32 {
        self.order
            .and_then(|order| order.get(doc as usize).copied())
            .unwrap_or(0)
    }

    /// Whether the index says which language each document is in, and one is preferred.
    pub fn has_preference(&self) -> bool {
        self.preferred.is_some()
    }

    pub fn prefers(&self, doc: u32) -> bool {
        self.preferred.as_ref().is_none_or(|set| set.contains(doc))
    }

    /// A filter's own choice is left out of its counts, so they say what each value would add.
    pub fn count(&self, matching: impl Iterator<Item = u32>) -> Vec<FilterCount> {
        let mut matches = DocSet::new(self.documents);
        matching.for_each(|doc| matches.insert(doc));
        let mut all = Vec::new();
        for (n, filter) in self.active.iter().enumerate() {
            let mut counts = Vec::new();
            for (value, docs) in &filter.values.0 {
                let docs: Vec<u32> = docs
                    .iter()
                    .copied()
                    .filter(|&doc| matches.contains(doc) && self.passes_except(doc, n))
                    .collect();
                let count = docs.len() - self.versions.repeats(&docs, &|_| 0).len();
                if count > 0 {
                    counts.push(FilterCount {
                        name: filter.name.to_owned(),
                        value: value.clone(),
                        count,
                    });
                }
            }
            counts.sort_by_key(|counted| Reverse(counted.count));
            all.append(&mut counts);
        }
        all
    }
}
