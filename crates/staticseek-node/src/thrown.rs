//! Takes what JavaScript has thrown, and gives the error that the command expects.

use std::io;

pub(crate) fn io<T>(outcome: Result<T, js_sys::Error>) -> io::Result<T> {
    outcome.map_err(|error| io::Error::other(String::from(error.message())))
}
