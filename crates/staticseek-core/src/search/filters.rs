//! Takes the filters that a search chooses, such as a tag or a language, and gives which documents
//! pass them and how many each value would leave.
//!
//! A [`FilterPlan`] says which parts to fetch. Once they are at hand, it makes the [`Filters`].

use std::cmp::Reverse;

use crate::format::schema::Schema;
use crate::format::tables::{EDITIONS, FILTER, FilterValues, LINKED, ORDER, WEIGHTS};
use crate::format::{Loaded, PartId};
use crate::search::Search;
use crate::search::options::canonical;
use crate::search::versions::Versions;
use crate::text::Weight;
use crate::text::language::primary;
use crate::{Error, Filter, FilterCount, Matching, Result, Sort, fold};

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
    search: &'a Search<'a>,
    /// The number of the filter that each of the options' `filters` names.
    named: Vec<usize>,
    /// The number of the filter by which the visitor's language comes first.
    language: Option<usize>,
    /// The part that has the order of the sort field.
    order: Option<PartId>,
}

impl<'a> FilterPlan<'a> {
    /// Fails if the options name a filter or a sort field that the index lacks.
    pub fn new(search: &'a Search<'a>) -> Result<Self> {
        let Search {
            schema, options, ..
        } = search;
        let mut named = Vec::new();
        for Filter { name, .. } in &options.filters {
            let number =
                find(schema, name).ok_or_else(|| Error::lacks("filter", name, &schema.filters))?;
            named.push(number);
        }
        let order = match &options.sort_by {
            // Another index may have the field.
            Some(by) if options.to_merge => order_part(schema, &by.field).ok(),
            Some(by) => Some(order_part(schema, &by.field)?),
            None => None,
        };
        let prefers_language = options.language.is_some() && options.sort == Sort::Relevance;
        let language = if prefers_language {
            find(schema, "lang")
        } else {
            None
        };
        Ok(Self {
            search,
            named,
            language,
            order,
        })
    }

    /// Whether every document competes on equal terms.
    pub fn is_neutral(&self) -> bool {
        let has_versions = self.search.store.count(EDITIONS.name) > 0;
        !has_versions && self.named.is_empty() && self.language.is_none() && self.order.is_none()
    }

    /// The parts that [`Self::apply`] reads.
    pub fn parts(&self) -> Vec<PartId> {
        let Search { store, options, .. } = self.search;
        let mut parts = self.filter_parts();
        parts.extend(store.all(&WEIGHTS).next());
        if options.matching == Matching::Best {
            parts.extend(store.all(&LINKED).next());
        }
        parts.extend(store.all(&EDITIONS).next());
        parts.extend(self.order);
        parts
    }

    fn filter_parts(&self) -> Vec<PartId> {
        let Search {
            schema, options, ..
        } = self.search;
        let is_used = |number: &usize| {
            options.count_filters || self.named.contains(number) || self.language == Some(*number)
        };
        (0..schema.filters.len())
            .filter(is_used)
            .map(|number| FILTER.part(number))
            .collect()
    }

    pub fn apply(&self, loaded: &'a Loaded) -> Filters<'a> {
        let Search {
            schema, options, ..
        } = self.search;
        let mut active = Vec::new();
        let mut unknown = Vec::new();
        let mut preferred = None;
        for id in self.filter_parts() {
            let Some(values) = loaded.get::<FilterValues>(id) else {
                continue;
            };
            let name = schema.filters[id.number].as_str();
            let mut passing = None;
            for (filter, &number) in options.filters.iter().zip(&self.named) {
                if number != id.number {
                    continue;
                }
                let passing = passing.get_or_insert_with(|| DocSet::new(schema.documents));
                let chosen = fold(&filter.value);
                let is_known = passing.add_values(values, &|value| is_chosen(name, value, &chosen));
                if !is_known && !unknown.contains(filter) {
                    unknown.push(filter.clone());
                }
            }
            if self.language == Some(id.number) {
                preferred = options
                    .language
                    .as_ref()
                    .map(|tag| self.in_language(values, tag));
            }
            active.push(Active {
                name,
                values,
                labels: if name == "section" {
                    &schema.sections
                } else {
                    &[]
                },
                passing,
            });
        }

        let numbers = |id| loaded.get::<Vec<u32>>(id).map_or(&[][..], Vec::as_slice);
        Filters {
            versions: Versions::new(numbers(EDITIONS.part(0)), schema, options.page.as_deref()),
            unknown,
            active,
            preferred,
            weights: numbers(WEIGHTS.part(0)),
            linked: numbers(LINKED.part(0)),
            order: self.order.map(numbers),
            documents: schema.documents,
        }
    }

    /// The documents in any variety of a language: `en-GB` will do for `en-US`.
    fn in_language(&self, languages: &FilterValues, tag: &str) -> DocSet {
        let mut docs = DocSet::new(self.search.schema.documents);
        let is_same = |value: &str| primary(value).eq_ignore_ascii_case(primary(tag));
        docs.add_values(languages, &is_same);
        docs
    }
}

/// Whether a value of the filter `name` is the `chosen` one, which is folded. `lang=en` chooses `en-GB` too, and
/// `lang=en-GB` chooses `en`.
fn is_chosen(name: &str, value: &str, chosen: &str) -> bool {
    let value = fold(value);
    let is_variety = chosen == primary(&value) || value == primary(chosen);
    chosen == value || (canonical(name) == "lang" && is_variety)
}

fn order_part(schema: &Schema, field: &str) -> Result<PartId> {
    match schema.sorts.iter().position(|known| known == field) {
        Some(number) => Ok(ORDER.part(number)),
        None => Err(Error::lacks("sort field", field, &schema.sorts)),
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

/// A filter whose values have been fetched.
struct Active<'a> {
    name: &'a str,
    values: &'a FilterValues,
    /// Values, each with what the site calls it.
    labels: &'a [(String, String)],
    /// `None` if no value was chosen.
    passing: Option<DocSet>,
}

impl Active<'_> {
    fn passes(&self, doc: u32) -> bool {
        self.passing.as_ref().is_none_or(|docs| docs.contains(doc))
    }
}

/// What a search knows of each document besides its text.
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

    /// `ignored` is a position among the active filters.
    fn passes_except(&self, doc: u32, ignored: usize) -> bool {
        let passes = |(n, filter): (usize, &Active)| n == ignored || filter.passes(doc);
        self.active.iter().enumerate().all(passes)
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
                        label: filter
                            .labels
                            .iter()
                            .find(|it| it.0 == *value)
                            .map(|it| it.1.clone()),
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
