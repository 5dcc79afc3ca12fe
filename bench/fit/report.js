/** Prints the weights, and how each set does under them. */

import { mean, table } from "../lab.js";
import { ndcg, reciprocalRank } from "../measures.js";
import { score } from "./model.js";
import { pairOf } from "./weights.js";

/** @typedef {import("./gather.js").Sample} Sample */
/** @typedef {{ name: string, isFitted: boolean, samples: Sample[], trials: Float64Array[] }} Tried */

/** @type {(sample: Sample, weights: Float64Array) => Sample} */
function reordered(sample, weights) {
  const scores = new Float64Array(sample.gains.length);
  score(sample, weights, scores);
  const order = [...scores.keys()].sort((a, b) => Number(scores[b]) - Number(scores[a]));
  return { ...sample, gains: order.map((row) => sample.gains[row] ?? 0) };
}

/** @type {(samples: Sample[]) => number} */
const rightFirst = (samples) => samples.filter(({ gains }) => gains[0]).length;
/** @type {(samples: Sample[]) => Sample[]} */
const errandsOf = (samples) => samples.filter(({ kind }) => kind === "navigational");

/** One row for the sets that share a name. @type {(name: string, sets: Tried[]) => Record<string, string>} */
function rowOf(name, sets) {
  const all = sets.flatMap(({ samples }) => samples);
  const trials = [0, 1, 2].map((n) =>
    sets.flatMap(({ samples, trials }) => samples.map((sample) => reordered(sample, trials[n] ?? new Float64Array()))),
  );
  /** @type {(measure: typeof ndcg) => string} */
  const means = (measure) =>
    trials.map((samples) => mean(samples.map(({ gains, ideal }) => measure(gains, ideal))).toFixed(3)).join(" / ");
  const errands = errandsOf(all).length;
  return {
    Set: name,
    "In the fit": sets.some(({ isFitted }) => isFitted) ? "yes" : "no",
    "nDCG@10": means(ndcg),
    MRR: means(reciprocalRank),
    "Right first": `${trials.map(rightFirst).join(" / ")} of ${all.length}`,
    Errands: errands ? `${trials.map(errandsOf).map(rightFirst).join(" / ")} of ${errands}` : "",
  };
}

/** @type {(pieces: string[], today: Float64Array, fitted: Float64Array) => void} */
export const reportWeights = (pieces, today, fitted) =>
  table(
    "The weights, in a name and in a question",
    pieces.map((name, piece) => ({ Evidence: name, Today: pairOf(today, piece), Fitted: pairOf(fitted, piece) })),
  );

/** Each set's `trials` are today's weights, the fitted ones, and those fitted without it. @type {(sets: Tried[]) => void} */
export function reportSets(sets) {
  const names = [...new Set(sets.map(({ name }) => name))];
  const named = (/** @type {string} */ name) => sets.filter((set) => set.name === name);
  table(
    "The sets: today / fitted / left out",
    names.map((name) => rowOf(name, named(name))),
  );
}
