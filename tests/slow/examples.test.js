/** The examples that need building, each driven in Chromium. `command.test.js` has the plain one. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { run, serve } from "../support/commands.js";
import { box, eventually, ROOT, useSite } from "../support/site.js";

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

test("Leptos with server rendering, hydration and its router", async (context) => {
  const url = await serve(context, ROOT, "examples/leptos-ssr/run");
  assert.match(await (await fetch(url)).text(), /<input[^>]*role="combobox"/);
  const page = await site.visit(url);
  const unchanged = await watchLoads(page);
  await page.locator(".ss-panel").waitFor({ state: "attached" });
  assert.equal(await page.locator("output").textContent(), "Idle: 0");
  await page.getByLabel("Count posts about").fill("the");
  await eventually(() => page.locator("output").textContent(), "Ready: 2");

  await choose(page);
  await page.getByRole("heading", { name: "All about tea" }).waitFor();
  assert.deepEqual([await page.locator("#chosen").textContent(), await unchanged()], ["Results chosen: 1", true]);
  assert.equal(await page.locator(".ss-result b").textContent(), "Green tea");
});
