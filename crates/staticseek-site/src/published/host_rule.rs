//! One thing that a host's own file says of some of the site's files.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Barrier {
    /// Visitors have to log in.
    Login,
    /// Only some addresses are let in, or none.
    Address,
    /// The header `X-Robots-Tag` says `noindex`.
    NoIndex,
}

pub(super) struct Rule {
    pub barrier: Barrier,
    /// Whether it puts the barrier up, or takes down those that earlier rules put up.
    pub is_up: bool,
    /// Whether it holds only for some requests, by a condition that cannot be evaluated here.
    pub is_conditional: bool,
    /// Is given a file's path, from the folder of the host's file.
    pub covers: Box<dyn Fn(&str) -> bool + Sync>,
}
