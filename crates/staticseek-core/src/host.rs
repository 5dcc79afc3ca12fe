//! What the engine needs from the program around it.

use std::ops::Range;
use std::pin::{Pin, pin};
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use crate::{Error, ErrorKind, Result};

/// A future that a trait object can return.
pub type Pending<'a, T> = Pin<Box<dyn Future<Output = T> + 'a>>;

/// Where the parts of an index are.
pub trait Source {
    /// The file `name` beside the entry point, with gzip undone, or an error if it is longer than
    /// `max_bytes`.
    ///
    /// The engine asks for all the parts of a step before it awaits the first, so a source that
    /// starts work when called, rather than when polled, fetches them side by side.
    fn fetch(&self, name: &str, max_bytes: usize) -> Pending<'static, Result<Vec<u8>>>;
}

/// What a search needs to know of one language.
pub trait Language {
    /// The stem of a word in lower case. The forms of a word have the same stem. Where
    /// it cannot be told, each that it may be, with spaces between them.
    fn stem(&self, word: &str) -> String;

    /// Words such as "how" and "the", in lower case, with a space between each and the next.
    fn function_words(&self) -> &str;
}

impl Language for staticseek_languages::Language {
    fn stem(&self, word: &str) -> String {
        (self.stem)(word)
    }

    fn function_words(&self) -> &str {
        self.function_words
    }
}

/// The language with an ISO 639-1 code, if its feature is on.
pub fn built_in_language(code: &str) -> Option<Rc<dyn Language>> {
    let language = staticseek_languages::BUILT_IN
        .iter()
        .find(|language| language.code == code)?;
    Some(Rc::new(*language))
}

/// The thread that the engine runs on. `()` is a runtime that does nothing but run.
pub trait Runtime {
    /// Called after every millisecond or so of work. Return a future to let other work go first.
    fn pause(&self) -> Option<Pending<'_, ()>> {
        None
    }

    /// Whether the search should stop, with [`ErrorKind::Cancelled`].
    fn cancelled(&self) -> bool {
        false
    }

    /// Ends once a visitor has waited long enough for something that a search can do without.
    fn patience(&self) -> Pending<'_, ()> {
        Box::pin(std::future::pending())
    }

    /// Reports the share of an index that has loaded.
    fn progress(&self, _share: f32) {}

    /// The language with an ISO 639-1 code. With `None`, its words are found only as they are typed.
    fn language<'a>(&'a self, code: &'a str) -> Pending<'a, Result<Option<Rc<dyn Language>>>> {
        Box::pin(std::future::ready(Ok(built_in_language(code))))
    }

    /// Scans the index's [`Planes`] on other hardware, and gives the [`Marks`] of each term. `None`
    /// leaves them all to the CPU.
    fn scan<'a>(&'a self, _terms: &'a [ScanTerm]) -> Pending<'a, Option<Vec<Marks>>> {
        Box::pin(async { None })
    }
}

impl Runtime for () {}

/// Symbols in a tile, which is how closely [`Marks`] place a match.
pub const TILE: usize = 4;

/// The tiles in which matches of a term end, in order. `None` leaves the term to the CPU, which is
/// quicker where it matches nearly everywhere.
///
/// A mark is twice the number of its tile, plus one if its matches are all beyond the term's
/// `distance` and only within `wider`. A mark made in vain costs only time.
pub type Marks = Option<Vec<u32>>;

/// The folded text of a linear index: the low and the high byte of each symbol.
#[derive(Clone, Copy)]
pub struct Planes<'a> {
    /// Zero stands between fields.
    pub low: &'a [u8],
    /// May be shorter than `low`; the rest is zero.
    pub high: &'a [u8],
}

impl<'a> Planes<'a> {
    /// As much of `symbols` as there is.
    pub fn slice(self, symbols: Range<usize>) -> Self {
        let slice = |plane: &'a [u8]| plane.get(symbols.start..symbols.end.min(plane.len()));
        Self {
            low: slice(self.low).unwrap_or_default(),
            high: slice(self.high).unwrap_or_default(),
        }
    }

    /// The text in pieces, each with its start. One is quick to copy, and takes little memory on its way.
    pub fn pieces(self) -> impl Iterator<Item = (usize, Self)> {
        const PIECE: usize = 1 << 18;
        let starts = (0..self.low.len()).step_by(PIECE);
        starts.map(move |start| (start, self.slice(start..start + PIECE)))
    }
}

/// A term for [`Runtime::scan`].
pub struct ScanTerm {
    /// From one to [`Self::MAX_SYMBOLS`].
    pub symbols: Vec<u16>,
    /// Edits allowed.
    pub distance: u8,
    /// Edits allowed if `distance` finds nothing: at least as many.
    pub wider: u8,
}

impl ScanTerm {
    /// Longer terms are always left to the CPU.
    pub const MAX_SYMBOLS: usize = 32;
}

/// A point at which long work may pause or stop.
pub(crate) async fn checkpoint(runtime: &dyn Runtime) -> Result<()> {
    if let Some(pause) = runtime.pause() {
        pause.await;
    }
    if runtime.cancelled() {
        Err(Error::new(ErrorKind::Cancelled, "the search was cancelled"))
    } else {
        Ok(())
    }
}

/// Runs work whose source never waits.
pub(crate) fn run_now<T>(work: impl Future<Output = Result<T>>) -> Result<T> {
    match pin!(work).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(result) => result,
        Poll::Pending => Err(Error::new(
            ErrorKind::Fetch,
            "this index's source has to wait: use the async methods",
        )),
    }
}
