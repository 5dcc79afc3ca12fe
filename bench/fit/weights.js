/** Reads and writes the table of weights. In an array, those for a name come first, and then those for a question. */

import fs from "node:fs";

export const TABLE = "crates/staticseek-core/src/rank/evidence.rs";
const LINE = /= \[([\d.]+), ([\d.]+)\], "(.*)";/g;

export function readWeights() {
  const lines = [...fs.readFileSync(TABLE, "utf8").matchAll(LINE)];
  return {
    pieces: lines.map(([, , , name = ""]) => name),
    weights: Float64Array.from([1, 2].flatMap((column) => lines.map((line) => Number(line[column])))),
  };
}

/** A piece's two weights, as the table has them. @type {(weights: Float64Array, piece: number) => string} */
export const pairOf = (weights, piece) =>
  [piece, piece + weights.length / 2].map((place) => Number(weights[place]).toFixed(1)).join(", ");

/** @type {(pieces: string[], weights: Float64Array) => void} */
export function writeWeights(pieces, weights) {
  const text = fs
    .readFileSync(TABLE, "utf8")
    .replace(LINE, (line, _ofName, _ofQuestion, name) =>
      pieces.includes(name) ? `= [${pairOf(weights, pieces.indexOf(name))}], "${name}";` : line,
    );
  fs.writeFileSync(TABLE, text);
}
