/** A shop as its visitors see it: pictures and prices, filters and orders, and the way from the header to the results. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { before, test } from "node:test";

import { accessibilityViolations, box, deferred, eventually, ROOT, useSite } from "./support/site.js";

const site = useSite();
const PRICES = [1094, 129, 59.99, 349, 420, 18, 75, 240, 610, 33, 880, 150, 99, 505];
const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="900" height="300"/>';
const button = (page, name) => page.getByRole("button", { name });
const prices = (page) => async () => (await page.locator(".ss-price").allTextContents()).map((text) => text.trim());
const header = (attributes = "") =>
  `<static-seek index-url="/shop/search/index.json" results-url="/shop/search/" ${attributes}></static-seek>`;
const results = '<static-seek index-url="/shop/search/index.json" mode="page" url-param="q"></static-seek>';

function write(name, title, body) {
  fs.writeFileSync(
    `${site.folder}/shop/${name}`,
    `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <title>${title}</title><link rel="icon" href="/icon.svg"><header><a href="index.html">Cold Store</a></header>
    <main><h1>${title}</h1>${body}</main>`,
  );
}

before(async () => {
  fs.mkdirSync(`${site.folder}/shop`);
  for (const [n, price] of PRICES.entries()) {
    const offers = { price, priceCurrency: "EUR" };
    const data = { "@type": "Product", image: `${n}.svg`, brand: `Maker ${n}`, category: "Cooling", offers };
    fs.writeFileSync(`${site.folder}/shop/${n}.svg`, PICTURE);
    write(`${n}.html`, `Fridge F${n}`, `<script type="application/ld+json">${JSON.stringify(data)}</script>`);
  }
  write("index.html", "Cold Store", "<p>Welcome.");
  write("care.html", "Care of a fridge", "<p>Defrost it twice a year.");
  const { indexSite } = await import(`${ROOT}/pkg/node.js`);
  await indexSite(`${site.folder}/shop`, {
    out: `${site.folder}/shop/search`,
    flags: ["--base-url=/shop"],
    inject: "header",
    pin: { ice: "/care.html", "frost, snow": "/care.html" },
    expect: ["ice=/care.html", "f3=/3.html"],
    quiet: true,
  });
});

site.testBoth("a result has its price and its picture, and nothing moves when that arrives", async (open) => {
  const { promise, resolve } = deferred();
  site.server.hook = (request) => /\d\.svg/.test(request.url) && promise;
  const page = await open(header(), { html: 'lang="de"' });
  await box(page).input.fill("f0");
  await eventually(async () => (await prices(page)())[0], "1.094,00\u00A0€");
  const layout = () => Promise.all([".ss-result", ".ss-title"].map((it) => page.locator(it).first().boundingBox()));
  const before = await layout();
  resolve();
  const picture = page.locator(".ss-picture img").first();
  await eventually(() => picture.evaluate((image) => image.naturalWidth), 900);
  assert.deepEqual(await layout(), before);
  assert.deepEqual(await accessibilityViolations(page), []);
});

site.testBoth("a visitor orders by price and narrows by band, and the URL keeps both", async (open) => {
  const page = await open(results);
  await box(page).input.fill("fridge");
  await button(page, "Price: high to low").click();
  await eventually(async () => (await prices(page)()).slice(0, 2), ["€1,094.00", "€880.00"]);
  const bands = page.getByRole("group", { name: "Price" }).locator("bdi");
  assert.deepEqual(await bands.allTextContents(), ["Under €80", "€80 – €200", "€200 – €500", "€500 and over"]);
  await button(page, "€80 – €200").click();
  const chosen = ["€150.00", "€129.00", "€99.00"];
  await eventually(prices(page), chosen);
  await eventually(() => new URL(page.url()).searchParams.get("q.filter"), "price:80-200 EUR");
  await page.reload();
  await eventually(prices(page), chosen);
  assert.equal(await button(page, "Price: high to low").getAttribute("aria-pressed"), "true");
  assert.deepEqual(await accessibilityViolations(page), []);
});

site.testBoth("a page with no price comes last, and an order that the index lacks is dropped", async (open) => {
  const page = await open(results);
  await page.goto(`${page.url()}?q=fridge&q.sort=price&q.more=1`);
  await eventually(async () => (await box(page).titles()).slice(-2), ["Fridge F0", "Care of a fridge"]);
  await page.goto(page.url().replace("price", "rating"));
  await eventually(box(page).status, /^15 results/);
});

site.testBoth("a long filter has a way to the rest, and one with a single value is not shown", async (open) => {
  const page = await open(results);
  await box(page).input.fill("fridge");
  const brands = page.getByRole("group", { name: "Brand" }).locator("bdi");
  await eventually(() => brands.count(), 12);
  await button(page, "Show all").press("Enter");
  await eventually(() => brands.count(), 14);
  assert.ok(await button(page, "Show fewer").evaluate((it) => it.matches(":focus")));
  assert.equal(await page.getByRole("group", { name: "Category" }).count(), 0);
});

for (const mode of ["dropdown", "dialog"]) {
  async function search(open, query) {
    const page = await open(header(`mode="${mode}"`));
    if (mode === "dialog") await page.locator(".ss-trigger").click();
    await box(page).input.fill(query);
    return page;
  }

  site.testBoth(`${mode}: the list ends in a way to all results, which Enter takes`, async (open) => {
    const page = await search(open, "fridge");
    await eventually(() => page.getByRole("option").last().textContent(), "See all 15 results");
    assert.equal(await button(page, "Show more").count(), 0);
    assert.deepEqual(await accessibilityViolations(page), []);
    await page.keyboard.press("ArrowUp");
    await eventually(() => page.getByRole("option", { selected: true }).textContent(), "See all 15 results");
    await page.keyboard.press("Enter");
    await page.waitForURL("**/shop/search/?q=fridge");
    await eventually(box(page.locator("main")).status, "15 results");
  });

  site.testBoth(`${mode}: Enter opens a row that the visitor chose`, async (open) => {
    const page = await search(open, "f3");
    await eventually(async () => (await box(page).titles())[0], "Fridge F3");
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await page.waitForURL("**/shop/3.html");
  });

  site.testBoth(`${mode}: Enter does not wait for an answer`, async (open) => {
    site.server.hook = (request) => request.url.endsWith("index.json") && new Promise(() => {});
    const page = await search(open, "salt & ice");
    await page.keyboard.press("Enter");
    await page.waitForURL("**/shop/search/?q=salt+%26+ice", { waitUntil: "commit" });
  });
}

