/** What a site answers for real words that it lacks. */

import { execFileSync } from "node:child_process";

import { mean, table } from "./lab.js";
import { OURS } from "./site.js";

/** @type {(...args: string[]) => string} */
const run = (...args) => execFileSync(OURS, args, { encoding: "utf8", stdio: "pipe" });

/** @param {import("./site.js").SiteRun} run */
export async function absent({ lab: { folder }, site, flags, queries }) {
  if (!queries.words) throw new Error('the suite "absent" needs a list of common words, as "words" in QUERIES');
  const index = `${folder}/absent`;
  run("index", site, "--out", index, ...flags);

  /** The last line says how the query was taken. @type {(query: string, match: string) => string} */
  const summary = (query, match) => run("search", index, "--match", match, "--", query).trim().split("\n").at(-1) ?? "";
  const lacking = queries.words.filter((word) => summary(`"${word}"`, "all") === "No results");
  const summaries = lacking.map((word) => summary(word, "best"));
  /** @type {(pattern: RegExp) => number} */
  const share = (pattern) => mean(summaries.map((line) => Number(pattern.test(line))));
  table("Real words that the site lacks", [
    { Words: lacking.length, Swapped: share(/results? for "/), "Another is offered": share(/Did you mean/) },
  ]);
}
