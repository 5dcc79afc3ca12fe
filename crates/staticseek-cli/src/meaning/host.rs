//! What `--meaning` needs from the system that the command runs on.

use std::io;

/// A network and a runtime. Not every build of the command has them.
#[doc(hidden)]
pub trait ModelHost {
    /// The body of a GET request. It fails if that is longer than `most_bytes`, or if nothing arrives
    /// for `patience_seconds`.
    fn download(&self, url: &str, most_bytes: usize, patience_seconds: u32) -> io::Result<Vec<u8>>;
    fn load(&self, onnx: Vec<u8>, tokenizer: &str) -> io::Result<Box<dyn Embedder>>;
}

/// A model that has been loaded. The crate `staticseek-model` says what each of these gives.
#[doc(hidden)]
pub trait Embedder {
    fn words(&self) -> io::Result<Vec<String>>;
    fn thesaurus(&self) -> io::Result<String>;
    fn embed(&self, texts: &[String], batch: usize) -> io::Result<Vec<Vec<f32>>>;
    /// How many batches it runs at once.
    fn cores(&self) -> usize;
}
