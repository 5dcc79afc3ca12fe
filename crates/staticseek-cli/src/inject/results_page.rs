//! Takes a site's pages, and gives a results page: one of them, with a search in place of its content.

use std::path::Path;

use anyhow::{Context, Result};
use lol_html::html_content::{ContentType, Element};
use lol_html::{HtmlRewriter, Settings, element};
use staticseek_core::language;
use staticseek_site::{Action, Outcome, Site, is_html};
use url::{Position, Url};

use super::frame::{self, Content};
use super::outline::{find, selector, splice};
use super::place::Place;
use crate::System;

/// Selects the search of a results page that we have written.
pub(super) const OURS: &str = "static-seek[data-injected-results]";

/// What says that a page is the one that lent its frame.
const OF_ONE_PAGE: &str = "link[rel=canonical], link[rel=shortlink], link[rel=prev], link[rel=next], link[hreflang], \
    meta[name=description], meta[name=keywords], meta[name=robots], meta[name^='twitter:'], meta[property], \
    script[type='application/ld+json'], nav[class*=readcrumb], ol[class*=readcrumb], ul[class*=readcrumb]";

/// For a site whose pages have no content that can be told from their frame.
const PLAIN: &str = r#"<!doctype html><html><head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title></title></head><body style="font-family:system-ui"><main></main></body></html>"#;

/// "Search", in the languages that the box speaks.
const TITLES: &str = "ar=بحث de=Suche es=Buscar fa=جستجو fr=Recherche he=חיפוש it=Cerca ja=検索 ko=검색 nl=Zoeken \
    pl=Szukaj pt=Pesquisar ru=Поиск tr=Ara uk=Пошук zh=搜索";

/// A page with the box in it, that lends its frame.
struct Lender {
    html: Vec<u8>,
    url: String,
    content: Content,
}

/// `None` if no page has a place for the box. `folder` is the path at which the page is served, less its final slash.
pub(super) fn make(
    site: &Site,
    place: &Place,
    folder: &str,
    system: &dyn System,
) -> Result<Option<Vec<u8>>> {
    let with_box =
        |page: &Outcome| place.put_box(&system.read(Path::new(&page.file)).ok()?, folder);
    let as_lender = |page: &&Outcome| {
        let html = with_box(page)?;
        Some(Lender {
            content: frame::content(&html)?,
            url: page.url.clone()?,
            html,
        })
    };
    let pages = candidates(site);
    let home = pages.last().and_then(as_lender);
    let is_in_sites_language = |it: &Lender| {
        home.as_ref()
            .is_none_or(|home| home.content.lang == it.content.lang)
    };
    let lender = match pages
        .iter()
        .filter_map(as_lender)
        .find(is_in_sites_language)
    {
        Some(lender) => lender,
        None if pages.iter().any(|page| with_box(page).is_some()) => plain(folder),
        None => return Ok(None),
    };
    fill(&lender, folder)
        .context("--inject: cannot make the results page")
        .map(Some)
}

/// The plainest first: an ordinary page near the top of the site, with a short name. The home page is last.
fn candidates(site: &Site) -> Vec<&Outcome> {
    let is_page = |it: &&Outcome| it.action != Action::Skipped && is_html(Path::new(&it.file));
    let mut pages = Vec::from_iter(site.outcomes.iter().filter(is_page));
    let depth = |page: &Outcome| {
        page.url
            .as_deref()
            .unwrap_or_default()
            .split_terminator('/')
            .count()
    };
    let top = pages.iter().map(|page| depth(page)).min();
    pages.sort_by_cached_key(|page| {
        let is_unusual = page.action != Action::Indexed;
        (
            Some(depth(page)) == top,
            is_unusual,
            depth(page),
            page.file.len(),
        )
    });
    pages
}

