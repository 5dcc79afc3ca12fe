//! Takes front matter, and says whether a flag in it keeps the page from being published or found.
//! These flags hold whatever the generator.

use super::rules::{NOT_RENDERED, Reason};
use crate::front_matter::Matter;

pub(super) fn refuse_by_front_matter(matter: &Matter) -> Result<(), Reason> {
    let off = [
        "permalink",
        "render",
        "pagefind",
        "build.render",
        "_build.render",
    ];
    let on = ["headless", "unlisted", "noindex"];
    let tables = [matter.tables("params"), matter.tables("extra")].concat();
    if matter.is("draft") || matter.is_not("published") {
        Err("draft")
    } else if off.iter().any(|name| matter.is_not(name))
        || on.iter().any(|name| matter.is(name))
        || matches!(
            matter.text(&["build.render", "_build.render"]),
            Some("never" | "link")
        )
        || tables.iter().chain([matter]).any(opts_out_of_search)
    {
        Err(NOT_RENDERED)
    } else {
        Ok(())
    }
}

/// Each theme has a flag of its own, such as `excludeFromSearch: true`, `searchable: false` or `search: exclude`.
/// They are all made of the same few words.
fn opts_out_of_search(matter: &Matter) -> bool {
    const AGAINST: [&str; 8] = [
        "exclude", "excluded", "hide", "hidden", "ignore", "disable", "no", "skip",
    ];
    const FILLERS: [&str; 8] = [
        "include", "index", "in", "from", "results", "able", "_", "-",
    ];
    let opts_out = |name: &String| {
        let lower = name.to_lowercase();
        let Some((before, after)) = lower.split_once("search") else {
            return false;
        };
        let rest = format!("{before}{after}");
        let is_filler = |text: &str| {
            FILLERS
                .iter()
                .fold(text.to_owned(), |text, word| text.replace(word, ""))
                .is_empty()
        };
        if is_filler(&rest) {
            matter.is_not(name)
                || matter
                    .text(&[name])
                    .is_some_and(|value| AGAINST.contains(&value))
                || AGAINST
                    .iter()
                    .any(|word| matter.is(&format!("{name}.{word}")))
        } else {
            matter.is(name)
                && AGAINST
                    .iter()
                    .any(|word| is_filler(&rest.replacen(word, "", 1)))
        }
    };
    matter.0.keys().any(opts_out)
}
