//! What goes on after the first index is built: `--serve` and `--watch`. The program that runs the
//! command owns the socket and the timer, and calls in here.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::arguments::IndexArguments;
use crate::element::Element;
use crate::index::Built;
use crate::preview::Preview;
use crate::{Response, Stream, System, index, terminal};

const USUAL_PORT: u16 = 1414;

/// The files that were read, each with its stamp.
type Stamps = Vec<(PathBuf, Option<String>)>;

#[doc(hidden)]
pub struct Session {
    /// As on the command line, and with the config file.
    given: IndexArguments,
    arguments: IndexArguments,
    built: Built,
    /// When the index was built, and at the last look.
    indexed: Stamps,
    seen: Stamps,
}

impl Session {
    /// Builds the index. `None` if that is all there is to do.
    pub(crate) fn start(given: IndexArguments, system: &dyn System) -> Result<Option<Self>> {
        let arguments = complete(&given, system)?;
        ensure!(
            !arguments.watch || !arguments.input.contains(&"-".into()),
            "--watch cannot read standard input again"
        );
        if arguments.serve {
            Element::needed_for("--serve", system)?;
        }
        let stamps = stamps(&arguments, system);
        let built = index::run(&arguments, system)?;
        let goes_on = arguments.serve || arguments.watch;
        Ok(goes_on.then(|| Self {
            given,
            arguments,
            built,
            indexed: stamps.clone(),
            seen: stamps,
        }))
    }

    /// The ports to try on loopback, in order. None unless the site is to be served.
    pub fn ports(&self) -> Vec<u16> {
        let ports = self
            .arguments
            .port
            .map_or(vec![USUAL_PORT, 0], |port| vec![port]);
        if self.arguments.serve {
            ports
        } else {
            Vec::new()
        }
    }

    /// Says what is going on, once there is a socket if one is needed.
    pub fn announce(&self, port: Option<u16>, system: &dyn System) {
        if self.arguments.watch {
            system.print(Stream::Output, "Watching for changes\n");
        }
        if let Some(port) = port {
            let base = terminal::printable(&self.preview(system).base());
            system.print(
                Stream::Output,
                &format!("Serving http://127.0.0.1:{port}{base} (Ctrl-C stops)\n"),
            );
        }
    }

    /// Answers a GET request, given its target and its `Host` header.
    pub fn respond(&self, target: &str, host: &str, system: &dyn System) -> Response {
        self.preview(system).respond(target, host)
    }

    /// To be called a few times a second. Indexes again once a change has settled; if that fails,
    /// the last index stays.
    pub fn poll(&mut self, system: &dyn System) {
        let before = std::mem::replace(&mut self.seen, stamps(&self.arguments, system));
        if self.seen != before || self.seen == self.indexed {
            return;
        }
        self.indexed = before;
        let again = complete(&self.given, system)
            .and_then(|arguments| Ok((index::run(&arguments, system)?, arguments)));
        match again {
            Ok((built, arguments)) => {
                self.built = built;
                self.arguments = arguments;
            }
            Err(error) => terminal::fail(system, &error),
        }
    }

    fn preview<'a>(&'a self, system: &'a dyn System) -> Preview<'a> {
        Preview {
            arguments: &self.arguments,
            built: &self.built,
            system,
        }
    }
}

fn complete(given: &IndexArguments, system: &dyn System) -> Result<IndexArguments> {
    let mut arguments = given.clone().with_config(system)?;
    // These are for the built site, wherever they were given. Sources must never be written to.
    if arguments.unbuilt {
        arguments.inject = None;
        arguments.expect.clear();
    }
    // The links of an index that is only tried out should stay on this machine.
    if let Some(path) = arguments
        .base_url
        .as_deref()
        .and_then(staticseek_site::without_host)
        .filter(|_| arguments.out.is_none())
    {
        arguments.base_url = Some(path);
    }
    Ok(arguments)
}

fn stamps(arguments: &IndexArguments, system: &dyn System) -> Stamps {
    if !arguments.watch {
        return Stamps::new();
    }
    let paths = staticseek_site::paths(&arguments.site_options(), system).into_iter();
    paths
        .chain([arguments.config_path()])
        .map(|path| (path.clone(), system.stamp(&path).ok()))
        .collect()
}
