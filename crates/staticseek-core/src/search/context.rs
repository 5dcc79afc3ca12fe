//! What the steps of one search share.

use std::cell::{Cell, RefCell};

use crate::format::schema::Schema;
use crate::format::{Loaded, PartId, Request, Store};
use crate::host::checkpoint;
use crate::legacy::Format;
use crate::text::Alphabet;
use crate::{Result, Runtime, SearchOptions};

pub(crate) struct Search<'a> {
    pub options: &'a SearchOptions,
    pub format: Format,
    pub schema: &'a Schema,
    pub alphabet: &'a RefCell<Alphabet>,
    pub store: &'a Store<'a>,
    pub runtime: &'a dyn Runtime,
    /// Set by an index that has left some matches unfetched.
    pub cut_short: Cell<bool>,
}

impl Search<'_> {
    /// What this index counts for among several.
    pub fn index_weight(&self) -> f64 {
        self.options.weight.unwrap_or(1.0)
    }

    /// A point at which the search may pause or stop.
    pub async fn checkpoint(&self) -> Result<()> {
        checkpoint(self.runtime).await
    }

    pub async fn load(&self, ids: &[PartId]) -> Result<Loaded> {
        self.checkpoint().await?;
        self.receive(self.store.request(ids)?).await
    }

    pub async fn receive(&self, request: Request) -> Result<Loaded> {
        self.store
            .receive(request, self.alphabet, self.runtime)
            .await
    }
}
