/** How long our list stands still while a visitor types a question. */

import { table } from "./lab.js";
import { indexBoth, siteQueries } from "./site.js";
import { LINKS, SlowLink } from "./slow-link.js";
import { BOXES, median, Visitor, VISITS } from "./visitor.js";

/** @param {import("./site.js").SiteRun} run */
export async function typing(run) {
  const { lab, site, queries, cases } = run;
  indexBoth(run);
  const { words, questions } = { ...siteQueries(site, VISITS), ...queries };
  const link = await new SlowLink(lab.folder).listen();
  const rows = [];
  for (const [name, shape] of Object.entries(LINKS).filter(([name, { inOrder }]) => inOrder && cases.test(name))) {
    link.shape = shape;
    /** @type {Record<"First" | "Second", import("./visitor.js").Cost[]>} */
    const searches = { First: [], Second: [] };
    for (const [n, question] of questions.slice(0, VISITS).entries()) {
      for (const [search, costs] of Object.entries(searches)) {
        const visitor = await Visitor.arrive(lab, link, BOXES.ours);
        // A word, since the questions all start alike.
        if (search === "Second") {
          await visitor.search([words[n] ?? ""]);
          await visitor.clear();
        }
        costs.push(await visitor.search([...question]));
        await visitor.leave();
      }
    }
    for (const [search, costs] of Object.entries(searches)) {
      rows.push({
        Link: name,
        Search: search,
        "Still ms": median(costs, "still"),
        "Wait ms": median(costs, "ms"),
        KB: median(costs, "KB"),
        Requests: median(costs, "requests"),
      });
    }
  }
  link.close();
  table(`The list's stillness, for "${questions[0]}" and the like`, rows);
}
