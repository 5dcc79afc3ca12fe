/** Several indexes in one box, and in one search function. */

import assert from "node:assert/strict";
import { before, test } from "node:test";

import * as api from "../pkg/index.js";
import { box, deferred, eventually, useSite } from "./support/site.js";

const site = useSite();
const page = (title, text) => ({ title, text, url: `/${title.toLowerCase().replaceAll(" ", "-")}/` });

before(() => {
  site.index("docs", [page("Kettle", "It boils."), page("Care", "Descale the kettle."), page("Other", "No.")]);
  site.index("blog", [page("News", "Descale the kettle."), page("Older", "A kettel, misspelt.")], "--type", "hybrid");
});

/** The blog is on another origin. */
function sources(blogWeight, ...others) {
  site.server.headers = { "access-control-allow-origin": "*" };
  const elsewhere = site.server.url.replace("127.0.0.1", "localhost");
  return [
    { url: `${site.server.url}/docs/index.json`, label: "Docs" },
    { url: `${elsewhere}/blog/index.json`, label: "Blog", weight: blogWeight },
    ...others,
  ];
}

const element = (indexes) => `<static-seek indexes='${JSON.stringify(indexes)}'></static-seek>`;

site.testBoth("they are ranked as one list, each with its label and weight", async (open) => {
  for (const [weight, expected] of [
    [0.1, ["Kettle", "Care", "News"]],
    [10, ["Kettle", "News", "Care"]],
  ]) {
    const visit = await open(element(sources(weight)));
    const { input, titles, status, results } = box(visit);
    await input.fill("kettle");
    await eventually(titles, expected);
    const news = results.filter({ hasText: "News" });
    assert.deepEqual([await status(), await news.locator(".ss-source").textContent()], ["3 results", "Blog "]);
    assert.match(await news.getAttribute("href"), /^http:\/\/localhost:\d+\/news\/$/);
  }
});

site.testBoth("one that fails is named, and the others answer", async (open) => {
  const { input, status } = box(await open(element(sources(1, { url: "/absent.json", label: "API" }))));
  await input.fill("descale");
  await eventually(status, "2 results · No answer from: API");
  await input.fill("boils");
  await eventually(status, "1 result · No answer from: API");
});

test("a search function does the same, and fails only if all do", async () => {
  const absent = { url: `${site.server.url}/absent.json`, label: "API" };
  const results = await api.createSearchFn(sources(10, absent), null, { match: "best" })("descale");
  assert.deepEqual(
    results.map(({ key, source }) => `${source.label}: ${key.title}`),
    ["Blog: News", "Docs: Care"],
  );
  assert.deepEqual([results.total, results.failed[0].source.label], [2, "API"]);
  assert.match(results.failed[0].message, /HTTP 404/);
  assert.match((await api.createSearchFn([absent, absent.url])("descale")).message, /HTTP 404/);
  assert.match((await api.createSearchFn([{ ...absent, weight: -1 }])("descale")).message, /weight/);
});

test("the results of one that lacks the sort field come last, and it is an error if all do", async () => {
  const shop = site.index("shop", [{ ...page("Descaler", "Descale it."), price: 5 }], "--sort-fields", "price");
  const all = [sources(1)[0], site.server.url + shop];
  const search = (sortBy) => api.createSearchFn(all, null, { sortBy })("descale");
  assert.deepEqual(
    (await search("price:desc")).map(({ key }) => key.title),
    ["Descaler", "Care"],
  );
  assert.match((await search("weight")).message, /weight/);
});

site.testBoth("one that never answers does not hold up the others", async (open) => {
  const visit = await open(element(sources(1)));
  const { promise, resolve } = deferred();
  site.server.hook = (request) => request.url.includes("/blog/") && promise;
  await box(visit).input.fill("descale");
  await eventually(box(visit).status, "1 result · No answer from: Blog");
  resolve();
  await eventually(box(visit).status, "2 results");
});

test("a search function goes on without a silent one, and takes it in when it answers", async () => {
  const { promise, resolve } = deferred();
  site.server.hook = (request) => request.url.includes("/blog/") && promise;
  const search = api.createSearchFn(sources(1));
  assert.match((await search("descale")).failed[0].message, /has not answered yet/);
  resolve();
  await eventually(async () => (await search("descale")).total, 2);
});

test("order, filters and the preferred language work as in one index", async () => {
  const docs = [
    { title: "A", price: 9, date: "March 3, 2024", lang: "en", tags: ["Hot"] },
    { title: "B", price: 100, date: "April 1, 2023", lang: "de", tags: ["hot"] },
    { title: "C", price: 20, date: "2023-12-01", lang: "en" },
    { title: "D", price: 5, date: "May 5, 2025", lang: "fr" },
  ].map((doc, n) => ({ ...doc, text: `kettle ${"and more ".repeat(n * 9)}` }));
  const flags = ["--sort-fields", "price", "--key-fields", "title"];
  const url = (name, ...numbers) =>
    site.server.url +
    site.index(
      name,
      numbers.map((n) => docs[n]),
      ...flags,
    );
  const [one, several] = [url("one", 0, 1, 2, 3), [url("x", 0, 3), url("y", 1), url("z", 2)]].map((urls) =>
    api.createSearchFn(urls),
  );
  const titles = async (search, options) => (await search("kettle", options)).map(({ key }) => key.title).join("");
  for (const options of [
    { sortBy: "price" },
    { sortBy: "price:desc" },
    { sort: "newest" },
    { sort: "oldest", filters: { tags: "hot" } },
  ])
    assert.equal(await titles(several, options), await titles(one, options));
  assert.equal((await titles(several, { lang: "fr" }))[0], "D");
  const { failed, filters } = await several("kettle", { filters: { tags: "hot" }, counts: true });
  assert.deepEqual([failed, filters.find(({ name }) => name === "tags").count], [undefined, 2]);
});
