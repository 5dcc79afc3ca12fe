/**
 * Whether a site was read as its visitors read it: its phrases are found, and the theme's return few pages.
 *
 * The phrases come from the browser's own layout of each page, so they owe nothing to our reader.
 */

import fs from "node:fs";
import path from "node:path";

import { random } from "./corpus.js";
import { mean, table } from "./lab.js";
import { pageOf } from "./measures.js";
import { firstLinks, indexBoth, pagesIn } from "./site.js";

/** @typedef {import("./site.js").SiteRun} SiteRun */
/** @typedef {{ text: string, pages: Set<string> }} Phrase */
/** @typedef {{ blocks: string[], whole: string }} PageText */

const POLICY = "default-src 'none'; style-src * 'unsafe-inline'";
const REFRESH = /<meta[^>]*http-equiv=["']?refresh/i;
const NOINDEX = /<meta(?=[^>]*name=["']?robots)[^>]*noindex/i;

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

/** Runs in the page. The text of each block, and of the page's title and description. */
function textOfPage() {
  // Text for screen readers is clipped to a pixel, or moved off the screen.
  const isUnseen = (/** @type {CSSStyleDeclaration} */ style) =>
    style.position === "absolute" && (style.clip !== "auto" || style.height === "1px" || parseInt(style.left) < -999);
  const unread = "script, style, noscript, svg, iframe, textarea, video, audio";
  const inline = "a, abbr, b, cite, code, em, font, i, kbd, mark, q, s, small, span, strong, time, tt, u, var, wbr";
  const all = [...document.body.querySelectorAll("*")];
  const dropped = all.filter((element) => element.matches(unread) || isUnseen(getComputedStyle(element)));
  const blocks = all.filter((element) => !element.matches(inline) || getComputedStyle(element).display !== "inline");
  // No text has this character, since the parser replaces it.
  const edge = "\0";
  for (const element of blocks) {
    element.before(edge);
    element.after(edge);
  }
  for (const element of dropped) element.remove();
  return {
    blocks: document.body.textContent.split(edge).map((block) => block.replace(/\s+/g, " ").trim()),
    head: `${document.title} ${document.querySelector('meta[name="description"]')?.getAttribute("content")}`,
  };
}

/** A tab that has the site's pages and stylesheets, and runs none of its scripts. @param {SiteRun} run */
async function tabForSite({ lab, site }) {
  const tab = await lab.browser.newPage();
  await tab.route("**", (route) => {
    const url = new URL(route.request().url());
    const wanted = decodeURIComponent(url.pathname);
    // A link may start with the sub-path that the site is served under.
    const file = [wanted, wanted.replace(/^\/[^/]*/, "")].map((name) => path.join(site, name)).find(fs.existsSync);
    const type = route.request().resourceType() === "document" ? "html" : "css";
    const headers = { "content-type": `text/${type}; charset=utf-8`, "content-security-policy": POLICY };
    return file && fs.statSync(file).isFile() ? route.fulfill({ body: fs.readFileSync(file), headers }) : route.abort();
  });
  return tab;
}

/** The text of each page that its owner has not kept out, by its URL. @param {SiteRun} run */
async function readSite(run) {
  const tab = await tabForSite(run);
  const keepsOut = run.flags.includes("--ignore-noindex") ? [REFRESH] : [REFRESH, NOINDEX];
  /** @type {Map<string, PageText>} */
  const pages = new Map();
  for (const file of pagesIn(run.site).filter((file) => !/\b404(\/index)?\.html$/.test(file))) {
    if (keepsOut.some((sign) => sign.test(fs.readFileSync(file, "utf8")))) continue;
    const url = `/${path.relative(run.site, file)}`;
    await tab.goto(`http://site.invalid${url.split("/").map(encodeURIComponent).join("/")}`);
    const { blocks, head } = await tab.evaluate(textOfPage);
    const whole = [head, ...blocks].join(" ").replace(/\s+/g, " ").toLowerCase();
    pages.set(pageOf(url), { blocks: blocks.filter(Boolean), whole });
  }
  await tab.context().close();
  return pages;
}

/** Each sentence of the site, with the pages that have it. @param {Map<string, PageText>} pages @returns {Phrase[]} */
function sentencesOf(pages) {
  /** @type {Map<string, Set<string>>} */
  const sentences = new Map();
  for (const [url, { blocks }] of pages) {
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
  const pageAt = (/** @type {string} */ url) => pages.get(url) ?? pages.get(url.replace(/^\/[^/]*/, ""));
  const rows = [];
  for (const product of ["ours", "pagefind"]) {
    const found = await search(run, product, own, 50);
    const lost = own.filter(({ text }, n) => !found[n]?.some((url) => pageAt(url)?.whole.includes(text.toLowerCase())));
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
