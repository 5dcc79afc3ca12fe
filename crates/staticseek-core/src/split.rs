//! Code that only some sites or queries need. The npm package fetches it when it is first asked
//! for; every other build has it compiled in.

#[cfg(all(feature = "split", target_family = "wasm"))]
pub use wasm_split_helpers as helpers;

/// `on_demand!(chunk: Type = value)` is a future of `Result<Type>`. Whatever code is reached only
/// through `value`, usually a function, goes into the file for `chunk`.
#[cfg(all(feature = "split", target_family = "wasm"))]
#[doc(hidden)]
#[macro_export]
macro_rules! on_demand {
    ($chunk:ident: $type:ty = $value:expr) => {{
        #[$crate::split::helpers::wasm_split($chunk, fallible, wasm_split_path = $crate::split::helpers)]
        fn $chunk() -> $crate::Result<$type> {
            Ok($value)
        }
        $chunk()
    }};
}

#[cfg(not(all(feature = "split", target_family = "wasm")))]
#[doc(hidden)]
#[macro_export]
macro_rules! on_demand {
    ($chunk:ident: $type:ty = $value:expr) => {
        ::std::future::ready($crate::Result::<$type>::Ok($value))
    };
}

#[cfg(all(feature = "split", target_family = "wasm"))]
impl From<helpers::SplitLoaderError> for crate::Error {
    fn from(_: helpers::SplitLoaderError) -> Self {
        let message = "a file of the search code could not be fetched: the console names it";
        Self::new(crate::ErrorKind::Fetch, message).blaming(crate::Fault::Connection)
    }
}
