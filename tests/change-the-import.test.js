/** What works with staticseek 2.7.1 in a site's own tools has to work with this package. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";

import { build } from "esbuild";

import * as api from "../pkg/index.js";
import { run } from "./support/commands.js";
import { POSTS, ROOT, scratch, useSite } from "./support/site.js";

const site = useSite();

function project(files) {
  const folder = scratch();
  fs.mkdirSync(`${folder}/node_modules`);
  fs.symlinkSync(`${ROOT}/pkg`, `${folder}/node_modules/leptos-staticseek`);
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(`${folder}/${name}`, text);
  return folder;
}

test("calls to one search function resolve in the order in which they were made", async () => {
  const docs = ["early", "etaoin"].map((word) => ({ text: `${word} x${word} `.repeat(2000) }));
  const search = api.createSearchFn(site.server.url + site.index("order", docs, "--type", "hybrid"));
  await search("etaoin");
  site.server.hook = () => sleep(100);
  const queries = ["early", "et", "etaoin", ""];
  const order = [];
  await Promise.all(queries.map(async (query) => order.push((await search(query), query))));
  assert.deepEqual(order, queries);
});

test("an index may be held in a deep Proxy, as in Vue's ref()", async () => {
  const reactive = (value) =>
    value && typeof value === "object" ? new Proxy(value, { get: (...args) => reactive(Reflect.get(...args)) }) : value;
  const index = reactive(api.createIndex(api.LinearIndex, reactive(POSTS)));
  const again = reactive(api.createIndexFromObject(reactive(api.indexToObject(index))));
  for (const held of [index, again]) assert.equal((await api.search(held, "lemmon"))[0].id, 2);
  assert.equal(typeof api.indexToObject(index).version, "string");
});

test("a bundle for ES2020 builds and searches, though its bundler leaves the wasm behind", async () => {
  const folder = project({
    "main.js": `import { createIndex, createSearchFn, LinearIndex, search } from "leptos-staticseek";
      globalThis.answers = Promise.all([
        createSearchFn("${site.index("bundled", POSTS)}")("lemmon"),
        search(createIndex(LinearIndex, [{ text: "tea" }, { text: "jam" }]), "jam"),
      ]).then((all) => all.map(([{ id }]) => id));`,
  });
  const outfile = `${site.folder}/bundle.js`;
  await build({ entryPoints: [`${folder}/main.js`], bundle: true, format: "esm", target: "es2020", outfile });
  const page = await site.open("", { script: "/bundle.js" });
  assert.deepEqual(await page.evaluate("answers"), [2, 1]);
});

test("code that is typed for staticseek still compiles", () => {
  const folder = project({
    "main.ts": `import { createIndex, createSearchFn, indexToObject, LinearIndex, StaticSeekError } from "leptos-staticseek";
      import type { SearchFn, SearchFnResult, SearchResult } from "leptos-staticseek";
      const index = createIndex<{ title: string }>(LinearIndex, [{ title: "Tea" }]);
      export const version: string = index instanceof StaticSeekError ? "" : indexToObject(index).version;
      export const none: Awaited<SearchFnResult> = [];
      export const own: SearchFn = async (query: string) => [] as SearchResult[];
      export const ours: SearchFn = createSearchFn("/index.json", () => {});
      export const all: SearchFnResult[] = [...["a", "b"].map(ours), ...["a"].map(createSearchFn("/index.json"))];`,
  });
  const options = "--strict --noEmit --target es2020 --module esnext --moduleResolution bundler".split(" ");
  assert.equal(run(folder, `${ROOT}/node_modules/.bin/tsc`, ...options, "main.ts"), "");
});
