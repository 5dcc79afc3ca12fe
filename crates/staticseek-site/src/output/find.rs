//! Takes a URL as an owner writes it, and gives the document that is there.

use serde_json::Value;

use super::{Site, Source};
use crate::url::{Base, address};

/// The fields in which a search box looks for a link.
const LINK_FIELDS: [&str; 4] = ["url", "href", "permalink", "path"];

/// A document, found by its URL.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Located {
    /// Its position among the [`documents`](Site::documents).
    pub position: usize,
    /// The `id` of its results.
    pub id: u32,
    /// What follows the URL's `#`, unless the document's own URL has that.
    pub anchor: String,
}

/// What is the same in all the ways to write a URL.
#[derive(Clone, PartialEq)]
struct Place {
    host: Option<String>,
    address: String,
    query: String,
    anchor: String,
}

impl Place {
    fn of(url: &str) -> Option<Self> {
        let target = Base::default().resolve(url)?;
        let before_anchor = url.split('#').next()?;
        Some(Self {
            host: target.host,
            address: address(&target.path).to_owned(),
            query: before_anchor
                .split_once('?')
                .unwrap_or_default()
                .1
                .to_owned(),
            anchor: target.anchor,
        })
    }

    /// Whether `wanted` leads to the document that is here, or into it.
    fn holds(&self, wanted: &Self) -> bool {
        (self.address == wanted.address && self.query == wanted.query)
            && (self.host.is_none() || wanted.host.is_none() || self.host == wanted.host)
            && (self.anchor.is_empty() || self.anchor == wanted.anchor)
    }
}

impl Site {
    /// For each of `urls`, the document that is there. A URL may be written with or without its host, the site's
    /// sub-path, `.html` and a final `index.html`.
    pub fn locate(&self, urls: &[&str]) -> Vec<Option<Located>> {
        if urls.is_empty() {
            return Vec::new();
        }
        let places = self.places();
        let find = |wanted: &Place| {
            let holders = places.iter().filter(|(_, _, place)| place.holds(wanted));
            let (position, id, place) = holders.min_by_key(|it| it.2.anchor.is_empty())?;
            Some(Located {
                position: *position,
                id: *id,
                anchor: wanted.anchor[place.anchor.len()..].to_owned(),
            })
        };
        let under_base = |url: &str| {
            Place::of(&format!(
                "/{}/{}",
                self.base.as_ref()?,
                url.trim_start_matches('/')
            ))
        };
        let locate = |url: &&str| find(&Place::of(url)?).or_else(|| find(&under_base(url)?));
        urls.iter().map(locate).collect()
    }

    /// The position, the id and the place of each document that has a URL.
    fn places(&self) -> Vec<(usize, u32, Place)> {
        let place = |(position, (id, source)): (usize, (u32, Source))| {
            let fields: Value = serde_json::from_str(source.json()).ok()?;
            let url = LINK_FIELDS.iter().find_map(|&name| fields[name].as_str())?;
            Some((position, id, Place::of(url)?))
        };
        self.sources()
            .into_iter()
            .enumerate()
            .filter_map(place)
            .collect()
    }
}
