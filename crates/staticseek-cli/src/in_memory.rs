//! Takes the files of an index that has just been built, and gives that index open for searching.

use staticseek_core::host::Pending;
use staticseek_core::{EntryPoint, Index, IndexFiles, Result, Source};

struct Parts<'a> {
    files: &'a IndexFiles,
    on_fetch: &'a dyn Fn(&str),
}

impl Source for Parts<'_> {
    fn fetch(&self, name: &str, _: usize) -> Pending<'static, Result<Vec<u8>>> {
        (self.on_fetch)(name);
        let part = self.files.parts().iter().find(|(known, _)| known == name);
        let bytes = part.map(|(_, bytes)| bytes.clone());
        Box::pin(std::future::ready(Ok(bytes.unwrap_or_default())))
    }
}

/// `on_fetch` is told the name of each part that is read.
pub(crate) fn open<'a>(files: &'a IndexFiles, on_fetch: &'a dyn Fn(&str)) -> Result<Index<'a>> {
    let entry = EntryPoint::parse(files.entry_point().as_bytes())?;
    Index::open(entry, Some(Box::new(Parts { files, on_fetch })))
}
