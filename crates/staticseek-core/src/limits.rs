//! Bounds on input. Each is far above real use; past one, the work is refused before it starts.

/// Characters in a query.
pub const QUERY_CHARS: usize = 4096;
/// Different terms in a query.
pub const QUERY_TERMS: usize = 512;
/// Brackets and operators nested in a query.
pub const QUERY_DEPTH: usize = 32;
/// Edits allowed in one term.
pub const DISTANCE: u8 = 16;
/// Objects nested in a document.
pub const DOCUMENT_DEPTH: usize = 64;
/// Documents in an index.
pub const DOCUMENTS: u32 = 10_000_000;
/// Different field paths in an index.
pub const FIELD_PATHS: usize = 65_535;
/// Bytes of text in a linear index.
pub const LINEAR_TEXT_BYTES: usize = 256 << 20;
/// Bytes of text in a hybrid index.
pub const HYBRID_TEXT_BYTES: usize = 1 << 30;
/// Bytes in one file of an index, once decompressed.
pub const FILE_BYTES: usize = 256 << 20;
/// Files of one kind in an index.
pub const PARTS: u32 = 1 << 20;
