//! Writes and reads a page of keys. It is the JSON `[id, key, id, key...]`, in the order of
//! document numbers.

use std::rc::Rc;

use super::Kind;
use super::bytes::utf8;
use crate::format::json::{Json, malformed};
use crate::{Key, Result};

pub(crate) static KEYS: Kind = Kind {
    name: "keys",
    decode: |payload, _| Ok(Rc::new(KeyPage::read(payload)?)),
};

#[derive(Default)]
pub(crate) struct KeyPage(pub Vec<(u32, Key)>);

impl KeyPage {
    pub fn write<'a>(keys: impl Iterator<Item = (u32, &'a str)>) -> Vec<u8> {
        let rows: Vec<String> = keys.map(|(id, key)| format!("{id},{key}")).collect();
        format!("[{}]", rows.join(",")).into_bytes()
    }

    pub fn read(payload: &[u8]) -> Result<Self> {
        let row = |pair: &[Json]| Some((pair[0].count()?, Key(pair[1].to_raw())));
        let rows = Json::parse(utf8(payload)?)?
            .array()
            .and_then(|list| list.chunks_exact(2).map(row).collect());
        rows.map(Self).ok_or_else(|| malformed("keys"))
    }
}
