//! An answer to an HTTP request, before it is written to a socket.

use http_range_header::parse_range_header;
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
        let Some(ranges) = parse_range_header(range)
            .ok()
            .filter(|ranges| ranges.len() == 1)
        else {
            return whole;
        };
        let Some(part) = ranges
            .validate(length as u64)
            .ok()
            .and_then(|mut parts| parts.pop())
        else {
            return Self::new(416, "text/plain", "")
                .with("Content-Range", format!("bytes */{length}"));
        };
        let (first, last) = (*part.start() as usize, *part.end() as usize);
        Self {
            status: 206,
            body: whole.body[first..=last].to_vec(),
            ..whole
        }
        .with("Content-Range", format!("bytes {first}-{last}/{length}"))
    }

    fn with(mut self, name: &'static str, value: String) -> Self {
        self.headers.push((name, value));
        self
    }
}
