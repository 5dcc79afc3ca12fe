//! Keeps a model's vectors by the content of their texts, in one file for all of a user's sites.
//!
//! The file has the number of dimensions, then each key with its vector, and then a checksum.

use std::collections::HashMap;

use xxhash_rust::xxh3::{xxh3_64, xxh3_128};

/// About 80 MB for the usual model. Those that were used longest ago make room, but never any of this run's.
const MOST_VECTORS: usize = 200_000;

pub(super) type Key = [u8; 16];

struct Entry {
    /// Only its direction matters, which a byte for each dimension holds well enough.
    vector: Vec<i8>,
    /// A greater number was used later.
    used: usize,
}

#[derive(Default)]
pub(super) struct Cache {
    entries: HashMap<Key, Entry>,
    /// How many there were in the file.
    read: usize,
    clock: usize,
}

/// One for each text. Its vector depends a little on the others in its batch, and so does its key.
pub(super) fn keys(batch: &[String]) -> impl Iterator<Item = Key> + use<> {
    let first = xxh3_128(batch.join("\0").as_bytes());
    (0..batch.len() as u128).map(move |n| first.wrapping_add(n).to_le_bytes())
}

impl Cache {
    /// `None` if the file is damaged.
    pub fn read(file: &[u8]) -> Option<Self> {
        let (content, checksum) = file.split_last_chunk()?;
        let (dimensions, entries) = content.split_first_chunk()?;
        if xxh3_64(content) != u64::from_le_bytes(*checksum) {
            return None;
        }
        let dimensions = usize::from(u16::from_le_bytes(*dimensions));
        let mut cache = Self::default();
        for entry in entries.chunks_exact(size_of::<Key>() + dimensions) {
            let (key, vector) = entry.split_first_chunk()?;
            cache.keep(*key, vector.iter().map(|&byte| byte as i8).collect());
        }
        cache.read = cache.clock;
        Some(cache)
    }

    pub fn write(&self) -> Vec<u8> {
        let mut entries = Vec::from_iter(&self.entries);
        entries.sort_unstable_by_key(|(_, entry)| entry.used);
        let unused = entries.partition_point(|(_, entry)| entry.used <= self.read);
        let dropped = entries.len().saturating_sub(MOST_VECTORS).min(unused);

        let dimensions = entries.first().map_or(0, |(_, entry)| entry.vector.len());
        let mut file = (dimensions as u16).to_le_bytes().to_vec();
        for (key, entry) in &entries[dropped..] {
            file.extend_from_slice(*key);
            file.extend(entry.vector.iter().map(|&value| value as u8));
        }
        file.extend(xxh3_64(&file).to_le_bytes());
        file
    }

    /// Whether it has a vector, which then counts as used.
    pub fn touch(&mut self, key: &Key) -> bool {
        self.clock += 1;
        let entry = self.entries.get_mut(key);
        entry.map(|entry| entry.used = self.clock).is_some()
    }

    pub fn get(&self, key: &Key) -> Option<Vec<f32>> {
        let vector = &self.entries.get(key)?.vector;
        Some(vector.iter().map(|&value| value.into()).collect())
    }

    pub fn insert(&mut self, key: Key, vector: &[f32]) {
        let sizes = vector.iter().map(|value| value.abs());
        let scale = f32::from(i8::MAX) / sizes.fold(f32::EPSILON, f32::max);
        let rounded = vector.iter().map(|value| (value * scale).round() as i8);
        self.keep(key, rounded.collect());
    }

    fn keep(&mut self, key: Key, vector: Vec<i8>) {
        self.clock += 1;
        let used = self.clock;
        self.entries.insert(key, Entry { vector, used });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn key(number: usize) -> Key {
        (number as u128).to_le_bytes()
    }

    #[test]
    fn any_change_to_the_file_is_noticed() {
        let mut cache = Cache::default();
        cache.insert(key(1), &[0.5, -1.0]);
        let file = cache.write();
        let read = Cache::read(&file).unwrap();
        assert_eq!(read.get(&key(1)).unwrap(), [64.0, -127.0]);
        for at in 0..file.len() {
            let mut altered = file.clone();
            altered[at] ^= 1;
            assert!(Cache::read(&altered).is_none() && Cache::read(&file[..at]).is_none());
        }
    }

    #[test]
    fn the_longest_unused_make_room() {
        let mut cache = Cache::default();
        (0..=MOST_VECTORS).for_each(|number| cache.insert(key(number), &[1.0]));
        let mut next_run = Cache::read(&cache.write()).unwrap();
        assert!(next_run.touch(&key(0)), "a run keeps all of its own");
        let after = Cache::read(&next_run.write()).unwrap();
        let kept = [0, 1, 2].map(|number| after.get(&key(number)).is_some());
        assert_eq!(kept, [true, false, true]);
    }
}
