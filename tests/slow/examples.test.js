/** The examples that need building, each driven in Chromium. `command.test.js` has the plain one. */

import assert from "node:assert/strict";
import fs from "node:fs";
import net from "node:net";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { launchChromiumWithPageCache } from "../../scripts/lib/browser.js";
import { run, serve } from "../support/commands.js";
import { accessibilityViolations, box, eventually, ROOT, useSite } from "../support/site.js";

const site = useSite();

function buildWithNpm(name, output) {
  const folder = `${ROOT}/examples/${name}`;
  console.log(`Installing the npm dependencies of examples/${name}`);
  // npm would keep an older copy, since the version is the same.
  fs.rmSync(`${folder}/node_modules/leptos-staticseek`, { recursive: true, force: true });
  run(folder, "npm", "install", "--no-audit", "--no-fund");
  run(folder, "npm", "run", "build");
  site.server.folders["/"] = `${folder}/${output}`;
}

async function choose(scope) {
  const { input, results } = box(scope);
  await input.fill("recieve");
  await eventually(() => results.allTextContents().then(String), /^Green tea/);
  await input.press("Enter");
}

/** Resolves to a function that says whether the page has not been loaded again since. */
async function watchLoads(page) {
  await page.evaluate(() => (globalThis.unchanged = true));
  return () => page.evaluate(() => globalThis.unchanged);
}

test("Astro, with the element in the page and in a React island", async () => {
  buildWithNpm("astro", "dist");
  const page = await site.visit("/");
  await page.locator("astro-island:not([ssr])").waitFor({ state: "attached" });
  await choose(page.locator("#react"));
  await eventually(() => page.locator("output").textContent(), "You chose /posts/tea/");
  await choose(page.locator("#plain"));
  await page.getByRole("heading", { name: "Green tea" }).waitFor();
});

test("Nuxt, whose router opens the result", async () => {
  buildWithNpm("nuxt", ".output/public");
  const page = await site.visit("/");
  await page.waitForFunction("globalThis.useNuxtApp?.().isHydrating === false");
  const unchanged = await watchLoads(page);
  await choose(page);
  await page.getByRole("heading", { name: "Green tea" }).waitFor();
  assert.equal(await unchanged(), true);
});

test("Leptos with server rendering, hydration, and the search in a lazy route", async (context) => {
  const url = await serve(context, ROOT, "examples/leptos-ssr/run");
  assert.match(await (await fetch(`${url}/search`)).text(), /<input[^>]*type="search"/);
  const hydrated = await site.visit(`${url}/search?q=recieve`);
  await eventually(box(hydrated).marks, ["receive"]);
  assert.deepEqual(await accessibilityViolations(hydrated), []);

  const page = await site.visit(url);
  await page.waitForLoadState("networkidle");
  const unchanged = await watchLoads(page);
  const hasSearchCode = async () => (await page.requests()).some((request) => /split_.*wasm/.test(request.url()));
  assert.equal(await hasSearchCode(), false);
  await page.getByRole("link", { name: "Search" }).click();
  await page.getByRole("link", { name: "sugar" }).click();
  await eventually(box(page).marks, ["sugar"]);
  await box(page).input.fill("recieve");
  await page.getByRole("heading", { name: "Search recieve" }).waitFor();
  await page.getByRole("link", { name: "Green tea" }).click();
  await page.getByRole("heading", { name: "All about tea" }).waitFor();
  await page.goBack();
  await eventually(box(page).marks, ["receive"]);
  assert.deepEqual([await unchanged(), await hasSearchCode()], [true, true]);
});

test("Leptos with the search as an island", async (context) => {
  const url = await serve(context, ROOT, "examples/leptos-islands/run");
  assert.match(await (await fetch(url)).text(), /<leptos-island[^]*<input[^>]*role="combobox"/);
  const page = await site.visit(url);
  await page.locator(".ss-panel").waitFor({ state: "attached" });
  assert.deepEqual(await accessibilityViolations(page), []);
  await page.getByRole("button", { name: "Find a recipe" }).click();
  await page.keyboard.type("recieve");
  await eventually(() => page.locator(".ss-result small").allTextContents(), ["drinks"]);
  assert.deepEqual(await accessibilityViolations(page), []);
  await choose(page);
  await page.getByRole("heading", { name: "All about tea" }).waitFor();
});

async function freePort() {
  const server = net.createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

test("under scripts/demo, the page does not reload itself after Back", async (context) => {
  const url = await serve(
    context,
    ROOT,
    "env",
    `PORT=${await freePort()}`,
    "STATICSEEK_DEMO_MEANING=off",
    "scripts/demo",
  );
  await eventually(async () => (await fetch(`${url}/search/index.json`)).ok, true, 900_000);
  const browser = await launchChromiumWithPageCache();
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${url}/?q=keybaord`);
  const result = await page.waitForSelector(".ss-result");
  const unchanged = await watchLoads(page);
  await Promise.all([page.waitForNavigation(), result.click()]);
  await page.goBack();
  // Trunk's script would wait for five seconds.
  await sleep(7000);
  assert.equal(await unchanged(), true);
});
