//! The indexes of one box, which the element may start to search before it has any view.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use staticseek_web::Group;
use wasm_bindgen_futures::spawn_local;

use crate::{IndexSource, SearchSettings};

type Watcher = Box<dyn Fn(f32)>;

/// Dropping it stops its requests.
pub struct Connection {
    sources: Vec<IndexSource>,
    group: Rc<Group>,
    watcher: Rc<RefCell<Option<Watcher>>>,
    /// Counts searches ahead. Work for any but the last is dropped.
    turns: Rc<Cell<u32>>,
}

impl Connection {
    /// Fetches nothing yet.
    pub fn new(settings: &SearchSettings) -> Self {
        let sources = settings.sources();
        let watcher = Rc::new(RefCell::new(None::<Watcher>));
        let told = watcher.clone();
        let group = Group::new(&sources, move |share| {
            told.borrow().iter().for_each(|watcher| watcher(share))
        });
        Self {
            sources,
            group: group.into(),
            watcher,
            turns: Rc::default(),
        }
    }

    /// Searches only so that the parts for `query` are at hand. The real search reports any failure.
    pub fn search_ahead(&self, query: String, settings: &SearchSettings) {
        self.turns.update(|turn| turn + 1);
        let group = self.group.clone();
        let turns = self.turns.clone();
        let turn = self.turns.get();
        if self.serves(settings) && settings.is_query(&query) {
            let options = settings.options();
            let backend = settings.backend;
            spawn_local(async move {
                drop(
                    group
                        .search(&query, &options, backend, &|| turns.get() != turn)
                        .await,
                )
            });
        }
    }

    pub(crate) fn serves(&self, settings: &SearchSettings) -> bool {
        self.sources == settings.sources()
    }

    /// Takes over from any search ahead. `watcher` is told the share that has loaded.
    pub(crate) fn watched_by(self, watcher: impl Fn(f32) + 'static) -> Self {
        self.turns.update(|turn| turn + 1);
        self.watcher.replace(Some(Box::new(watcher)));
        self
    }

    pub(crate) fn group(&self) -> Rc<Group> {
        self.group.clone()
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.group.close();
    }
}
