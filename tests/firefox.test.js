/** The main flow in Firefox, on the CPU. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { after, test } from "node:test";

import { launchFirefox } from "../scripts/lib/browser.js";
import { eventually, POSTS, ROOT, useSite } from "./support/site.js";

const site = useSite();
const firefox = await launchFirefox();
after(() => firefox.close());

async function visit(path) {
  const page = await firefox.newPage();
  await page.goto(site.server.url + path);
  return page;
}

function open(url) {
  site.server.files["/page.html"] = `<!doctype html><meta charset="utf-8">
    <script type="module" src="/pkg/static-seek.js"></script><static-seek index-url="${url}"></static-seek>`;
  return visit("/page.html");
}

const marks = (page) => () => page.$$eval(">>> .ss-result mark", (all) => all.map((mark) => mark.textContent));

for (const type of ["linear", "hybrid"]) {
  test(`the element searches a ${type} index`, async () => {
    const page = await open(site.index(type, POSTS, "--type", type));
    await page.locator(">>> .ss-input").click();
    await page.keyboard.type("recieve");
    await eventually(marks(page), ["receive"]);
    assert.equal(await page.$eval("static-seek", (element) => element.getAttribute("active-backend")), "cpu");
    await page.keyboard.press("ArrowDown");
    await page.waitForSelector(">>> [aria-selected=true]");
    await page.keyboard.press("Enter");
    await eventually(() => page.url(), /\/posts\/0\/$/);
  });

  test(`every case gives its answer in a ${type} index`, async () => {
    const page = await open("");
    for (const [n, { name, docs, flags = [], query, ids }] of JSON.parse(
      fs.readFileSync(`${ROOT}/tests/cases.json`),
    ).entries()) {
      const search = async (url, query) =>
        (await (await import("/pkg/index.js")).createSearchFn(url)(query)).map(({ id }) => id);
      assert.deepEqual(
        await page.evaluate(search, site.index(`${type}-${n}`, docs, "--type", type, ...flags), query),
        ids,
        name,
      );
    }
  });
}

test("the Leptos component searches the demo, in its dialog", async () => {
  const page = await visit("/demo/");
  await page.locator("::-p-text(Dialog)").click();
  await page.locator(".ss-trigger").click();
  await page.keyboard.type("creme brulee");
  await eventually(marks(page), ["crème", "brûlée"]);
});
