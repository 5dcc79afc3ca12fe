// Marks the tiles of the text in which a match of a term ends. An invocation is one tile for one
// term. The output has a fixed place for every tile, so no number of matches can overflow it.
// `layout.rs` writes the buffers.

const TILE_WORDS = 32u;
const LEAD_WORDS = 12u;

struct Chunk {
    first_tile: u32,
    tiles: u32,
    // Where the high bytes start in `words`. The low bytes start at 0.
    high: u32,
    // Four symbols to a word. Each plane starts with LEAD_WORDS of the text before the chunk.
    words: array<u32>,
}

struct Term {
    length: u32,
    distance: u32,
    wider: u32,
    // Whether any symbol needs its high byte to be told from others.
    wide: u32,
    // Where its row starts in `found.tiles`.
    row: u32,
    // For each value of a low byte, and then of a high byte: the positions that have it.
    masks: array<u32, 512>,
}

struct Found {
    // Counts the terms of each dispatch, to show that it ran.
    receipts: atomic<u32>,
    tiles: array<atomic<u32>>,
}

@group(0) @binding(0) var<storage, read> chunk: Chunk;
@group(0) @binding(1) var<storage, read> terms: array<Term>;
@group(0) @binding(2) var<storage, read_write> found: Found;

// A column of the edit-distance table, as in `automaton.rs` of the core.
struct Column {
    up: u32,
    down: u32,
    level: u32,
    equal: u32,
    edits: u32,
    fewest: u32,
}

fn advance(column: Column, equal: u32, last_row: u32) -> Column {
    let swapped = ((~column.level & equal) << 1u) & column.equal;
    let level = (((equal & column.up) + column.up) ^ column.up) | equal | column.down | swapped;
    let rose = column.down | ~(level | column.up);
    let fell = level & column.up;
    let edits = column.edits + u32((rose & last_row) != 0u) - u32((fell & last_row) != 0u);
    return Column((fell << 1u) | ~(level | (rose << 1u)), level & (rose << 1u), level, equal, edits, min(edits, column.fewest));
}

fn masks(term: u32, table: u32, word: u32) -> vec4u {
    let at = table + ((vec4u(word) >> vec4u(0u, 8u, 16u, 24u)) & vec4u(255u));
    return vec4u(terms[term].masks[at.x], terms[term].masks[at.y], terms[term].masks[at.z], terms[term].masks[at.w]);
}

// Reads the words from `start` to `end`.
fn sweep(before: Column, term: u32, start: u32, end: u32) -> Column {
    let last_row = 1u << (terms[term].length - 1u);
    var column = before;
    // Two loops, so that a term that needs no high bytes never pays for them.
    let split = select(end, start, terms[term].wide != 0u);
    for (var word = start; word < split; word++) {
        let equal = masks(term, 0u, chunk.words[word]);
        column = advance(advance(advance(advance(column, equal.x, last_row), equal.y, last_row), equal.z, last_row), equal.w, last_row);
    }
    for (var word = split; word < end; word++) {
        let equal = masks(term, 0u, chunk.words[word]) & masks(term, 256u, chunk.words[chunk.high + word]);
        column = advance(advance(advance(advance(column, equal.x, last_row), equal.y, last_row), equal.z, last_row), equal.w, last_row);
    }
    return column;
}

@compute @workgroup_size(64)
fn scan(@builtin(global_invocation_id) id: vec3u) {
    let term = id.y;
    if id.x >= chunk.tiles {
        return;
    }
    let length = terms[term].length;
    let start = LEAD_WORDS + id.x * TILE_WORDS;
    // Tiles overlap by the longest match, so that one across an edge is seen whole.
    let lead = (length + terms[term].wider + 3u) / 4u;
    var column = sweep(Column(~0u, 0u, 0u, 0u, length, length), term, start - lead, start);
    column.fewest = length;
    column = sweep(column, term, start, start + TILE_WORDS);

    let bits = u32(column.fewest <= terms[term].distance) | (u32(column.fewest <= terms[term].wider) << 1u);
    let tile = chunk.first_tile + id.x;
    if bits != 0u {
        atomicOr(&found.tiles[terms[term].row + tile / 16u], bits << (tile % 16u * 2u));
    }
    if id.x == 0u {
        atomicAdd(&found.receipts, 1u);
    }
}
