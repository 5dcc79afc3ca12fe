/** What a visitor sees and can do while a search is under way, and after it. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { before, test } from "node:test";

import { run } from "./support/commands.js";
import { box, CLI, deferred, eventually, POSTS, scratch, useSite } from "./support/site.js";

const site = useSite();
const element = (attributes = "", children = "") =>
  `<static-seek index-url="/posts-index/index.json" ${attributes}>${children}</static-seek>`;
before(() => site.index("posts-index", POSTS, "--search-targets", "title,text"));

const listScroll = (page) => () => page.locator(".ss-list").evaluate((list) => list.scrollTop);

async function search(page, query) {
  if (await page.locator(".ss-trigger").count()) await page.locator(".ss-trigger").click();
  await box(page).input.fill(query);
  await box(page).results.first().waitFor();
}

/** Holds back the index's parts, or whatever matches, until the returned function is called. */
function hold(files = /\.bin/) {
  const { promise, resolve } = deferred();
  site.server.hook = (request) => files.test(request.url) && promise;
  return resolve;
}

site.testBoth("Enter straight after typing opens that query's first result", async (open) => {
  for (const earlier of ["", "tea"]) {
    const page = await open(element());
    if (earlier) await search(page, earlier);
    const release = hold(/\.bin|\.wasm/);
    await box(page).input.fill("beans");
    await page.keyboard.press("Enter");
    release();
    await page.waitForURL("**/posts/1/");
  }
});

site.testBoth("the result that Enter will open stands out", async (open) => {
  const page = await open(element());
  await search(page, "tea");
  const standsOut = () =>
    box(page).results.evaluateAll((all) => all.map((link) => getComputedStyle(link, "::after").content !== "none"));
  assert.deepEqual(await standsOut(), [true, false, false]);
  await page.keyboard.press("ArrowUp");
  await eventually(standsOut, [false, false, true]);
});

site.testBoth(
  "a slow search says that it is working, and the last results stay in place, dimmed and busy",
  async (open) => {
    const docs = ["apple", "mango", "zebra"].map((word) => ({ title: word, text: `${word} x${word} `.repeat(2000) }));
    const page = await open(`<static-seek index-url="${site.index("slow", docs, "--type", "hybrid")}"></static-seek>`);
    const { input, status, state, titles, aria } = box(page);
    const list = page.locator(".ss-list");
    const shape = async () => [
      await titles(),
      await aria("expanded")(),
      (await page.locator(".ss-panel").boundingBox()).height,
    ];
    for (const [earlier, said, query] of [
      ["apple", "1 result", "mango"],
      ["9999", "No results for “9999”", "zebra"],
    ]) {
      await input.fill(earlier);
      await eventually(status, said);
      const before = await shape();
      const release = hold();
      await input.fill(query);
      await eventually(
        async () => [await status(), await state(), await list.getAttribute("aria-busy")],
        ["Loading…", "loading", "true"],
      );
      await eventually(() => list.evaluate((list) => getComputedStyle(list).opacity < 1), true);
      assert.deepEqual(await shape(), before);
      release();
      await eventually(
        async () => [await state(), await titles(), await list.getAttribute("aria-busy")],
        ["ready", [query], null],
      );
    }
  },
);

site.testBoth("a quick search does not flicker", async (open) => {
  const page = await open(element());
  await search(page, "tea");
  // With the clock stopped but for the debounce, no search is slow.
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.locator(".ss-status").evaluate((status) => {
    globalThis.said = new Set();
    const note = () => globalThis.said.add(status.textContent);
    new MutationObserver(note).observe(status, { characterData: true, childList: true, subtree: true });
  });
  await box(page).input.fill("biscuit");
  await page.clock.runFor(60);
  await eventually(box(page).status, "25 results");
  await page.clock.runFor(1000);
  assert.deepEqual(await page.evaluate("[...said].filter((text) => text !== '3 results')"), ["25 results"]);
});

for (const mode of ["dropdown", "dialog"]) {
  site.testBoth(
    `in a ${mode}, keys and the pointer reach every result, and a new query starts at the top`,
    async (open) => {
      const page = await open(element(`mode="${mode}"`));
      const { input, results, aria } = box(page);
      await search(page, "biscuit");
      for (let n = 0; n < 11; n++) await page.keyboard.press("ArrowDown");
      await eventually(() => results.count(), 20);
      await eventually(aria("activedescendant"), await results.nth(10).getAttribute("id"));
      await page.getByRole("button", { name: "Show more" }).click();
      await eventually(() => results.count(), 25);
      await results.last().scrollIntoViewIfNeeded();
      assert.ok((await listScroll(page)()) > 0);
      await input.fill("crisp");
      await eventually(async () => [await results.count(), await listScroll(page)()], [10, 0]);
    },
  );
}

