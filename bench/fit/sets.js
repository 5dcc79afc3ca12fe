/** Runs each set's queries through the command, and keeps the evidence for their first results. */

import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";

import { pageOf } from "../measures.js";
import { read } from "../sets/list.js";

/** @typedef {{ name: string, value: number, weight: number }} Share */
/** @typedef {{ id: number, key: { url: string } }} Result */
/** @typedef {{ index: string, text: string, gainOf: (result: Result) => number, ideal?: number[], kind?: string }} Query */
/** @typedef {{ text: string, question: number, evidence: Share[][], gains: number[], ideal: number[], kind?: string }} Answer */

const COMMAND = process.env.STATICSEEK_COMMAND ?? "target/release/staticseek";

/** @type {(...words: string[]) => Promise<{ stdout: string }>} */
const command = (...words) => promisify(execFile)(COMMAND, words, { maxBuffer: 1 << 28 });

/** @type {(input: string, index: string, flags: string[]) => Promise<unknown>} */
export const buildIndex = (input, index, flags) =>
  command("index", input, "--type", "hybrid", "--out", index, ...flags);

/** @type {(index: string, text: string, urls: string[]) => Query} */
function ofPages(index, text, urls) {
  const pages = new Set(urls.map(pageOf));
  return { index, text, gainOf: ({ key }) => Number(pages.has(pageOf(key.url))), ideal: [...pages].map(() => 1) };
}

/** @type {(index: string, text: string, gains: Record<string, number>) => Query} */
const ofIds = (index, text, gains) => ({
  index,
  text,
  gainOf: ({ id }) => gains[id] ?? 0,
  ideal: Object.values(gains),
});

/** Which pages are right is known only of those that are found. @type {(index: string, text: string, pattern: string) => Query} */
const ofPattern = (index, text, pattern) => ({
  index,
  text,
  // A site may link to a folder's page by either address.
  gainOf: ({ key }) => Number([key.url, key.url.replace(/index\.html$/, "")].some((url) => RegExp(pattern).test(url))),
});

/** A list in any of the forms that docs/benchmarks.md gives under "The inputs". @type {(index: string, list: any[]) => Query[]} */
export const queriesOf = (index, list) =>
  list.map((query) => {
    if (Array.isArray(query)) return { ...ofPattern(index, query[0], query[1]), kind: query[2] };
    const text = query.text ?? query.words.join(" ");
    return query.urls ? ofPages(index, text, query.urls) : ofIds(index, text, query.gains);
  });

/** The sets in one file of queries, by name. @type {(input: string, file: string, folder: string, flags: string[]) => Promise<[string, Query[]][]>} */
export async function setsOf(input, file, folder, flags) {
  const isIndex = path.basename(input) === "index.json";
  const index = isIndex ? path.dirname(input) : folder;
  if (!isIndex) await buildIndex(input, index, flags);
  const site = path.basename(isIndex ? index : input);
  const lists = read(file);
  if (lists[site]) return [[`${site} reworded`, queriesOf(index, lists[site])]];
  return ["asked", "judged", "names", "terms", "whole", "half"]
    .filter((list) => lists[list])
    .map((list) => [`${path.basename(file).split(".")[0]} ${list}`, queriesOf(index, lists[list])]);
}

/** Each case is `{ files, flags, query, want: { first } }`. @type {(file: string, folder: string) => Promise<Query[]>} */
export async function casesOf(file, folder) {
  const queries = [];
  for (const [n, { files, flags = [], query, want }] of read(file).entries()) {
    if (!want?.first) continue;
    const site = `${folder}/${n}/site`;
    const index = `${folder}/${n}/index`;
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(`${site}/${name}`), { recursive: true });
      fs.writeFileSync(`${site}/${name}`, typeof content === "string" ? content : JSON.stringify(content));
    }
    await command("index", files["docs.json"] ? `${site}/docs.json` : site, "--out", index, ...flags);
    queries.push(ofPages(index, query, [want.first]));
  }
  return queries;
}

/** @type {(queries: Query[], limit: number) => Promise<Answer[]>} */
export async function answer(queries, limit) {
  /** @type {Answer[]} */
  const answers = [];
  const pending = queries.entries();
  const work = async () => {
    for (const [n, { index, text, gainOf, ideal, kind }] of pending) {
      const flags = ["--json", "--explain", "--match", "best", "--limit", String(limit)];
      const { results, explanation } = JSON.parse((await command("search", index, ...flags, "--", text)).stdout);
      /** @type {number[]} */
      const gains = results.map(gainOf);
      answers[n] = {
        text,
        kind,
        question: explanation.question,
        evidence: explanation.evidence,
        gains,
        ideal: ideal ?? [1, ...gains.filter(Boolean).slice(1)],
      };
    }
  };
  await Promise.all(Array.from({ length: os.availableParallelism() }, work));
  return answers;
}
