/** The demo, which is the Leptos component as Trunk builds it. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { test } from "node:test";

import { accessibilityViolations, box, CLI, deferred, eventually, ROOT, scratch, useSite } from "./support/site.js";

const site = useSite({ webgpu: true });

for (const backend of ["cpu", "gpu"]) {
  test(`a misspelt word leads to a real page, on the ${backend}`, async () => {
    const page = await site.visit(`/demo/?backend=${backend}`);
    const { input, marks } = box(page);
    await input.waitFor();
    assert.deepEqual(site.requests(/search/), []);
    await input.fill("keybaord");
    await eventually(async () => (await marks())[0]?.toLowerCase(), "keyboard");
    assert.match(await page.locator(".readout").textContent(), new RegExp(`ms on the ${backend.toUpperCase()}`));
    await input.press("Enter");
    await page.waitForURL("**/demo/docs/**");
    assert.match(await page.locator("main").textContent(), /keyboard/i);
  });
}

for (const mode of ["Dropdown", "Dialog", "Page"]) {
  test(`every example finds something in the ${mode} mode, and axe finds nothing`, async () => {
    const page = await site.visit("/demo/");
    await page.getByLabel(mode, { exact: true }).check();
    assert.deepEqual(await accessibilityViolations(page), []);
    const examples = await page.locator(".examples button").all();
    assert.ok(examples.length > 4);
    for (const example of examples) {
      await example.click();
      await eventually(box(page).status, /^\d+\+? results?/);
      await box(page).results.first().waitFor();
      if (example === examples[0]) assert.deepEqual(await accessibilityViolations(page), []);
      await box(page).input.fill("");
      await page.keyboard.press("Escape");
    }
  });
}

test("a phone's first screen has what the page searches, the controls and the box", async () => {
  const page = await site.visit("/demo/", { viewport: { width: 375, height: 667 } });
  assert.match(await page.locator(".lead").textContent(), /searches this project's manual/);
  const tops = [];
  for (const part of [".controls", ".ss-input", ".examples", "pre"])
    tops.push((await page.locator(part).first().boundingBox()).y);
  assert.deepEqual(
    tops,
    tops.toSorted((a, b) => a - b),
  );
  assert.ok(tops[1] < 400, String(tops));
});

test("the mode and the back end are in the URL, beside the search", async () => {
  const page = await site.visit("/demo/");
  await page.getByLabel("Page", { exact: true }).check();
  await eventually(() => site.requests(/search/).length > 0, true);
  assert.equal(await page.locator(".readout").textContent(), "Waiting for a query.");
  await box(page).input.fill("cache");
  await page.getByLabel("CPU").check();
  await page.waitForURL((url) => url.searchParams.size === 3);
  await page.reload();
  await box(page).results.first().waitFor();
  const chosen = page.locator("label:has(:checked)");
  assert.deepEqual([await chosen.allTextContents(), await box(page).input.inputValue()], [["Page", "CPU"], "cache"]);
});

test("it says so if its code cannot be loaded", async () => {
  for (const file of [/\.wasm$/, /demo-\w+\.js$/]) {
    site.server.hook = (request, response) => file.test(request.url) && !!response.writeHead(503).end();
    const page = await site.visit("/demo/");
    await page.getByText("The demo could not be loaded").waitFor();
    page.errors = [];
  }
});

test("each example for Leptos works beside its source, and axe finds nothing", async () => {
  const page = await site.visit("/demo/");
  await page.getByRole("link", { name: "Examples", exact: true }).click();
  await page.getByRole("button", { name: "Find a page" }).click();
  const examples = await page.locator(".example").all();
  assert.equal(examples.length, 5);
  for (const example of examples) {
    assert.match(await example.locator("pre").textContent(), /^use leptos::prelude[^]*#\[component\]/);
    await example.locator("input:not([type=checkbox])").fill("keybaord");
    await example.locator("a mark, li a").first().waitFor();
    assert.deepEqual(await accessibilityViolations(page), []);
    await page.keyboard.press("Escape");
  }
});

for (const mode of ["Dropdown", "Dialog"]) {
  test(`after a click on an example, the keys move through the ${mode}`, async () => {
    const page = await site.visit("/demo/");
    await page.getByLabel(mode, { exact: true }).check();
    // The second time, the query is the same.
    for (const key of ["Escape", "Enter"]) {
      await page.getByRole("button", { name: "keybaord" }).click();
      await box(page).results.first().waitFor();
      await page.keyboard.press("ArrowDown");
      await page.locator("[aria-selected=true]").waitFor();
      await page.keyboard.press(key);
    }
    await page.waitForURL("**/demo/docs/**");
  });
}

test("if WebGPU is chosen and the CPU answers, the page says why", async () => {
  for (const [init, cause] of [
    ["GPU.prototype.requestAdapter = async () => null", /on the CPU, since this browser offers no WebGPU adapter/],
    ["delete Navigator.prototype.gpu", /on the CPU, since this browser has no WebGPU/],
  ]) {
    const page = await site.visit("/demo/", { init });
    await page.getByLabel("WebGPU").check();
    await box(page).input.fill("keybaord");
    await page.getByText("The CPU answers, since").waitFor();
    await eventually(() => page.locator(".readout").textContent(), cause);
  }
});

test("the component's dialog opens on its shortcut, and gives the focus back", async () => {
  const page = await site.visit("/demo/");
  await page.getByLabel("Dialog").check();
  await page.keyboard.press("Control+k");
  await page.keyboard.type("cache");
  await box(page).results.first().waitFor();
  await page.keyboard.press("Escape");
  assert.deepEqual(
    [await page.getByRole("dialog").count(), await page.locator(":focus").getAttribute("name")],
    [0, "Mode"],
  );
});

test("the mode can be changed in mid-load", async () => {
  const page = await site.visit("/demo/");
  const held = deferred();
  site.server.hook = (request) => /text-/.test(request.url) && held.promise;
  await box(page).input.fill("cache");
  await eventually(() => site.requests(/text-/).length > 0, true);
  await page.getByLabel("Page", { exact: true }).check();
  held.resolve();
  await box(page).results.first().waitFor();
});

test("the timing page runs both back ends", async () => {
  const page = await site.visit("/demo/?timing");
  await page.getByLabel("1 MB").check();
  await page.getByRole("button", { name: "Time both" }).click();
  await eventually(
    () => page.getByRole("status").textContent(),
    /CPU: [\d.]+ ms.*WebGPU: [\d.]+ ms.*the same results/,
    60_000,
  );
});

test("every link in the manual leads somewhere", async () => {
  const page = await site.visit("/demo/docs/");
  const links = () => page.locator("main a, main img").evaluateAll((all) => all.map(({ href, src }) => href ?? src));
  const seen = new Set(await links());
  assert.ok(seen.size >= 12);
  for (const link of seen) {
    if (!link.startsWith(site.server.url)) continue;
    assert.ok((await fetch(link)).ok, link);
    await page.goto(link);
    if (link.includes("#")) assert.equal(await page.locator(":target").count(), 1, link);
    for (const next of await links()) seen.add(next);
  }
});

test("if the model cannot be had, the demo says so and searches by words", async () => {
  const folder = `${site.folder}/offline`;
  fs.cpSync(`${ROOT}/dist`, folder, { recursive: true, filter: (source) => source !== `${ROOT}/dist/search` });
  const env = {
    ...process.env,
    TRUNK_STAGING_DIR: folder,
    STATICSEEK_COMMAND: CLI,
    STATICSEEK_DEMO_MEANING: "on",
    STATICSEEK_CACHE: scratch(),
    HF_HUB_OFFLINE: "1",
  };
  const { status, stderr } = spawnSync("node", ["scripts/lib/demo-site.js"], { cwd: ROOT, env, encoding: "utf8" });
  assert.equal(status, 0);
  assert.match(stderr, /cannot download[^]*The demo searches by words alone/);

  site.server.folders["/demo/"] = folder;
  const page = await site.visit("/demo/");
  await page.getByText("Search by meaning is off").waitFor();
  await box(page).input.fill("keybaord");
  await box(page).results.first().waitFor();
});
