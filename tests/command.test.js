/** The npm command, which is the native one compiled to wasm. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { test } from "node:test";

import { run } from "./support/commands.js";
import { box, CLI, eventually, POSTS, ROOT, scratch, useSite } from "./support/site.js";

const site = useSite();
const NPM = `${ROOT}/pkg/cli.js`;

test("it builds the index that the native command builds, from every kind of input", () => {
  const json = `${scratch()}/posts.json`;
  fs.writeFileSync(json, JSON.stringify(POSTS));
  for (const input of [json, "demo/pages", "examples/html/tea"]) {
    for (const type of ["linear", "hybrid"]) {
      const [native, npm] = [CLI, NPM].map((command) => {
        const out = scratch();
        run(ROOT, command, "index", input, "--out", out, "--type", type);
        return [
          fs.readFileSync(`${out}/index.json`, "utf8"),
          run(ROOT, command, "search", out, "--json", "tea OR cafe"),
        ];
      });
      assert.deepEqual(npm, native);
      assert.notEqual(npm[1], "[]\n");
    }
  }
});

test("it fails with the cause", () => {
  const { status, stderr } = spawnSync(NPM, ["index", "-", "--out", scratch()], { input: "[{", encoding: "utf8" });
  assert.equal(status, 1);
  assert.match(stderr, /standard input: invalid JSON.*line 1/);
});

test("one command and two lines of HTML give a site its search", async () => {
  fs.cpSync(`${ROOT}/examples/html`, site.folder, { recursive: true, filter: (path) => !path.endsWith("search") });
  assert.match(run(site.folder, NPM, "index", ".", "--out", "search"), /Indexed 2 pages[^]*<static-seek/);
  const { input, titles, results } = box(await site.visit("/"));
  await input.fill("recieve");
  await eventually(titles, ["Green tea › Serving"]);
  assert.equal(await results.getAttribute("href"), "/tea/#serving");
});

test("the lines to add have the site's base, and the element's files have their notices", () => {
  const out = scratch();
  assert.match(
    run(ROOT, NPM, "index", "demo/pages", "--out", out, "--base-url", "https://example.org/shop/"),
    /index-url="\/shop\/search\/index.json"/,
  );
  assert.match(
    fs.readFileSync(`${out}/static-seek-notices.txt`, "utf8"),
    /Dr Martin Porter[^]*Redistributions in binary form/,
  );
  assert.match(fs.readFileSync(`${ROOT}/pkg/THIRD-PARTY-NOTICES.txt`, "utf8"), /Mozilla Public License/);
});
