//! Stands in for `device` where the `gpu` feature is off, or the target is not the web.

pub(super) enum Device {}

impl Device {
    pub async fn open() -> Option<Self> {
        None
    }

    pub fn add_chunk(&mut self, _: usize, _: usize) {}

    pub fn fill_chunk(&self, _: usize, _: &[u8]) {}

    pub async fn catch_up(&self) -> bool {
        match *self {}
    }

    pub async fn scan(&self, _: &[u8], _: usize, _: usize, _: usize) -> Option<Vec<u32>> {
        match *self {}
    }
}
