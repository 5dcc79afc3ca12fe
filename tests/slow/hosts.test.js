/** The Astro integration and the Vite plugin under a base path, and the API in Next. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { run, serve } from "../support/commands.js";
import { copySite } from "../support/generators.js";
import { box, eventually, useSite } from "../support/site.js";

const site = useSite();
const BASE = "/kitchen/";

const HOSTS = {
  astro: { command: "astro", output: "dist", source: "src/pages/index.md", hasRouter: true },
  starlight: { command: "astro", output: "dist", source: "src/content/docs/index.md" },
  vitepress: { command: "vitepress", output: ".vitepress/dist", source: "index.md", hasRouter: true },
  vite: { command: "vite", output: "dist", source: "index.html" },
};

async function find(page, query, title) {
  await page.locator(".ss-trigger").click();
  await box(page).input.fill(query);
  await eventually(async () => String((await box(page).titles())[0]), title, 60_000);
}

/** Goes to another page by a search, and searches again there. */
async function searchAndGo(url, hasRouter = false) {
  const page = await site.visit(url);
  await find(page, "thermocuople", /^Milk foam/);
  await page.evaluate(() => (globalThis.unchanged = true));
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { level: 1, name: "Milk foam" }).waitFor();
  assert.ok(new URL(page.url()).pathname.startsWith(BASE));
  assert.equal(await page.evaluate(() => globalThis.unchanged === true), hasRouter);
  await find(page, "kitchen", /^Kitchen/);
  assert.equal(await page.locator("static-seek").count(), 1);
  return page;
}

for (const [name, { command, output, source, hasRouter }] of Object.entries(HOSTS)) {
  test(`${name}: search works in the build`, async () => {
    const folder = copySite(name);
    run(folder, command, "build", "--base", BASE);
    site.server.folders[BASE] = `${folder}/${output}`;
    await searchAndGo(BASE, hasRouter);
  });

  test(`${name}: search works in the dev server, and follows an edit`, async (context) => {
    const folder = copySite(name);
    const url = await serve(context, folder, command, "dev", "--base", BASE, "--host", "127.0.0.1");
    // A first visit has Vite bundle the dependencies, after which it loads the page again.
    await (await site.visit(url + BASE)).waitForLoadState("networkidle");
    await searchAndGo(url + BASE, hasRouter);
    const entry = async () => (await (await fetch(`${url}${BASE}search/index.json`)).text()).trim();
    const before = await entry();
    fs.appendFileSync(`${folder}/${source}`, "\nA samovar.\n");
    await eventually(async () => (await entry()) !== before, true, 60_000);
    await find(await site.visit(url + BASE), "samovar", /^Kitchen/);
  });
}

test("a Next route builds an index, and its page searches it", async () => {
  const folder = copySite("next");
  run(folder, "next", "build");
  site.server.folders["/"] = `${folder}/out`;
  const page = await site.visit("/");
  await eventually(() => page.locator("output").textContent(), "Milk foam");
});
