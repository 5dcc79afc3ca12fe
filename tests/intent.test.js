/** The box does what the visitor has asked for, where they can see it, and only while they still want it. */

import assert from "node:assert/strict";
import { before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { box, deferred, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const element = (attributes = "", index = "linear") =>
  `<static-seek index-url="/${index}/index.json" ${attributes}></static-seek>`;
const OTHER = '<input id="other" aria-label="Other">';
const button = (page, name) => page.getByRole("button", { name });
const path = (page) => new URL(page.url()).pathname;
const hasFocus = (locator) => () => locator.evaluate((element) => element.matches(":focus"));

/** Each of these lies in blocks of its own, so each further page of results needs requests. */
const LONG = Array.from({ length: 24 }, (_, n) => ({
  url: `/posts/${n}/`,
  title: `Cake ${n}`,
  text: `${"filler ".repeat(1500)}${"carrot ".repeat(30 - n)}${"filler ".repeat(1500)}`,
  tags: [n < 20 ? "plain" : "iced"],
}));
before(() => {
  site.index("linear", POSTS);
  site.index("long", LONG, "--type", "hybrid");
});

/** Holds back these files, until the function that it returns is called. */
function hold(files) {
  const { promise, resolve } = deferred();
  site.server.hook = (request) => files.test(request.url) && promise;
  return resolve;
}

/** The answer has come, and the page has had time to act on it. */
async function staysPut(page) {
  await eventually(box(page).state, "ready");
  await sleep(300);
  assert.equal(path(page), "/page.html");
}

async function cakes(open, attributes, options) {
  const page = await open(element(attributes, "long"), options);
  if (attributes.includes("dialog")) await page.locator(".ss-trigger").click();
  await box(page).input.fill("carrot");
  await eventually(box(page).status, "24 results");
  return page;
}

for (const [mode, leave] of Object.entries({ dialog: "Escape", dropdown: "Tab" })) {
  async function entersAndLeaves(open, slowFiles) {
    const page = await open(element(`mode="${mode}"`) + OTHER);
    const release = hold(slowFiles);
    await page.locator(mode === "dialog" ? ".ss-trigger" : ".ss-input").click();
    await page.keyboard.type("lemon");
    await page.keyboard.press("Enter");
    await (leave === "Escape" ? button(page, "Close").click() : page.keyboard.press(leave));
    await page.locator("#other").pressSequentially("Dear");
    release();
    await staysPut(page);
    assert.deepEqual([await box(page).titles(), await hasFocus(page.locator("#other"))()], [[], true]);
  }
  site.testBoth(`leaving a ${mode} calls off an Enter that waits for the index`, (open) =>
    entersAndLeaves(open, /\.bin/),
  );
  test(`leaving a ${mode} calls off an Enter that waits for the code`, () => entersAndLeaves(site.open, /\.wasm/));
}

site.testBoth("an Enter that has met a failure does nothing when the link returns", async (open) => {
  // The element has its code only in the second round.
  for (const hasCode of [false, true]) {
    const page = await open(element());
    if (hasCode) await box(page).input.focus();
    if (hasCode) await page.locator(".ss-panel").waitFor({ state: "attached" });
    await page.context().setOffline(true);
    await box(page).input.fill("lemon");
    await page.keyboard.press("Enter");
    await eventually(box(page).status, "Search failed: You are offline");
    await page.keyboard.press("Enter");
    await eventually(box(page).status, "Search failed: You are offline");
    await page.context().setOffline(false);
    await eventually(box(page).titles, ["Iced tea"]);
    await staysPut(page);
  }
});

site.testBoth("Enter just after choosing a filter opens the first result that it leaves", async (open) => {
  const page = await cakes(open, "show-filters");
  const release = hold(/blocks-/);
  await page.keyboard.press("ArrowDown");
  await button(page, "iced").click();
  await page.keyboard.press("Enter");
  await sleep(200);
  assert.equal(path(page), "/page.html");
  release();
  await page.waitForURL("**/posts/20/");
});

site.testBoth("an Enter that has found nothing is not kept for the next list", async (open) => {
  const page = await open(element('show-filters url-param="q"'));
  await page.goto(`${page.url()}?q=biscuit&q.filter=tags:oat`);
  await eventually(box(page).status, "12 results");
  await box(page).input.fill("lemon");
  await page.keyboard.press("Enter");
  await eventually(box(page).status, "No results for “lemon”");
  await button(page, "oat").dispatchEvent("click");
  await eventually(box(page).titles, ["Iced tea"]);
  await staysPut(page);
});

for (const mode of ["dropdown", "dialog"]) {
  site.testBoth(
    `in a ${mode}, ↓ past the last result scrolls to the next, and Enter never opens one unseen`,
    async (open) => {
      const page = await cakes(open, `mode="${mode}"`, { viewport: { width: 900, height: 500 } });
      const active = page.locator("[aria-selected=true]");
      const isInSight = () =>
        active.evaluate((row) => {
          const { x, y, width, height } = row.getBoundingClientRect();
          return row.contains(row.getRootNode().elementFromPoint(x + width / 2, y + height - 4));
        });
      const release = hold(/blocks-/);
      for (let n = 0; n < 11; n++) await page.keyboard.press("ArrowDown");
      assert.deepEqual([await active.getAttribute("href"), await isInSight()], ["/posts/9/", true]);
      release();
      await eventually(async () => [await active.getAttribute("href"), await isInSight()], ["/posts/10/", true]);
    },
  );
}

site.testBoth("a double click on Show more opens no result", async (open) => {
  const page = await open(element('mode="page"'), { viewport: { width: 900, height: 1600 } });
  await box(page).input.fill("biscuit");
  const { x, y } = await button(page, "Show more").boundingBox();
  // However slow the machine is, the second click is in time.
  await page.evaluate(() => void (performance.now = () => 1));
  await page.mouse.click(x + 20, y + 15);
  await eventually(() => box(page).results.count(), 20);
  await page.mouse.click(x + 21, y + 15);
  await staysPut(page);
  await page.evaluate(() => void (performance.now = () => 1000));
  await page.mouse.click(x + 21, y + 15);
  await page.waitForURL("**/posts/**");
});

site.testBoth("if Show more fails, the rows stay, and its button tries again", async (open) => {
  for (const mode of ["page", "dropdown"]) {
    const page = await cakes(open, `mode="${mode}"`);
    site.server.hook = (request, response) => /blocks-/.test(request.url) && !!response.writeHead(500).end();
    await button(page, "Show more").click();
    await eventually(box(page).status, /^Search failed/);
    assert.equal((await box(page).titles()).length, 10);
    site.server.hook = undefined;
    await button(page, "Try again").click();
    await eventually(async () => (await box(page).titles()).length, 20);
  }
});

site.testBoth("a slow Show more does not take the focus from where the visitor has gone", async (open) => {
  const page = await cakes(open, 'mode="page"');
  const release = hold(/blocks-/);
  await button(page, "Show more").press("Enter");
  await page.keyboard.press("Shift+Tab");
  release();
  await eventually(() => box(page).results.count(), 20);
  await staysPut(page);
  assert.equal(await hasFocus(box(page).results.nth(9))(), true);
});

site.testBoth("Try again by keyboard leaves the list open, and the focus in the input", async (open) => {
  site.server.hook = (request, response) => /\.bin/.test(request.url) && !!response.writeHead(500).end();
  const page = await open(element());
  await box(page).input.fill("lemon");
  await button(page, "Try again").waitFor();
  site.server.hook = undefined;
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await eventually(box(page).titles, ["Iced tea"]);
  assert.equal(await hasFocus(box(page).input)(), true);
});

site.testBoth("Try again is not offered for a query that is too long", async (open) => {
  const page = await open(element());
  await box(page).input.fill(`distance:20 ${"tea".repeat(9)}`);
  await eventually(box(page).status, /too long/);
  assert.equal(await button(page, "Try again").count(), 0);
});

site.testBoth(
  "a filter keeps the focus while others come and go, and hands it to the input if it goes",
  async (open) => {
    const kinds = ["a x", "a y", "b z", "c z"].map((kind) => kind.split(" "));
    const docs = kinds.map(([brand, size], n) => ({ url: `/posts/${n}/`, title: `Pot ${brand}${size}`, brand, size }));
    site.index("pots", docs, "--filter-fields", "brand,size");
    const page = await open(element("show-filters", "pots"));
    await box(page).input.fill("pot");
    // That leaves one brand, so the group before it goes.
    const x = button(page, /^x /i);
    await x.press("Enter");
    await eventually(box(page).titles, ["Pot ax"]);
    assert.equal(await hasFocus(x)(), true);
    await page.keyboard.press("Enter");
    await eventually(box(page).status, "4 results");
    assert.equal(await hasFocus(x)(), true);

    await page.keyboard.press("Enter");
    await box(page).input.fill("bz");
    await eventually(box(page).status, /^No results/);
    await x.press("Enter");
    await eventually(box(page).titles, ["Pot bz"]);
    assert.equal(await hasFocus(box(page).input)(), true);
  },
);
