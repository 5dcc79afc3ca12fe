/** A visitor comes back to a search: by Back, by a reload, by a link, or after a while. */

import assert from "node:assert/strict";
import { before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { launchChromiumWithPageCache } from "../scripts/lib/browser.js";
import { box, deferred, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const element = (attributes = "") =>
  `<static-seek index-url="/posts-index/index.json" url-param="q" ${attributes}></static-seek>`;
const PHONE = { viewport: { width: 375, height: 600 } };
const query = (page) => () => new URL(page.url()).search;
const dialogs = (page) => page.locator("dialog[open]").count();
const top = (locator) => async () => Math.round((await locator.boundingBox())?.y);
before(() => site.index("posts-index", POSTS));

site.testBoth("a dialog that was closed stays closed after a reload", async (open) => {
  const page = await open(element('mode="dialog"'));
  await page.locator(".ss-trigger").click();
  await page.keyboard.type("lemon");
  await eventually(query(page), "?q=lemon");
  await page.keyboard.press("Escape");
  await eventually(query(page), "");
  // It still has its query, and so has the URL while it is open.
  await page.locator(".ss-trigger").click();
  await eventually(query(page), "?q=lemon");
  await page.getByRole("button", { name: "Close" }).click();
  await eventually(query(page), "");
  await page.reload();
  await page.locator(".ss-trigger").focus();
  await page.locator(".ss-panel").waitFor({ state: "attached" });
  assert.equal(await dialogs(page), 0);
});

for (const [mode, options] of [["dialog"], ["dialog", PHONE], ["dropdown"], ["page", PHONE]]) {
  site.testBoth(`Back finds the rows of a ${mode} where they were${options ? ", on a phone" : ""}`, async (open) => {
    const page = await open(element(`mode="${mode}" show-filters`), options);
    await page.goto(`${page.url()}?q=biscuit&q.more=1`);
    await eventually(() => box(page).results.count(), 20);
    await page.locator(".ss-filters").waitFor();
    if (options) await page.getByRole("button", { name: "Filters" }).click();
    const row = box(page).results.nth(14);
    await row.scrollIntoViewIfNeeded();
    const left = await top(row)();
    // A page may move as it goes.
    await page.evaluate(() => addEventListener("beforeunload", () => scrollTo(0, 0)));
    await row.click();
    await page.waitForURL("**/posts/**");
    await page.goBack();
    await eventually(top(row), left);
    assert.equal(await page.locator("[data-unfolded]").count(), options ? 1 : 0);
  });
}

site.testBoth("a dropdown that comes back has the focus, and the row that the arrows had reached", async (open) => {
  const page = await open(element());
  await box(page).input.fill("biscuit");
  await eventually(box(page).status, "25 results");
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await page.waitForURL("**/posts/**");
  await page.goBack();
  await page.locator("[aria-selected=true]").waitFor();
  await page.keyboard.press("ArrowDown");
  assert.equal(await box(page).results.nth(2).getAttribute("aria-selected"), "true");
});

test("a linked search does not open over a visitor who is typing elsewhere by the time its code comes", async () => {
  for (const mode of ["dropdown", "dialog"]) {
    const page = await site.open(`${element(`mode="${mode}"`)}<input id="other" aria-label="Other">`);
    const held = deferred();
    site.server.hook = (request) => /\.wasm/.test(request.url) && held.promise;
    await page.goto(`${page.url()}?q=lemon`);
    await page.locator("#other").focus();
    held.resolve();
    await eventually(box(page).state, "ready");
    assert.deepEqual([await box(page).titles(), await page.evaluate("document.activeElement.id")], [[], "other"]);
  }
});

test("a dialog comes back from the back-forward cache as it was left", async (context) => {
  await site.open(element('mode="dialog"'));
  const browser = await launchChromiumWithPageCache();
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${site.server.url}/page.html?q=biscuit&q.more=1`);
  const row = await page.waitForSelector("static-seek >>> .ss-result:nth-child(15)");
  await row.scrollIntoView();
  const place = () =>
    page.$eval("static-seek >>> .ss-result:nth-child(15)", (row) => [
      row.getBoundingClientRect().y,
      globalThis.isCached,
    ]);
  await page.evaluate(() => (globalThis.isCached = true));
  const left = await place();
  await Promise.all([page.waitForNavigation(), row.click()]);
  await page.goBack();
  await eventually(place, left);
});

site.testBoth("a link within the page does not open a box whose last result led nowhere", async (open) => {
  for (const mode of ["dropdown", "dialog"]) {
    const page = await open(`${element(`mode="${mode}"`)}<a href="#end" id="end">End</a>`);
    await page.goto(`${page.url()}?q=lemon`);
    await page.evaluate(() => addEventListener("click", (click) => click.preventDefault(), { once: true }));
    await box(page).results.click();
    await page.getByRole("link", { name: "End" }).click();
    await page.waitForURL("**#end");
    await sleep(200);
    assert.deepEqual(await box(page).titles(), []);
  }
});

site.testBoth("a list that offers no filters takes none from the URL", async (open) => {
  const page = await open(element());
  await page.goto(`${page.url()}?q=lemon&q.filter=tags:oat&q.sort=oldest`);
  await eventually(box(page).titles, ["Iced tea"]);
  await eventually(query(page), "?q=lemon");
});

site.testBoth("a query that comes back starts at its first page again", async (open) => {
  const page = await open(element('mode="page"'));
  await box(page).input.fill("biscuit");
  await page.getByRole("button", { name: "Show more" }).click();
  await eventually(() => box(page).results.count(), 20);
  await box(page).input.press("Space");
  await box(page).input.press("Backspace");
  await eventually(async () => [await box(page).results.count(), query(page)()], [10, "?q=biscuit"]);
});

/** Moves the calendar alone, as a device's sleep does. */
const goAway = (page) =>
  page.evaluate(() => {
    const now = Date.now;
    Date.now = () => now() + 120_000;
  });

for (const type of ["linear", "hybrid"]) {
  site.testBoth(`${type}: a visitor who returns after a while gets the site as it is now`, async (open) => {
    const deploy = (title) => site.index("deployed", [{ url: "/posts/1/", title }], "--type", type);
    const page = await open(`<static-seek index-url="${deploy("Lemon tart")}"></static-seek>`);
    const { input, titles } = box(page);
    const focusAgain = () => input.blur().then(() => input.focus());
    await input.fill("lemon");
    await eventually(titles, ["Lemon tart"]);
    site.server.log = [];
    await focusAgain();
    await sleep(200);
    assert.deepEqual(site.requests(/deployed/), []);

    await goAway(page);
    await focusAgain();
    await eventually(() => site.requests(/deployed/).length, 1);
    await sleep(200);
    assert.deepEqual([site.requests(/deployed/).length, await titles()], [1, ["Lemon tart"]]);

    deploy("Lemon curd");
    await goAway(page);
    await focusAgain();
    await eventually(titles, ["Lemon curd"]);
  });
}

test("a program gets the new index too, and keeps the old one while it is offline", async () => {
  const deploy = (title) => site.index("program", [{ title }]);
  const page = await site.openApi();
  await page.evaluate((url) => void (globalThis.search = api.createSearchFn(url)), deploy("Lemon tart"));
  const first = () => page.evaluate(async () => (await search("lemon"))[0].key.title);
  assert.equal(await first(), "Lemon tart");
  deploy("Lemon curd");
  await goAway(page);
  await page.context().setOffline(true);
  assert.equal(await first(), "Lemon tart");
  await page.context().setOffline(false);
  await goAway(page);
  assert.equal(await first(), "Lemon curd");
});
