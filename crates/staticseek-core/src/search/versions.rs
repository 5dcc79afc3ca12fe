//! Takes the documents that match, and gives those that repeat another. A page is one result,
//! however many versions or near copies of it the site has.

use crate::format::schema::Schema;
use crate::format::tables::Edition;
use crate::sort;

pub(crate) struct Versions<'a> {
    editions: &'a [u32],
    /// For each version, whether the visitor is reading it.
    is_read: Vec<bool>,
    /// The name and the folder of each.
    folders: &'a [(String, String)],
}

impl<'a> Versions<'a> {
    /// `page` is the path that the visitor is at.
    pub fn new(editions: &'a [u32], schema: &'a Schema, page: Option<&str>) -> Self {
        let is_around = |folder: &str| {
            page.is_some_and(|page| format!("{page}/").contains(&format!("/{folder}")))
        };
        let around = schema
            .versions
            .iter()
            .filter(|(_, folder)| is_around(folder));
        let read = around
            .max_by_key(|(_, folder)| folder.len())
            .map(|(name, _)| name);
        Self {
            editions,
            folders: &schema.versions,
            is_read: schema
                .versions
                .iter()
                .map(|(name, _)| Some(name) == read)
                .collect(),
        }
    }

    fn edition(&self, doc: u32) -> Edition {
        match self.editions.get(doc as usize * 2..) {
            Some(&[page, version, ..]) => Edition { page, version },
            _ => Edition::default(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.editions.is_empty()
    }

    /// The version that a document is in, if any.
    pub fn of(&self, doc: u32) -> Option<usize> {
        let Edition { page, version } = self.edition(doc);
        Some(version as usize).filter(|&version| page != 0 && version < self.folders.len())
    }

    /// Less is preferred: the version that the visitor is reading, and then the site's own order.
    fn preference(&self, version: usize) -> (bool, usize) {
        (self.is_read.get(version) != Some(&true), version)
    }

    /// For each version, whether one that is preferred to it has any of `docs`.
    pub fn outranked(&self, docs: &mut dyn Iterator<Item = u32>) -> Vec<bool> {
        let mut has_docs = vec![false; self.folders.len()];
        docs.filter_map(|doc| self.of(doc))
            .for_each(|version| has_docs[version] = true);
        let versions = || 0..self.folders.len();
        let outranks = |a: usize, b: usize| {
            has_docs[a]
                && self.preference(a) < self.preference(b)
                && are_of_one_manual(&self.folders[a].1, &self.folders[b].1)
        };
        versions()
            .map(|version| versions().any(|other| outranks(other, version)))
            .collect()
    }

    /// Of some documents in order, those that give way to another version of their page, in order. `lacking` is how many
    /// of the query's words a document lacks: a version that has the answer is not hidden by one that is only preferred.
    pub fn repeats(&self, docs: &[u32], lacking: &dyn Fn(u32) -> usize) -> Vec<u32> {
        if self.is_empty() {
            return Vec::new();
        }
        let preference = |&&(_, n): &&(u32, u32)| {
            let version = self.edition(docs[n as usize]).version;
            (lacking(docs[n as usize]), self.preference(version as usize))
        };
        let mut is_repeat = vec![false; docs.len()];
        let by_page = sort::order(docs.iter().map(|&doc| self.edition(doc).page));
        for versions in by_page
            .chunk_by(|a, b| a.0 == b.0 && a.0 != 0)
            .filter(|versions| versions.len() > 1)
        {
            let kept = versions.iter().min_by_key(preference);
            versions
                .iter()
                .filter(|&other| Some(other) != kept)
                .for_each(|&(_, n)| is_repeat[n as usize] = true);
        }
        docs.iter()
            .zip(is_repeat)
            .filter(|&(_, is_repeat)| is_repeat)
            .map(|(&doc, _)| doc)
            .collect()
    }
}

/// A site may have several manuals. The versions of one are side by side, or in the folder of its stable one.
fn are_of_one_manual(a: &str, b: &str) -> bool {
    let parent = |folder: &str| {
        folder
            .trim_end_matches('/')
            .rfind('/')
            .map_or(0, |slash| slash + 1)
    };
    let [above_a, above_b] = [a, b].map(|folder| &folder[..parent(folder)]);
    above_a == above_b || above_a == b || above_b == a
}
