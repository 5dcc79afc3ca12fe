// Lists the tiles of the text in which a match of a term ends. A tile is one word of text. An
// invocation reads a run of them for one pack of terms, whose automata share a word and so advance
// together. `chunk.rs`, `pack.rs` and `rows.rs` lay out the three buffers.

const RUN_WORDS = 32u;
const LEAD_WORDS = 12u;
const COUNTER_BITS = 6u;

struct Chunk {
    first_tile: u32,
    runs: u32,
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
    // Words to read before a run, so that a match across its edge is seen whole.
    lead: u32,
    // Whether any symbol needs its high byte to be told from others.
    wide: u32,
    // Where the first term's row starts in `found.rows`. The others' follow.
    row: u32,
    // The most marks in a row.
    room: u32,
    // For each value of a low byte, and then of a high byte: the bits of the symbols that have it.
    masks: array<u32, 512>,
}

struct Found {
    // Counts the terms of each dispatch, to show that it ran.
    receipts: atomic<u32>,
    // For each term, the number of its marks, and then as many of them as there is room for.
    rows: array<atomic<u32>>,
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
    // A term's last bit is set once it has been within its `distance` in this tile, or its `wider`.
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

// Adds a tile to the row of each term that is `within` a limit there.
fn mark(pack: u32, tile: u32, within: vec2u) {
    let room = packs[pack].room;
    var row = packs[pack].row;
    for (var terms = packs[pack].last; terms != 0u; terms &= terms - 1u) {
        let bits = (within >> vec2u(firstTrailingBit(terms))) & vec2u(1u);
        // Reading the count first keeps invocations from queueing to add to a row that is full.
        if bits.y != 0u && atomicLoad(&found.rows[row]) <= room {
            let count = atomicAdd(&found.rows[row], 1u);
            if count < room {
                atomicStore(&found.rows[row + 1u + count], 2u * tile + 1u - bits.x);
            }
        }
        row += 1u + room;
    }
}

@compute @workgroup_size(64)
fn scan(@builtin(global_invocation_id) id: vec3u) {
    let pack = id.y;
    if id.x >= chunk.runs {
        return;
    }
    let shape = Shape(packs[pack].last, packs[pack].inner, vec2u(packs[pack].distance, packs[pack].wider));
    let is_wide = packs[pack].wide != 0u;
    let start = LEAD_WORDS + id.x * RUN_WORDS;
    var column = Column(~0u, 0u, 0u, 0u, packs[pack].lengths, vec2u());
    for (var word = start - packs[pack].lead; word < start + RUN_WORDS; word++) {
        var equal = masks(pack, 0u, chunk.words[word]);
        if is_wide {
            equal &= masks(pack, 256u, chunk.words[chunk.high + word]);
        }
        column.within = vec2u();
        column = advance_four(column, equal, shape);
        if word >= start && (column.within.y & shape.last) != 0u {
            mark(pack, chunk.first_tile + word - LEAD_WORDS, column.within);
        }
    }
    if id.x == 0u {
        atomicAdd(&found.receipts, countOneBits(shape.last));
    }
}
