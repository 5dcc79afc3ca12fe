/**
 * Whether a site was read as its visitors read it: its phrases are found, and the theme's return few pages.
 *
 * The phrases come from the browser's own parse of each page, so they owe nothing to our reader.
 */

import fs from "node:fs";
import path from "node:path";

import { random } from "./corpus.js";
import { mean, table } from "./lab.js";
import { pageOf } from "./measures.js";
import { firstLinks, indexBoth, pagesIn } from "./site.js";

/** @typedef {import("./site.js").SiteRun} SiteRun */
/** @typedef {{ text: string, pages: Set<string> }} Phrase */

const OWN_PHRASES = 500;
const REPEATED_PHRASES = 200;
const THEME_PHRASES = 20;
/** A sentence on more pages than this is repeated. */
const FEW_PAGES = 3;
/** Words in a phrase, and the fewest in a sentence that one is drawn from. */
const OWN_WORDS = 5;
const SENTENCE_WORDS = 8;
/** What a site repeats is mostly short lines, such as an address or a label. */
const REPEATED_WORDS = 3;
const THEME_WORDS = 2;

/** Runs in the page. The text of each block, or null if the owner has kept the page out. @param {{ html: string, ignoresNoindex: boolean }} file */
function blocksOf({ html, ignoresNoindex }) {
  const document = new DOMParser().parseFromString(html, "text/html");
  const saysNoindex = document.querySelector('meta[name="robots" i][content*="noindex" i]');
  if ((saysNoindex && !ignoresNoindex) || document.querySelector('meta[http-equiv="refresh" i]')) return null;
  for (const element of document.querySelectorAll("script, style, noscript, svg, iframe, textarea, video, audio"))
    element.remove();
  const inline = "a, abbr, b, cite, code, em, font, i, kbd, mark, q, s, small, span, strong, time, tt, u, var, wbr";
  // No text has this character, since the parser replaces it.
  const edge = "\0";
  for (const element of document.body.querySelectorAll(`:not(${inline})`)) {
    element.before(edge);
    element.after(edge);
  }
  return document.body.textContent.split(edge).map((block) => block.replace(/\s+/g, " ").trim());
}

/** The blocks of each page, by its URL. @param {SiteRun} run */
async function readSite({ lab, site, flags }) {
  const ignoresNoindex = flags.includes("--ignore-noindex");
  const tab = await lab.blankPage();
  /** @type {Map<string, string[]>} */
  const pages = new Map();
  for (const file of pagesIn(site).filter((file) => !/\b404(\/index)?\.html$/.test(file))) {
    const blocks = await tab.evaluate(blocksOf, { html: fs.readFileSync(file, "utf8"), ignoresNoindex });
    if (blocks) pages.set(pageOf(`/${path.relative(site, file)}`), blocks.filter(Boolean));
  }
  await tab.context().close();
  return pages;
}

/** Each sentence of the site, with the pages that have it. @param {Map<string, string[]>} pages @returns {Phrase[]} */
function sentencesOf(pages) {
  /** @type {Map<string, Set<string>>} */
  const sentences = new Map();
  for (const [url, blocks] of pages) {
    for (const sentence of blocks.flatMap((block) => block.split(/(?<=[.!?]) /)))
      sentences.set(sentence, (sentences.get(sentence) ?? new Set()).add(url));
  }
  return [...sentences].map(([text, pages]) => ({ text, pages }));
}

/** A seeded choice of sentences, and from each a run of plain words. @type {(sentences: Phrase[], count: number, words: number) => Phrase[]} */
function draw(sentences, count, words) {
  const next = random(6);
  const run = new RegExp(`(?<=^| )(?:[\\p{L}\\p{M}]+ ){${words - 1},}[\\p{L}\\p{M}]+(?=$|[ .,;:!?])`, "u");
  const left = sentences.filter(({ text }) => run.test(text));
  const phrases = [];
  while (phrases.length < count && left.length) {
    for (const { text, pages } of left.splice(next(left.length), 1)) {
      const plain = text.match(run)?.[0].split(" ") ?? [];
      const start = next(plain.length - words + 1);
      phrases.push({ text: plain.slice(start, start + words).join(" "), pages });
    }
  }
  return phrases;
}

/** The pages that each phrase returns when quoted. @type {(run: SiteRun, product: string, phrases: Phrase[], limit: number) => Promise<string[][]>} */
async function search({ lab }, product, phrases, limit) {
  const tab = await lab.blankPage();
  const quoted = phrases.map(({ text }) => `"${text}"`);
  const links = await tab.evaluate(firstLinks, { product, texts: quoted, limit });
  await tab.context().close();
  return links.map((links) => links.map((link) => pageOf(decodeURIComponent(link))));
}

/** @param {SiteRun} run */
export async function reading(run) {
  indexBoth(run);
  const pages = await readSite(run);
  const sentences = sentencesOf(pages);
  const isRepeated = (/** @type {Phrase} */ { pages }) => pages.size > FEW_PAGES;
  const isOwn = (/** @type {Phrase} */ sentence) =>
    !isRepeated(sentence) && sentence.text.split(" ").length >= SENTENCE_WORDS;
  const repeated = draw(sentences.filter(isRepeated), REPEATED_PHRASES, REPEATED_WORDS);
  const own = [...draw(sentences.filter(isOwn), OWN_PHRASES, OWN_WORDS), ...repeated];
  const isTheme = (/** @type {Phrase} */ sentence) => sentence.pages.size * 2 > pages.size;
  const theme = draw(sentences.filter(isTheme), THEME_PHRASES, THEME_WORDS);

  // A URL may start with the sub-path that the site is served under.
  const pageAt = (/** @type {string} */ url) => pages.get(url) ?? pages.get(url.replace(/^\/[^/]*/, "")) ?? [];
  const rows = [];
  for (const product of ["ours", "pagefind"]) {
    const found = await search(run, product, own, 50);
    const lost = own.filter(
      ({ text }, n) => !found[n]?.some((url) => pageAt(url).some((block) => block.includes(text))),
    );
    const returned = (await search(run, product, theme, pages.size)).map(({ length }) => length);
    rows.push({
      Product: product,
      Pages: pages.size,
      "Own phrases": own.length,
      Found: 1 - lost.length / own.length,
      "Repeated ones": repeated.length,
      "Found of those": 1 - lost.filter(isRepeated).length / repeated.length,
      "Theme phrases": theme.length,
      "Pages for each": mean(returned),
    });
    for (const { text, pages } of product === "ours" ? lost.slice(0, 10) : [])
      console.log(`Not found: "${text}", on ${[...pages][0]}`);
  }
  table("Quoted phrases", rows);
}
