//! Takes a URL, and gives the file's bytes with any gzip undone. It fails past a size, or once
//! bytes stop coming.

use gloo_net::http::{Request, Response};
use js_sys::{Promise, Uint8Array};
use staticseek_core::{Error, ErrorKind, Fault, Result};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    AbortController, ReadableStream, ReadableStreamDefaultReader, ReadableStreamReadResult,
    RequestCache,
};

use crate::stall::{STALL_SECONDS, Watchdog, note_arrival};

#[wasm_bindgen]
extern "C" {
    type DecompressionStream;
    #[wasm_bindgen(constructor, catch)]
    fn new(format: &str) -> Result<DecompressionStream, JsValue>;

    /// A `ReadableStream`, to pipe through our own binding. That of web-sys is unstable.
    type Pipeable;
    #[wasm_bindgen(method, js_name = pipeThrough)]
    fn pipe_through(this: &Pipeable, transform: &DecompressionStream) -> ReadableStream;
}

/// The bytes as a stream, through `gunzip`. A `Blob` would take them through another process, which
/// costs milliseconds.
fn decompress(bytes: &Uint8Array, gunzip: &DecompressionStream) -> Option<ReadableStream> {
    let response = web_sys::Response::new_with_opt_buffer_source(Some(bytes)).ok()?;
    Some(
        response
            .body()?
            .unchecked_into::<Pipeable>()
            .pipe_through(gunzip),
    )
}

pub(crate) struct Download<'a> {
    pub url: &'a str,
    pub cache: RequestCache,
    pub max_bytes: usize,
    pub abort: &'a AbortController,
    /// The response, if the request has been made already.
    pub early: Option<Promise>,
    /// Told the share that has arrived, when the server says how much will.
    pub progress: &'a dyn Fn(f32),
}

/// A file, still in JavaScript's memory.
#[derive(Clone)]
pub(crate) struct Downloaded {
    /// After any redirect.
    pub url: String,
    pub bytes: Uint8Array,
}

enum Failure {
    Broken,
    TooLong,
}

impl Download<'_> {
    pub async fn run(self) -> Result<Downloaded> {
        let fail = |kind, cause: &str| Error::new(kind, cause).at(self.url);
        let unreachable = |cause: &str| {
            let timed_out =
                format!("timed out: the server sent nothing for {STALL_SECONDS} seconds");
            fail(
                ErrorKind::Fetch,
                if self.abort.signal().aborted() {
                    &timed_out
                } else {
                    cause
                },
            )
            .blaming(Fault::Connection)
        };
        let too_long = || {
            fail(
                ErrorKind::Format,
                "the file is larger than it can be: it is damaged, or another page was sent",
            )
        };

        let _watchdog = Watchdog::new(self.abort.clone());
        let response = self.send().await.ok_or_else(|| {
            unreachable("network error: offline, a bad URL, or another origin without CORS")
        })?;
        note_arrival();
        if !response.ok() {
            self.abort.abort();
            // Some object stores answer 403 for a file that is not there.
            let kind = if matches!(response.status(), 403 | 404 | 410) {
                ErrorKind::Missing
            } else {
                ErrorKind::Fetch
            };
            return Err(fail(
                kind,
                format!("HTTP {} {}", response.status(), response.status_text()).trim_end(),
            ));
        }
        let headers = response.headers();
        let expected = headers
            .get("content-length")
            .filter(|_| !headers.has("content-encoding"))
            .and_then(|length| length.parse().ok());
        // Gzip can lengthen a file a little, and a short HTML page is better reported as one.
        let mut bytes = match self
            .read(
                response.body(),
                self.max_bytes + self.max_bytes / 512 + (64 << 10),
                expected,
            )
            .await
        {
            Ok(bytes) => bytes,
            Err(Failure::Broken) => {
                return Err(unreachable(
                    "network error: the connection broke before the end of the file",
                ));
            }
            Err(Failure::TooLong) => return Err(too_long()),
        };
        if bytes.length() > 2 && bytes.get_index(0) == 0x1F && bytes.get_index(1) == 0x8B {
            let stream = DecompressionStream::new("gzip")
                .ok()
                .and_then(|gunzip| decompress(&bytes, &gunzip))
                .ok_or_else(|| fail(ErrorKind::Unsupported, "this browser cannot undo gzip"))?;
            bytes = self
                .read(Some(stream), self.max_bytes, None)
                .await
                .map_err(|failure| match failure {
                    Failure::Broken => fail(
                        ErrorKind::Format,
                        "the index is damaged: this file was cut short or altered",
                    ),
                    Failure::TooLong => too_long(),
                })?;
        }
        Ok(Downloaded {
            url: response.url(),
            bytes,
        })
    }

    async fn send(&self) -> Option<Response> {
        match &self.early {
            Some(response) => Some(
                JsFuture::from(response.clone())
                    .await
                    .ok()?
                    .unchecked_into::<web_sys::Response>()
                    .into(),
            ),
            None => Request::get(self.url)
                .cache(self.cache)
                .abort_signal(Some(&self.abort.signal()))
                .send()
                .await
                .ok(),
        }
    }

    async fn read(
        &self,
        stream: Option<ReadableStream>,
        max_bytes: usize,
        expected: Option<u32>,
    ) -> Result<Uint8Array, Failure> {
        let mut chunks = Vec::new();
        let mut length = 0;
        if let Some(stream) = stream {
            let reader: ReadableStreamDefaultReader = stream.get_reader().unchecked_into();
            loop {
                let read: ReadableStreamReadResult = JsFuture::from(reader.read())
                    .await
                    .map_err(|_| Failure::Broken)?
                    .unchecked_into();
                if read.get_done() == Some(true) {
                    break;
                }
                let chunk: Uint8Array = read.get_value().unchecked_into();
                note_arrival();
                length += chunk.length();
                if length as usize > max_bytes {
                    self.abort.abort();
                    return Err(Failure::TooLong);
                }
                chunks.push(chunk);
                if let Some(expected) = expected {
                    (self.progress)((length as f32 / expected as f32).min(1.0));
                }
            }
        }
        let bytes = Uint8Array::new_with_length(length);
        let mut at = 0;
        for chunk in chunks {
            bytes.set(&chunk, at);
            at += chunk.length();
        }
        Ok(bytes)
    }
}
