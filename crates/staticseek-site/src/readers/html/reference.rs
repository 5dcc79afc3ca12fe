//! Takes a page that rustdoc, Javadoc, Doxygen or Sphinx generated. Gives the item that it
//! documents and its members, or says that it is only a listing.

use scraper::ElementRef;

use super::Rules;
use super::anchors::{anchor, id};
use super::attributes::{
    after, around, attribute, before, has_class, inside, is_heading, name, named,
};
use super::metadata::generator;
use super::text::text_of;
use crate::url::last_part;

/// What rustdoc's anchors of an item's members start with.
const RUSTDOC_MEMBERS: [&str; 6] = [
    "method.",
    "tymethod.",
    "associatedconstant.",
    "associatedtype.",
    "variant.",
    "structfield.",
];
const JAVADOC_KINDS: [&str; 5] = ["Class", "Interface", "Enum", "Record", "Annotation"];
const DOXYGEN_KINDS: [&str; 5] = ["Class", "Struct", "Union", "Interface", "Namespace"];

/// Parts of the paths of pages that list what is documented elsewhere.
const LISTINGS: [&str; 6] = [
    "/class-use/",
    "/src-html/",
    "/package-use.",
    "/package-tree.",
    "/_modules/",
    ".rs.html",
];
const JAVADOC_LISTINGS: [&str; 7] = [
    "/index-",
    "/all",
    "/overview-tree.",
    "/deprecated-list.",
    "/new-list.",
    "/constant-values.",
    "/serialized-form.",
];
const DOXYGEN_LISTINGS: [&str; 8] = [
    "_source.",
    "-members.",
    "/functions",
    "/globals",
    "/namespacemembers",
    "/dir_",
    "/classes.",
    "/hierarchy.",
];

#[derive(Clone, Copy, PartialEq)]
enum Tool {
    Rustdoc,
    Javadoc,
    Doxygen,
}

/// What a page is about.
pub(super) struct Item {
    /// Such as `std::vec::Vec` or `java.util.List`.
    pub path: String,
    tool: Tool,
}

impl Item {
    pub fn of(elements: &[ElementRef], window_title: &str, rules: &Rules) -> Option<Self> {
        let found = |tool| move |path| Self { path, tool };
        let doxygen = || doxygen(elements, window_title).map(found(Tool::Doxygen));
        let javadoc = || javadoc(elements, rules).map(found(Tool::Javadoc));
        rustdoc(elements, rules)
            .map(found(Tool::Rustdoc))
            .or_else(javadoc)
            .or_else(doxygen)
    }

    fn name(&self) -> &str {
        self.path.rsplit(['.', ':']).next().unwrap_or_default()
    }

    /// Whether a member only implements a trait's, or is a constructor.
    pub fn is_secondary(&self, element: ElementRef, member: &str) -> bool {
        match self.tool {
            Tool::Rustdoc => around(element)
                .take(1)
                .any(|it| has_class(it, &["trait-impl"])),
            Tool::Javadoc | Tool::Doxygen => member.rsplit(['.', ':']).next() == Some(self.name()),
        }
    }

    /// The name and the anchor of the member that an element defines.
    pub fn member(&self, element: ElementRef, rules: &Rules) -> Option<(String, String)> {
        match self.tool {
            Tool::Rustdoc if is_heading(element) || name(element) == "span" => {
                let anchor = id(element)
                    .or_else(|| id(around(element).next().filter(|_| is_heading(element))?))?;
                let member = RUSTDOC_MEMBERS
                    .iter()
                    .find_map(|prefix| anchor.strip_prefix(prefix))?;
                // A number tells repeats apart: `method.from-2`.
                let member = member.split('-').next()?.replace(".field.", "::");
                Some((format!("{}::{member}", self.name()), anchor.to_owned()))
            }
            Tool::Javadoc if is_heading(element) => {
                let detail = around(element)
                    .take(1)
                    .find(|&it| has_class(it, &["detail"]))?;
                let member = format!("{}.{}", self.name(), text_of(element, rules));
                Some((member, id(detail).or(id(element))?.to_owned()))
            }
            Tool::Doxygen if is_heading(element) && has_class(element, &["memtitle"]) => {
                let shown = text_of(element, rules);
                let member = shown.split(['(', ' ']).next()?;
                let anchor = anchor(element).or_else(|| anchor(before(element).next()?))?;
                Some((format!("{}::{member}", self.name()), anchor))
            }
            _ => None,
        }
    }
}

fn rustdoc(elements: &[ElementRef], rules: &Rules) -> Option<String> {
    let heading = named(elements, "div").find(|&element| has_class(element, &["main-heading"]))?;
    let title = text_of(inside(heading).find(|&it| name(it) == "h1")?, rules);
    let module = inside(heading).find(|&element| has_class(element, &["rustdoc-breadcrumbs"]));
    let item = title.rsplit(' ').next()?;
    Some(module.map_or(item.to_owned(), |module| {
        format!("{}::{item}", module.text().collect::<String>())
    }))
}

fn javadoc(elements: &[ElementRef], rules: &Rules) -> Option<String> {
    named(elements, "section")
        .find(|&section| has_class(section, &["detail", "class-description"]))?;
    let title = text_of(named(elements, "h1").next()?, rules);
    let (kind, item) = title.split('<').next()?.rsplit_once(' ')?;
    let label = named(elements, "span").find(|&span| has_class(span, &["package-label-in-type"]));
    let package = label.and_then(|label| after(label).next());
    let path = package.map_or(item.to_owned(), |package| {
        format!("{}.{item}", text_of(package, rules))
    });
    let is_type = JAVADOC_KINDS.iter().any(|known| kind.starts_with(known));
    is_type.then_some(path)
}

/// From a title such as "Shapes: geometry::Box< T > Class Template Reference".
fn doxygen(elements: &[ElementRef], window_title: &str) -> Option<String> {
    let split = |kind| window_title.rsplit_once(&format!(" {kind} "));
    let (before, _) = DOXYGEN_KINDS.iter().find_map(split)?;
    let item = before.split('<').next()?.rsplit(' ').next()?;
    let is_doxygen = generator(elements).starts_with("doxygen");
    is_doxygen.then(|| item.to_owned())
}

/// Why a page should count for less, if it is one of uses, of source, or of names. `file` is in lower case, after a slash.
pub(super) fn listing(elements: &[ElementRef], file: &str) -> Option<&'static str> {
    let name = &file[file.rfind('/').unwrap_or(0)..];
    let is_listing = match generator(elements) {
        _ if LISTINGS.iter().any(|part| file.contains(part)) => true,
        tool if tool.starts_with("javadoc") => {
            !tool.contains("classwriter") && JAVADOC_LISTINGS.iter().any(|part| name.contains(part))
        }
        _ if is_sphinx_index(elements, file) => true,
        tool => {
            tool.starts_with("doxygen") && DOXYGEN_LISTINGS.iter().any(|part| name.contains(part))
        }
    };
    is_listing.then_some("a generated listing of uses, source or names")
}

fn is_sphinx_index(elements: &[ElementRef], file: &str) -> bool {
    let sources = || named(elements, "script").filter_map(|it| attribute(it, "src"));
    let has_script = |wanted: &str| sources().any(|src| src.contains(wanted));
    let file = file.trim_end_matches(".html").trim_end_matches("/index");
    let name = last_part(file);
    // A manual may well have a page of its own that is called "search".
    let is_index = name.starts_with("genindex")
        || name.ends_with("-modindex")
        || (name == "search" && has_script("searchtools"));
    is_index && has_script("documentation_options")
}
