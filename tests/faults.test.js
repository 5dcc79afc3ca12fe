/** A server that misbehaves, and an element that is pulled about. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";

import { box, deferred, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const init = () => addEventListener("static-seek-error", ({ detail }) => (globalThis.cause = detail.message));
const open = (url) => site.open(`<static-seek index-url="${url}"></static-seek>`, { init });

const ENTRY = /index\.json/;
const PART = /(text|blocks)-.*\.bin/;
const CODE = /static-seek-(core|engine)/;
const status = (code) => (response) => response.writeHead(code).end();
const html = (response) => response.setHeader("content-type", "text/html").end("<!doctype html><h1>Welcome</h1>");
const FAULTS = {
  "404 for the entry point": [ENTRY, status(404), /index\.json: HTTP 404/],
  "500 for the entry point": [ENTRY, status(500), /HTTP 500/],
  "an HTML page for the entry point": [ENTRY, html, /HTML page/],
  "a cut entry point": [ENTRY, (response, body) => response.end(body.subarray(0, 80)), /invalid JSON/],
  "a newer format": [
    ENTRY,
    (response, body) => response.end(String(body).replace(/"version":\d+/, '"version":99')),
    /version 99, which is newer/,
  ],
  "404 for a part": [PART, status(404), /\.bin: HTTP 404/],
  "500 for a part": [PART, status(500), /\.bin: HTTP 500/],
  "an HTML page for a part": [PART, html, /HTML page/],
  "a cut part": [PART, (response, body) => response.end(body.subarray(0, -20)), /cut short or altered/],
  "a broken connection": [
    PART,
    (response, body) => response.write(body.subarray(0, 20), () => response.destroy()),
    /network error/,
  ],
  "an altered part, cached for ever": [
    PART,
    (response, body) =>
      response
        .setHeader("cache-control", "max-age=31536000, immutable")
        .end(gzipSync(Buffer.from(gunzipSync(body).toString("latin1").replace("lemon", "melon"), "latin1"))),
    /checksum/,
  ],
  "a part that unpacks to far more than was declared": [
    PART,
    (response) => response.end(gzipSync(Buffer.alloc(20e6))),
    /larger than it can be/,
  ],
  "a stalled reply": [PART, (response, body) => response.write(body.subarray(0, 20)), /timed out/],
};

async function recovers(url, [files, answer, cause]) {
  site.server.hook = (request, response, body) => files.test(request.url) && (answer(response, body), true);
  const page = await open(url);
  const { input, status, titles } = box(page);
  await input.fill("lemon");
  await eventually(() => page.evaluate("globalThis.cause"), cause);
  await eventually(status, /^Search failed(: (It is unavailable right now|Check your connection))?$/);
  assert.deepEqual([await titles(), await page.locator("static-seek").getAttribute("state")], [[], "error"]);
  site.server.hook = undefined;
  await (files === PART ? page.getByRole("button", { name: "Try again" }).click() : input.fill("lemons"));
  await eventually(titles, ["Iced tea"]);
}

for (const type of ["linear", "hybrid"]) {
  const index = (docs = POSTS) => site.index(type, docs, "--type", type);

  for (const [name, fault] of Object.entries(FAULTS).filter(([, [files]]) => files === PART || type === "linear")) {
    test(`${type}: reports the cause of ${name}, and recovers`, () => recovers(index(), fault));
  }

  test(`${type}: carries on by itself on coming back online`, async () => {
    const page = await open(index());
    const { input, status, titles } = box(page);
    await input.focus();
    await page.locator(".ss-panel").waitFor({ state: "attached" });
    await page.context().setOffline(true);
    await input.fill("lemon");
    await eventually(status, "Search failed: You are offline");
    await page.context().setOffline(false);
    await eventually(titles, ["Iced tea"]);
  });

  test(`${type}: behind a cache that keeps an old entry point, it is not asked for at every key`, async () => {
    const url = index();
    const stale = fs.readFileSync(site.folder + url);
    index([{ title: "Lemon tart" }]);
    site.server.hook = (request, response) => ENTRY.test(request.url) && (response.end(stale), true);
    const page = await open(url);
    // The page's clock stands still, so no pause ends by itself.
    await page.evaluate(() => void (performance.now = () => 1));
    const { input, status, titles } = box(page);
    for (const key of "lemon tart") {
      await input.press(key === " " ? "Space" : key);
      await sleep(150);
      await eventually(status, "Search failed: It is unavailable right now");
    }
    assert.ok(site.requests(ENTRY).length <= 4, `${site.requests(ENTRY).length} requests`);
    site.server.hook = undefined;
    await page.getByRole("button", { name: "Try again" }).click();
    await eventually(titles, ["Lemon tart"]);
  });

  test(`${type}: carries on when the site is deployed between the entry point and a part`, async () => {
    const url = index();
    site.server.hook = (request) => {
      if (!ENTRY.test(request.url)) return;
      site.server.hook = undefined;
      index([{ title: "Lemon tart" }]);
    };
    const { input, titles } = box(await open(url));
    await input.fill("lemon");
    await eventually(titles, ["Lemon tart"]);
  });
}

test("reports the cause when its own code does not load, and recovers", () =>
  recovers(site.index("code", POSTS), [CODE, status(503), /static-seek/]));

test("a hybrid index carries on when the site is deployed under an open page", async () => {
  const docs = (title) => [
    { title: "First", text: `apple ${"filler ".repeat(3000)}` },
    { title, text: `${"other ".repeat(3000)} zebra` },
  ];
  const { input, titles } = box(await open(site.index("redeploy", docs("Old"), "--type", "hybrid")));
  await input.fill("apple");
  await eventually(titles, ["First"]);
  site.index("redeploy", [...docs("New"), { text: "more" }], "--type", "hybrid");
  await input.fill("zebra");
  await eventually(titles, ["New"]);
});

for (const [name, change, expected] of [
  ["being removed", (element) => element.remove(), []],
  ["a new index-url", (element) => element.setAttribute("index-url", "/second/index.json"), ["Lemon tart"]],
]) {
  test(`${name} in mid-load stops the load`, async () => {
    site.index("second", [{ title: "Lemon tart" }]);
    const asked = deferred();
    const dropped = deferred();
    site.server.hook = (request, response) =>
      /first.*text/.test(request.url) && (response.on("close", dropped.resolve), asked.resolve(), true);
    const page = await open(site.index("first", POSTS));
    await box(page).input.fill("lemon");
    await asked.promise;
    await page.locator("static-seek").evaluate(change);
    await dropped.promise;
    await eventually(box(page).titles, expected);
    assert.equal(site.requests(/first.*text/).length, 1);
  });
}
