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
const LINE = /= \[([\d.]+), ([\d.]+)\], "(.*)";/g;
const FOLDER = "target/fit";
/** Results that a change of weights may bring to the top. */
const DEPTH = 40;
/** The piece that only an index with meaning has. */
const MEANING = "its meaning";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { write: { type: "boolean" }, meaning: { type: "boolean" } },
});

/** Each line of the table. The weights are those for a name, and then those for a question. */
const pieces = [...fs.readFileSync(TABLE, "utf8").matchAll(LINE)].map(([, ofName, ofQuestion, name = ""]) => ({
  name,
  weights: [ofName, ofQuestion],
}));
const today = Float64Array.from([0, 1].flatMap((column) => pieces.map(({ weights }) => Number(weights[column]))));

/** @type {(answer: import("./sets.js").Answer) => Sample} */
function sampleOf({ question, evidence, gains, ideal }) {
  const values = evidence.map((shares) =>
    Float64Array.from([1 - question, question].flatMap((part) => shares.map(({ value }) => part * value))),
  );
  return { values, gains, ideal };
}

/** @type {{ name: string, input: string, areCases: boolean, samples: Sample[] }[]} */
const sets = [];
fs.rmSync(FOLDER, { recursive: true, force: true });
for (const [n, source] of positionals.entries()) {
  const [input = "", queries] = source.split("=").map((file) => path.resolve(process.env.CALLER_DIR ?? "", file));
  const folder = `${FOLDER}/${n}`;
  for (const [name, set] of await (queries
    ? setsOf(input, queries, folder, flags.meaning ? ["--meaning"] : [])
    : setOfCases(input, folder)))
    sets.push({ name, input, areCases: !queries, samples: (await answer(set, DEPTH)).map(sampleOf) });
}
if (!sets.length) throw new Error("there is nothing to fit to: give INPUT=QUERIES, as scripts/fit describes");

/** @type {(samples: Sample[], weights: Float64Array, measure: typeof ndcg) => number} */
function measured(samples, weights, measure) {
  const inOrder = (/** @type {Sample} */ { values, gains }) =>
    values
      .map((row, n) => ({ score: score(row, weights), gain: gains[n] ?? 0 }))
      .sort((a, b) => b.score - a.score)
      .map(({ gain }) => gain);
  return mean(samples.map((sample) => measure(inOrder(sample), sample.ideal)));
}

/** Meaning is fitted apart, so that it changes nothing for an index without it. @type {(place: number) => boolean} */
const isFree = (place) => (pieces[place % pieces.length]?.name === MEANING) === Boolean(flags.meaning);

/** Sets of one input are left out together, since they share queries. @type {(input?: string) => Float64Array} */
const fitWithout = (input) =>
  fit(
    sets.filter((set) => set.input !== input),
    today,
    isFree,
  );
const fitted = fitWithout();
const without = new Map([...new Set(sets.map(({ input }) => input))].map((input) => [input, fitWithout(input)]));

/** @type {(piece: number) => number[]} */
const fittedFor = (piece) => [piece, piece + pieces.length].map((n) => Number(fitted[n]));

table(
  "Fitted weights",
  pieces.map(({ name }, n) => ({
    Evidence: name,
    "In a name": fittedFor(n)[0] ?? NaN,
    "In a question": fittedFor(n)[1] ?? NaN,
  })),
);
table(
  "Sets",
  sets.map(({ name, input, samples }) => ({
    Set: name,
    "nDCG@10 today": measured(samples, today, ndcg),
    "nDCG@10 fitted": measured(samples, fitted, ndcg),
    "nDCG@10 left out": measured(samples, without.get(input) ?? today, ndcg),
    "MRR today": measured(samples, today, reciprocalRank),
    "MRR fitted": measured(samples, fitted, reciprocalRank),
    "MRR left out": measured(samples, without.get(input) ?? today, reciprocalRank),
  })),
);

if (flags.write) {
  let piece = 0;
  const line = () =>
    `= [${fittedFor(piece)
      .map((weight) => weight.toFixed(1))
      .join(", ")}], "${pieces[piece++]?.name}";`;
  fs.writeFileSync(TABLE, fs.readFileSync(TABLE, "utf8").replace(LINE, line));
}
