/** Against the real staticseek 2.7.1: its indexes, its results, and programs written for it. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import * as original from "staticseek";

import * as ours from "../pkg/index.js";
import { box, eventually, POSTS, seeded, useSite } from "./support/site.js";

const site = useSite({ webgpu: true });
const next = seeded(1);
const pick = (list) => list[next(list.length)];
const letters = (pool, length) => Array.from({ length }, () => pick([...pool])).join("");
const words = Array.from({ length: 300 }, (_, n) =>
  n % 5 ? letters("abcdefghilmnoprstu", 4 + next(6)) : letters("アイウエオカキクケコ山川", 4 + next(3)),
);
// A full stop at each end keeps the original from matching across documents.
const text = (count) =>
  `. ${Array.from({ length: count }, () => pick(words) + pick([" ", " ", ", ", "\n\n", " 🎉 ", " Ünï ", "\r\n"])).join("")} .`;
const docs = Array.from({ length: 60 }, (_, id) => ({
  slug: `post-${id}`,
  data: { title: text(2), ...(id % 3 ? { tags: [text(1), text(1)] } : {}) },
  body: id % 10 ? text(40) : "",
}));
const options = {
  key_fields: ["slug", "data.title"],
  search_targets: ["data", "body"],
  weights: [
    ["data.title", 5],
    ["data", 2],
  ],
};

const saved = (library, type, contents = docs, settings = options) =>
  JSON.parse(
    JSON.stringify(library.indexToObject(library.createIndex(library[type], contents, structuredClone(settings)))),
  );
const ids = (results) => results.map(({ id }) => id).sort((a, b) => a - b);

for (const [name, object] of [
  ["its LinearIndex", saved(original, "LinearIndex")],
  ["its GPULinearIndex", saved(original, "GPULinearIndex")],
  ["our own linear index", saved(ours, "LinearIndex")],
]) {
  const theirs = original.createIndexFromObject(saved(original, "LinearIndex"));
  const index = ours.createIndexFromObject(object);

  test(`${name}: quoted words give the same documents, keys and tfidf scores`, async () => {
    for (let round = 0; round < 150; round++) {
      const a = pick(words);
      const b = pick(words);
      const query = pick([
        `"${a}"`,
        `"${a}" OR "${b}"`,
        `"${a.slice(1, 3)}" "${b}"`,
        `from:body "${a}"`,
        `"${a}" -"${b}"`,
      ]);
      const expected = await original.search(theirs, query);
      const actual = await ours.search(index, query, { ranking: "tfidf" });
      assert.deepEqual(ids(actual), ids(expected), query);
      for (const { id, key, score } of expected) {
        const found = actual.find((result) => result.id === id);
        assert.deepEqual(found.key, key);
        assert.ok(Math.abs(found.score / score - 1) < 1e-9, `${query}: ${found.score} and ${score}`);
      }
    }
  });

  test(`${name}: fuzzy words lose none of its documents`, async () => {
    for (const word of words) {
      const at = next(word.length);
      const query = word.slice(0, at) + pick(["", "e", "ee"]) + word.slice(at + 1);
      const found = ids(await ours.search(index, query));
      assert.deepEqual(
        ids(await original.search(theirs, query)).filter((id) => !found.includes(id)),
        [],
        query,
      );
    }
  });
}

test("a query is cut down as the original cut down its text", async () => {
  const index = ours.createIndexFromObject(
    saved(original, "LinearIndex", [{ text: "Party 🎉 किताब now" }, { text: "other" }], {}),
  );
  for (const query of ["🎉", '"किताब"', "now"]) assert.deepEqual(ids(await ours.search(index, query)), [0], query);
  const [{ key, refs }] = await ours.search(index, "now");
  assert.deepEqual([key, refs[0].wordaround, refs[0].keyword_range], [{}, "party \uFFFD कतब now", [12, 15]]);
});

test("its hybrid index loses none of its documents", async () => {
  const long = { slug: "long", body: "x".repeat(150) };
  const object = saved(original, "HybridTrieBigramInvertedIndex", [...docs, long]);
  const theirs = original.createIndexFromObject(object);
  const index = ours.createIndexFromObject(object);
  for (const word of [...words, long.body]) {
    assert.deepEqual(ids(await ours.search(index, `"${word}"`)), ids(await original.search(theirs, `"${word}"`)), word);
    const typo = `${word.slice(0, 2)}${word[0]}${word.slice(3, 20)}`;
    const found = ids(await ours.search(index, typo));
    assert.deepEqual(
      ids(await original.search(theirs, typo)).filter((id) => !found.includes(id)),
      [],
      typo,
    );
  }
  assert.deepEqual(ids(await ours.search(index, "from:nosuch word")), []);
});

test("the element shows both kinds of its index", async () => {
  const keys = { key_fields: ["url", "title", "description"], search_targets: ["title", "text"] };
  for (const [type, snippet] of [
    ["GPULinearIndex", /then receive your/],
    ["HybridTrieBigramInvertedIndex", /About post 0/],
  ]) {
    site.server.files["/original.json"] = JSON.stringify(saved(original, type, POSTS, keys));
    const { input, titles, results } = box(
      await site.open('<static-seek index-url="/original.json" backend="gpu"></static-seek>'),
    );
    await input.fill("gren recieve");
    await eventually(titles, ["Green tea"]);
    assert.match(await results.textContent(), snippet);
    assert.equal(await results.getAttribute("href"), "/posts/0/");
  }
});

test("a program runs after its import is changed", async () => {
  assert.deepEqual(Object.keys(ours), Object.keys(original));
  const program = async (library, type) => {
    const settings = { key_fields: ["title", "nosuch"], search_targets: ["text", "absent"], weights: [["title", 2]] };
    site.server.files["/endpoint.json"] = JSON.stringify(
      library.indexToObject(library.createIndex(library[type], POSTS, settings)),
    );
    const loading = [];
    const search = library.createSearchFn(`${site.server.url}/endpoint.json`, (state) => loading.push(state));
    const before = [...loading];
    const answers = await Promise.all(["lemon", "beens", "nothingness"].map((query) => search(query)));
    const errors = [
      library.createIndex(library[type], []),
      library.createIndex(library[type], "x"),
      library.createIndexFromObject({}),
    ];
    return [
      before,
      loading,
      answers.map((results) => results.map(({ id, key }) => [id, key.title])),
      errors.map((error) => error instanceof library.StaticSeekError),
    ];
  };
  for (const type of ["LinearIndex", "GPULinearIndex", "HybridTrieBigramInvertedIndex"]) {
    assert.deepEqual(await program(ours, type), await program(original, "LinearIndex"));
  }
});

test("importing the element on a server is harmless, and the versions agree", async () => {
  assert.equal(typeof (await import("../pkg/static-seek.js")).StaticSeekElement, "function");
  const read = (file) => fs.readFileSync(new URL(file, import.meta.url), "utf8");
  assert.ok(read("../Cargo.toml").includes(`\nversion = "${JSON.parse(read("../pkg/package.json")).version}"`));
});
