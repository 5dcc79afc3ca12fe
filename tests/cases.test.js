/** Small searches with known answers, natively and in the browser. `CASES` names another file of them. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

import { CLI, useSite } from "./support/site.js";

const site = useSite({ webgpu: true });
const cases = JSON.parse(fs.readFileSync(process.env.CASES ?? new URL("cases.json", import.meta.url), "utf8"));

for (const type of ["linear", "hybrid"]) {
  test(`every case gives its answer in a ${type} index`, async () => {
    const page = await site.openApi();
    for (const [n, { name, docs, flags = [], query, ids, marked }] of cases.entries()) {
      const url = site.index(`${type}-${n}`, docs, "--type", type, ...flags);
      const native = JSON.parse(execFileSync(CLI, ["search", path.join(site.folder, url), "--json", "--", query]));
      assert.deepEqual(
        native.map(({ id }) => id),
        ids,
        name,
      );
      if (marked) assert.equal(native[0].refs[0].wordaround.slice(...native[0].refs[0].keyword_range), marked, name);
      for (const backend of type === "linear" ? ["cpu", "gpu"] : ["auto"]) {
        const search = ([url, query, backend]) => api.createSearchFn(url, null, { backend })(query);
        assert.deepEqual(await page.evaluate(search, [url, query, backend]), native, `${name} (${backend})`);
      }
    }
  });
}

for (const type of ["linear", "hybrid"]) {
  test(`under best, every back end gives the command's answer in a ${type} index`, async () => {
    const page = await site.openApi();
    for (const [n, { name, docs, flags = [], query }] of cases.entries()) {
      const url = site.index(`best-${type}-${n}`, docs, "--type", type, ...flags);
      const native = JSON.parse(
        execFileSync(CLI, ["search", path.join(site.folder, url), "--json", "--match", "best", "--", query]),
      );
      for (const backend of type === "linear" ? ["cpu", "gpu"] : ["auto"]) {
        const search = ([url, query, backend]) => api.createSearchFn(url, null, { backend, match: "best" })(query);
        assert.deepEqual(await page.evaluate(search, [url, query, backend]), native, `${name} (${backend})`);
      }
    }
  });
}

test("the browser folds and cuts every character as the native indexer does", async () => {
  const page = await site.openApi();
  // Each side may know a newer Unicode than the other, so this keeps to what Node knows too.
  const assigned = /[^\p{Cn}\p{Cs}\p{Co}]/u;
  const chars = Array.from({ length: 0x1fb00 }, (_, code) => String.fromCodePoint(code)).filter((char) =>
    assigned.test(char),
  );
  const docs = [];
  for (let at = 0; at < chars.length; at += 500)
    docs.push({
      text: chars
        .slice(at, at + 500)
        .map((char) => `a${char}${char} `)
        .join(""),
    });
  const native = JSON.parse(fs.readFileSync(path.join(site.folder, site.index("unicode", docs, "--type", "hybrid"))));
  const built = await page.evaluate(
    (docs) => api.indexToObject(api.createIndex(api.HybridTrieBigramInvertedIndex, docs)),
    docs,
  );
  // Parts are named by their content, which holds each folded word and its position.
  assert.deepEqual(built.parts, native.parts);
});
