/** A visitor's wait for their first search, in each product's own box, on a slow link. */

import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

import { percentile, table } from "./lab.js";
import { indexBoth, siteQueries } from "./site.js";
import { SlowLink } from "./slow-link.js";

const VISITS = 7;
const BEFORE_TYPING_MS = 300;
const KEY_MS = 150;
/** The search is over when neither the list nor the link has moved for this long. */
const QUIET_MS = 900;

const BOXES = {
  ours: {
    markup:
      '<script type="module" src="/ours/static-seek.js"></script><static-seek index-url="/ours/index.json"></static-seek>',
    list: ".ss-list",
  },
  pagefind: {
    markup: `<link rel="stylesheet" href="/pagefind/pagefind-component-ui.css">
      <script type="module" src="/pagefind/pagefind-component-ui.js"></script><pagefind-searchbox></pagefind-searchbox>`,
    list: ".pf-searchbox-results",
  },
};

/** @typedef {{ how: "typed" | "pasted", queries: "words" | "questions", compressesWasm?: boolean, preload?: boolean }} Case */

/** @type {Record<string, Case>} */
const CASES = {
  "A word, typed": { how: "typed", queries: "words" },
  "The same, wasm not compressed": { how: "typed", queries: "words", compressesWasm: false },
  "A word, pasted": { how: "pasted", queries: "words" },
  "The same, with preload": { how: "pasted", queries: "words", preload: true },
  "A question, typed": { how: "typed", queries: "questions" },
};

/** Runs in the page. Notes the time of the last input, and of the last change to the list's text. @param {string} selector */
function watch(selector) {
  const root = document.querySelector("static-seek")?.shadowRoot ?? document;
  const times = { typed: 0, changed: 0 };
  let text = "";
  root.addEventListener("input", () => (times.typed = performance.now()), true);
  new MutationObserver(() => {
    const now = root.querySelector(selector)?.textContent ?? "";
    if (now !== text) times.changed = performance.now();
    text = now;
  }).observe(root, { childList: true, subtree: true, characterData: true });
  Object.assign(globalThis, { times });
}

/** @type {(browser: import("playwright-core").Browser, link: SlowLink, file: string, list: string, query: string, how: "typed" | "pasted") => Promise<Record<string, number>>} */
async function visit(browser, link, file, list, query, how) {
  const page = await browser.newPage({ ignoreHTTPSErrors: true });
  await page.goto(`${link.url}/${file}`, { waitUntil: "networkidle" });
  await page.evaluate(watch, list);
  Object.assign(link, { bytes: 0, requests: 0 });
  await page.locator("input").click();
  const started = performance.now() + BEFORE_TYPING_MS;
  for (const [n, text] of (how === "typed" ? [...query] : [query]).entries()) {
    await sleep(started + n * KEY_MS - performance.now());
    await page.keyboard.insertText(text);
  }
  let before = "";
  let now = "?";
  while (before !== now) {
    await sleep(QUIET_MS);
    before = now;
    now = `${link.bytes} ${await page.evaluate("times.changed")}`;
  }
  const ms = Math.max(0, Number(await page.evaluate("times.changed - times.typed")));
  await page.context().close();
  return { ms, KB: link.bytes / 1000, requests: link.requests };
}

/** @param {import("./site.js").SiteRun} run */
export async function wait(run) {
  const { lab, site, queries } = run;
  indexBoth(run);
  const texts = { ...siteQueries(site, VISITS), ...queries };
  const link = await new SlowLink(lab.folder).listen();
  const rows = [];
  for (const [kind, { how, queries, compressesWasm = true, preload }] of Object.entries(CASES)) {
    link.compressesWasm = compressesWasm;
    /** @type {Record<string, number>} */
    const row = {};
    for (const product of /** @type {const} */ (["ours", "pagefind"])) {
      const markup = BOXES[product].markup.replace("<static-seek ", preload ? "$&preload " : "$&");
      const page = `${product}-${rows.length}.html`;
      fs.writeFileSync(
        `${lab.folder}/${page}`,
        `<!doctype html><html lang="en"><link rel="icon" href="data:,">${markup}`,
      );
      const visits = [];
      for (const text of texts[queries].slice(0, VISITS))
        visits.push(await visit(lab.browser, link, page, BOXES[product].list, text, how));
      for (const figure of ["ms", "KB", "requests"])
        row[`${product} ${figure}`] = percentile(
          visits.map((visit) => visit[figure] ?? NaN),
          0.5,
        );
    }
    rows.push({ Search: kind, ...row, "Our share of the wait": Number(row["ours ms"]) / Number(row["pagefind ms"]) });
  }
  link.close();
  table(
    `A visitor's wait, for ${texts.words.slice(0, VISITS).join(", ")}, and "${texts.questions[0]}" and the like`,
    rows,
  );
}
