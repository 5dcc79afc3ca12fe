/** Runs each set's queries through the command, and keeps the evidence for their first results. */

import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";

import { pageOf } from "../measures.js";

/** @typedef {{ name: string, value: number, weight: number }} Share */
/** @typedef {{ id: number, key: { url: string } }} Result */
/** @typedef {{ index: string, text: string, gainOf: (result: Result) => number, ideal?: number[] }} Query */
/** @typedef {{ text: string, question: number, evidence: Share[][], gains: number[], ideal: number[] }} Answer */

/** @type {(...words: string[]) => Promise<{ stdout: string }>} */
const command = (...words) => promisify(execFile)("target/release/staticseek", words, { maxBuffer: 1 << 28 });
/** @type {(file: string) => any} */
const read = (file) => JSON.parse(fs.readFileSync(file, "utf8"));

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
  gainOf: ({ key }) => Number(new RegExp(pattern).test(key.url)),
});

/** The sets in one file of queries, by name. @type {(input: string, file: string, folder: string, flags: string[]) => Promise<[string, Query[]][]>} */
export async function setsOf(input, file, folder, flags) {
  const isIndex = path.basename(input) === "index.json";
  const index = isIndex ? path.dirname(input) : folder;
  if (!isIndex) await command("index", input, "--type", "hybrid", "--out", index, ...flags);
  const site = path.basename(isIndex ? index : input);
  const lists = read(file);
  /** @type {[string, string][] | undefined} */
  const reworded = lists[site];
  if (reworded) return [[`${site} reworded`, reworded.map(([text, pattern]) => ofPattern(index, text, pattern))]];

  /** @type {import("../corpus.js").Queries & Record<string, import("../site.js").Known[]>} */
  const given = lists;
  /** @type {[string, Query[] | undefined][]} */
  const sets = [
    ["asked", given.asked?.map(({ text, gains }) => ofIds(index, text, gains))],
    ["judged", given.judged?.map(({ words, gains }) => ofIds(index, words.join(" "), gains))],
  ];
  for (const kind of ["names", "terms", "whole", "half"])
    sets.push([kind, given[kind]?.map(({ text, urls }) => ofPages(index, text, urls))]);
  return sets.flatMap(([kind, queries]) =>
    queries ? [[`${path.basename(file).split(".")[0]} ${kind}`, queries]] : [],
  );
}

/** Each case is `{ files, flags, query, want: { first } }`. @type {(file: string, folder: string) => Promise<[string, Query[]][]>} */
export async function setOfCases(file, folder) {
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
  return [[path.basename(file, ".json"), queries]];
}

/** @type {(queries: Query[], limit: number) => Promise<Answer[]>} */
export async function answer(queries, limit) {
  /** @type {Answer[]} */
  const answers = [];
  const pending = queries.entries();
  const work = async () => {
    for (const [n, { index, text, gainOf, ideal }] of pending) {
      const flags = ["--json", "--explain", "--match", "best", "--limit", String(limit)];
      const { results, explanation } = JSON.parse((await command("search", index, ...flags, "--", text)).stdout);
      /** @type {number[]} */
      const gains = results.map(gainOf);
      answers[n] = {
        text,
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
