/** What the list does while keys come faster than answers. */

import assert from "node:assert/strict";
import { before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { box, deferred, eventually, useSite } from "./support/site.js";

const site = useSite();

/** Each page lies in blocks of its own, so each new result needs a request. */
const longPage = (title, text, id) => ({
  url: `/posts/${id}/`,
  title,
  text: `${"filler ".repeat(1500)}${text} ${"filler ".repeat(1500)}`,
});
const PAGES = [
  ["Start", "mango"],
  ["Pie", "apple apple apple"],
  ["Crumble", "apple plum"],
  ["Jam", "plum plum plum"],
  ["Tart", "plum plum"],
  ...Array.from({ length: 10 }, (_, n) => [`Cake ${n}`, "carrot"]),
].map(([title, text], id) => longPage(title, text, id));
before(() => site.index("typing", PAGES, "--type", "hybrid"));

/** Enters `query`, and holds back the text of its results. Resolves to the function that lets that go. */
async function enterHeld(page, query) {
  const asked = deferred();
  const { promise, resolve } = deferred();
  site.server.hook = (request) => /blocks-/.test(request.url) && (asked.resolve(), promise);
  await box(page).input.fill(query);
  await asked.promise;
  // For the rest of its requests to come, and for the list to have stood still.
  await sleep(300);
  return resolve;
}

async function started(open) {
  const page = await open('<static-seek index-url="/typing/index.json" debounce="0"></static-seek>');
  await box(page).input.fill("mango");
  await eventually(box(page).titles, ["Start"]);
  return page;
}

/**
 * The list shows the answer to `apple`, and `plum` is still waiting. The page's longer timers are put off
 * meanwhile, so that a slow machine does not make the box give up on `apple`.
 */
async function behind(open, longestTimer = 500) {
  const page = await started(open);
  const answerApple = await enterHeld(page, "apple");
  await page.evaluate((longest) => {
    const original = setTimeout;
    globalThis.setTimeout = (run, delay) => original(run, delay > longest ? 60_000 : delay);
    globalThis.restoreTimers = () => void (globalThis.setTimeout = original);
  }, longestTimer);
  const answerPlum = await enterHeld(page, "plum");
  answerApple();
  await eventually(box(page).titles, ["Pie", "Crumble"]);
  await page.evaluate("restoreTimers()");
  return { page, answerPlum, ...box(page) };
}

const busy = (page) => () => page.locator(".ss-list").getAttribute("aria-busy");
const active = (page) => () => page.locator('[aria-selected="true"] .ss-title').allTextContents();
const path = (page) => () => new URL(page.url()).pathname;

site.testBoth("a replaced query's answer is shown as busy, and is not announced", async (open) => {
  const { page, answerPlum, titles, status } = await behind(open);
  assert.deepEqual([await busy(page)(), await status()], ["true", "Loading…"]);
  answerPlum();
  await eventually(titles, ["Jam", "Tart", "Crumble"]);
  assert.deepEqual([await busy(page)(), await status()], [null, "3 results"]);
});

site.testBoth("once the keys have outrun the answers, no count is announced until they stop", async (open) => {
  const { page, answerPlum, input, titles, status } = await behind(open, 250);
  answerPlum();
  await eventually(titles, ["Jam", "Tart", "Crumble"]);
  assert.deepEqual([await busy(page)(), await status()], [null, "Loading…"]);
  await input.press("Space");
  await eventually(status, "3 results");
});

site.testBoth("Enter waits for the answer to the last key", async (open) => {
  const { page, answerPlum } = await behind(open);
  await page.keyboard.press("Enter");
  answerPlum();
  await eventually(path(page), "/posts/3/");
});

site.testBoth("the arrow keys stay with their page when the answer comes", async (open) => {
  for (const [downs, title, expected] of [
    [2, "Crumble", ["Jam", "Tart", "Crumble"]],
    [1, "Pie", ["Pie", "Jam", "Tart", "Crumble"]],
  ]) {
    const { page, answerPlum, titles } = await behind(open);
    for (let n = 0; n < downs; n++) await page.keyboard.press("ArrowDown");
    answerPlum();
    await eventually(titles, expected);
    await eventually(active(page), [title]);
  }
});

site.testBoth("the list waits under a pointer that is about to click", async (open) => {
  const { page, answerPlum, results, status } = await behind(open);
  await results.nth(1).hover();
  await page.mouse.down();
  answerPlum();
  await sleep(1500);
  assert.equal(await status(), "Loading…");
  await page.mouse.up();
  await eventually(path(page), "/posts/2/");
});

site.testBoth("the list catches up under a pointer that rests", async (open) => {
  const { answerPlum, results, titles } = await behind(open);
  await results.nth(1).hover();
  answerPlum();
  await eventually(titles, ["Jam", "Tart", "Crumble"]);
});

site.testBoth("a replaced query's requests give up their connections to the last query", async (open) => {
  const page = await started(open);
  // These take all six, and would keep them until they timed out after ten seconds.
  await enterHeld(page, "carrot");
  site.server.hook = undefined;
  await box(page).input.fill("apple");
  await eventually(box(page).titles, ["Pie", "Crumble"], 8000);
});
