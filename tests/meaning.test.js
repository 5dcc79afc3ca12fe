/** Search by meaning as a visitor meets it, with a tiny model. */

import assert from "node:assert/strict";
import { before, test } from "node:test";

import { RECIPES, tinyModel } from "./support/model.js";
import { accessibilityViolations, box, deferred, eventually, scratch, useSite } from "./support/site.js";

const site = useSite();
const TYPES = ["linear", "hybrid"];
const OF_MEANING = /meaning|heads/;
const element = (name, content = "") => `<static-seek index-url="/${name}/index.json">${content}</static-seek>`;
const labels = (page) => () => page.locator(".ss-related").allInnerTexts();

before(() => {
  process.env.STATICSEEK_CACHE = scratch();
  for (const type of TYPES) site.index(type, RECIPES, "--type", type, "--meaning-model", tinyModel());
  site.index("plain", RECIPES, "--type", "hybrid");
});

for (const type of TYPES) {
  site.testBoth(
    `a related page is labelled, and the box says that nothing matches, in a ${type} index`,
    async (open) => {
      const page = await open(element(type));
      const { input, titles, status, marks } = box(page);
      await input.fill("prawns");
      await eventually(status, "No exact matches for “prawns” · Related pages: 2");
      assert.deepEqual([await titles(), await marks()], [["Shrimp", "Salad"], []]);
      for (const name of ["Related Shrimp Ready soon", "Related Salad Toss shrimp with lime."])
        assert.equal(await page.getByRole("option", { name }).count(), 1, name);
      assert.deepEqual(await accessibilityViolations(page), []);

      await input.fill("stir bouillon");
      await eventually(titles, ["Broth", "Soup"]);
      assert.deepEqual(await labels(page)(), []);
      await input.fill("walrus");
      await eventually(status, "No results for “walrus”");
    },
  );
}

test("the label is in the page's language, and beside a site's own template", async () => {
  const page = await site.open(element("hybrid", '<template><b data-field="title"></b></template>'), {
    html: 'lang="de"',
  });
  await box(page).input.fill("porridge");
  await eventually(labels(page), ["Verwandt"]);
  assert.equal(await box(page).status(), "Keine genauen Treffer für „porridge“ · Verwandte Seiten: 1");
});

test("a settled query has the count of its related pages", async () => {
  const init = () => addEventListener("static-seek-settled", ({ detail }) => (globalThis.settled = detail));
  const page = await site.open(element("hybrid"), { init });
  for (const [query, related] of [
    ["prawns", 2],
    ["shrimp", 0],
  ]) {
    await box(page).input.fill(query);
    await eventually(() => page.evaluate("globalThis.settled"), {
      query,
      total: 2,
      related,
      corrected: null,
      filters: {},
    });
  }
});

test("a search function gives them under best alone, from one index or several", async () => {
  const page = await site.openApi();
  const search = (urls, match) =>
    page.evaluate(
      async ([urls, match]) => {
        const results = await api.createSearchFn(urls)("porridge", { match });
        return [results.related, ...results.map(({ key, related }) => [key.title, related])];
      },
      [urls, match],
    );
  const [linear, hybrid, plain] = [...TYPES, "plain"].map((name) => `/${name}/index.json`);
  assert.deepEqual(await search(hybrid, "best"), [1, ["Oatmeal", true]]);
  assert.deepEqual(await search(hybrid, "all"), [0]);
  assert.deepEqual(await search([plain, linear], "best"), [1, ["Oatmeal", true]]);
});

test("a site without it fetches none of its code", async () => {
  const { input, titles } = box(await site.open(element("plain")));
  await input.fill("stir bouillon");
  await eventually(titles, ["Soup", "Broth"]);
  assert.deepEqual(site.requests(OF_MEANING), []);
});

test("its parts are asked for before any other part has come", async () => {
  const { input, titles } = box(await site.open(element("hybrid")));
  const { promise, resolve } = deferred();
  site.server.hook = (request) => request.url.endsWith(".bin") && promise;
  await input.fill("prawns");
  await eventually(() => site.requests(/(meaning|heads).*\.bin/).length, 2);
  resolve();
  await eventually(titles, ["Shrimp", "Salad"]);
  assert.equal(site.requests(/(meaning|heads).*\.bin/).length, 2);
});

test("a search function asks for its code before the language has come", async () => {
  const page = await site.openApi();
  const { promise, resolve } = deferred();
  site.server.hook = (request) => request.url.includes("lang-en") && promise;
  const related = page.evaluate(async () => {
    const results = await api.createSearchFn("/hybrid/index.json")("prawns", { match: "best" });
    return results.related;
  });
  await eventually(() => site.requests(/meaning.*\.wasm/).length, 1);
  // After three seconds, a search goes on without the language.
  assert.deepEqual(site.requests(/postings/), []);
  resolve();
  assert.equal(await related, 2);
});

const FAULTS = {
  missing: (response) => Boolean(response.writeHead(404).end()),
  failing: (response) => Boolean(response.writeHead(500).end()),
  damaged: (response) => Boolean(response.end("<!doctype html>")),
  silent: () => true,
};
for (const [fault, answer] of Object.entries(FAULTS)) {
  for (const [what, pattern] of Object.entries({ part: /meaning.*\.bin/, code: /meaning.*\.wasm/ })) {
    test(`the words' results show if its ${what} is ${fault}`, async () => {
      const { input, titles, status } = box(await site.open(element("hybrid")));
      site.server.hook = (request, response) => pattern.test(request.url) && answer(response);
      await input.fill("stir bouillon");
      await eventually(titles, ["Soup", "Broth"]);
      assert.equal(await status(), "2 results · Left out: bouillon");
      assert.notDeepEqual(site.requests(pattern), []);
    });
  }
}
