//! Where the languages come from: the features that an app was built with, or in the npm package,
//! a wasm module each, which is fetched for the first query in that language.

use std::rc::Rc;

use staticseek_core::host::{Language, built_in_language};

pub(crate) async fn language(code: &str) -> Option<Rc<dyn Language>> {
    #[cfg(feature = "language-modules")]
    if built_in_language(code).is_none() {
        return module::load(code).await;
    }
    built_in_language(code)
}

#[cfg(feature = "language-modules")]
mod module {
    use js_sys::Promise;
    use wasm_bindgen::prelude::*;
    use wasm_bindgen_futures::JsFuture;

    use super::{Language, Rc};

    // The package's build resolves this name to `js/code/language.ts`.
    #[wasm_bindgen(raw_module = "#language")]
    extern "C" {
        #[wasm_bindgen(js_name = loadLanguage)]
        fn load_language(code: &str) -> Promise;

        type Remote;
        #[wasm_bindgen(method)]
        fn stem(this: &Remote, word: &str) -> String;
        #[wasm_bindgen(method, getter, js_name = functionWords)]
        fn function_words(this: &Remote) -> String;
    }

    struct Module {
        remote: Remote,
        function_words: String,
    }

    impl Language for Module {
        fn stem(&self, word: &str) -> String {
            self.remote.stem(word)
        }

        fn function_words(&self) -> &str {
            &self.function_words
        }
    }

    pub async fn load(code: &str) -> Option<Rc<dyn Language>> {
        let remote: Remote = JsFuture::from(load_language(code))
            .await
            .ok()?
            .unchecked_into();
        remote.is_truthy().then(|| {
            Rc::new(Module {
                function_words: remote.function_words(),
                remote,
            }) as _
        })
    }
}
