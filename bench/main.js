/** See `scripts/bench`. */

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";

import { absent } from "./absent.js";
import { generateQueries, rustSections } from "./corpus.js";
import { Lab } from "./lab.js";
import { meaning } from "./meaning.js";
import { pdfs } from "./pdfs.js";
import { reading } from "./reading.js";
import { pages } from "./site.js";
import { SUITES } from "./suites.js";
import { typing } from "./typing.js";
import { wait } from "./wait.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    suites: { type: "string" },
    cases: { type: "string", default: "" },
    engines: { type: "string", default: "linear,hybrid,staticseek-linear,staticseek-hybrid,pagefind,minisearch" },
    "ignore-noindex": { type: "boolean" },
    meaning: { type: "boolean" },
    sections: { type: "string", default: "4000" },
  },
});

/** @type {(file: string) => string} */
const fromCaller = (file) => path.resolve(process.env.CALLER_DIR ?? "", file);
/** @type {(file: string) => any} */
const read = (file) => JSON.parse(fs.readFileSync(fromCaller(file), "utf8"));

const [input = "", queriesFile] = positionals;
const given = queriesFile ? read(queriesFile) : {};
const site = fromCaller(input);
const flags = /** @type {const} */ (["ignore-noindex", "meaning"]).flatMap((name) => (values[name] ? `--${name}` : []));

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
  if (values.suites === "meaning") {
    await meaning({ lab, input: site, queriesFile: queriesFile ? fromCaller(queriesFile) : "", flags });
  } else if (input && fs.statSync(site).isDirectory()) {
    const run = { lab, site, flags, queries: given, cases: new RegExp(values.cases) };
    await runSuites({ absent, pages, pdfs, reading, wait, typing }, "pages,reading,wait,typing", run);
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
