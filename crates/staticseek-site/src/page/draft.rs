//! What a reader gives: all that one file says of its page.

use std::collections::BTreeMap;

use super::{Block, Fields, Menu, Product};
use crate::files::File;
use crate::published::fields::Standing;
use crate::url::{Target, address};

#[derive(Default)]
pub(crate) struct Draft {
    /// Its file, and the position of that among all that were read.
    pub file: File,
    pub source: usize,
    /// Where it is served, from the root of the site, decoded.
    pub path: String,
    pub fields: Fields,
    pub blocks: Vec<Block>,
    pub head: Head,
    pub stated: Stated,
    pub asked: Asked,
    /// Why it counts for less than other pages, if its owner has not said.
    pub lowered: Option<&'static str>,
    /// What its owner should know, though nothing is lost.
    pub notices: Vec<String>,
    /// What may have been lost in reading it.
    pub problem: Option<String>,
    /// What its front matter says of being published.
    pub standing: Standing,
}

/// What may be said of the page, or of the whole site. Which it is shows only beside the other pages.
#[derive(Default)]
pub(crate) struct Head {
    /// The text of `<title>`, `og:title` and `og:site_name`.
    pub window_title: String,
    pub social_title: String,
    pub site_name: String,
    /// The title to use if no heading gives one.
    pub default_title: String,
    /// The content of `<meta name="keywords">`.
    pub keywords: String,
}

/// What a page says of its place in the site.
#[derive(Default)]
pub(crate) struct Stated {
    pub canonical: Option<Target>,
    /// Its own breadcrumb, as it shows it.
    pub crumbs: Vec<Crumb>,
    /// Whether nothing but its looks says that this is a breadcrumb.
    pub are_crumbs_guessed: bool,
    /// Its menus, and the path that their links are relative to.
    pub menu: Menu,
    pub base: String,
    /// The name that the whole page defines, in a generated reference.
    pub subject: Option<String>,
    pub version: Option<String>,
    pub product: Option<Product>,
    /// The address in `og:image`, as it is written.
    pub social_picture: Option<String>,
    /// Fields that were taken from its content, and so are another page's if it is a list.
    pub from_content: Vec<&'static str>,
    pub file_links: Vec<FileLink>,
}

/// A link to a file that is [published by being linked to](crate::files::Format::is_linked_file).
pub(crate) struct FileLink {
    pub target: Target,
    /// What the link says by itself, to a screen reader.
    pub label: String,
}

pub(crate) struct Crumb {
    pub title: String,
    /// From the root of the site or of its host, decoded.
    pub path: Option<String>,
}

/// What its owner has asked for.
#[derive(Default)]
pub(crate) struct Asked {
    /// Whether the owner has said which part is the content; and has done so in the page. Once one page is marked,
    /// those that are not are left out.
    pub is_chosen: bool,
    pub is_marked: bool,
    pub weight: Option<f32>,
    /// Fields that are keys, and those of them that are searched too.
    pub keys: Vec<String>,
    pub targets: Vec<String>,
    /// The values of its filters and orders.
    pub filters: BTreeMap<String, Vec<String>>,
    pub sorts: BTreeMap<String, String>,
}

impl Draft {
    /// A canonical path that is this page's own: the sub-path that the site is served under, and the rest.
    pub fn own_canonical(&self) -> Option<(&str, &str)> {
        let canonical = &self.stated.canonical.as_ref()?.path;
        let sub_path = address(canonical).strip_suffix(address(&self.path))?;
        (sub_path.is_empty() || sub_path.ends_with('/'))
            .then(|| canonical.split_at_checked(sub_path.len()))?
    }
}

/// A weight as a page or its owner writes it.
pub(crate) fn weight(text: &str) -> Option<f32> {
    let weight = text.trim().parse().ok()?;
    (0.0..=600.0).contains(&weight).then_some(weight)
}
