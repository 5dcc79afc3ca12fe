//! The page's URL. Inside a `<Router>` of `leptos_router`, it is read and written through that, so that each knows of
//! the other's changes.

use leptos::prelude::*;
#[cfg(feature = "router")]
use leptos_router::location::{self, BrowserUrl, LocationChange, LocationProvider};
use web_sys::{Url, UrlSearchParams};

#[derive(Clone, Default)]
pub(super) struct Address {
    /// The router, and the URL as the route that holds the box sees it.
    #[cfg(feature = "router")]
    router: Option<(BrowserUrl, ArcReadSignal<location::Url>)>,
}

impl Address {
    /// That of the current owner.
    pub fn here() -> Self {
        Self {
            #[cfg(feature = "router")]
            router: use_context().map(|router| (router, leptos_router::hooks::use_url().into())),
        }
    }

    /// Tracks a router.
    pub fn parameters(&self) -> Option<UrlSearchParams> {
        #[cfg(feature = "router")]
        if let Some((_, url)) = &self.router {
            return UrlSearchParams::new_with_str(url.read().search()).ok();
        }
        UrlSearchParams::new_with_str(&window().location().search().ok()?).ok()
    }

    /// The path that a router has gone to, or is on its way to.
    pub fn routed_path(&self) -> Option<String> {
        #[cfg(feature = "router")]
        if let Some((router, _)) = &self.router {
            return Some(router.as_url().read_untracked().path().to_owned());
        }
        None
    }

    /// Replaces the current entry of the history, so that Back is not spent on keystrokes.
    pub fn replace(&self, url: &Url) -> Option<()> {
        let history = window().history().ok()?;
        let state = history.state().ok()?;
        #[cfg(feature = "router")]
        if let Some((router, _)) = &self.router {
            // It would call off a navigation that is under way.
            self.routed_path().filter(|path| *path == url.pathname())?;
            router.complete_navigation(&LocationChange {
                // With no fragment, to which the router would scroll at every key.
                value: url.pathname() + &url.search(),
                replace: true,
                scroll: false,
                state: location::State::new(Some(state)),
            });
            router.as_url().set(BrowserUrl::current().ok()?);
            return Some(());
        }
        history
            .replace_state_with_url(&state, "", Some(&url.href()))
            .ok()
    }
}
