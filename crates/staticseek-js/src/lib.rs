//! The engine as `js/api/index.ts` calls it. Failures are thrown as strings, which it wraps.

#[cfg(feature = "synchronous")]
mod synchronous;

use std::rc::Rc;

use js_sys::{Array, Promise};
use staticseek_core::{Error, Filter, IndexSource, SearchOptions};
use staticseek_web::Group;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::future_to_promise;
use web_sys::AbortSignal;

/// Smaller and quicker than the standard allocator.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

fn thrown(error: Error) -> JsValue {
    error.to_string().into()
}

#[wasm_bindgen]
extern "C" {
    /// Options for a search, checked and filled in.
    pub type SearchRequest;
    #[wasm_bindgen(method, getter)]
    fn limit(this: &SearchRequest) -> Option<u32>;
    #[wasm_bindgen(method, getter)]
    fn backend(this: &SearchRequest) -> String;
    #[wasm_bindgen(method, getter, js_name = "match")]
    fn matching(this: &SearchRequest) -> String;
    #[wasm_bindgen(method, getter)]
    fn ranking(this: &SearchRequest) -> String;
    #[wasm_bindgen(method, getter)]
    fn sort(this: &SearchRequest) -> String;
    #[wasm_bindgen(method, getter)]
    fn sort_by(this: &SearchRequest) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn language(this: &SearchRequest) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    fn page(this: &SearchRequest) -> Option<String>;
    /// Names and values, in turn.
    #[wasm_bindgen(method, getter)]
    fn filters(this: &SearchRequest) -> Vec<String>;
    #[wasm_bindgen(method, getter)]
    fn counts(this: &SearchRequest) -> bool;
    #[wasm_bindgen(method, getter)]
    fn signal(this: &SearchRequest) -> Option<AbortSignal>;
}

/// An index that can be searched.
#[wasm_bindgen]
pub struct Searcher(Rc<Group>);

#[wasm_bindgen]
impl Searcher {
    /// For the indexes at some URLs.
    #[wasm_bindgen(js_name = fromUrls)]
    pub fn from_urls(urls: Vec<String>, labels: Vec<String>, weights: &[f64]) -> Self {
        let source = |((url, label), &weight)| IndexSource::new(url).label(label).weight(weight);
        let sources: Vec<_> = urls
            .into_iter()
            .zip(labels)
            .zip(weights)
            .map(source)
            .collect();
        Self(Group::new(&sources, |_| {}).into())
    }

    /// Resolves when the index has loaded.
    pub fn load(&self) -> Promise {
        let client = self.0.clone();
        future_to_promise(async move {
            client
                .load()
                .await
                .map(|()| JsValue::UNDEFINED)
                .map_err(thrown)
        })
    }

    /// Resolves to the results as JSON, and the name of the back end.
    pub fn search(&self, query: String, request: &SearchRequest) -> Result<Promise, JsValue> {
        let mut options = SearchOptions::default();
        options.limit = request.limit().map(|limit| limit as usize);
        options.matching = request.matching().parse().map_err(thrown)?;
        options.ranking = request.ranking().parse().map_err(thrown)?;
        options.sort = request.sort().parse().map_err(thrown)?;
        options.sort_by = request
            .sort_by()
            .map(|by| by.parse())
            .transpose()
            .map_err(thrown)?;
        options.language = request.language();
        options.page = request.page();
        options.filters = request
            .filters()
            .as_chunks()
            .0
            .iter()
            .map(|[name, value]| Filter::new(name, value))
            .collect();
        options.count_filters = request.counts();
        let client = self.0.clone();
        let backend = request.backend().parse().map_err(thrown)?;
        let signal = request.signal();
        Ok(future_to_promise(async move {
            let cancelled = || signal.as_ref().is_some_and(AbortSignal::aborted);
            let answer = client
                .search(&query, &options, backend, &cancelled)
                .await
                .map_err(thrown)?;
            let json = serde_json::to_string(&answer.results).unwrap_or_default();
            let cpu_reason = answer.cpu_reason.map(|reason| reason.name());
            Ok(Array::of3(
                &json.into(),
                &answer.backend.name().into(),
                &cpu_reason.into(),
            )
            .into())
        }))
    }
}
