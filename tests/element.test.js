/** `<static-seek>` as a site's author uses it. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { before, test } from "node:test";
import { gunzipSync } from "node:zlib";

import { box, deferred, eventually, POSTS, ROOT, useSite } from "./support/site.js";

const site = useSite();
const element = (attributes = "", children = "") =>
  `<static-seek index-url="/posts-index/index.json" ${attributes}>${children}</static-seek>`;
before(() => site.index("posts-index", POSTS, "--search-targets", "title,text"));

async function findsLemon(page) {
  await box(page).input.fill("lemmon");
  await eventually(box(page).titles, ["Iced tea"]);
}

test("a page view costs under 8 KB, and a search never fetches the indexer", async () => {
  const page = await site.open(element());
  await box(page).input.waitFor();
  const [loader, ...others] = site.requests(/pkg|posts-index/);
  assert.deepEqual([loader.path, others], ["/pkg/static-seek.js", []]);
  assert.ok(loader.bytes <= 8000, `${loader.bytes} bytes`);
  await findsLemon(page);
  assert.deepEqual(
    site
      .requests(/pkg/)
      .map(({ path }) => path.slice(5))
      .filter((name) => !/^static-seek(\.js|-core\.js|-engine-|-lang-en-|-(\w+-)*(view|linear)-)/.test(name)),
    [],
  );
});

test("the wasm that visitors download has no hashed names for its imports", () => {
  const files = fs.readdirSync(`${ROOT}/pkg`).filter((file) => /^(static-seek-(engine|gpu)|index)-.*wasm$/.test(file));
  assert.equal(files.length, 3);
  for (const file of files) {
    const bytes = fs.readFileSync(`${ROOT}/pkg/${file}`);
    const imports = WebAssembly.Module.imports(new WebAssembly.Module(bytes[0] ? gunzipSync(bytes) : bytes));
    assert.ok(imports.length > 0 && imports.every(({ name }) => name.length <= 3), file);
  }
});

test("no keystroke, focus or composition is lost in the hand-over, and nothing shifts", async () => {
  const { promise, resolve } = deferred();
  site.server.hook = (request) => request.url.endsWith(".wasm") && promise;
  const page = await site.open(`${element()}<p id="below">Below</p>`);
  const { input, titles, status } = box(page);
  const places = async () => [await input.boundingBox(), await page.locator("#below").boundingBox()];
  const before = await places();
  const ime = await page.context().newCDPSession(page);
  await input.pressSequentially("急須 ");
  await ime.send("Input.imeSetComposition", { text: "カウン", selectionStart: 3, selectionEnd: 3 });
  assert.equal(await status(), "Loading…");
  resolve();
  await eventually(titles, ["緑茶の淹れ方"]);
  // Had the composition ended, this would be added to it and not replace it.
  await ime.send("Input.insertText", { text: "カウンター" });
  assert.equal(await input.inputValue(), "急須 カウンター");
  assert.deepEqual(await places(), before);
});

test("it reflects its state and sends events, and a selection can be cancelled", async () => {
  const page = await site.open(element());
  await page.evaluate(() => {
    globalThis.events = [];
    for (const name of ["loading", "results", "error", "select"]) {
      document.addEventListener(`static-seek-${name}`, (event) => {
        events.push({ name, state: event.target.getAttribute("state"), ...event.detail });
        event.preventDefault();
      });
    }
  });
  const host = page.locator("static-seek");
  assert.equal(await host.getAttribute("state"), "idle");
  await findsLemon(page);
  await box(page).input.press("Enter");
  await host.evaluate((element) => element.setAttribute("index-url", "/absent.json"));
  await eventually(() => host.getAttribute("state"), "error");

  const events = await page.evaluate(() => events);
  const [results, select, error] = ["results", "select", "error"].map((wanted) =>
    events.find(({ name }) => name === wanted),
  );
  assert.deepEqual(
    [events[0].name, events[0].state, events.some(({ progress }) => progress > 0)],
    ["loading", "loading", true],
  );
  assert.deepEqual(
    [results.state, results.query, results.total, results.backend, results.results[0].id],
    ["ready", "lemmon", 1, "cpu", 2],
  );
  assert.deepEqual([select.href, select.result.key.title, await page.title()], ["/posts/2/", "Iced tea", "Test"]);
  assert.match(error.message, /HTTP 404/);
});

test("attributes may change while it runs", async () => {
  const page = await site.open(element());
  const { input, results, titles } = box(page);
  const set = (name, value) =>
    page.locator("static-seek").evaluate((element, pair) => element.setAttribute(...pair), [name, value]);
  await input.fill("biscuit");
  await eventually(() => results.count(), 10);
  await set("max-results", "1");
  await eventually(titles, ["Biscuit 17"]);
  await set("title-field", "description");
  await set("url-template", "/p/{title}?n={id}");
  await eventually(titles, ["About post 22"]);
  assert.equal(await results.getAttribute("href"), "/p/Biscuit%2017?n=22");
  await set("placeholder", "Find");
  await set("backend", "nonsense");
  await set("mode", "page");
  await page.getByRole("button", { name: "Show more" }).waitFor();
  assert.deepEqual(
    [await input.getAttribute("placeholder"), await input.getAttribute("role"), await results.count()],
    ["Find", null, 1],
  );
});

test("a template shapes results, and parts and properties style them", async () => {
  const template = `<template><b part="name" data-field="title"></b> <i data-field="tags"></i> <span data-field="snippet"></span></template>`;
  const style = `<style>main { --ss-mark-background: rgb(1, 2, 3) } ::part(name), ::part(input) { color: rgb(4, 5, 6) }</style>`;
  const page = await site.open(style + element("", template));
  const { input, results } = box(page);
  const computed = (selector, name) =>
    page.locator(selector).evaluate((node, name) => getComputedStyle(node)[name], name);
  await input.fill("lemon");
  assert.equal(await results.textContent(), "Iced tea drinks, cold Brew tea overnight in cold water, and add a lemon.");
  const colours = [
    await computed("mark", "backgroundColor"),
    await computed("b", "color"),
    await computed("input", "color"),
  ];
  assert.deepEqual(colours, ["rgb(1, 2, 3)", "rgb(4, 5, 6)", "rgb(4, 5, 6)"]);
  await input.fill("markup");
  await eventually(() => page.locator("b").textContent(), "<img src=x onerror=alert(1)>");
});

test("it keeps its index when moved, and works again when put back", async () => {
  const page = await site.open(element());
  await findsLemon(page);
  await page.evaluate(() => document.body.append(document.querySelector("static-seek")));
  await box(page).input.fill("beans");
  await eventually(box(page).titles, ["Black coffee"]);
  assert.equal(site.requests(/index\.json/).length, 1);
  await page.evaluate(async () => {
    const element = document.querySelector("static-seek");
    element.remove();
    await new Promise((resolve) => setTimeout(resolve));
    document.body.append(element);
  });
  await findsLemon(page);
  assert.equal(await page.locator(".ss-panel").count(), 1);
});

test("it works from another origin, under a sub-path, with the wrong type for wasm", async () => {
  const other = site.server.url.replace("127.0.0.1", "localhost");
  site.server.folders["/a/b/"] = site.server.folders["/pkg/"];
  site.server.headers = { "access-control-allow-origin": "*" };
  site.server.hook = (request, response) =>
    request.url.endsWith(".wasm") && void response.setHeader("content-type", "text/plain");
  await findsLemon(
    await site.open(`<static-seek index-url="${other}/posts-index/index.json"></static-seek>`, {
      script: `${other}/a/b/static-seek.js`,
    }),
  );
});

test("it works under a strict content security policy", async () => {
  site.server.headers = {
    "content-security-policy":
      "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; require-trusted-types-for 'script'",
  };
  const init = () =>
    document.addEventListener("securitypolicyviolation", (event) => reportError(new Error(event.violatedDirective)));
  const page = await site.open(element(), { init });
  await findsLemon(page);
  assert.equal(await page.locator(".ss-panel").evaluate((panel) => getComputedStyle(panel).position), "fixed");
});

test("where wasm is blocked it says so, and shows its children", async () => {
  for (const [headers, init, said] of [
    [{ "content-security-policy": "default-src 'self'" }, undefined, "Search failed"],
    [{}, "delete globalThis.WebAssembly", "Search failed: This browser is too old"],
  ]) {
    site.server.headers = headers;
    const page = await site.open(element("", "<a href='/map'>Site map</a>"), { init });
    assert.equal(await page.getByText("Site map").isVisible(), false);
    await box(page).input.fill("tea");
    await eventually(box(page).status, said);
    assert.deepEqual(
      [await page.locator("static-seek").getAttribute("state"), await page.getByText("Site map").isVisible()],
      ["error", true],
    );
  }
});

test("its children are the fallback without JavaScript", async () => {
  const page = await site.open(element("", "<a href='/map'>Site map</a>"), { javaScriptEnabled: false });
  assert.equal(await page.getByText("Site map").isVisible(), true);
});
