/** A visitor's wait for their first search, in each product's own box, on a slow link. */

import { table } from "./lab.js";
import { indexBoth, siteQueries } from "./site.js";
import { LINKS, SlowLink } from "./slow-link.js";
import { BOXES, median, Visitor, VISITS } from "./visitor.js";

/** @typedef {{ link?: keyof LINKS, queries?: "words" | "questions", pasted?: boolean, compressesWasm?: boolean, preload?: boolean }} Case */

/** @type {Record<string, Case>} */
const CASES = {
  "A word, typed": {},
  "A word, typed, replies in order": { link: "Slow, in order" },
  "A word, typed, wasm not compressed": { compressesWasm: false },
  "A word, pasted": { pasted: true },
  "A word, pasted, with preload": { pasted: true, preload: true },
  "A question, typed": { queries: "questions" },
};

/** @param {import("./site.js").SiteRun} run */
export async function wait(run) {
  const { lab, site, queries, cases } = run;
  indexBoth(run);
  const texts = { ...siteQueries(site, VISITS), ...queries };
  const link = await new SlowLink(lab.folder).listen();
  const rows = [];
  for (const [name, how] of Object.entries(CASES).filter(([name]) => cases.test(name))) {
    link.shape = LINKS[how.link ?? "Slow, in turns"];
    link.compressesWasm = how.compressesWasm ?? true;
    /** @type {Record<string, number>} */
    const row = {};
    for (const [product, { markup, list }] of Object.entries(BOXES)) {
      const box = { markup: markup.replace("<static-seek ", how.preload ? "$&preload " : "$&"), list };
      const costs = [];
      for (const text of texts[how.queries ?? "words"].slice(0, VISITS)) {
        const visitor = await Visitor.arrive(lab, link, box);
        costs.push(await visitor.search(how.pasted ? [text] : [...text]));
        await visitor.leave();
      }
      for (const figure of /** @type {const} */ (["ms", "KB", "requests"]))
        row[`${product} ${figure}`] = median(costs, figure);
    }
    rows.push({ Search: name, ...row, "Our share of the wait": Number(row["ours ms"]) / Number(row["pagefind ms"]) });
  }
  link.close();
  table(
    `A visitor's wait, for ${texts.words.slice(0, VISITS).join(", ")}, and "${texts.questions[0]}" and the like`,
    rows,
  );
}
