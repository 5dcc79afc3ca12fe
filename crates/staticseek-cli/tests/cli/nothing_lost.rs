//! On any site, each line that a visitor can read is found, and the theme's lines return few pages.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::io::Read;

use fastrand::Rng;
use flate2::read::GzDecoder;
use staticseek_core::host::Pending;
use staticseek_core::{EntryPoint, Index, Matching, SearchOptions, Source};

use crate::Site;

const SITES: u64 = 40;

/// How many of the pages that show a line have to be returned for it.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Returns {
    Each,
    One,
    Some,
}

struct Page {
    url: String,
    title: String,
    /// Its own paragraphs, and the HTML of the rest of its content.
    story: Vec<String>,
    more: String,
}

struct Generator {
    rng: Rng,
    lines: Vec<(String, Returns)>,
    hidden: Vec<String>,
}

impl Generator {
    /// Words that no other line has.
    fn words(&mut self, count: usize) -> String {
        let mut word = || String::from_iter((0..8).map(|_| self.rng.lowercase()));
        Vec::from_iter((0..count).map(|_| word())).join(" ")
    }

    fn line(&mut self, words: usize, returns: Returns) -> String {
        let line = self.words(words);
        self.lines.push((line.clone(), returns));
        line
    }

    fn pick(&mut self, templates: &[&str], text: &str) -> String {
        templates[self.rng.usize(..templates.len())].replace("TEXT", text)
    }

    fn page(&mut self, url: String) -> Page {
        let (title, caption) = (self.line(2, Returns::Some), self.line(3, Returns::Some));
        let story = (0..self.rng.usize(1..4)).map(|_| self.line(7, Returns::Some));
        let story = story.collect();
        let around = [
            "<img alt='TEXT'>",
            "<aside>TEXT</aside>",
            "<a href=1.jpg data-caption='TEXT'></a>",
            "<ul><li><a href=#x>TEXT</a></ul>",
        ];
        let unseen = self.words(2);
        let more = self.pick(&around, &caption)
            + &format!("<div class=w-condition-invisible>{unseen}</div>");
        self.hidden.push(unseen);
        Page {
            url,
            title,
            story,
            more,
        }
    }

    /// A notice on some of the pages, but not on all.
    fn add_fact(&mut self, pages: &mut [Page]) {
        let line = self.line(3, Returns::Each);
        let html = self.pick(
            &[
                "<p class=notice>TEXT.</p>",
                "<div><b>TEXT</b></div>",
                "<ul><li>TEXT</ul>",
            ],
            &line,
        );
        self.rng.shuffle(pages);
        let count = self.rng.usize(1..pages.len());
        for page in &mut pages[..count] {
            page.more += &html;
        }
    }

    /// Each page's neighbour, and an archive whose excerpts may say more than their pages.
    fn add_links(&mut self, pages: &mut Vec<Page>) {
        let label = self.line(1, Returns::Some);
        let template = self.pick(&["<p>TEXT: LINK</p>", "<nav>LINK</nav><p>TEXT</p>"], &label);
        let mut archive = self.page("/archive.html".to_owned());
        for n in 0..pages.len() {
            let next = &pages[(n + 1) % pages.len()];
            let link = format!("<a href={}>{}</a>", next.url, next.title);
            let teaser = if self.rng.u8(..4) == 0 {
                self.line(5, Returns::Some)
            } else {
                String::new()
            };
            let _ = write!(
                archive.more,
                "<article><h2>{link}</h2><p>{} {teaser}</article>",
                next.story[0]
            );
            pages[n].more += &template.replace("LINK", &link);
        }
        pages.push(archive);
    }

    /// The HTML of a page, with `CONTENT` for its content.
    fn theme(&mut self, pages: &[Page]) -> String {
        let mut menu = format!(
            "<li><a href=https://example.org/>{}</a>",
            self.line(2, Returns::One)
        );
        for page in pages.iter().take(4) {
            let _ = write!(
                menu,
                "<li><a href={}>{}</a>",
                page.url,
                self.line(2, Returns::One)
            );
        }
        let menu = self.pick(
            &[
                "<nav><ul>TEXT</ul></nav>",
                "<div class=menu><ul>TEXT</ul></div>",
            ],
            &menu,
        );
        let [heading, hours, banner] = [2, 4, 9].map(|words| self.line(words, Returns::One));
        let footer = format!("<h3>{heading}</h3><p>{hours} 9am</p>");
        let footer = self.pick(
            &["<footer>TEXT</footer>", "<div class=end>TEXT</div>"],
            &footer,
        );
        let content = self.pick(
            &["<main>TEXT</main>", "<div class=page>TEXT</div>"],
            "CONTENT",
        );
        format!(
            "<html lang=en><title>TITLE</title>{menu}{content}{footer}<div class=banner>{banner}.</div>"
        )
    }

