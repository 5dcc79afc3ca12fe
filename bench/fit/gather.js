/** Indexes an entry of the list, and turns the answers to its queries into samples for the model. */

import fs from "node:fs";

import { placesOf, read } from "../sets/list.js";
import { answer, buildIndex, casesOf, queriesOf } from "./sets.js";
import { TABLE } from "./weights.js";

/** @typedef {import("./model.js").Sample & { ideal: number[], kind?: string }} Sample */
/** @typedef {{ entry: import("../sets/list.js").Entry, name: string, fits: string[], weight: number, areCases: boolean, samples: Sample[] }} Gathered */

const FOLDER = "target/fit";
/** Results that a change of weights may bring to the top. */
const DEPTH = 40;

/** @type {(answer: import("./sets.js").Answer, pieces: string[]) => Sample} */
function sampleOf({ question, evidence, gains, ideal, kind }, pieces) {
  if (evidence[0] && evidence[0].map(({ name }) => name).join() !== pieces.join())
    throw new Error(`the command has other pieces of evidence than ${TABLE}: run scripts/build cli`);
  return { question, values: Float64Array.from(evidence.flat(), ({ value }) => value), gains, ideal, kind };
}

/** @type {(entry: import("../sets/list.js").Entry, pieces: string[], flags: string[]) => Promise<Gathered[]>} */
export async function gather(entry, pieces, flags) {
  const places = placesOf(entry);
  const index = `${FOLDER}/${entry.name}`;
  const areCases = !entry.source;
  fs.rmSync(index, { recursive: true, force: true });
  const input = fs.existsSync(places.corpus) ? places.corpus : places.site;
  if (!areCases) await buildIndex(input, index, [...(entry.flags ?? []), ...flags]);

  const sets = [];
  for (const { name, list = "", file = places.queries, fits } of entry.queries) {
    const queries = areCases ? await casesOf(file, index) : queriesOf(index, read(file)[list] ?? []);
    if (!queries.length) throw new Error(`${file} has no list "${list}", which ${entry.name} names`);
    sets.push({
      entry,
      name: entry.group ?? (name ? `${entry.name}, ${name}` : entry.name),
      fits,
      weight: entry.weight ?? 1,
      areCases,
      samples: (await answer(queries, DEPTH)).map((answer) => sampleOf(answer, pieces)),
    });
  }
  return sets;
}
