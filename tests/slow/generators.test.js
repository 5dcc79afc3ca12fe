/**
 * The manual's recipe for each generator, and our URLs and anchors beside what it really builds.
 * Each section of each page has a word of its own, such as `mark12b`; unpublished text says "embargoed".
 */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { run } from "../support/commands.js";
import { copySite } from "../support/generators.js";
import { box, CLI, eventually, scratch, useSite } from "../support/site.js";

const site = useSite();

const GENERATORS = {
  hugo: { build: "hugo", output: "public", then: "staticseek index public --out public/search" },
  jekyll: { build: "jekyll build", output: "_site", then: "staticseek index _site --out _site/search" },
  mkdocs: { build: "mkdocs build", output: "site" },
  docusaurus: { build: "docusaurus build", output: "build" },
  eleventy: { build: "eleventy", output: "_site" },
  starlight: { build: "astro build", output: "dist" },
  vitepress: { build: "vitepress build", output: ".vitepress/dist" },
};

const search = (index, word) => JSON.parse(run(index, CLI, "search", ".", "--json", `"${word}"`));

function markersIn(folder) {
  const sources = fs.readdirSync(folder, { recursive: true }).filter((name) => /\.(mdx?|markdown)$/.test(name));
  return sources.flatMap((name) => fs.readFileSync(`${folder}/${name}`, "utf8").match(/mark\d+[a-e]/g) ?? []);
}

/** The built page at a URL, as a static host finds it. */
function pageAt(output, url) {
  const file = ["", "/index.html", ".html"]
    .map((ending) => output + decodeURIComponent(url) + ending)
    .find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
  assert.ok(file, `nothing was built at ${url}`);
  return fs.readFileSync(file, "utf8");
}

/** The id of the `<h2>` above a word, if it has one. */
function anchorAbove(html, word) {
  const before = html.slice(html.lastIndexOf("<h1"), html.lastIndexOf(word));
  return /\sid=["']?([^"'\s>]+)/.exec(before.match(/<h2[^>]*>/g)?.at(-1) ?? "")?.[1] ?? "";
}

for (const [name, { build, output, then }] of Object.entries(GENERATORS)) {
  test(`${name}: its sources are refused, and its HTML gives the links that it built`, async () => {
    const folder = copySite(name);
    const markers = markersIn(folder);
    const built = `${folder}/${output}`;
    for (const command of [build, then].filter(Boolean)) run(folder, ...command.split(" "));
    assert.throws(() => run(folder, CLI, "index", ".", "--out", scratch()), new RegExp(`and index ${built}$`, "m"));

    const index = `${built}/search`;
    assert.ok(markers.length >= 12);
    for (const word of markers) {
      const results = search(index, word);
      assert.equal(results.length, 1, `${word}: ${results.map(({ key }) => key.url)}`);
      const [{ key, refs }] = results;
      const html = pageAt(built, key.url);
      assert.ok(html.includes(word), `${word} is not at ${key.url}`);
      if (!word.endsWith("a")) assert.equal(refs[0].section.anchor, anchorAbove(html, word), word);
    }
    for (const junk of ["embargoed", ":::", "!!!", "{{", "{%", "2sensorread", "LinuxWindows"])
      assert.deepEqual(search(index, junk), [], junk);

    site.server.folders["/"] = built;
    const page = await site.visit(search(index, markers[0])[0].key.url.replace(/\/[^/.]+$/, "$&/"));
    await page.locator(".ss-trigger:visible").click();
    await page.keyboard.type(markers.at(-1));
    await eventually(box(page).marks, [markers.at(-1)]);
  });
}
