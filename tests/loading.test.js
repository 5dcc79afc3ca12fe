/** The element's code on real hosts: what is fetched when, caches that mix releases, and requests that fail. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { before, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { box, deferred, eventually, POSTS, ROOT, useSite } from "./support/site.js";

// The headless shell never tells these pages that they are idle, which `preload` waits for.
const site = useSite({ shell: false });
const element = (attributes = "", children = "") =>
  `<static-seek index-url="/hybrid/index.json" ${attributes}>${children}</static-seek>`;
const count = (pattern) => () => site.requests(pattern).length;
const answer = (pattern, respond) =>
  (site.server.hook = (request, response, body) => pattern.test(request.url) && (respond(response, body), true));
before(() => site.index("hybrid", POSTS, "--type", "hybrid"));

async function findsLemon(page) {
  await box(page).input.fill("lemon");
  await eventually(box(page).titles, ["Iced tea"]);
}

test("the engine fetches a query's postings and text while the view is on its way, and nothing twice", async () => {
  const { promise, resolve } = deferred();
  site.server.hook = (request) => request.url.includes("view-") && promise;
  const page = await site.open(element());
  await box(page).input.fill("lemon");
  await eventually(() => count(/blocks-/)() > 0, true);
  resolve();
  await eventually(box(page).titles, ["Iced tea"]);
  const paths = site.server.log.map(({ path }) => path);
  assert.equal(new Set(paths).size, paths.length);
  assert.deepEqual(site.requests(/static-seek-(linear|original|version1|several|filters-\w+\.|words|gpu)/), []);
});

test("on a slow link the view comes piece by piece, and the search's requests go in between", async () => {
  const { promise, resolve } = deferred();
  site.server.hook = (request) => (/engine-/.test(request.url) ? sleep(1000) : /view-/.test(request.url) && promise);
  const page = await site.open(element());
  await box(page).input.fill("lemon");
  await eventually(() => count(/blocks-/)() > 0, true);
  assert.equal(count(/view-/)(), 1);
  resolve();
  await eventually(box(page).titles, ["Iced tea"]);
});

test("the code for phrases is fetched only by a query that has one", async () => {
  const page = await site.open(element());
  await findsLemon(page);
  assert.equal(count(/phrases/)(), 0);
  await box(page).input.fill('"grind the beans"');
  await eventually(box(page).titles, ["Black coffee"]);
  assert.ok(count(/phrases/)() > 0);
});

test("no wasm that a visitor fetches needs the host to compress it", () => {
  const files = fs.readdirSync(`${ROOT}/pkg`).filter((file) => /^static-seek.*wasm$/.test(file));
  assert.ok(files.length > 30 && files.every((file) => fs.readFileSync(`${ROOT}/pkg/${file}`)[0] === 0x1f));
});

test("the script that calls WebGPU is a file of its own", () => {
  const scripts = fs.readdirSync(`${ROOT}/pkg`).filter((file) => /^(static-seek.*|index)\.js$/.test(file));
  const callers = scripts.filter((file) => fs.readFileSync(`${ROOT}/pkg/${file}`).includes("createComputePipeline"));
  assert.match(callers.join(), /^static-seek-gpu-\w+\.js$/);
});

test("a page in another language fetches its own words alone, and does without if they fail", async () => {
  const page = await site.open(element(), { html: 'lang="de"' });
  await findsLemon(page);
  assert.deepEqual([await box(page).status(), count(/static-seek-words-/)()], ["1 Ergebnis", 1]);
  answer(/words-fr/, (response) => response.writeHead(503).end());
  const french = await site.open(element(), { html: 'lang="fr"' });
  await findsLemon(french);
  assert.equal(await box(french).status(), "1 result");
});

test("createSearchFn fetches neither the index builder nor the view, and createIndex is still synchronous", async () => {
  const page = await site.openApi();
  assert.equal(await page.evaluate(async () => (await api.createSearchFn("/hybrid/index.json")("lemon"))[0].id), 2);
  assert.deepEqual(site.requests(/index-\w+\.wasm|view-/), []);
  assert.equal(await page.evaluate(() => api.createIndex(api.LinearIndex, [{ text: "tea" }]).type), "linear");
});

test("preload fetches the code and not the index, unless the visitor saves data", async () => {
  const init = "Object.defineProperty(navigator, 'connection', { value: { saveData: true } })";
  const saving = await site.open(element("preload"), { init });
  await saving.evaluate(() => new Promise((resolve) => requestIdleCallback(() => setTimeout(resolve, 200))));
  assert.equal(count(/wasm|core/)(), 0);
  const page = await site.open(element("preload"));
  await eventually(() => count(/view-/)() > 0, true);
  assert.equal(count(/hybrid/)(), 0);
  await findsLemon(page);
});

for (const [name, file] of Object.entries({ engine: "engine", "chunk for a linear index": "linear" })) {
  test(`a cached loader and core whose ${name} has gone make way for the current release`, async () => {
    const older = (body) => String(body).replace(new RegExp(`(static-seek-${file})-\\w{8}\\.`), "$1-00000000.");
    answer(/static-seek(-core)?\.js$/, (response, body) => response.end(older(body)));
    await findsLemon(await site.open(`<static-seek index-url="${site.index("linear", POSTS)}"></static-seek>`));
    assert.ok(count(/00000000/)() > 0);
  });
}

for (const file of ["chunk", "engine", "view"]) {
  test(`one failed request for the ${file} does not end a bundled element's search`, async () => {
    const loader = fs.readFileSync(`${ROOT}/pkg/static-seek.js`, "utf8");
    site.server.files["/pkg/main-a1.js"] = loader.replaceAll('"./static-seek-core.js"', '"./chunk-b2.js"');
    site.server.files["/pkg/chunk-b2.js"] = fs.readFileSync(`${ROOT}/pkg/static-seek-core.js`);
    let failures = 1;
    answer({ test: (url) => url.includes("core.js") || (url.includes(`${file}-`) && failures-- > 0) }, (response) =>
      response.writeHead(503).end(),
    );
    await findsLemon(await site.open(element(), { script: "/pkg/main-a1.js" }));
  });
}

const BAD_REPLIES = {
  "an HTML page": () => "<!doctype html><h1>Log in to the Wi-Fi</h1>",
  "half of the file": (body) => body.subarray(0, body.length / 2),
  "something else that starts with a zero": () => Buffer.alloc(100),
};
for (const file of ["engine", "view", "lang-de", "words-de"]) {
  test(`a bad reply for the ${file} file does not last, although it may be cached for ever`, async () => {
    // Only the stemmer leads from the query to this word.
    const url = site.index("german", [{ title: "Häuser", text: "Die Häuser sind alt, und wir wohnen nicht darin." }]);
    for (const [name, spoil] of Object.entries(BAD_REPLIES)) {
      let failures = 1;
      site.server.headers = { "cache-control": "max-age=31536000, immutable" };
      answer({ test: (url) => url.includes(`seek-${file}-`) && failures-- > 0 }, (response, body) =>
        response.end(spoil(body)),
      );
      const page = await site.open(`<static-seek index-url="${url}"></static-seek>`, { html: 'lang="de"' });
      for (const visit of ["first", "after a reload"]) {
        await box(page).input.fill("hauses");
        await eventually(box(page).status, "1 Ergebnis");
        assert.ok(failures < 1, `${name}, ${visit}`);
        await page.reload();
      }
    }
  });
}

test("code that is arriving steadily is never cut off", async () => {
  // The page's timers run ten times as fast, so this is 75 seconds to it.
  const init = () => {
    const interval = setInterval;
    const timeout = AbortSignal.timeout;
    globalThis.setInterval = (callback, delay) => interval(callback, delay / 10);
    AbortSignal.timeout = (delay) => timeout(delay / 10);
  };
  answer(/engine-/, async (response, body) => {
    for (let at = 0; at < 150; at++, await sleep(50)) response.write(body.subarray(at, at + 1));
    response.end(body.subarray(150));
  });
  await findsLemon(await site.open(element(), { init }));
  assert.equal(count(/engine-/)(), 1);
});

for (const [name, respond] of Object.entries({ fails: (response) => response.writeHead(503).end(), hangs() {} })) {
  test(`the search goes on without word forms if their file ${name}`, async () => {
    answer(/lang-/, respond);
    await findsLemon(await site.open(element()));
  });
}

for (const mode of ["dropdown", "dialog"]) {
  test(`${mode}: when the code cannot load, the fallback link and a button to try again can be clicked`, async () => {
    answer(/engine-/, (response) => response.writeHead(503).end());
    const page = await site.open(element(`mode="${mode}"`, "<a href='/map'>Site map</a>"));
    if (mode === "dialog") await page.locator(".ss-trigger").click();
    await box(page).input.fill("lemon");
    await eventually(box(page).status, "Search failed");
    await page.getByText("Site map").click({ trial: true });
    site.server.hook = undefined;
    await page.getByRole("button", { name: "Try again" }).click();
    await eventually(box(page).titles, ["Iced tea"]);
    assert.equal(await page.getByText("Site map").isVisible(), false);
  });
}
