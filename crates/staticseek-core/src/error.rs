//! What the engine gives when it fails: an [`Error`], with its kind and a message that names the
//! cause.

use std::fmt;

/// What went wrong, for programs. The [`Error`]'s text is for people.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The documents or the options cannot be indexed.
    Input,
    /// A file is not there.
    Missing,
    /// A file could not be fetched for another reason.
    Fetch,
    /// A file is not an index, or is damaged.
    Format,
    /// The index is of a format that this release does not read.
    Version,
    /// Something is past one of the [`limits`](crate::limits).
    Limit,
    /// The browser lacks something that a search needs.
    Unsupported,
    /// The caller gave up on the search.
    Cancelled,
    /// The model for an index with meaning could not be had, or failed.
    Model,
}

/// Where the trouble lies, for telling a visitor what they can do about it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    Site,
    Connection,
    Query,
}

/// A failure, with a message that names its cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    fault: Fault,
    message: String,
    lacking: Option<String>,
}

/// A result whose error is this crate's.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    /// Makes an error, as a [`Source`](crate::Source) or a [`Runtime`](crate::Runtime) must.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self::boxed(kind, message.into())
    }

    /// A small error that is made in one place keeps every `?` small.
    #[inline(never)]
    fn boxed(kind: ErrorKind, message: String) -> Self {
        Self(Box::new(Details {
            kind,
            fault: Fault::Site,
            message,
            lacking: None,
        }))
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    #[doc(hidden)]
    pub fn fault(&self) -> Fault {
        self.0.fault
    }

    /// The same error, where it is not the site's fault.
    #[doc(hidden)]
    #[must_use]
    pub fn blaming(mut self, fault: Fault) -> Self {
        self.0.fault = fault;
        self
    }

    /// The filter or the sort field that was asked for, if the trouble is that the index has no such thing.
    pub fn lacking(&self) -> Option<&str> {
        self.0.lacking.as_deref()
    }

    /// `what` is the kind of thing that `name` is, and `known` are those that the index has.
    pub(crate) fn lacks(what: &str, name: &str, known: &[String]) -> Self {
        let known = if known.is_empty() {
            "none".to_owned()
        } else {
            known.join(", ")
        };
        let mut error = Self::input(format!(
            "the index has no {what} \"{name}\"; it has: {known}"
        ));
        error.0.lacking = Some(name.to_owned());
        error
    }

    /// The same error, said to have happened in `place`.
    #[must_use]
    pub fn at(mut self, place: &str) -> Self {
        self.0.message = format!("{place}: {self}");
        self
    }

    pub(crate) fn input(message: String) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn damaged(cause: &str) -> Self {
        Self::new(ErrorKind::Format, format!("the index is damaged: {cause}"))
    }

    /// Fails when `found` of `what` is more than `limit`.
    pub(crate) fn check_limit(what: &str, found: usize, limit: usize) -> Result<()> {
        if found <= limit {
            return Ok(());
        }
        Err(Self::new(
            ErrorKind::Limit,
            format!("too many {what}: {found}, and the limit is {limit}"),
        ))
    }

    /// As [`Self::check_limit`], for something that a visitor typed.
    pub(crate) fn check_query_limit(what: &str, found: usize, limit: usize) -> Result<()> {
        Self::check_limit(what, found, limit).map_err(|error| error.blaming(Fault::Query))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}
