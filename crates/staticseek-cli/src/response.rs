//! An answer to an HTTP request, before it is written to a socket.

use std::ops::Range;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

/// What a header cannot hold as it is. All that is not ASCII is encoded too.
const NOT_IN_LOCATION: &AsciiSet = &CONTROLS.add(b' ');

#[doc(hidden)]
pub struct Response {
    pub status: u16,
    pub headers: Vec<(&'static str, String)>,
    pub body: Vec<u8>,
}

impl Response {
    pub(crate) fn new(status: u16, content_type: &str, body: impl Into<Vec<u8>>) -> Self {
        let headers = vec![
            ("Content-Type", content_type.to_owned()),
            ("Cache-Control", "no-cache".to_owned()),
        ];
        Self {
            status,
            headers,
            body: body.into(),
        }
    }

    /// `target` is a path on this host, with any query.
    pub(crate) fn redirect(target: &str) -> Self {
        // Two slashes would name another host.
        let target = utf8_percent_encode(target.trim_start_matches(['/', '\\']), NOT_IN_LOCATION);
        Self::new(302, "text/plain", "").with("Location", format!("/{target}"))
    }

    /// The part that a request's `Range` header asks for. Safari plays no video without this.
    /// A header that is empty, or that asks for several parts, gets the whole.
    #[must_use]
    pub fn within(self, range: &str) -> Self {
        if self.status != 200 {
            return self;
        }
        let length = self.body.len();
        let whole = self.with("Accept-Ranges", "bytes".to_owned());
        match byte_range(range, length) {
            None => whole,
            Some(part) if part.is_empty() => {
                Self::new(416, "text/plain", "").with("Content-Range", format!("bytes */{length}"))
            }
            Some(part) => {
                let place = format!("bytes {}-{}/{length}", part.start, part.end - 1);
                Self {
                    status: 206,
                    body: whole.body[part].to_vec(),
                    ..whole
                }
                .with("Content-Range", place)
            }
        }
    }

    fn with(mut self, name: &'static str, value: String) -> Self {
        self.headers.push((name, value));
        self
    }
}

/// Reads `bytes=2-5`, `bytes=2-`, or `bytes=-5` for the last five. The range is empty if a file of `length` has none of them.
fn byte_range(header: &str, length: usize) -> Option<Range<usize>> {
    let (first, last) = header.trim().strip_prefix("bytes=")?.split_once('-')?;
    if first.is_empty() {
        return Some(length.saturating_sub(last.parse().ok()?)..length);
    }
    let first: usize = first.parse().ok()?;
    let last: usize = if last.is_empty() {
        usize::MAX
    } else {
        last.parse().ok()?
    };
    (first <= last).then(|| first..last.saturating_add(1).min(length))
}
