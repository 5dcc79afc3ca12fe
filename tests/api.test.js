/** What the package's API adds to the original's. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import * as api from "../pkg/index.js";
import { indexSite, writeIndex } from "../pkg/node.js";
import { POSTS, ROOT, useSite } from "./support/site.js";

const site = useSite();
const ids = (results) => results.map(({ id }) => id);

for (const type of ["LinearIndex", "HybridTrieBigramInvertedIndex"]) {
  test(`${type}: limit, filters, counts and order`, async () => {
    const index = api.createIndex(api[type], POSTS, {
      key_fields: ["title", "tags", "date"],
      search_targets: ["title", "text"],
    });
    assert.deepEqual(ids(await api.search(index, '"tea"', { sort: "newest" })), [2, 0, 1]);
    const hot = await api.search(index, '"tea"', { filters: { tags: "hot" }, counts: true, limit: 1 });
    assert.deepEqual([ids(hot), hot.total, hot.backend, hot.corrected], [[0], 2, "cpu", null]);
    assert.deepEqual(
      hot.filters.map(({ value, count }) => `${value} ${count}`),
      ["drinks 3", "hot 2", "cold 1"],
    );
    assert.equal((await api.search(index, "lemmon")).corrected, "lemon");
  });
}

test("an index that is built here has the version that the command writes", () => {
  const { version } = JSON.parse(fs.readFileSync(site.folder + site.index("today", POSTS)));
  const object = api.indexToObject(api.createIndex(api.HybridTrieBigramInvertedIndex, POSTS));
  assert.equal(object.version, String(version));
});

test("errors are returned, and name their cause", async () => {
  const index = api.createIndex(api.LinearIndex, [{ text: "half an emoji: \ud83c", big: 1n }]);
  assert.deepEqual(ids(await api.search(index, "emoji \ud83c")), [0]);
  const cycle = {};
  cycle.self = cycle;
  for (const [error, cause] of [
    [api.createIndex(Object, POSTS), /index class/],
    [api.createIndex(api.LinearIndex, POSTS, { key_fields: "title" }), /key_fields must be an array/],
    [api.createIndex(api.LinearIndex, POSTS, { weights: [["title", NaN]] }), /weights must be/],
    [api.createIndex(api.LinearIndex, [cycle]), /circular/],
    [api.createIndexFromObject(POSTS), /JSON list/],
    [api.createIndexFromObject(undefined), /empty/],
    [await api.search({}, "tea"), /not an index/],
    [await api.search(index, 5), /query must be a string/],
    [await api.search(index, "tea", { ranking: "best" }), /choose bm25 or tfidf/],
    [await api.search(index, "tea", { signal: AbortSignal.abort() }), /cancelled/],
    [await api.search(index, "a".repeat(5000)), /limit is 4096/],
    [await api.createSearchFn(`${site.server.url}/absent.json`)("tea"), /absent.json: HTTP 404/],
  ]) {
    assert.ok(error instanceof api.StaticSeekError, String(cause));
    assert.match(error.message, cause);
  }
});

test("searches side by side share each fetch, and few run at once", async () => {
  const docs = Array.from({ length: 400 }, (_, id) => ({ text: `needle ${`filler${id} `.repeat(300)}` }));
  const search = api.createSearchFn(site.server.url + site.index("wide", docs, "--type", "hybrid"));
  let running = 0;
  let most = 0;
  site.server.hook = async () => {
    most = Math.max(most, ++running);
    await new Promise((resolve) => setTimeout(resolve, 20));
    running--;
  };
  const answers = await Promise.all([search("needle"), search("needle"), search("neddle")]);
  assert.deepEqual(
    answers.map(({ length }) => length),
    [400, 400, 400],
  );
  const paths = site.server.log.map(({ path }) => path);
  assert.equal(new Set(paths).size, paths.length);
  assert.ok(paths.length > 100 && most > 1 && most <= 24, `${paths.length} requests, ${most} at once`);
});

test("best finds word forms and the site's synonyms, and all stays the default", async () => {
  const index = api.createIndex(api.LinearIndex, POSTS, { synonyms: [["cookie", "biscuit number"]] });
  const best = (query) => api.search(index, query, { match: "best" });
  assert.deepEqual([ids(await best("how is coffee brewing?")).length > 0, (await best("cookies")).total], [true, 25]);
  assert.deepEqual(ids(await api.search(index, "how is coffee brewing?")), []);
});

test("writeIndex writes an index in parts, with the element beside it", async () => {
  const out = `${site.folder}/written`;
  const { summary } = await writeIndex(POSTS, { out, type: "hybrid", key_fields: ["title"], weights: [["title", 2]] });
  assert.match(summary, /Indexed 30 documents/);
  assert.ok(fs.existsSync(`${out}/static-seek.js`) && fs.readdirSync(out).some((name) => name.startsWith("postings-")));
  const [found] = await api.createSearchFn(`${site.server.url}/written/index.json`)("lemmon");
  assert.deepEqual(found.key, { title: "Iced tea" });
  await assert.rejects(writeIndex(POSTS, { out, key_fields: ["absent"] }), /absent/);
  assert.match((await indexSite(`${ROOT}/examples/html/tea`, { out })).summary, /Indexed 1 page/);
});
