/** Builds each engine's index. `page.js` searches them. */

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

import { buildSync } from "esbuild";
import MiniSearch from "minisearch";

/** @typedef {import("./corpus.js").Doc} Doc */
/** @typedef {{ docs: Doc[], corpusFile: string, folder: string, page: import("playwright-core").Page }} Job */
/** Resolves to the seconds that indexing took. @typedef {(job: Job) => Promise<number>} Builder */

/** @type {(work: () => unknown) => number} */
function seconds(work) {
  const started = performance.now();
  work();
  return (performance.now() - started) / 1000;
}

/** The median of three runs, each into an empty folder. @type {(folder: string, command: string, args: string[]) => number} */
export function timeCommand(folder, command, args) {
  const times = [0, 1, 2].map(() => {
    fs.rmSync(folder, { recursive: true, force: true });
    return seconds(() => execFileSync(command, args, { stdio: "pipe" }));
  });
  return times.sort((a, b) => a - b)[1] ?? NaN;
}

/** @type {(type: string) => Builder} */
const ours =
  (type) =>
  async ({ corpusFile, folder }) => {
    const options = ["--type", type, "--key-fields", "url,title", "--search-targets", "title,text"];
    return timeCommand(folder, "target/release/staticseek", ["index", corpusFile, "--out", folder, ...options]);
  };

/** In the browser, because on Node 20 the original takes minutes. @type {(className: string) => Builder} */
const original =
  (className) =>
  async ({ docs, folder, page }) => {
    const built = await page.evaluate(
      async ({ className, json, url }) => {
        const library = await import(url);
        const docs = JSON.parse(json);
        const started = performance.now();
        const index = library.createIndex(library[className], docs, {
          key_fields: ["url", "title"],
          search_targets: ["title", "text"],
        });
        return { json: JSON.stringify(library.indexToObject(index)), seconds: (performance.now() - started) / 1000 };
      },
      { className, json: JSON.stringify(docs), url: "/work/staticseek.js" },
    );
    fs.writeFileSync(path.join(folder, "index.json"), built.json);
    return built.seconds;
  };

/** @type {Builder} */
async function pagefind({ docs, folder }) {
  const site = `${folder}-site`;
  const lang = /[ぁ-ん]/.test(docs[0]?.text ?? "") ? "ja" : "en";
  const escape = (/** @type {string} */ text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  fs.mkdirSync(site);
  docs.forEach(({ title, text }, id) => {
    fs.writeFileSync(
      `${site}/${id}.html`,
      `<!doctype html><html lang="${lang}"><body><h1>${escape(title)}</h1><p>${escape(text)}</p></body></html>`,
    );
  });
  return timeCommand(folder, "node_modules/.bin/pagefind", ["--site", site, "--output-path", folder]);
}

/** @type {Builder} */
async function minisearch({ docs, folder }) {
  return seconds(() => {
    const index = new MiniSearch({ fields: ["title", "text"], storeFields: ["url", "title"] });
    index.addAll(docs.map((doc, id) => ({ id, ...doc })));
    fs.writeFileSync(path.join(folder, "index.json"), JSON.stringify(index));
  });
}

/** @type {Record<string, Builder>} */
export const BUILDERS = {
  linear: ours("linear"),
  hybrid: ours("hybrid"),
  "staticseek-linear": original("LinearIndex"),
  "staticseek-hybrid": original("HybridTrieBigramInvertedIndex"),
  "staticseek-gpu": original("GPULinearIndex"),
  pagefind,
  minisearch,
};

/** The peers' code, minified as a site would ship it. @type {(folder: string) => void} */
export function bundlePeers(folder) {
  for (const name of ["staticseek", "minisearch"]) {
    buildSync({
      entryPoints: [name],
      bundle: true,
      minify: true,
      format: "esm",
      outfile: path.join(folder, `${name}.js`),
    });
  }
}
