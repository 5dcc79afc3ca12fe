//! The pages of a site, by their numbers.

use std::ops::{Deref, DerefMut};

use crate::page::Page;

/// Those that [have a theme](crate::files::Format::has_theme) come first. Most guesses are only about those.
pub(super) struct Pages(pub Vec<Page>);

impl Pages {
    pub fn themed(&self) -> &[Page] {
        &self.0[..self.0.partition_point(|page| page.file.format.has_theme())]
    }

    pub fn themed_mut(&mut self) -> &mut [Page] {
        let count = self.themed().len();
        &mut self.0[..count]
    }
}

impl Deref for Pages {
    type Target = [Page];

    fn deref(&self) -> &[Page] {
        &self.0
    }
}

impl DerefMut for Pages {
    fn deref_mut(&mut self) -> &mut [Page] {
        &mut self.0
    }
}