test("an injected box works on a phone, where it has the header's width while it is in use", async () => {
  const page = await site.visit("/shop/3.html", { viewport: { width: 390, height: 700 } });
  await box(page).input.fill("frost snow");
  await eventually(box(page).titles, ["Care of a fridge"]);
  assert.equal(await box(page).status(), "1 result");
  assert.ok((await box(page).input.boundingBox()).width > 350);
  await page.keyboard.press("Enter");
  await eventually(box(page.locator("main")).titles, ["Care of a fridge"]);
  assert.equal(await page.getByRole("link", { name: "Cold Store" }).getAttribute("href"), "/shop/index.html");
  assert.deepEqual(await accessibilityViolations(page), []);
});

test("the events say what was searched for, and which result was chosen", async () => {
  const page = await site.open(results);
  await page.evaluate(() => {
    globalThis.seen = {};
    for (const name of ["settled", "select"]) {
      document.addEventListener(`static-seek-${name}`, (event) => {
        event.preventDefault();
        const { query, corrected, filters, total, position } = event.detail;
        globalThis.seen[name] = { query, corrected, filters, total, position };
      });
    }
  });
  const seen = (name) => () => page.evaluate(`seen.${name}`);
  const search = { query: "frigde", corrected: "fridge", position: undefined };
  await box(page).input.fill("frigde");
  await eventually(seen("settled"), { ...search, filters: {}, total: 15 });
  await button(page, "Under €80").click();
  const narrowed = { ...search, filters: { price: ["0-80 EUR"] }, total: 4 };
  await eventually(seen("settled"), narrowed);
  await box(page).results.nth(2).click();
  await eventually(seen("select"), { ...narrowed, position: 3 });
});

test("the manual's recipes for analytics send a search and a choice", async () => {
  const recipes = [...fs.readFileSync(`${ROOT}/docs/analytics.md`, "utf8").matchAll(/```js\n(.*?)```/gs)];
  const page = await site.open(results);
  await page.evaluate(`sent = []; plausible = gtag = (...all) => sent.push(all); _paq = sent;
    document.addEventListener("static-seek-select", (event) => event.preventDefault());
    ${recipes.map(([, code]) => `{${code}}`).join("\n")}`);
  await box(page).input.fill("f3");
  await box(page).results.first().click();
  assert.deepEqual(await page.evaluate("sent"), [
    ["Search", { props: { query: "f3", found: "1" } }],
    ["trackSiteSearch", "f3", false, 1],
    ["event", "search", { search_term: "f3", found: 1 }],
    ["Search result", { props: { query: "f3", page: "/shop/3.html", position: "1" } }],
    ["trackEvent", "Search result", "f3", "/shop/3.html", 1],
    [
      "event",
      "select_content",
      { content_type: "search_result", content_id: "/shop/3.html", search_term: "f3", position: 1 },
    ],
  ]);
});

site.testBoth("with only a dark background and a light text colour, all can be read", async (open) => {
  const page = await open(
    `<style>:root { --ss-background: #14213d; --ss-text: #f4f4f4 }</style>${header("show-filters")}`,
  );
  await box(page).input.fill("fridge");
  await button(page, "Price: low to high").click();
  await box(page).input.press("ArrowDown");
  await page.getByRole("option", { selected: true }).waitFor();
  assert.deepEqual(await accessibilityViolations(page), []);
  // axe gives no verdict on text that has a drawn arrow beside it.
  const alpha = (element) => Number(/[/,] ([\d.]+)\)$/.exec(getComputedStyle(element).backgroundColor)?.[1]);
  for (const selector of ["mark", "[aria-selected=true]"])
    assert.ok((await page.locator(selector).first().evaluate(alpha)) < 0.25, selector);
});
