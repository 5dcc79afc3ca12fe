//! What is known of a page before its content is read.

use scraper::ElementRef;

use super::Rules;
use super::reference::Item;
use crate::page::{Purpose, Scheme};
use crate::url::{self, Base, Target};

pub(super) struct Context<'a> {
    pub elements: &'a [ElementRef<'a>],
    pub rules: &'a Rules,
    /// The page's path, and what its links are relative to.
    pub path: &'a str,
    pub base: &'a Base,
    /// What the page is about, in a generated reference.
    pub item: Option<&'a Item>,
    /// The elements whose weight is the whole page's.
    pub whole: &'a [ElementRef<'a>],
    pub has_placeholders: bool,
}

impl Context<'_> {
    pub fn is_own(&self, target: &Target) -> bool {
        url::address(&target.path) == url::address(self.path)
    }

    pub fn purpose_of(&self, href: &str) -> Purpose {
        // Some generators write every link with the site's host. Which that is shows only when the path turns out to
        // be a page's.
        let is_host_alone = |target: &Target| target.host.is_some() && target.path.is_empty();
        match self.base.resolve(href).filter(|it| !is_host_alone(it)) {
            None => Purpose::LinkElsewhere(match href.split_once(':') {
                Some(("tel", _)) => Scheme::Tel,
                Some(("mailto", _)) => Scheme::Mailto,
                _ => Scheme::Other,
            }),
            Some(target) if self.is_own(&target) => Purpose::LinkWithinPage,
            Some(target) => Purpose::Link(Box::new(target.into())),
        }
    }
}
