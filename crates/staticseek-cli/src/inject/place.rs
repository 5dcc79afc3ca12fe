//! Takes a page, and gives it with a search box at the owner's selector. No other byte is changed.

use anyhow::{Result, anyhow};
use lol_html::Selector;

use super::outline::{find, selector, splice};

/// Selects a box that an earlier run has written.
pub(crate) const INJECTED: &str = "static-seek[data-injected]";

/// Where the box goes.
pub(crate) struct Place {
    chosen: Selector,
    injected: Selector,
}

impl Place {
    pub fn new(text: &str) -> Result<Self> {
        let refusal = |cause| anyhow!("--inject: \"{text}\" cannot be used as a selector. {cause}");
        Ok(Self {
            chosen: text.parse().map_err(refusal)?,
            injected: selector(INJECTED),
        })
    }

    /// The box takes the place of a form or an input, and goes at the end of anything else. One from an earlier run is
    /// replaced where it is, since the form that it replaced has gone. `None` if nothing matches.
    ///
    /// `folder` is the path that the index is served from, with no slash at its end.
    pub fn put_box(&self, html: &[u8], folder: &str) -> Option<Vec<u8>> {
        match html {
            [0xFF, 0xFE, ..] => {
                self.put_in_utf16(html, folder, u16::from_le_bytes, u16::to_le_bytes)
            }
            [0xFE, 0xFF, ..] => {
                self.put_in_utf16(html, folder, u16::from_be_bytes, u16::to_be_bytes)
            }
            _ => self.put_in_ascii(html, folder),
        }
    }

    fn put_in_utf16(
        &self,
        html: &[u8],
        folder: &str,
        read: fn([u8; 2]) -> u16,
        write: fn(u16) -> [u8; 2],
    ) -> Option<Vec<u8>> {
        let (units, rest) = html.as_chunks();
        let text = String::from_utf16(&Vec::from_iter(units.iter().copied().map(read))).ok()?;
        let text = String::from_utf8(self.put_in_ascii(text.as_bytes(), folder)?).ok()?;
        Some(
            text.encode_utf16()
                .flat_map(write)
                .chain(rest.iter().copied())
                .collect(),
        )
    }

    /// For any encoding in which markup is ASCII.
    fn put_in_ascii(&self, html: &[u8], folder: &str) -> Option<Vec<u8>> {
        let [injected, chosen] = find(html, [&self.injected, &self.chosen]);
        let target = injected.first().or(chosen.first())?;
        let range = match target.name.as_str() {
            "static-seek" | "form" | "search" | "input" => target.outer.clone(),
            _ => target.inner.end..target.inner.end,
        };
        Some(splice(html, range, &markup(folder)))
    }
}

/// Whether a page has a box from an earlier run.
pub(crate) fn has_box(html: &[u8]) -> bool {
    find(html, [&selector(INJECTED)]) != [[]]
}

/// The script is inside the element, so that the two are replaced as one. The style holds its room until that has run.
fn markup(folder: &str) -> String {
    format!(
        concat!(
            r#"<static-seek data-injected="" index-url="{0}/index.json" results-url="{0}/" "#,
            r#"style="display:block;flex:none;width:var(--ss-injected-width,clamp(7.5em,30vw,16em));max-width:100%;min-height:2.75em">"#,
            r#"<script type="module" src="{0}/static-seek.js"></script></static-seek>"#,
        ),
        folder
    )
}
