/** The measurements. Each suite prints a table. */

import fs from "node:fs";
import { gzipSync } from "node:zlib";

import { misspeller, vocabulary } from "./corpus.js";
import { mean, percentile, table } from "./lab.js";
import { ndcg } from "./measures.js";

/** @typedef {import("./corpus.js").Doc} Doc */
/** @typedef {{ lab: import("./lab.js").Lab, docs: Doc[], queries: Required<import("./corpus.js").Queries>, engines: string[] }} Run */

/** A visit's cost depends on its word, so each figure for a first query is a mean over this many. */
const FIRST_QUERIES = 8;
/** Passes over the hard queries, after one to warm up. */
const PASSES = 5;

/** @type {(word: string) => string[]} */
const keystrokes = (word) => [...word].map((_, n, letters) => letters.slice(0, n + 1).join(""));

/** @type {(lab: Run["lab"], built: import("./lab.js").Built, visits: string[][]) => Promise<{ kilobytes: number, milliseconds: number }>} */
async function firstVisits(lab, built, visits) {
  const costs = [];
  for (const queries of visits) {
    const cost = await lab.visit(built, queries);
    costs.push(cost);
    await cost.visit.close();
  }
  return {
    kilobytes: mean(costs.map((cost) => cost.kilobytes)),
    milliseconds: percentile(
      costs.map((cost) => cost.milliseconds),
      0.5,
    ),
  };
}

/** @param {Run} run */
async function peers({ lab, docs, queries: { words, typos }, engines }) {
  const rows = [];
  for (const engine of engines) {
    const built = await lab.build(engine, docs);
    const inParts = engine === "hybrid" || engine === "pagefind";
    const openers = words.slice(0, inParts ? FIRST_QUERIES : 3);
    const first = await firstVisits(
      lab,
      built,
      openers.map((word) => [word]),
    );
    const typed = inParts ? await firstVisits(lab, built, openers.map(keystrokes)) : first;

    const { visit } = await lab.visit(built, words.slice(0, 1));
    const plain = await visit.warm(words);
    const misspelt = await visit.warm(typos.map(({ typed }) => typed));
    const holdsMeant = typos.map(({ meant }, n) => {
      const best = docs[misspelt.ids[n]?.[0] ?? -1];
      return Number(`${best?.title} ${best?.text}`.toLowerCase().includes(meant.toLowerCase()));
    });
    rows.push({
      Engine: engine,
      "First KB": first.kilobytes,
      "Typed KB": typed.kilobytes,
      "First ms": first.milliseconds,
      "Word ms": mean(plain.times),
      "Word p95": percentile(plain.times, 0.95),
      "Typo ms": mean(misspelt.times),
      "Typo p95": percentile(misspelt.times, 0.95),
      "Typo top-1": mean(holdsMeant),
      "Memory MB": await visit.memory(),
      "Index s": built.seconds,
    });
    await visit.close();
  }
  table("Beside the peers", rows);
}

/** Each question goes to each engine as it was asked. @param {Run} run */
async function questions({ lab, docs, queries: { judged, asked }, engines }) {
  const all = [...asked, ...judged.map(({ words, gains }) => ({ text: words.join(" "), gains }))];
  const rows = [];
  for (const engine of all.length ? engines : []) {
    const { visit } = await lab.visit(await lab.build(engine, docs), [], { match: "best" });
    const { ids, times } = await visit.warm(all.map(({ text }) => text));
    const scores = all.map(({ gains }, n) =>
      ndcg(
        (ids[n] ?? []).map((id) => gains[id] ?? 0),
        Object.values(gains),
      ),
    );
    rows.push({
      Engine: engine,
      "nDCG@10": mean(scores),
      "Find nothing": mean(ids.map(({ length }) => Number(!length))),
      "Question ms": mean(times),
    });
    await visit.close();
  }
  if (rows.length) table("Questions", rows);
}

/** @param {Run} run */
async function hard({ lab, docs, queries: { words, typos } }) {
  const common = vocabulary(docs);
  const misspell = misspeller(3);
  const long = words.filter((word) => word.length > 5);
  const kinds = {
    Typos: typos.slice(0, 20).map(({ typed }) => typed),
    "Two letters": words.slice(0, 20).map((word) => word.slice(0, 2)),
    "Three letters": words.slice(0, 20).map((word) => word.slice(0, 3)),
    "Commonest words": common.slice(0, 20),
    "Distance 2": long.slice(0, 20).map((word) => `distance:2 ${misspell(misspell(word))}`),
    "Twenty terms, OR": [0, 20, 40].map((start) => words.slice(start, start + 20).join(" OR ")),
  };
  const visits = [];
  for (const engine of ["linear", "staticseek-linear"])
    visits.push((await lab.visit(await lab.build(engine, docs), words.slice(0, 20))).visit);
  const rows = [];
  for (const [kind, queries] of Object.entries(kinds)) {
    // A shared machine's speed changes from second to second, so the two take turns.
    const passes = visits.map(() => /** @type {number[]} */ ([]));
    for (let pass = 0; pass <= PASSES; pass++)
      for (const [n, visit] of visits.entries()) passes[n]?.push(mean((await visit.pass(queries)).times));
    const [ours = NaN, theirs = NaN] = passes.map((times) => percentile(times.slice(1), 0.5));
    rows.push({ Queries: kind, "linear ms": ours, "staticseek-linear ms": theirs, "Times faster": theirs / ours });
  }
  await Promise.all(visits.map((visit) => visit.close()));
  table("Hard queries", rows);
}

