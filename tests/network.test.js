/** What is fetched when, and a link that is slow. */

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { box, deferred, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const open = (url) => site.open(`<static-seek index-url="${url}" style="margin-top:20em"></static-seek>`);
const count = (pattern) => () => site.requests(pattern).length;

test("the code starts when the pointer reaches the box, and the index beside it once there is a query", async () => {
  const { promise, resolve } = deferred();
  site.server.hook = (request) => request.url.includes("-engine-") && promise;
  const page = await open(site.index("near", POSTS));
  const { x, y } = await box(page).input.boundingBox();
  await page.mouse.move(x, y - 20);
  assert.equal(count(/wasm/)(), 0);
  await box(page).input.hover();
  await eventually(count(/static-seek-(engine|core)/), 2);
  await box(page).input.click();
  assert.equal(count(/near/)(), 0);

  await page.keyboard.type("lemon");
  await eventually(count(/index\.json|lang-en/), 2);
  resolve();
  await eventually(box(page).titles, ["Iced tea"]);
  assert.equal(count(/index\.json|lang-/)(), 2);
});

test("a visitor fetches word forms for the site's own language alone", async () => {
  const page = await open(site.index("german", [{ title: "Die Häuser der Stadt", lang: "de" }]));
  await box(page).input.fill("Hauses");
  await eventually(box(page).marks, ["Häuser"]);
  assert.deepEqual(
    site.requests(/lang-/).map(({ path }) => /lang-\w+/.exec(path)[0]),
    ["lang-de"],
  );
});

test("a request may wait for over ten seconds while others are moving", async () => {
  const moved = deferred();
  site.server.hook = async (request, response, body) => {
    if (/keys-/.test(request.url)) return moved.promise;
    if (!/text-/.test(request.url)) return false;
    for (let at = 0; at < 13; at++) {
      response.write(body.subarray(at, at + 1));
      await sleep(1000);
    }
    response.end(body.subarray(13));
    moved.resolve();
    return true;
  };
  const page = await open(site.index("slow", POSTS, "--type", "linear"));
  await box(page).input.fill("lemon");
  await eventually(box(page).titles, ["Iced tea"], 30_000);
  assert.equal(count(/keys-/)(), 1);
});

test("the filters' parts are fetched once, although searches are replaced while they wait for word forms", async () => {
  const url = site.index("planning", [...POSTS, { title: "Lemon curd", lang: "de" }], "--type", "hybrid");
  const page = await open(url);
  const { promise, resolve } = deferred();
  site.server.hook = (request) => /lang-/.test(request.url) && promise;
  await box(page).input.fill("ice");
  await eventually(() => count(/filter-/)() > 0, true);
  await page.keyboard.type("d tea", { delay: 120 });
  resolve();
  await eventually(async () => (await box(page).titles())[0], "Iced tea");
  assert.equal(count(/filter-/)(), 1);
});

test("no part is fetched twice, although each key replaces a search that is still waiting", async () => {
  const url = site.index("replaced", [...POSTS, { title: "Lemon curd", lang: "de" }], "--type", "hybrid");
  const page = await open(url);
  const { promise, resolve } = deferred();
  site.server.hook = (request) => /words-|postings-/.test(request.url) && promise;
  await box(page).input.fill("i");
  await eventually(() => count(/filter-/)() > 0, true);
  await page.keyboard.type("ced tea", { delay: 120 });
  resolve();
  await eventually(async () => (await box(page).titles())[0], "Iced tea");
  const parts = site.requests(/\.bin$/).map(({ path }) => path);
  assert.deepEqual(parts, [...new Set(parts)]);
});
