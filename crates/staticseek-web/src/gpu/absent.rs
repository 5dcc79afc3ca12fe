//! Stands in where the `gpu` feature is off, or the target is not the web: there is no adapter.

use staticseek_core::Index;
use staticseek_core::host::ScanTerm;

#[derive(Clone, Copy)]
#[expect(dead_code, reason = "no adapter is ever found")]
pub(crate) enum Adapter {
    Hardware,
    Software,
}

pub(crate) enum Gpu {}

pub(crate) async fn probe() -> Option<Adapter> {
    None
}

impl Gpu {
    pub async fn start(_: &Index<'_>) -> Option<Self> {
        None
    }

    pub async fn scan(&self, _: &[ScanTerm]) -> Option<Vec<Vec<u32>>> {
        match *self {}
    }
}
