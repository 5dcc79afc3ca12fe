/** See `scripts/bench`. */

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";

import { generateQueries, rustSections } from "./corpus.js";
import { Lab } from "./lab.js";
import { reading } from "./reading.js";
import { pages } from "./site.js";
import { SUITES } from "./suites.js";
import { wait } from "./wait.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    suites: { type: "string" },
    engines: { type: "string", default: "linear,hybrid,staticseek-linear,staticseek-hybrid,pagefind,minisearch" },
    "ignore-noindex": { type: "boolean" },
    sections: { type: "string", default: "4000" },
  },
});

/** @type {(file: string) => any} */
const read = (file) => JSON.parse(fs.readFileSync(path.resolve(process.env.CALLER_DIR ?? "", file), "utf8"));

const [input = "", queriesFile] = positionals;
const given = queriesFile ? read(queriesFile) : {};
const site = path.resolve(process.env.CALLER_DIR ?? "", input);

/** @type {<Run>(suites: Record<string, (run: Run) => Promise<void>>, usual: string, run: Run) => Promise<void>} */
async function runSuites(suites, usual, run) {
  for (const name of values.suites === "all" ? Object.keys(suites) : (values.suites ?? usual).split(",")) {
    const suite = suites[name];
    if (!suite) throw new Error(`unknown suite "${name}": choose from ${Object.keys(suites).join(", ")}`);
    await suite(run);
  }
}

const lab = await Lab.start();
try {
  console.log(
    `${path.basename(input) || "The Rust documentation by section"}. Chromium ${lab.browser.version()}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`,
  );
  if (input && fs.statSync(site).isDirectory()) {
    const flags = values["ignore-noindex"] ? ["--ignore-noindex"] : [];
    await runSuites({ pages, reading, wait }, "pages,reading,wait", { lab, site, flags, queries: given });
  } else {
    const docs = input ? read(input) : rustSections(Number(values.sections));
    const queries = {
      typos: [],
      judged: [],
      asked: [],
      ...(given.words ? given : { ...generateQueries(docs), ...given }),
    };
    await runSuites(SUITES, given.asked ? "questions" : "peers", {
      lab,
      docs,
      queries,
      engines: values.engines.split(","),
    });
  }
} finally {
  await lab.close();
}
