/** Several indexes in one box, and in one search function. */

import assert from "node:assert/strict";
import { before, test } from "node:test";

import * as api from "../pkg/index.js";
import { box, eventually, useSite } from "./support/site.js";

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