fn plain(folder: &str) -> Lender {
    let [mains] = find(PLAIN.as_bytes(), [&selector("main")]);
    Lender {
        html: PLAIN.into(),
        url: format!("{folder}/"),
        content: Content {
            range: mains[0].inner.clone(),
            is_wrapped: true,
            is_main: true,
            lang: None,
        },
    }
}

fn fill(Lender { html, url, content }: &Lender, folder: &str) -> Result<Vec<u8>> {
    let title = title(content.lang.as_deref().unwrap_or_default());
    let tag = if content.is_main { "div" } else { "main" };
    // With no element of the site's around it, it has to keep clear of a header that is fixed.
    let top = if content.is_wrapped { 2 } else { 7 };
    let search = format!(
        r#"
<{tag} data-staticseek-ignore style="box-sizing:border-box;width:100%;max-width:64rem;min-height:80vh;margin:0 auto;padding:{top}rem 1rem 3rem">
<h1 style="margin:0 0 1rem">{title}</h1>
<script type="module" src="{folder}/static-seek.js"></script>
<static-seek data-injected-results="" index-url="{folder}/index.json" mode="page" url-param="q"></static-seek>
</{tag}>
"#
    );
    let html = splice(html, content.range.clone(), &search);

    let base = Url::parse("https://site.invalid/")?.join(url)?;
    let has_base = find(&html, [&selector("base[href]")]) != [[]];
    let links = if has_base {
        "base"
    } else {
        "[href], [src], [srcset], [action], [poster]"
    };
    let settings = Settings::new()
        .with_strict(false)
        .with_adjust_charset_on_meta_tag(true)
        .append_element_content_handler(element!(OF_ONE_PAGE, |element| {
            element.remove();
            Ok(())
        }))
        .append_element_content_handler(element!("title", |element| {
            if element.namespace_uri().ends_with("xhtml") {
                element.set_inner_content(&title, ContentType::Html);
                element.after(
                    r#"<meta name="robots" content="noindex">"#,
                    ContentType::Html,
                );
            }
            Ok(())
        }))
        .append_element_content_handler(element!("[aria-current]", |element| {
            element.remove_attribute("aria-current");
            Ok(())
        }))
        .append_element_content_handler(element!(links, |element| move_links(element, &base)));
    let mut page = Vec::new();
    let mut rewriter = HtmlRewriter::new(settings, |bytes: &[u8]| page.extend(bytes));
    rewriter.write(&html)?;
    rewriter.end()?;
    Ok(page)
}

/// In ASCII, so that it reads the same in any encoding.
fn title(tag: &str) -> String {
    let primary = language::primary(tag).to_ascii_lowercase();
    let word = TITLES
        .split(' ')
        .find_map(|it| it.strip_prefix(&primary)?.strip_prefix('='));
    let escape = |c: char| {
        if c.is_ascii() {
            c.to_string()
        } else {
            format!("&#{};", u32::from(c))
        }
    };
    word.unwrap_or("Search").chars().map(escape).collect()
}

/// Makes the addresses that were relative to the page at `base` work from anywhere on its host.
fn move_links(element: &mut Element, base: &Url) -> lol_html::HandlerResult {
    let moved = |address: &str| {
        let is_relative =
            !address.is_empty() && !address.starts_with(['/', '#']) && Url::parse(address).is_err();
        let whole = base.join(address).ok().filter(|_| is_relative);
        whole.map_or(address.to_owned(), |it| {
            it[Position::BeforePath..].to_owned()
        })
    };
    for name in ["href", "src", "action", "poster", "srcset"] {
        let Some(old) = element.get_attribute(name) else {
            continue;
        };
        let new = if name == "srcset" {
            let source = |source: &str| match source.trim().split_once(' ') {
                Some((address, size)) => format!("{} {size}", moved(address)),
                None => moved(source.trim()),
            };
            Vec::from_iter(old.split_inclusive(", ").map(source)).join(" ")
        } else {
            moved(old.trim())
        };
        if new != old {
            element.set_attribute(name, &new)?;
        }
    }
    Ok(())
}
