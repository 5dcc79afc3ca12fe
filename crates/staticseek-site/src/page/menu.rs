//! The links in a page's menus. A site may have a thousand on each of a thousand pages, so they are kept in one string,
//! and not as blocks.

#[derive(Default)]
pub(crate) struct Menu(String);

pub(crate) struct MenuItem<'a> {
    pub label: &'a str,
    /// As it is written.
    pub href: &'a str,
    /// The heading of the list that it is in, if that has one.
    pub group: &'a str,
}

impl Menu {
    /// No text has the character that parts them, since the parser drops it.
    pub fn push(&mut self, MenuItem { label, href, group }: MenuItem) {
        self.0.extend([label, "\0", href, "\0", group, "\0"]);
    }

    pub fn items(&self) -> impl Iterator<Item = MenuItem<'_>> {
        let mut parts = self.0.split('\0');
        std::iter::from_fn(move || {
            let (label, href, group) = (parts.next()?, parts.next()?, parts.next()?);
            Some(MenuItem { label, href, group })
        })
    }
}
