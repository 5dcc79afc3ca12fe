/** See `scripts/fit`. */

import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";

import { mean, table } from "../lab.js";
import { ndcg, reciprocalRank } from "../measures.js";
import { fit, score } from "./model.js";
import { answer, setOfCases, setsOf } from "./sets.js";

/** @typedef {import("./model.js").Sample} Sample */

const TABLE = "crates/staticseek-core/src/rank/evidence.rs";
const FOLDER = "target/fit";

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: "boolean" } } });

/** @type {{ name: string, source: string, samples: Sample[] }[]} */
const sets = [];
/** @type {import("./sets.js").Share[]} */
let pieces = [];
fs.rmSync(FOLDER, { recursive: true, force: true });
for (const [n, source] of positionals.entries()) {
  const [input = "", queries] = source.split("=").map((file) => path.resolve(process.env.CALLER_DIR ?? "", file));
  const folder = `${FOLDER}/${n}`;
  for (const [name, set] of await (queries ? setsOf(input, queries, folder) : setOfCases(input, folder))) {
    const answers = await answer(set);
    pieces = answers.find(({ evidence }) => evidence.length)?.evidence[0] ?? pieces;
    const valuesOf = (/** @type {typeof pieces} */ shares) => Float64Array.from(shares, ({ value }) => value);
    const samples = answers.map(({ evidence, gains, ideal }) => ({ values: evidence.map(valuesOf), gains, ideal }));
    sets.push({ name, source, samples });
  }
}
if (!pieces.length) throw new Error("nothing was found to fit to: give INPUT=QUERIES, as scripts/fit describes");

/** @type {(samples: Sample[], weights: Float64Array, measure: typeof ndcg) => number} */
function measured(samples, weights, measure) {
  const inOrder = (/** @type {Sample} */ { values, gains }) =>
    values
      .map((row, n) => ({ score: score(row, weights), gain: gains[n] ?? 0 }))
      .sort((a, b) => b.score - a.score)
      .map(({ gain }) => gain);
  return mean(samples.map((sample) => measure(inOrder(sample), sample.ideal)));
}

const today = Float64Array.from(pieces, ({ weight }) => weight);
/** Sets of one input are left out together, since they share queries. @type {(source?: string) => Float64Array} */
const fitWithout = (source) =>
  fit(
    sets.filter((set) => set.source !== source).map(({ samples }) => samples),
    today,
  );
const fitted = fitWithout();
const without = new Map(positionals.map((source) => [source, fitWithout(source)]));

table(
  "Weights",
  pieces.map(({ name, weight }, n) => ({ Evidence: name, Today: weight, Fitted: Number(fitted[n]) })),
);
table(
  "Sets",
  sets.map(({ name, source, samples }) => ({
    Set: name,
    "nDCG@10 today": measured(samples, today, ndcg),
    "nDCG@10 fitted": measured(samples, fitted, ndcg),
    "nDCG@10 left out": measured(samples, without.get(source) ?? today, ndcg),
    "MRR today": measured(samples, today, reciprocalRank),
    "MRR fitted": measured(samples, fitted, reciprocalRank),
    "MRR left out": measured(samples, without.get(source) ?? today, reciprocalRank),
  })),
);

if (flags.write) {
  const weightOf = (/** @type {string} */ name) => Number(fitted[pieces.findIndex((piece) => piece.name === name)]);
  const line = /= [\d.]+, "(.*)";/g;
  const rewritten = fs.readFileSync(TABLE, "utf8").replace(line, (_, name) => `= ${weightOf(name).toFixed(1)}, "${name}";`);
  fs.writeFileSync(TABLE, rewritten);
}
