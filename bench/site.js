/** Measurements of a whole site of HTML, indexed with no configuration. */

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

import { plain, random } from "./corpus.js";
import { timeCommand } from "./engines.js";
import { mean, table } from "./lab.js";
import { ndcg, pageOf, reciprocalRank } from "./measures.js";

/** @typedef {{ text: string, urls: string[] }} Known */
/** @typedef {{ names?: Known[], terms?: Known[], whole?: Known[], half?: Known[], words?: string[], questions?: string[] } & Partial<Record<"queries" | "files" | "named", [string, string][]>>} SiteQueries */
/** @typedef {{ lab: import("./lab.js").Lab, site: string, flags: string[], queries: SiteQueries, cases: RegExp }} SiteRun */

export const OURS = "target/release/staticseek";
const EDITS = 5;

/** @type {(folder: string) => string[]} */
const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true, encoding: "utf8" })
    .sort()
    .map((name) => path.join(folder, name))
    .filter((file) => fs.statSync(file).isFile());

/** @type {(site: string) => string[]} */
export const pagesIn = (site) => filesIn(site).filter((file) => file.endsWith(".html"));

/** @type {Record<string, number> | undefined} */
let seconds;

/** Writes `ours/` and `pagefind/` in the lab's folder, once, and returns how long each took. @param {SiteRun} run */
export function indexBoth({ lab: { folder }, site, flags }) {
  const ours = `${folder}/ours`;
  const theirs = `${folder}/pagefind`;
  seconds ??= {
    ours: timeCommand(ours, OURS, ["index", site, "--out", ours, ...flags]),
    pagefind: timeCommand(theirs, "node_modules/.bin/pagefind", ["--site", site, "--output-path", theirs]),
  };
  for (const file of fs.readdirSync("pkg").filter((file) => file.startsWith("static-seek")))
    fs.copyFileSync(`pkg/${file}`, `${ours}/${file}`);
  return seconds;
}

/** Seeded headings of the site: single words of them, and whole ones as questions. @param {string} site @param {number} count */
export function siteQueries(site, count) {
  const pages = pagesIn(site);
  const next = random(4);
  const headings = new Set();
  for (let n = 0; n < 400; n++) {
    const html = fs.readFileSync(pages[next(pages.length)] ?? "", "utf8");
    const found = [...html.matchAll(/<h[1-3][^>]*>(.*?)<\/h[1-3]>/gs)].map(([, inner = ""]) =>
      plain(inner).replace(/[¶§]/g, "").trim().toLowerCase(),
    );
    headings.add(found[next(found.length)]);
  }
  const words = [...new Set([...headings].flatMap((heading) => heading?.match(/\b[a-z]{5,10}\b/g) ?? []))];
  // Each length in turn, since a long word takes long enough to type to hide a download.
  const ofLength = (/** @type {number} */ n) => words.filter(({ length }) => length === 5 + (n % 6))[Math.floor(n / 6)];
  const subjects = [...headings].filter((heading) => /^(?=.{12,30}$)[a-z]+( [a-z]+){1,3}$/.test(heading ?? ""));
  return {
    words: Array.from({ length: count }, (_, n) => ofLength(n) ?? words[n] ?? ""),
    questions: subjects.slice(0, count).map((subject) => `how to use ${subject}`),
  };
}

/** The share of the index's bytes that get a new name when one word on one page is shortened. @param {SiteRun} run */
function renamedByAnEdit({ lab: { folder }, site, flags }) {
  const copy = `${folder}/edited`;
  const out = `${folder}/edited-index`;
  const next = random(5);
  fs.cpSync(site, copy, { recursive: true, dereference: true });
  const index = () => (execFileSync(OURS, ["index", copy, "--out", out, ...flags], { stdio: "pipe" }), filesIn(out));
  const bytes = (/** @type {string[]} */ files) => files.reduce((sum, file) => sum + fs.statSync(file).size, 0);
  const pages = pagesIn(copy);
  const shares = [];
  for (let [before, tries] = [new Set(index()), 0]; shares.length < EDITS && tries < 10 * EDITS; tries++) {
    const page = pages[next(pages.length)] ?? "";
    fs.writeFileSync(page, fs.readFileSync(page, "utf8").replace(/(<p>[^<]* [a-z]{4})[a-z]+ /, "$1 "));
    const after = index();
    const renamed = after.filter((file) => !before.has(file));
    if (renamed.length) shares.push(bytes(renamed) / bytes(after));
    before = new Set(after);
  }
  return mean(shares);
}

/** Runs in the page. Resolves to the first links for each query. @param {{ product: string, texts: string[], limit: number }} job */
export async function firstLinks({ product, texts, limit }) {
  const load = (/** @type {string} */ url) => import(url);
  /** @type {string[][]} */
  const links = [];
  if (product === "ours") {
    const search = (await load("/pkg/index.js")).createSearchFn("/work/ours/index.json", null, {
      match: "best",
      limit,
    });
    const link = (/** @type {any} */ { key, refs }) => `${key.url}#${refs[0].section?.anchor}`;
    for (const text of texts) links.push((await search(text)).map(link));
  } else {
    const pagefind = await load("/work/pagefind/pagefind.js");
    const link = async (/** @type {any} */ result) => (await result.data()).raw_url;
    for (const text of texts)
      links.push(await Promise.all((await pagefind.search(text)).results.slice(0, limit).map(link)));
  }
  return links;
}

/** @type {(lab: SiteRun["lab"], product: string, known: Known[]) => Promise<Record<string, number>>} */
async function judge(lab, product, known) {
  const page = await lab.blankPage();
  const links = await page.evaluate(firstLinks, { product, texts: known.map(({ text }) => text), limit: 10 });
  await page.context().close();
  const pages = known.map(({ urls }) => [...new Set(urls.map(pageOf))]);
  const gains = links.map((links, n) => links.map((link) => Number(pages[n]?.includes(pageOf(link)))));
  const whole = (/** @type {string} */ url) => url.replace("index.html#", "#");
  const lands = known.map(({ urls }, n) => Number(urls.some((url) => whole(url) === whole(links[n]?.[0] ?? ""))));
  return {
    "Right page first": mean(gains.map(([first = 0]) => first)),
    "Link lands": known.every(({ urls }) => urls[0]?.includes("#")) ? mean(lands) : NaN,
    MRR: mean(gains.map(reciprocalRank)),
    "nDCG@10": mean(gains.map((gains, n) => ndcg(gains, pages[n]?.map(() => 1) ?? []))),
  };
}

/** @param {SiteRun} run */
export async function pages(run) {
  const { lab, queries } = run;
  const seconds = indexBoth(run);
  const products = ["ours", "pagefind"];
  const rows = [];
  for (const kind of /** @type {const} */ (["names", "terms", "whole", "half"])) {
    for (const product of queries[kind] ? products : [])
      rows.push({ Queries: kind, Product: product, ...(await judge(lab, product, queries[kind] ?? [])) });
  }
  if (rows.length) table("Queries with known answers", rows);
  // Less the files of languages that the site does not have.
  const isWritten = (/** @type {string} */ file) => !/static-seek-(lang-(?!en)|page)|\.d\.ts/.test(file);
  const costs = (/** @type {string} */ product) => ({
    Product: product,
    Files: filesIn(`${lab.folder}/${product}`).filter(isWritten).length,
    "Index s": seconds[product] ?? NaN,
    "Renamed by an edit": product === "ours" ? renamedByAnEdit(run) : NaN,
  });
  table("The whole site", products.map(costs));
}
