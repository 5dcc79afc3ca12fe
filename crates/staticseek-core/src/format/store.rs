//! Takes the ids of parts, and gives the parts: fetched, checked and decoded. It keeps those that
//! were used last.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::{File, Kind, PartId, PartSet, unseal};
use crate::host::Pending;
use crate::text::Alphabet;
use crate::{Error, Result, Runtime, Source};

#[derive(Clone)]
struct Slot {
    id: PartId,
    part: Rc<dyn Any>,
    /// Size as fetched. Decoded, a part takes up to four times as much.
    bytes: usize,
    last_used: u64,
}

/// Parts in hand, in order. They stay so even if the store drops them meanwhile.
#[derive(Default)]
pub(crate) struct Loaded(Vec<Slot>);

impl Loaded {
    fn find(&self, id: PartId) -> Result<usize, usize> {
        self.0
            .binary_search_by_key(&id.order(), |slot| slot.id.order())
    }

    /// A part, as the type that its kind decodes to.
    pub fn get<T: Any>(&self, id: PartId) -> Option<&T> {
        self.0[self.find(id).ok()?].part.downcast_ref()
    }

    fn insert(&mut self, slot: Slot) {
        if let Err(at) = self.find(slot.id) {
            self.0.insert(at, slot);
        }
    }
}

/// A part on its way.
pub(crate) struct Fetch {
    name: String,
    sealed: Pending<'static, Result<Vec<u8>>>,
}

impl Fetch {
    /// Waits for the part and gives its payload to `read`.
    pub async fn read(self, read: &mut dyn FnMut(&[u8]) -> Result<()>) -> Result<()> {
        read(unseal(&self.name, &self.sealed.await?)?).map_err(|error| error.at(&self.name))
    }
}

/// Parts that have been asked for.
#[derive(Default)]
pub(crate) struct Request {
    loaded: Loaded,
    fetching: Vec<(PartId, Fetch)>,
}

pub(crate) struct Store<'s> {
    source: Box<dyn Source + 's>,
    sets: Vec<PartSet>,
    inline: Vec<File>,
    cache: RefCell<Loaded>,
    /// Bytes to keep.
    budget: usize,
    clock: Cell<u64>,
}

impl<'s> Store<'s> {
    pub fn new(
        source: Box<dyn Source + 's>,
        sets: Vec<PartSet>,
        inline: Vec<File>,
        budget: usize,
    ) -> Self {
        Self {
            source,
            sets,
            inline,
            cache: RefCell::default(),
            budget,
            clock: Cell::new(0),
        }
    }

    fn set(&self, kind: &str) -> Option<&PartSet> {
        self.sets.iter().find(|set| set.kind == kind)
    }

    pub fn all(&self, kind: &'static Kind) -> impl ExactSizeIterator<Item = PartId> + use<> {
        (0..self.count(kind.name)).map(|number| kind.part(number))
    }

    pub fn count(&self, kind: &str) -> usize {
        self.set(kind).map_or(0, |set| set.count as usize)
    }

    /// The most bytes that the parts of a kind can hold.
    pub fn capacity(&self, kind: &str) -> usize {
        self.set(kind).map_or(0, |set| {
            (set.count as usize).saturating_mul(set.largest as usize)
        })
    }

    /// Starts to fetch a part, past the cache.
    fn fetch(&self, kind: &str, number: usize) -> Result<Fetch> {
        let named = self
            .set(kind)
            .and_then(|set| Some((set.file_name(number)?, set.largest)));
        let (name, largest) =
            named.ok_or_else(|| Error::damaged("it refers to a part that it does not list"))?;
        let sealed: Pending<_> = match self.inline.iter().find(|(known, _)| *known == name) {
            Some((_, sealed)) => Box::pin(std::future::ready(Ok(sealed.clone()))),
            None => self.source.fetch(&name, largest as usize),
        };
        Ok(Fetch { name, sealed })
    }

    /// Takes the parts of a kind that is read once, so that inline ones are not kept beside
    /// what is made of them.
    pub fn take(&mut self, kind: &str) -> Result<Vec<Fetch>> {
        let fetches = (0..self.count(kind))
            .map(|number| self.fetch(kind, number))
            .collect();
        self.inline.retain(|(name, _)| !name.starts_with(kind));
        fetches
    }

    /// Starts to fetch those of `ids` that are not at hand.
    pub fn request(&self, ids: &[PartId]) -> Result<Request> {
        let mut request = Request::default();
        let mut cache = self.cache.borrow_mut();
        self.clock.set(self.clock.get() + 1);
        for &id in ids {
            if let Ok(at) = cache.find(id) {
                cache.0[at].last_used = self.clock.get();
                request.loaded.insert(cache.0[at].clone());
            } else if request.fetching.iter().all(|(known, _)| *known != id) {
                request
                    .fetching
                    .push((id, self.fetch(id.kind.name, id.number)?));
            }
        }
        Ok(request)
    }

    /// Waits for a request. It runs to its end even for a replaced query: the next one is likely
    /// to need the same parts.
    pub async fn receive(
        &self,
        request: Request,
        alphabet: &RefCell<Alphabet>,
        runtime: &dyn Runtime,
    ) -> Result<Loaded> {
        let Request {
            mut loaded,
            fetching,
        } = request;
        if !fetching.is_empty() {
            self.evict();
        }
        for (id, fetch) in fetching {
            let mut keep = |payload: &[u8]| {
                let part = (id.kind.decode)(payload, &mut alphabet.borrow_mut())?;
                loaded.insert(self.keep(id, part, payload.len()));
                Ok(())
            };
            fetch.read(&mut keep).await?;
            if let Some(pause) = runtime.pause() {
                pause.await;
            }
        }
        Ok(loaded)
    }

    fn keep(&self, id: PartId, part: Rc<dyn Any>, bytes: usize) -> Slot {
        let slot = Slot {
            id,
            part,
            bytes,
            last_used: self.clock.get(),
        };
        self.cache.borrow_mut().insert(slot.clone());
        slot
    }

    fn evict(&self) {
        let slots = &mut self.cache.borrow_mut().0;
        while slots.iter().map(|slot| slot.bytes).sum::<usize>() > self.budget {
            let oldest = slots.iter().map(|slot| slot.last_used).min();
            slots.retain(|slot| Some(slot.last_used) != oldest);
        }
    }
}
