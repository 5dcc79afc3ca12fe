/** A visitor who types into a search box, behind a slow link. */

import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

import { percentile } from "./lab.js";

export const VISITS = 7;
const BEFORE_TYPING_MS = 300;
const KEY_MS = 150;
/** The search is over when neither the list nor the link has moved for this long. */
const QUIET_MS = 600;

/** @typedef {{ markup: string, list: string }} Box */

/** @satisfies {Record<string, Box>} */
export const BOXES = {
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

/**
 * @typedef {object} Cost
 * @property {number} ms From the last key to the last change of the list.
 * @property {number} still The longest time in which no new list was shown, from the first key on.
 * @property {number} KB
 * @property {number} requests
 */

/** @typedef {{ keys: number[], lists: number[] }} Times */

/** Runs in the page. Notes the time of each input, and of each list with other text or marks. @param {string} selector */
function watch(selector) {
  const root = document.querySelector("static-seek")?.shadowRoot ?? document;
  /** @type {Times} */
  const times = { keys: [], lists: [] };
  let text = "";
  root.addEventListener("input", () => times.keys.push(performance.now()), true);
  new MutationObserver(() => {
    const list = root.querySelector(selector);
    const now = [list, ...(list?.querySelectorAll("mark") ?? [])].map((node) => node?.textContent ?? "").join("");
    if (now !== text) times.lists.push(performance.now());
    text = now;
  }).observe(root, { childList: true, subtree: true, characterData: true });
  Object.assign(globalThis, { times });
}

/** Each has a page of its own, since the link keeps the files that it has sent. */
let arrivals = 0;

export class Visitor {
  /** @param {import("playwright-core").Page} page @param {import("./slow-link.js").SlowLink} link */
  constructor(page, link) {
    this.page = page;
    this.link = link;
  }

  /** In a new browser context. @param {import("./lab.js").Lab} lab @param {Visitor["link"]} link @param {Box} box */
  static async arrive(lab, link, { markup, list }) {
    const file = `box-${++arrivals}.html`;
    fs.writeFileSync(
      `${lab.folder}/${file}`,
      `<!doctype html><html lang="en"><link rel="icon" href="data:,">${markup}`,
    );
    const page = await lab.browser.newPage({ ignoreHTTPSErrors: true });
    await page.goto(`${link.url}/${file}`, { waitUntil: "networkidle" });
    await page.evaluate(watch, list);
    return new Visitor(page, link);
  }

  /** Clicks the input, and enters each of `keys` in turn. @param {string[]} keys @returns {Promise<Cost>} */
  async search(keys) {
    const { page, link } = this;
    await page.evaluate("times.keys = []; times.lists = []");
    Object.assign(link, { bytes: 0, requests: 0 });
    await page.locator("input").click();
    const started = performance.now() + BEFORE_TYPING_MS;
    for (const [n, text] of keys.entries()) {
      await sleep(started + n * KEY_MS - performance.now());
      await page.keyboard.insertText(text);
    }
    const times = await this.#untilQuiet();
    const shown = [times.keys[0] ?? NaN, ...times.lists];
    return {
      ms: Math.max(0, (times.lists.at(-1) ?? 0) - (times.keys.at(-1) ?? NaN)),
      still: Math.max(...times.lists.map((time, n) => time - (shown[n] ?? NaN))),
      KB: link.bytes / 1000,
      requests: link.requests,
    };
  }

  /** @returns {Promise<Times>} */
  async #untilQuiet() {
    for (let before = ""; ;) {
      const times = /** @type {Times} */ (await this.page.evaluate("times"));
      const now = `${this.link.bytes} ${this.link.requests} ${times.lists.length}`;
      if (now === before) return times;
      before = now;
      await sleep(QUIET_MS);
    }
  }

  async clear() {
    await this.page.locator("input").fill("");
    await this.#untilQuiet();
  }

  leave() {
    return this.page.context().close();
  }
}

/** @type {(costs: Cost[], figure: keyof Cost) => number} */
export const median = (costs, figure) =>
  percentile(
    costs.map((cost) => cost[figure]),
    0.5,
  );
