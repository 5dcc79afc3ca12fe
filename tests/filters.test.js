/** The filters of a results page: before any query, and as a visitor reads them. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { before, test } from "node:test";

import { accessibilityViolations, box, CLI, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const element = (index, attributes = "") =>
  `<static-seek index-url="${index}" mode="page" url-param="q" ${attributes}></static-seek>`;
const button = (page, name) => page.getByRole("button", { name });
before(() => ["linear", "hybrid"].forEach((type) => site.index(type, POSTS, "--type", type)));

site.testBoth("an empty results page offers filters to start from, and says nothing", async (open) => {
  for (const type of ["linear", "hybrid"]) {
    const page = await open(element(`/${type}/index.json`));
    await button(page, "hot 2").waitFor();
    assert.deepEqual([await box(page).status(), await box(page).titles()], ["", []]);
    assert.deepEqual(await accessibilityViolations(page), []);
    await button(page, "hot 2").press("Enter");
    await eventually(box(page).titles, ["Green tea", "Black coffee"]);
    await page.keyboard.press("Enter");
    await eventually(box(page).titles, []);
    assert.ok(await button(page, "hot 2").evaluate((chip) => chip.matches(":focus[aria-pressed=false]")));
  }
});

site.testBoth("if they cannot be fetched, only a query is told so", async (open) => {
  const page = await open(element("/missing/index.json"));
  await eventually(() => site.requests(/missing/).length > 0, true);
  await page.waitForLoadState("networkidle");
  assert.equal(await box(page).status(), "");
  await box(page).input.fill("tea");
  await eventually(box(page).status, /Search failed/);
});

site.testBoth("a result shows only the start of a long description", async (open) => {
  const docs = [{ title: "Stew", text: "Beef", tags: ["meat"], description: "Simmer and stir. ".repeat(300) }];
  const page = await open(element(site.index("stew", docs)));
  await page.goto(`${page.url()}?q.filter=tags:meat`);
  assert.match(await page.locator(".ss-snippet").textContent(), /^Simmer.{150,200}…$/);
});

const MANUAL = [
  ["getting-started", "en", "v9", "first-aid"],
  ["getting-started", "en", "v9", "first-aid"],
  ["faq", "fr", "v10", "Wi-Fi"],
  ["faq", "fr", "v2", "Wi-Fi"],
].map(([section, lang, version, tag]) => ({ title: "Kettle", section, lang, version, tags: [tag] }));
const manual = () => site.index("manual", MANUAL, "--filter-fields", "section,lang,version,tags");
const values = (page, name) => () => page.getByRole("group", { name }).locator("bdi").allTextContents();

site.testBoth("values are words and not slugs, and versions are newest first", async (open) => {
  const page = await open(element(manual()));
  await eventually(values(page, "Version"), ["v10", "v9", "v2"]);
  assert.deepEqual((await values(page, "Section")()).sort(), ["Faq", "Getting started"]);
  assert.deepEqual((await values(page, "Language")()).sort(), ["English", "French"]);
  assert.deepEqual((await values(page, "Tags")()).sort(), ["Wi-Fi", "first aid"]);
  await button(page, "Getting started").click();
  await eventually(() => new URL(page.url()).searchParams.get("q.filter"), "section:getting-started");
});

test("a section is named as the site names it, and chosen by its folder", async () => {
  for (const [file, title] of [
    ["faq/fees", "Fees"],
    ["give/index", "Support us"],
    ["give/wills", "Wills"],
    ["2019/fair", "Fair"],
  ]) {
    fs.mkdirSync(`${site.folder}/charity/${file.split("/")[0]}`, { recursive: true });
    fs.writeFileSync(`${site.folder}/charity/${file}.html`, `<html lang=en><h1>${title}</h1><p>On ${file}.`);
  }
  execFileSync(CLI, ["index", `${site.folder}/charity`, "--out", `${site.folder}/named`], { stdio: "pipe" });
  const page = await site.open(element("/named/index.json"));
  await eventually(async () => (await values(page, "Section")()).sort(), ["FAQ", "Support us"]);
  await button(page, "Support us").click();
  await eventually(() => new URL(page.url()).searchParams.get("q.filter"), "section:give");
});

test("a site can name a value itself", async () => {
  const page = await site.open(element(manual(), `strings='{"filter.section": {"faq": "Questions"}}'`));
  await button(page, "Questions 2").waitFor();
});
