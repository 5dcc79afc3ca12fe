//! The one language that `staticseek-languages` was built with, for `js/code/language.ts` to call.
//! Text passes as UTF-8 through one buffer, so the module needs no glue.

use std::cell::RefCell;

use staticseek_languages::BUILT_IN;

#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

/// Gives the buffer `length` bytes, and says where it is.
#[unsafe(no_mangle)]
pub extern "C" fn buffer(length: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(length, 0);
        buffer.as_mut_ptr()
    })
}

/// Replaces the word in the buffer with its stem, and gives the length of that.
#[unsafe(no_mangle)]
pub extern "C" fn stem() -> usize {
    let word = String::from_utf8(BUFFER.take()).unwrap_or_default();
    answer(BUILT_IN.first().map(|language| (language.stem)(&word)))
}

/// Puts the function words in the buffer, and gives their length.
#[unsafe(no_mangle)]
pub extern "C" fn function_words() -> usize {
    answer(
        BUILT_IN
            .first()
            .map(|language| language.function_words.to_owned()),
    )
}

fn answer(text: Option<String>) -> usize {
    BUFFER.set(text.unwrap_or_default().into_bytes());
    BUFFER.with_borrow(Vec::len)
}