    /// The HTML of each page, by its URL.
    fn site(&mut self) -> BTreeMap<String, String> {
        let urls = (0..self.rng.usize(4..16)).map(|n| format!("/{}/{n}.html", ["a", "b"][n % 2]));
        let mut pages = Vec::from_iter(urls.map(|url| self.page(url)));
        (0..self.rng.usize(..3)).for_each(|_| self.add_fact(&mut pages));
        if self.rng.bool() {
            self.add_links(&mut pages);
        }
        for url in ["/", "/contact/"] {
            if self.rng.u8(..4) > 0 {
                pages.push(self.page(url.to_owned()));
            }
        }
        let theme = self.theme(&pages);
        let mut site = BTreeMap::new();
        for Page {
            url,
            title,
            story,
            more,
        } in pages
        {
            let content = format!("<h1>{title}</h1><p>{}.</p>{more}", story.join(".<p>"));
            let html = theme.replace("TITLE", &title).replace("CONTENT", &content);
            // A copy, which may have a line of its own.
            if self.rng.u8(..6) == 0 && url.ends_with(".html") {
                let extra = if self.rng.bool() {
                    self.line(3, Returns::Some)
                } else {
                    String::new()
                };
                site.insert(format!("/copy/of{url}"), format!("{html}<p>{extra}"));
            }
            site.insert(url, html);
        }
        site
    }
}

#[test]
fn every_visible_line_is_found_and_the_theme_s_are_found_once() {
    for seed in 0..SITES {
        let mut generator = Generator {
            rng: Rng::with_seed(seed),
            lines: Vec::new(),
            hidden: Vec::new(),
        };
        let pages = generator.site();
        let file =
            |url: &str| url[1..].to_owned() + if url.ends_with('/') { "index.html" } else { "" };
        let site = Site::indexed(
            &Vec::from_iter(pages.iter().map(|(url, html)| (file(url), html.clone()))),
            "",
        );
        let index = open(&site);

        for matching in [Matching::All, Matching::Best] {
            let mut options = SearchOptions::default();
            options.matching = matching;
            let found = |line: &str| {
                let results = index
                    .search(&format!("\"{line}\""), &options)
                    .unwrap()
                    .results;
                BTreeSet::from_iter(results.iter().map(|it| it.key.text("url").unwrap()))
            };
            for (line, returns) in &generator.lines {
                let shown = pages.iter().filter(|(_, html)| html.contains(line));
                let shown = BTreeSet::from_iter(shown.map(|(url, _)| url.clone()));
                let found = found(line);
                let is_right = match returns {
                    Returns::Each => shown
                        .iter()
                        .all(|url| url.starts_with("/copy") || found.contains(url)),
                    Returns::One => found.len() == 1,
                    Returns::Some => !found.is_empty(),
                };
                assert!(
                    is_right && found.is_subset(&shown),
                    "seed {seed}: {returns:?} of {shown:?} for \"{line}\", but {found:?}"
                );
            }
            for line in &generator.hidden {
                assert_eq!(found(line), BTreeSet::new(), "seed {seed}");
            }
        }
    }
}

/// A search by the command for each line would take too long.
fn open(site: &Site) -> Index<'static> {
    let files = BTreeMap::from_iter(site.output());
    Index::open(
        EntryPoint::parse(&files["index.json"]).unwrap(),
        Some(Box::new(Parts(files))),
    )
    .unwrap()
}

struct Parts(BTreeMap<String, Vec<u8>>);

impl Source for Parts {
    fn fetch(&self, name: &str, _: usize) -> Pending<'static, staticseek_core::Result<Vec<u8>>> {
        let mut bytes = Vec::new();
        GzDecoder::new(&*self.0[name])
            .read_to_end(&mut bytes)
            .unwrap();
        Box::pin(std::future::ready(Ok(bytes)))
    }
}
