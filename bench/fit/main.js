/** See `scripts/fit`. */

import { parseArgs } from "node:util";

import { isFetched, readList } from "../sets/list.js";
import { gather } from "./gather.js";
import { fit } from "./model.js";
import { reportSets, reportWeights } from "./report.js";
import { readWeights, TABLE, writeWeights } from "./weights.js";

const FOLDS = 5;
const SETTLED = 0.15;
/** How the name starts of each piece that only an index with meaning has. */
const MEANING = "its meaning";

/** @type {(message: string) => never} */
function die(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { "dry-run": { type: "boolean" }, meaning: { type: "boolean" } },
});
const purpose = flags.meaning ? "meaning" : "weights";
const entries = readList(positionals[0]);

const missing = entries.filter((entry) => !isFetched(entry)).map(({ name }) => name);
if (missing.length)
  die(`not fetched yet: ${missing.join(", ")}. Run ${["scripts/fetch-sets", ...positionals].join(" ")}`);
const inFit = entries.filter(({ queries }) => queries.some(({ fits }) => fits.includes(purpose)));
if (!inFit.length) die(`there is nothing to fit to: no set in the list has "${purpose}" among its fits`);

const { pieces, weights: today } = readWeights();
/** @type {import("./gather.js").Gathered[]} */
const sets = [];
for (const entry of entries) {
  console.error(`Searching ${entry.name}`);
  sets.push(...(await gather(entry, pieces, flags.meaning ? ["--meaning"] : [])));
}

/** Meaning is fitted apart, so that it changes nothing for an index without it. @type {(place: number) => boolean} */
const isFree = (place) => pieces[place % pieces.length]?.startsWith(MEANING) === Boolean(flags.meaning);

/**
 * The sets of one site share queries, so they are left out together. Cases hold the weights more tightly than any site,
 * so they have a fold of their own.
 * @type {(entry: import("../sets/list.js").Entry) => number}
 */
const foldOf = (entry) => (entry.source ? inFit.indexOf(entry) % FOLDS : FOLDS);

/** @type {(fold?: number) => Float64Array} */
function fitWithout(fold) {
  const kept = sets.filter(({ entry, fits }) => fits.includes(purpose) && foldOf(entry) !== fold);
  return kept.length ? fit(kept, today, isFree) : today;
}

console.error("Fitting");
/**
 * The answers were gathered under today's weights, so each fit starts from slightly other ones than the last, and some
 * weights go on rounding up and down. A fit that moves none by more than that has settled.
 */
const latest = fitWithout();
const fitted = latest.every((weight, n) => Math.abs(weight - Number(today[n])) < SETTLED) ? today : latest;
const without = new Map([...new Set(inFit.map(foldOf))].map((fold) => [fold, fitWithout(fold)]));

reportWeights(pieces, today, fitted);
reportSets(
  sets.map(({ entry, name, fits, samples }) => ({
    name,
    samples,
    isFitted: fits.includes(purpose),
    trials: [today, fitted, without.get(foldOf(entry)) ?? fitted],
  })),
);

if (!flags["dry-run"]) {
  writeWeights(pieces, fitted);
  console.log(fitted === today ? "\nThe weights have settled" : `\nWrote new weights into ${TABLE}. Run this again`);
}
