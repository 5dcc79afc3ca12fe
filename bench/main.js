/** See `scripts/bench`. */

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";

import { generateQueries, rustSections } from "./corpus.js";
import { Lab } from "./lab.js";
import { SUITES } from "./suites.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    suites: { type: "string", default: "peers" },
    engines: { type: "string", default: "linear,hybrid,staticseek-linear,staticseek-hybrid,pagefind,minisearch" },
    sections: { type: "string", default: "4000" },
  },
});

/** @type {(file: string) => any} */
const read = (file) => JSON.parse(fs.readFileSync(path.resolve(process.env.CALLER_DIR ?? "", file), "utf8"));

const [corpusFile, queriesFile] = positionals;
const docs = corpusFile ? read(corpusFile) : rustSections(Number(values.sections));
const given = queriesFile ? read(queriesFile) : {};
const queries = { typos: [], judged: [], ...(given.words ? given : { ...generateQueries(docs), ...given }) };

const lab = await Lab.start();
try {
  const name = corpusFile ? path.basename(corpusFile) : "The Rust documentation by section";
  console.log(
    `${name}: ${docs.length} documents. Chromium ${lab.browser.version()}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}`,
  );
  for (const name of values.suites === "all" ? Object.keys(SUITES) : values.suites.split(",")) {
    const suite = SUITES[name];
    if (!suite) throw new Error(`unknown suite "${name}": choose from ${Object.keys(SUITES).join(", ")}`);
    await suite({ lab, docs, queries, engines: values.engines.split(",") });
  }
} finally {
  await lab.close();
}
