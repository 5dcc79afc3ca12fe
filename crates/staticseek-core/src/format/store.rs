//! Fetches parts, checks them, decodes them, and keeps the recently used.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::part::unseal;
use super::{File, KeyPage, Kind, PartId, PartSet};
use crate::filters::FilterValues;
use crate::host::Pending;
use crate::hybrid::{Block, Dictionary, PostingsPage};
use crate::text::Alphabet;
use crate::{Error, Result, Runtime, Source};

pub(crate) enum Part {
    Keys(KeyPage),
    Filter(FilterValues),
    Dictionary(Dictionary),
    Postings(PostingsPage),
    Block(Rc<Block>),
}

#[derive(Clone)]
struct Slot {
    id: PartId,
    part: Rc<Part>,
    /// Size as fetched. Decoded, a part takes up to four times as much.
    bytes: usize,
    last_used: u64,
}

/// Parts in hand, in order. They stay so even if the store drops them meanwhile.
#[derive(Default)]
pub(crate) struct Loaded(Vec<Slot>);

impl Loaded {
    fn find(&self, id: PartId) -> Result<usize, usize> {
        let key = |id: PartId| (id.kind as u64) << 32 | id.number as u64;
        self.0.binary_search_by(|slot| key(slot.id).cmp(&key(id)))
    }

    pub fn get(&self, id: PartId) -> Option<&Part> {
        self.find(id).ok().map(|at| &*self.0[at].part)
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
    pub fn new(source: Box<dyn Source + 's>, sets: Vec<PartSet>, inline: Vec<File>, budget: usize) -> Self {
        Self { source, sets, inline, cache: RefCell::default(), budget, clock: Cell::new(0) }
    }

    fn set(&self, kind: Kind) -> Option<&PartSet> {
        self.sets.iter().find(|set| set.kind == kind.name())
    }

    pub fn all(&self, kind: Kind) -> impl ExactSizeIterator<Item = PartId> + use<> {
        (0..self.set(kind).map_or(0, |set| set.count as usize)).map(move |number| kind.part(number))
    }

    /// The most bytes that the parts of a kind can hold.
    pub fn capacity(&self, kind: Kind) -> usize {
        self.set(kind).map_or(0, |set| (set.count as usize).saturating_mul(set.largest as usize))
    }

    /// Starts to fetch a part, past the cache.
    fn fetch(&self, id: PartId) -> Result<Fetch> {
        let named = self.set(id.kind).and_then(|set| Some((set.file_name(id.number)?, set.largest)));
        let (name, largest) = named.ok_or_else(|| Error::damaged("it refers to a part that it does not list"))?;
        let sealed: Pending<_> = match self.inline.iter().find(|(known, _)| *known == name) {
            Some((_, sealed)) => Box::pin(std::future::ready(Ok(sealed.clone()))),
            None => self.source.fetch(&name, largest as usize),
        };
        Ok(Fetch { name, sealed })
    }

    /// Takes the parts of a kind that is read once, so that inline ones are not kept beside
    /// what is made of them.
    pub fn take(&mut self, kind: Kind) -> Result<Vec<Fetch>> {
        let fetches = self.all(kind).map(|id| self.fetch(id)).collect();
        self.inline.retain(|(name, _)| !name.starts_with(kind.name()));
        fetches
    }

    /// Starts to fetch those of `ids` that are not at hand.
    pub fn request(&self, ids: &[PartId]) -> Result<Request> {
        let (mut request, mut cache) = (Request::default(), self.cache.borrow_mut());
        self.clock.set(self.clock.get() + 1);
        for &id in ids {
            if let Ok(at) = cache.find(id) {
                cache.0[at].last_used = self.clock.get();
                request.loaded.insert(cache.0[at].clone());
            } else if request.fetching.iter().all(|(known, _)| *known != id) {
                request.fetching.push((id, self.fetch(id)?));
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
        let Request { mut loaded, fetching } = request;
        if !fetching.is_empty() {
            self.evict();
        }
        for (id, fetch) in fetching {
            let mut keep = |payload: &[u8]| {
                let part = decode(id.kind, payload, &mut alphabet.borrow_mut())?;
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

    fn keep(&self, id: PartId, part: Part, bytes: usize) -> Slot {
        let slot = Slot { id, part: Rc::new(part), bytes, last_used: self.clock.get() };
        self.cache.borrow_mut().insert(slot.clone());
        slot
    }

    /// Adds a part that has no file.
    pub fn insert(&self, id: PartId, part: Part) {
        self.keep(id, part, 0);
    }

    fn evict(&self) {
        let slots = &mut self.cache.borrow_mut().0;
        while slots.iter().map(|slot| slot.bytes).sum::<usize>() > self.budget {
            let oldest = slots.iter().map(|slot| slot.last_used).min();
            slots.retain(|slot| Some(slot.last_used) != oldest);
        }
    }
}

fn decode(kind: Kind, payload: &[u8], alphabet: &mut Alphabet) -> Result<Part> {
    Ok(match kind {
        Kind::Keys => Part::Keys(KeyPage::read(payload)?),
        Kind::Filter => Part::Filter(FilterValues::read(payload)?),
        Kind::Words | Kind::Rotations => {
            Part::Dictionary(Dictionary::read(payload, kind == Kind::Rotations, alphabet)?)
        }
        Kind::Postings => Part::Postings(PostingsPage::read(payload)?),
        Kind::Blocks => Part::Block(Rc::new(Block::read(payload, alphabet)?)),
        Kind::Fields | Kind::Text => return Err(Error::damaged("a linear part was asked for twice")),
    })
}
