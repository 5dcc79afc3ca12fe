// Marks the tiles of the text in which a match of a term ends. An invocation reads one tile for one
// pack of terms, whose automata share a word and so advance together. The output has a fixed place
// for every tile, so no number of matches can overflow it. `layout.rs` writes the buffers.

const TILE_WORDS = 32u;
const LEAD_WORDS = 12u;
const COUNTER_BITS = 6u;

struct Chunk {
    first_tile: u32,
    tiles: u32,
    // Where the high bytes start in `words`. The low bytes start at 0.
    high: u32,
    // Four symbols to a word. Each plane starts with LEAD_WORDS of the text before the chunk.
    words: array<u32>,
}

// Terms side by side, a bit for each symbol. In a word of counters, each term has the COUNTER_BITS
// that end at its last symbol.
struct Pack {
    // The bit of each term's last symbol, and the bits of its others.
    last: u32,
    inner: u32,
    // Counters. The two limits have their top bits set, and keep them while no more is taken away.
    lengths: u32,
    distance: u32,
    wider: u32,
    // Words to read before a tile, so that a match across its edge is seen whole.
    lead: u32,
    // Whether any symbol needs its high byte to be told from others.
    wide: u32,
    // Where the first term's row starts in `found.tiles`. The others' follow.
    row: u32,
    row_words: u32,
    // For each value of a low byte, and then of a high byte: the bits of the symbols that have it.
    masks: array<u32, 512>,
}

struct Found {
    // Counts the terms of each dispatch, to show that it ran.
    receipts: atomic<u32>,
    tiles: array<atomic<u32>>,
}

@group(0) @binding(0) var<storage, read> chunk: Chunk;
@group(0) @binding(1) var<storage, read> packs: array<Pack>;
@group(0) @binding(2) var<storage, read_write> found: Found;

// A column of each term's edit-distance table, as in `automaton.rs` of the core.
struct Column {
    up: u32,
    down: u32,
    level: u32,
    equal: u32,
    // Counters.
    edits: u32,
    // A term's last bit is set once it has been within its `distance`, or its `wider`.
    within: vec2u,
}

// What of a pack is needed at every symbol.
struct Shape {
    last: u32,
    inner: u32,
    limits: vec2u,
}

// Only `inner` bits are added or shifted, so that nothing spills from one term into the next.
fn advance(column: Column, equal: u32, shape: Shape) -> Column {
    let up = column.up & shape.inner;
    let swapped = ((~column.level & equal & shape.inner) << 1u) & column.equal;
    let level = (((equal & up) + up) ^ up) | equal | column.down | swapped;
    let rose = column.down | ~(level | column.up);
    let fell = level & column.up;
    let change = (vec2u(rose, fell) & vec2u(shape.last)) >> vec2u(COUNTER_BITS - 1u);
    let edits = column.edits + change.x - change.y;
    let rose_above = (rose & shape.inner) << 1u;
    let fell_above = (fell & shape.inner) << 1u;
    return Column(fell_above | ~(level | rose_above), level & rose_above, level, equal, edits, column.within | (shape.limits - edits));
}

fn advance_four(column: Column, equal: vec4u, shape: Shape) -> Column {
    return advance(advance(advance(advance(column, equal.x, shape), equal.y, shape), equal.z, shape), equal.w, shape);
}

fn masks(pack: u32, table: u32, word: u32) -> vec4u {
    let at = table + ((vec4u(word) >> vec4u(0u, 8u, 16u, 24u)) & vec4u(255u));
    return vec4u(packs[pack].masks[at.x], packs[pack].masks[at.y], packs[pack].masks[at.z], packs[pack].masks[at.w]);
}

// Reads the words from `start` to `end`.
fn sweep(before: Column, pack: u32, start: u32, end: u32) -> Column {
    let shape = Shape(packs[pack].last, packs[pack].inner, vec2u(packs[pack].distance, packs[pack].wider));
    var column = before;
    // Two loops, so that a pack that needs no high bytes never pays for them.
    let split = select(end, start, packs[pack].wide != 0u);
    for (var word = start; word < split; word++) {
        column = advance_four(column, masks(pack, 0u, chunk.words[word]), shape);
    }
    for (var word = split; word < end; word++) {
        column = advance_four(column, masks(pack, 0u, chunk.words[word]) & masks(pack, 256u, chunk.words[chunk.high + word]), shape);
    }
    return column;
}

@compute @workgroup_size(64)
fn scan(@builtin(global_invocation_id) id: vec3u) {
    let pack = id.y;
    if id.x >= chunk.tiles {
        return;
    }
    let start = LEAD_WORDS + id.x * TILE_WORDS;
    var column = sweep(Column(~0u, 0u, 0u, 0u, packs[pack].lengths, vec2u()), pack, start - packs[pack].lead, start);
    column.within = vec2u();
    column = sweep(column, pack, start, start + TILE_WORDS);

    let tile = chunk.first_tile + id.x;
    var row = packs[pack].row;
    for (var terms = packs[pack].last; terms != 0u; terms &= terms - 1u) {
        let within = (column.within >> vec2u(firstTrailingBit(terms))) & vec2u(1u);
        let bits = within.x | (within.y << 1u);
        if bits != 0u {
            atomicOr(&found.tiles[row + tile / 16u], bits << (tile % 16u * 2u));
        }
        row += packs[pack].row_words;
    }
    if id.x == 0u {
        atomicAdd(&found.receipts, countOneBits(packs[pack].last));
    }
}