/** @param {Run} run */
async function scale({ lab, docs, queries: { words, typos } }) {
  const rows = [];
  const mixed = [...words, ...typos.map(({ typed }) => typed)];
  for (const engine of ["linear", "hybrid"]) {
    for (const copies of [1, 10]) {
      const corpus = Array.from({ length: copies }, () => docs).flat();
      const built = await lab.build(engine, corpus);
      const first = await firstVisits(
        lab,
        built,
        words.slice(0, engine === "hybrid" ? FIRST_QUERIES : 1).map((word) => [word]),
      );
      const typing = [...words.slice(0, 10).flatMap(keystrokes), words.slice(0, 20).join(" OR ")];
      const { visit, longestTask } = await lab.visit(built, typing);
      const { times } = await visit.warm(mixed);
      const memory = await visit.wasmMemory();
      if (copies === 1) await visit.pass(Array.from({ length: 10_000 }, (_, n) => mixed[n % mixed.length] ?? ""));
      rows.push({
        Index: `${engine} × ${copies}`,
        "Text MB": corpus.reduce((sum, { title, text }) => sum + Buffer.byteLength(title + text), 0) / 1e6,
        "First KB": first.kilobytes,
        "Query ms": mean(times),
        "Longest task ms": longestTask || "under 50",
        "Wasm MB": memory,
        "After 10,000 queries": copies === 1 ? await visit.wasmMemory() : NaN,
        "Index s": built.seconds,
      });
      await visit.close();
    }
  }
  table("Ten times the text", rows);
}

/** Twenty searches on a large site, typed key by key as in the box. @param {Run} run */
async function visit({ lab, docs, queries: { words, typos } }) {
  const built = await lab.build("hybrid", Array.from({ length: 10 }, () => docs).flat());
  const keys = [...words.slice(0, 10), ...typos.slice(0, 10).map(({ typed }) => typed)].flatMap(keystrokes);
  const { visit, kilobytes, milliseconds } = await lab.visit(built, keys, { match: "best" });
  const { log } = lab.server;
  const row = {
    Keys: keys.length,
    KB: kilobytes,
    Requests: log.length,
    "Asked for twice": log.length - new Set(log.map(({ path }) => path)).size,
    "Key ms": milliseconds / keys.length,
    "Key ms, all again": mean((await visit.pass(keys)).times),
    "Wasm MB": await visit.wasmMemory(),
  };
  await visit.close();
  table("A visit of twenty searches, in ten times the text", [row]);
}

/** @param {Run} run */
async function gpu({ lab, docs, queries: { words, typos } }) {
  const few = typos.slice(0, 5).map(({ typed }) => typed);
  const rows = [];
  for (const engine of ["linear", "staticseek-gpu"]) {
    const { visit } = await lab.visit(await lab.build(engine, docs), few.slice(0, 1), { backend: "gpu" });
    const software = await visit.page.evaluate(
      "navigator.gpu.requestAdapter().then((adapter) => adapter.info.isFallbackAdapter)",
    );
    rows.push({
      Engine: engine,
      Adapter: software ? "software" : "hardware",
      "Typo ms": mean((await visit.pass(few)).times),
      "Twenty terms ms": mean((await visit.pass([words.slice(0, 20).join(" OR ")])).times),
    });
    await visit.close();
  }
  table("WebGPU", rows);
}

async function size() {
  const engine = /^static-seek-engine/;
  const downloads = {
    "A page view": [/^static-seek\.js/],
    "The engine, which comes first": [/^static-seek-core/, engine],
    "The view": [/^static-seek-(\w+-)*view-/],
    "Word forms in English": [/^static-seek-lang-en/],
    "A linear index": [/^static-seek-(\w+-)*linear-/],
    Phrases: [/^static-seek-(\w+-)*phrases-/],
    Meaning: [/^static-seek-(\w+-)*meaning-/],
    "A search with the API": [/^index\.js/, engine],
    "WebGPU, where it is used": [/^static-seek-gpu/],
  };
  const sent = (/** @type {string} */ file) =>
    file.endsWith(".js") ? gzipSync(fs.readFileSync(`pkg/${file}`)).length : fs.statSync(`pkg/${file}`).size;
  const rows = Object.entries(downloads).map(([name, patterns]) => {
    const files = fs.readdirSync("pkg").filter((file) => patterns.some((pattern) => pattern.test(file)));
    return { "Code for": name, "Gzipped KB": (files.reduce((sum, file) => sum + sent(file), 0) / 1000).toFixed(1) };
  });
  table("Code", rows);
}

/** @type {Record<string, (run: Run) => Promise<void>>} */
export const SUITES = { size, peers, questions, hard, scale, visit, gpu };
