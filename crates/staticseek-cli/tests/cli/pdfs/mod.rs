//! A site's PDFs.

mod bad_files;
mod chosen;
mod ranking;
mod text;
mod titles;
mod writer;

use serde_json::Value;

use self::writer::pdf;
use crate::{Site, page};

/// A folder `site` with a home page, and a page `papers.html` that has `body`. Each of `files` is a name and a line.
fn site_with(body: &str, files: &[(&str, &str)]) -> Site {
    let site = Site::new(&[
        (
            "site/index.html",
            &page("Oakley", "<p>A village on the downs."),
        ),
        ("site/papers.html", &page("Papers", body)),
    ]);
    for (name, line) in files {
        site.write(&format!("site/{name}"), &pdf(&[&[line]]));
    }
    site
}

impl Site {
    /// The key of the first result.
    #[track_caller]
    fn first_key(&self, query: &str) -> Value {
        self.search_with(query, &["--match", "best"])[0]["key"].clone()
    }
}
