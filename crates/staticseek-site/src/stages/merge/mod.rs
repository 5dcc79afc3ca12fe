//! Stage 3: which pages are one result?

mod copies;
mod moved;
mod untranslated;
mod version_names;
mod versions;

pub(crate) use self::{
    copies::CopyOf,
    version_names::version_folder,
    versions::{Edition, Version},
};
use super::judge::Judged;
use crate::Options;

pub(super) struct Merged {
    pub site: Judged,
    /// The site's versions, the one to prefer first.
    pub versions: Vec<Version>,
    /// For each page, the result that it shares with others, and the page that it repeats.
    pub editions: Vec<Option<Edition>>,
    pub copies: Vec<Option<CopyOf>>,
}

pub(super) fn run(mut site: Judged, options: &Options) -> Merged {
    let versions = match &options.versions[..] {
        [] if !options.keep_repeats => versions::detect(&site.pages),
        [none] if none == "none" => Vec::new(),
        named => versions::named(&site.pages, named),
    };
    let mut editions = versions::apply(&mut site.pages, &versions);
    moved::follow(&site.pages, &versions, &mut editions);
    let copies = if options.keep_repeats {
        vec![None; site.pages.len()]
    } else {
        copies::find(&mut site)
    };
    Merged {
        site,
        versions,
        editions,
        copies,
    }
}
