//! Stands in for the scanner where the `gpu` feature is off, or the target is not the web.

use staticseek_core::host::{Marks, Planes, ScanTerm};

pub(super) enum Scanner {}

pub(super) async fn open_scanner(_: usize) -> Option<Scanner> {
    None
}

impl Scanner {
    pub fn write(&self, _: usize, _: Planes) {}

    pub async fn catch_up(&self) -> bool {
        match *self {}
    }

    pub async fn scan(&self, _: &[ScanTerm]) -> Option<Vec<Marks>> {
        match *self {}
    }
}
