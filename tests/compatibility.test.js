/**
 * Indexes that earlier releases wrote from `fixtures/documents.json`, and for folders `jam.md` too. From
 * version 5, folders also have `enquiries.md` and `privacy.md`. Each format version has a folder.
 * Never write one again.
 *
 * `v4-meaning` is from the recipes and the model of `support/model.js`.
 */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { run } from "./support/commands.js";
import { CLI, ROOT, useSite } from "./support/site.js";

const site = useSite();
const FIXTURES = `${ROOT}/tests/fixtures`;
const versions = fs.readdirSync(FIXTURES).filter((name) => /^v\d+$/.test(name));

const ANSWERS = {
  laeves: [0, "Green tea", "Leaves"],
  "🍵": [0, "Green tea", "🍵"],
  お湯を注ぎ: [1, "緑茶", "お湯を注ぎ"],
  '"क्षेत्र"': [1, "緑茶", "क्षेत्र"],
  'strasse "std::vec"': [2, "Straße", "std::vec"],
};

test("the version that is written today has fixtures", () => {
  const { version } = JSON.parse(fs.readFileSync(site.folder + site.index("today", [{ text: "a" }])));
  assert.ok(versions.includes(`v${version}`));
});

for (const version of versions) {
  for (const name of ["linear/index.json", "hybrid/index.json", "linear.json", "hybrid.json"]) {
    test(`${version}/${name} opens natively and in the browser`, async () => {
      site.server.folders["/fixtures/"] = FIXTURES;
      const page = await site.openApi();
      const native = (...args) => JSON.parse(run(FIXTURES, CLI, "search", `${version}/${name}`, "--json", ...args));
      const inBrowser = (query) =>
        page.evaluate(([url, query]) => api.createSearchFn(url)(query), [`/fixtures/${version}/${name}`, query]);
      for (const [query, expected] of Object.entries(ANSWERS)) {
        for (const [{ id, key, refs }] of [native(query), await inBrowser(query)]) {
          assert.deepEqual([id, key.title, refs[0].wordaround.slice(...refs[0].keyword_range)], expected);
        }
      }
      const ids = (...flags) => native("tea OR 茶", ...flags).map(({ id }) => id);
      assert.deepEqual([ids("--sort", "newest"), ids("--filter", "tags=cold")], [[1, 0, 2], [2]]);
      if (name.includes("/"))
        assert.deepEqual(native("plums")[0].refs[0].section, { title: "Boiling", anchor: "boiling" });
    });
  }
}

for (const type of ["linear", "hybrid"]) {
  test(`v5/${type} keeps its errands, its small print and its list of words`, async () => {
    site.server.folders["/fixtures/"] = FIXTURES;
    const page = await site.openApi();
    const found = await page.evaluate(async (url) => {
      const search = api.createSearchFn(url);
      const titles = async (query) => (await search(query, { match: "best" })).map(({ key }) => key.title);
      const { suggested } = await search("sheep", { match: "best" });
      return [await titles("phone number"), await titles("weekdays"), suggested];
    }, `/fixtures/v5/${type}/index.json`);
    assert.deepEqual(found, [["Enquiries"], ["Enquiries", "Privacy"], "steep"]);
  });

  test(`v4-meaning/${type} keeps its meaning natively and in the browser`, async () => {
    site.server.folders["/fixtures/"] = FIXTURES;
    const page = await site.openApi();
    const index = `v4-meaning/${type}/index.json`;
    const native = JSON.parse(run(FIXTURES, CLI, "search", index, "--json", "--match", "best", "prawns"));
    const inBrowser = await page.evaluate(
      (url) => api.createSearchFn(url)("prawns", { match: "best" }),
      `/fixtures/${index}`,
    );
    for (const results of [native, inBrowser]) {
      const related = results.filter(({ related }) => related).map(({ key }) => key.title);
      assert.deepEqual(related, ["Shrimp", "Salad"]);
    }
  });
}
