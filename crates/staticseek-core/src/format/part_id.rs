//! What a part is known by: its [`Kind`], which says how to decode it, and its number.

use std::any::Any;
use std::rc::Rc;

use crate::Result;
use crate::text::Alphabet;

type Decode = fn(&[u8], &mut Alphabet) -> Result<Rc<dyn Any>>;

/// A kind of part: what its files are called, and how to decode one.
pub(crate) struct Kind {
    pub name: &'static str,
    pub decode: Decode,
}

impl Kind {
    pub fn part(&'static self, number: usize) -> PartId {
        PartId { kind: self, number }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct PartId {
    pub kind: &'static Kind,
    pub number: usize,
}

impl PartId {
    /// What parts are sorted by.
    pub(super) fn order(self) -> (usize, &'static str) {
        (self.number, self.kind.name)
    }
}

impl PartialEq for PartId {
    fn eq(&self, other: &Self) -> bool {
        self.order() == other.order()
    }
}
