/** One Chromium, one server, and the indexes built so far. */

import fs from "node:fs";
import os from "node:os";
import path from "node:path";

import { launchChromium, watchWasmMemory } from "../scripts/lib/browser.js";
import { Server } from "../scripts/lib/server.js";
import { BUILDERS, bundlePeers } from "./engines.js";

/** @typedef {import("./corpus.js").Doc} Doc */
/** @typedef {{ engine: string, url: string, seconds: number }} Built */

/** @type {(values: number[]) => number} */
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** @type {(values: number[], share: number) => number} */
export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? NaN;

/** Prints a Markdown table. @type {(title: string, rows: Record<string, string | number>[]) => void} */
export function table(title, rows) {
  const show = (/** @type {string | number} */ cell) =>
    typeof cell === "string"
      ? cell
      : Number.isNaN(cell)
        ? ""
        : cell.toLocaleString("en", cell >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 });
  const columns = Object.keys(rows[0] ?? {}).filter((column) => rows.some((row) => show(row[column] ?? "")));
  const lines = [
    columns,
    columns.map(() => "---"),
    ...rows.map((row) => columns.map((column) => show(row[column] ?? ""))),
  ];
  console.log(`\n${title}\n\n${lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`);
}

/** A new browser context with one engine open in it. */
export class Visit {
  /** @param {import("playwright-core").Page} page */
  constructor(page) {
    this.page = page;
  }

  /** @param {string[]} queries @returns {Promise<{ ids: number[][], times: number[] }>} */
  pass(queries) {
    return this.page.evaluate(`bench.pass(search, ${JSON.stringify(queries)})`);
  }

  /** The second of two passes. @param {string[]} queries */
  async warm(queries) {
    await this.pass(queries);
    return this.pass(queries);
  }

  /** @returns {Promise<number>} Megabytes of JavaScript in the page and its workers, and of the page's wasm. */
  async memory() {
    const script = await this.page.evaluate("performance.measureUserAgentSpecificMemory().then(({ bytes }) => bytes)");
    return Number(script) / 1e6 + (await this.wasmMemory());
  }

  async wasmMemory() {
    return Number(await this.page.evaluate("wasmBytes()")) / 1e6;
  }

  close() {
    return this.page.context().close();
  }
}

export class Lab {
  folder = fs.mkdtempSync(path.join(os.tmpdir(), "staticseek-bench-"));
  /** @type {Map<string, Built>} */
  #built = new Map();

  /** @param {import("playwright-core").Browser} browser @param {Server} server */
  constructor(browser, server) {
    this.browser = browser;
    this.server = server;
    bundlePeers(this.folder);
    server.folders["/work/"] = this.folder;
    server.files["/index.html"] = "<!doctype html><title>Benchmark</title><link rel=icon href=data:,>";
    // Isolation gives a finer clock and a measure of memory.
    server.headers = { "cross-origin-opener-policy": "same-origin", "cross-origin-embedder-policy": "require-corp" };
  }

  static async start() {
    const browser = await launchChromium({ webgpu: true, args: ["--enable-blink-features=ForceEagerMeasureMemory"] });
    return new Lab(browser, await Server.start({ "/pkg/": "pkg", "/bench/": "bench" }));
  }

  async blankPage() {
    const page = await this.browser.newPage();
    await page.addInitScript(watchWasmMemory);
    await page.goto(this.server.url);
    await page.evaluate("import('/bench/page.js').then((bench) => void (globalThis.bench = bench))");
    return page;
  }

  /** @param {string} engine @param {Doc[]} docs @returns {Promise<Built>} */
  async build(engine, docs) {
    const name = `${engine}-${docs.length}`;
    const known = this.#built.get(name);
    const builder = BUILDERS[engine];
    if (known) return known;
    if (!builder) throw new Error(`unknown engine "${engine}": choose from ${Object.keys(BUILDERS).join(", ")}`);
    const folder = path.join(this.folder, name);
    const corpusFile = path.join(this.folder, "corpus.json");
    const page = await this.blankPage();
    fs.mkdirSync(folder);
    fs.writeFileSync(corpusFile, JSON.stringify(docs));
    const built = { engine, url: `/work/${name}`, seconds: await builder({ docs, corpusFile, folder, page }) };
    await page.context().close();
    this.#built.set(name, built);
    return built;
  }

  /** Opens an engine in a new context and runs its first queries. @param {Built} built @param {string[]} queries */
  async visit({ engine, url }, queries, options = {}) {
    const visit = new Visit(await this.blankPage());
    this.server.log = [];
    /** @type {{ milliseconds: number, longestTask: number }} */
    const timing = await visit.page.evaluate(`(async () => {
      const started = performance.now();
      const longest = bench.watchMainThread();
      globalThis.search = await bench.open(...${JSON.stringify([engine, url, options])});
      await bench.pass(search, ${JSON.stringify(queries)});
      return { milliseconds: performance.now() - started, longestTask: await longest() };
    })()`);
    return { visit, ...timing, kilobytes: this.server.log.reduce((sum, { bytes }) => sum + bytes, 0) / 1000 };
  }

  async close() {
    await this.browser.close();
    this.server.close();
    fs.rmSync(this.folder, { recursive: true });
  }
}
