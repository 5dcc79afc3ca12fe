/** Keys and announcements, dead ends, and what a visitor has searched for before. */

import assert from "node:assert/strict";
import { before, test } from "node:test";

import { accessibilityViolations, box, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const element = (attributes = "", index = "linear") =>
  `<static-seek index-url="/${index}/index.json" ${attributes}></static-seek>`;
const button = (page, name) => page.getByRole("button", { name });
before(() => ["linear", "hybrid"].forEach((type) => site.index(type, POSTS, "--type", type)));

site.testBoth("reopening the dialog selects the old query", async (open) => {
  const page = await open(element('mode="dialog"'));
  for (const word of ["lemon", "beans"]) {
    await page.locator(".ss-trigger").click();
    await page.keyboard.type(word);
    await eventually(box(page).marks, [word]);
    await page.keyboard.press("Escape");
  }
});

site.testBoth("Ctrl-Enter opens a new tab, and the list stays", async (open) => {
  const page = await open(element());
  await box(page).input.fill("lemon");
  await eventually(box(page).titles, ["Iced tea"]);
  const [tab] = await Promise.all([page.context().waitForEvent("page"), page.keyboard.press("Control+Enter")]);
  await tab.waitForURL("**/posts/2/");
  assert.deepEqual([new URL(page.url()).pathname, await box(page).titles()], ["/page.html", ["Iced tea"]]);
});

site.testBoth("Show more is announced, and goes to the first new result", async (open) => {
  for (const [mode, reached] of Object.entries({ page: ":focus", dropdown: "[aria-selected=true]" })) {
    const page = await open(element(`mode="${mode}"`));
    await box(page).input.fill("biscuit");
    await button(page, "Show more").click();
    await eventually(box(page).status, "25 results · Showing 20 of 25");
    await eventually(
      () => box(page).results.evaluateAll((all, reached) => all.findIndex((link) => link.matches(reached)), reached),
      10,
    );
  }
});

site.testBoth("a filter works with no query, newest first, and all can be cleared at once", async (open) => {
  for (const type of ["linear", "hybrid"]) {
    const page = await open(element('mode="page" url-param="q"', type));
    await page.goto(`${page.url()}?q.filter=tags:hot&q.filter=tags:cold`);
    await eventually(box(page).titles, ["Iced tea", "Green tea", "Black coffee"]);
    await box(page).input.fill("crisp");
    await button(page, "Clear filters").click();
    await eventually(box(page).status, "25 results");
  }
});

site.testBoth("a bookmarked filter that the index lacks is dropped", async (open) => {
  const page = await open(element('mode="page" url-param="q"'));
  await page.goto(`${page.url()}?q=tea&q.filter=colour:red&q.filter=tags:cold`);
  await eventually(box(page).titles, ["Iced tea"]);
  await eventually(() => new URL(page.url()).searchParams.getAll("q.filter"), ["tags:cold"]);
});

site.testBoth("so is a tag that no page has any longer, but not one that only this query lacks", async (open) => {
  const both = JSON.stringify([{ url: "/hybrid/index.json" }]);
  for (const attributes of ["", `indexes='${both}'`]) {
    const page = await open(element(`mode="page" url-param="q" ${attributes}`));
    await page.goto(new URL("?q=biscuit&q.filter=tags:gone", page.url()).href);
    await eventually(box(page).status, attributes ? "50 results" : "25 results");
    await eventually(() => new URL(page.url()).search, "?q=biscuit");
    await page.goto(new URL("?q=biscuit&q.filter=tags:cold", page.url()).href);
    await eventually(box(page).status, "No results for “biscuit”");
  }
});

site.testBoth("a phrase that finds nothing offers the same without its quotes", async (open) => {
  const page = await open(element());
  for (const phrase of ['"lemon overnight"', "«lemon overnight»"]) {
    await box(page).input.fill(phrase);
    await eventually(box(page).status, `No results for ${phrase}`);
    await button(page, "Search without the quotes").click();
    await eventually(box(page).titles, ["Iced tea"]);
    assert.equal(await box(page).input.inputValue(), "lemon overnight");
  }
});

site.testBoth("a real word is not swapped, and its correction is offered", async (open) => {
  const page = await open(element());
  await box(page).input.fill("demon");
  await eventually(box(page).status, "No results for “demon”");
  assert.deepEqual(await accessibilityViolations(page), []);
  await page.keyboard.press("Tab");
  assert.equal(await button(page, "Did you mean “lemon”?").evaluate((it) => it.matches(":focus")), true);
  await page.keyboard.press("Enter");
  await eventually(box(page).titles, ["Iced tea"]);
  assert.equal(await box(page).input.inputValue(), "lemon");
  assert.equal(await button(page, /Did you mean/).count(), 0);
});

site.testBoth("recent searches are kept only if the site asks, and can be removed", async (open) => {
  for (const attribute of ["", "recent"]) {
    const page = await open(element(attribute));
    await box(page).input.fill("lemon");
    await box(page).results.click();
    await page.waitForURL("**/posts/2/");
    assert.equal(await page.evaluate(() => localStorage.length), attribute ? 1 : 0);
    if (!attribute) continue;
    await page.goto(new URL("/page.html", page.url()).href);
    await box(page).input.click();
    await page.locator(".ss-recent").waitFor();
    assert.deepEqual(await accessibilityViolations(page), []);
    await page.getByRole("option", { name: "lemon" }).click();
    await eventually(box(page).titles, ["Iced tea"]);
    await box(page).input.fill("");
    await button(page, "Remove “lemon”").click();
    await eventually(
      async () => [await page.locator(".ss-recent").count(), await page.evaluate(() => localStorage.length)],
      [0, 0],
    );
  }
});

site.testBoth("a longer search takes the place of a recent one only if that was a pause on the way", async (open) => {
  const page = await open(element("recent"));
  const { input, status } = box(page);
  const recent = () => page.evaluate(() => Object.values(localStorage).join().split("\n"));
  await input.fill("lem");
  await eventually(recent, ["lem"]);
  await input.pressSequentially("on");
  await eventually(recent, ["lemon"]);

  await input.fill("bis");
  await eventually(status, "25 results");
  await input.blur();
  await input.fill("biscuit");
  await eventually(recent, ["biscuit", "bis", "lemon"]);

  // An earlier search stays, although this time the visitor only pauses at it.
  await input.fill("bis");
  await eventually(recent, ["bis", "biscuit", "lemon"]);
  await input.pressSequentially("cu");
  await eventually(recent, ["biscu", "bis", "biscuit", "lemon"]);
});

/** Keeps the element's events where the component's test app keeps its callbacks. */
function logSettled() {
  addEventListener(
    "static-seek-settled",
    ({ target, detail }) =>
      (target.dataset.settled = `${target.dataset.settled ?? ""}${detail.query}=${detail.total};`),
  );
}

site.testBoth("a query is settled once, when the visitor stops at it or acts on it", async (open) => {
  const page = await open(element('mode="page"'), { init: logSettled });
  const settled = () => page.locator("static-seek, leptos-box").getAttribute("data-settled");
  await box(page).input.pressSequentially("xyzzy", { delay: 80 });
  await eventually(settled, "xyzzy=0;");
  await page.keyboard.press("Enter");
  await box(page).input.fill("lemon");
  await eventually(box(page).status, "1 result");
  await page.keyboard.press("Enter");
  await box(page).input.blur();
  assert.equal(await settled(), "xyzzy=0;lemon=1;");
});

test("a framework's template, objects and false all work, even if set before the element is defined", async () => {
  const page = await site.open("", { script: "/none.js" });
  await page.evaluate(async () => {
    const [host, template, line] = ["static-seek", "template", "b"].map((name) => document.createElement(name));
    line.dataset.field = "title";
    template.append(line);
    host.append(template);
    host.setAttribute("mode", "page");
    Object.assign(host, { indexes: [{ url: "/linear/index.json" }], strings: { count: { other: "{n} found" } } });
    document.body.append(host);
    await import("/pkg/static-seek.js");
    host["show-filters"] = false;
  });
  await box(page).input.fill("tea");
  await eventually(box(page).status, "3 found");
  assert.match(await box(page).results.first().textContent(), /tea$/);
  assert.equal(await page.locator(".ss-filters").count(), 0);
});

site.testBoth("it speaks Persian, Hebrew, Polish, Turkish and Ukrainian", async (open) => {
  for (const [lang, label, count] of [
    ["fa", "جستجو", "3 نتیجه"],
    ["he", "חיפוש", "3 תוצאות"],
    ["pl", "Szukaj", "3 wyniki"],
    ["tr", "Ara", "3 sonuç"],
    ["uk", "Пошук", "3 результати"],
  ]) {
    const page = await open(element(), { html: `lang="${lang}"` });
    await eventually(() => box(page).input.getAttribute("placeholder"), label);
    await box(page).input.fill("tea");
    await eventually(box(page).status, count);
  }
});
