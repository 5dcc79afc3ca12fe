//! Takes the name of a folder, and says whether it is named as a version is, and which version is preferred.

use std::cmp::Reverse;

use staticseek_core::Version;

use crate::page::Page;

/// Names that come before any number, and those that come after, each in order.
const RELEASED: &str = "stable latest current lts";
const UNRELEASED: &str =
    "beta preview next unreleased canary nightly edge dev devel main master trunk";

/// Less is preferred. `None` for what is no version's name.
pub(super) fn standing(name: &str) -> Option<(u8, usize, Reverse<Vec<u32>>)> {
    let named = |names: &str, kind| {
        let position = names.split(' ').position(|known| known == name)?;
        Some((kind, position, Reverse(Vec::new())))
    };
    let numbered = |it: Version| (1, usize::from(!it.is_released), Reverse(it.numbers));
    let by_word = named(RELEASED, 0).or_else(|| named(UNRELEASED, 2));
    by_word.or_else(|| Version::parse(name).map(numbered))
}

/// The folder of a page that is named so. A bare number may be anything.
pub(crate) fn version_folder(page: &Page) -> Option<&str> {
    let mut folders = page.path.split('/');
    folders.find(|name| standing(name).is_some() && name.parse::<u32>().is_err())
}