site.testBoth("Tab does not stop on the list", async (open) => {
  const page = await open(`${element()}<a id="next" href="#">Next</a>`);
  await search(page, "biscuit");
  await page.keyboard.press("Tab");
  assert.equal(await page.evaluate(() => document.activeElement.id), "next");
});

site.testBoth("dragging a selection out of the input leaves the dialog open", async (open) => {
  const page = await open(element('mode="dialog"'));
  await search(page, "biscuit");
  const { x, y, height } = await box(page).input.boundingBox();
  await page.mouse.move(x + 100, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(5, y + height / 2, { steps: 4 });
  await page.mouse.up();
  assert.equal(await page.getByRole("dialog").count(), 1);
});

site.testBoth("Back restores the query and the scroll position", async (open) => {
  const page = await open(element('mode="page" url-param="q"'), { viewport: { width: 800, height: 400 } });
  await search(page, "biscuit");
  await box(page).results.last().scrollIntoViewIfNeeded();
  const left = await page.evaluate("scrollY");
  assert.ok(left > 200);
  await box(page).results.last().click();
  await page.waitForURL("**/posts/**");
  await page.goBack();
  await eventually(async () => [await box(page).input.inputValue(), await page.evaluate("scrollY")], ["biscuit", left]);
});

site.testBoth("fast typing stays within WebKit's 100 history updates in 30 seconds", async (open) => {
  const page = await open(element('url-param="q"'));
  await search(page, "tea");
  await page.evaluate(() => {
    const replace = history.replaceState.bind(history);
    globalThis.updates = [];
    history.replaceState = (...args) => globalThis.updates.push(performance.now()) && replace(...args);
  });
  await box(page).input.pressSequentially(" biscuit".repeat(5), { delay: 20 });
  await page.waitForURL(`**q=tea${"+biscuit".repeat(5)}`);
  const updates = await page.evaluate("updates");
  assert.ok(
    updates.slice(1).every((time, n) => time - updates[n] > 300),
    String(updates),
  );
});

site.testBoth("an error is in the visitor's language and terms, and its cause in the console", async (open) => {
  const page = await open('<static-seek index-url="/absent.json"></static-seek>', { html: 'lang="de"' });
  const logged = page.waitForEvent("console", (message) => /staticseek: .*absent\.json: HTTP 404/.test(message.text()));
  await box(page).input.fill("tee");
  await logged;
  await eventually(box(page).status, /^(?!.*(HTTP|json)).*nicht verfügbar/);
  await page.context().setOffline(true);
  await box(page).input.fill("kaffee");
  await eventually(box(page).status, /Sie sind offline/);
});

site.testBoth("an error says whether the trouble is with the query, the connection or the site", async (open) => {
  const page = await open(`<static-seek index-url="${site.index("query", POSTS)}"></static-seek>`);
  for (const [answer, query, cause] of [
    [(response) => response.destroy(), "tea", "Check your connection"],
    [(response) => response.writeHead(500).end(), "teas", "It is unavailable right now"],
    [undefined, `distance:20 ${"tea".repeat(9)}`, "The query is too long"],
  ]) {
    site.server.hook = answer && ((request, response) => /index\.json/.test(request.url) && (answer(response), true));
    await box(page).input.fill(query);
    await eventually(box(page).status, `Search failed: ${cause}`);
  }
});

site.testBoth("it says which word it left out", async (open) => {
  const page = await open(element());
  await search(page, "how do I brew a xylophone overnight?");
  assert.deepEqual(
    [await box(page).status(), await box(page).marks()],
    ["1 result · Left out: xylophone", ["Brew", "overnight"]],
  );
});

site.testBoth("a site has room for suggestions before a query and after a miss", async (open) => {
  const slots = `<p slot="suggestions"><button data-query="lemon">Try lemon</button></p>
    <p slot="no-results"><a href="/ask">Ask us</a></p>`;
  const page = await open(element("", slots));
  await box(page).input.click();
  await page.getByText("Try lemon").click();
  await eventually(box(page).titles, ["Iced tea"]);
  assert.deepEqual([await box(page).input.inputValue(), await page.getByText("Ask us").isVisible()], ["lemon", false]);
  await box(page).input.fill("xyzzy");
  await page.getByText("Ask us").waitFor();
  assert.equal(await page.getByText("Try lemon").isVisible(), false);
});

site.testBoth("a result shows up to three sections, which the arrow keys reach", async (open) => {
  const pages = scratch();
  const section = (name) => `<h2 id="${name}">The ${name}</h2><p>Descale the kettle ${name}.</p>`;
  fs.writeFileSync(`${pages}/care.html`, `<h1>Care</h1>${["lid", "spout", "base", "cord"].map(section).join("")}`);
  run(pages, CLI, "index", ".", "--out", `${site.folder}/care`);
  const page = await open('<static-seek index-url="/care/index.json"></static-seek>');
  await search(page, "descale");
  const links = await box(page).results.evaluateAll((all) => all.map((link) => link.hash));
  assert.deepEqual([await box(page).status(), new Set(links).size, links.length], ["1 result", 3, 3]);
  site.server.files["/care.html"] = "<!doctype html><title>Care</title>";
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await page.waitForURL(`**/care.html${links[1]}`);
});

test("highlight marks the occurrence that the snippet shows, in any kind of word", async () => {
  const far = '<p style="margin-top:200vh">';
  for (const [query, early, text] of [
    ["grind size", "Grind it.", "Choose the grind size today"],
    ["timeout", "", "Set the read_timeout_ms option"],
    ["école", "", "Il va à l'école demain"],
    ["カウンター", "", "急須にお湯を注ぎカウンターで待ちます"],
  ]) {
    const pages = scratch();
    site.server.files["/far.html"] = `<!doctype html><meta charset="utf-8"><h1>Far</h1><p>${early}
      <p>${"Some filler here. ".repeat(30)}${far}${text}`;
    fs.writeFileSync(`${pages}/far.html`, site.server.files["/far.html"]);
    run(pages, CLI, "index", ".", "--out", `${site.folder}/far`);
    const page = await site.open('<static-seek index-url="/far/index.json" highlight></static-seek>');
    await search(page, query);
    await page.keyboard.press("Enter");
    await page.waitForURL("**/far.html*");
    await page.waitForFunction(() => scrollY > 500);
  }
});

site.testBoth("a whole title leads to the top of its page", async (open) => {
  const pages = scratch();
  fs.writeFileSync(`${pages}/care.html`, '<h1>The kettle</h1><h2 id="lid">Lid</h2><p>Open the kettle.');
  run(pages, CLI, "index", ".", "--out", `${site.folder}/whole`);
  const page = await open('<static-seek index-url="/whole/index.json"></static-seek>');
  await search(page, "kettle");
  assert.equal(await box(page).results.getAttribute("href"), "/care.html");
});

site.testBoth("a heading that the query names is where the link lands, whatever the title has of it", async (open) => {
  const pages = scratch();
  fs.writeFileSync(
    `${pages}/a.html`,
    '<h1>Caching</h1><p>It keeps.<h2 id="clear">Clearing the cache</h2><p>Run clean.',
  );
  run(pages, CLI, "index", ".", "--out", `${site.folder}/lands`);
  const page = await open('<static-seek index-url="/lands/index.json"></static-seek>');
  await search(page, "clear cache");
  assert.equal(await box(page).results.getAttribute("href"), "/a.html#clear");
  assert.deepEqual(await page.locator(".ss-section mark").allTextContents(), ["Clearing", "cache"]);
});

test("highlight marks the passage in its own section, and not an earlier twin", async () => {
  const pages = scratch();
  const twin = "<p>Returns the current value.</p>";
  site.server.files["/twins.html"] = `<!doctype html><nav><a href="#height">Height</a></nav><h1>Sizes</h1>
    <h2 id="width">Width</h2>${twin}<h2 id="height" style="margin-top:300vh">Height</h2>${twin}`;
  fs.writeFileSync(`${pages}/twins.html`, site.server.files["/twins.html"]);
  run(pages, CLI, "index", ".", "--out", `${site.folder}/twins`);
  for (const query of ["height", "current value"]) {
    const page = await site.open('<static-seek index-url="/twins/index.json" highlight></static-seek>');
    await search(page, query);
    const links = await box(page).results.evaluateAll((all) => all.map(({ href }) => href));
    // Without the anchor, only the text can lead there.
    await page.goto(links.find((link) => link.includes("#height")).replace("#height", "#"));
    await page.waitForFunction(() => scrollY > 500);
  }
});
