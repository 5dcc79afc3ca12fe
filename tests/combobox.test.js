/** The box as a visitor uses it. */

import assert from "node:assert/strict";
import { before, test } from "node:test";

import { accessibilityViolations, box, deferred, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const element = (attributes = "") => `<static-seek index-url="/posts-index/index.json" ${attributes}></static-seek>`;
before(() => site.index("posts-index", POSTS, "--search-targets", "title,text"));

async function searched(query, attributes, options) {
  const page = await site.open(`${element(attributes)}<p><a id="outside" href="#">Outside</a></p>`, options);
  const parts = box(page);
  await parts.input.fill(query);
  await parts.results.first().waitFor();
  return { page, ...parts };
}

test("a misspelt word gives a marked link, and says what it was taken for", async () => {
  const { page, titles, marks, status, results } = await searched("recieve");
  assert.deepEqual([await titles(), await marks()], [["Green tea"], ["receive"]]);
  assert.equal(await status(), "1 result · Showing results for “receive”");
  await results.click();
  await page.waitForURL("**/posts/0/");
});

test("the keyboard follows the combobox pattern", async () => {
  const { page, input, aria, results } = await searched("biscuit");
  assert.equal(await page.getByRole("combobox", { name: "Search" }).count(), 1);
  assert.equal(await aria("controls")(), await page.getByRole("listbox").getAttribute("id"));
  assert.deepEqual([await aria("expanded")(), await aria("activedescendant")()], ["true", null]);

  await input.press("ArrowUp");
  await eventually(aria("activedescendant"), await results.last().getAttribute("id"));
  assert.equal(await page.getByRole("option", { selected: true }).count(), 1);
  const option = await results.last().boundingBox();
  const list = await page.getByRole("listbox").boundingBox();
  assert.ok(option.y + option.height <= list.y + list.height + 1 && (await results.first().boundingBox()).y < list.y);

  await input.press("Escape");
  await eventually(aria("expanded"), "false");
  assert.deepEqual(
    [await aria("activedescendant")(), await input.inputValue(), await results.first().isVisible()],
    [null, "biscuit", false],
  );
  await input.press("ArrowDown");
  await input.press("ArrowDown");
  const href = await results.nth(1).getAttribute("href");
  await input.press("Enter");
  await page.waitForURL(`**${href}`);
});

test("a second Escape clears; Tab and a click outside close", async () => {
  const { page, input, aria } = await searched("tea");
  for (const leave of [() => input.press("Tab"), () => page.locator("h1").click()]) {
    await leave();
    await eventually(aria("expanded"), "false");
    await input.click();
    await eventually(aria("expanded"), "true");
  }
  await input.press("Escape");
  await input.press("Escape");
  await eventually(() => input.inputValue(), "");
});

test("keys pressed during composition belong to the input method", async () => {
  const { page, input, aria } = await searched("tea");
  for (const how of [{ isComposing: true }, { keyCode: 229 }]) {
    for (const key of ["ArrowDown", "Enter", "Escape"]) {
      assert.ok(
        await input.evaluate((input, init) => input.dispatchEvent(new KeyboardEvent("keydown", init)), {
          key,
          cancelable: true,
          ...how,
        }),
      );
    }
  }
  assert.deepEqual(
    [await aria("expanded")(), await aria("activedescendant")(), await page.title()],
    ["true", null, "Test"],
  );
});

test("text stays text, and a script is no link", async () => {
  const { page, titles, results } = await searched("markup");
  assert.deepEqual(await titles(), ["<img src=x onerror=alert(1)>"]);
  assert.match(await results.textContent(), /<script>alert\(1\)<\/script>/);
  const url = site.index("hostile", [{ title: "Bad markup", url: " JavaScript:alert(1)" }]);
  await page.locator("static-seek").evaluate((element, url) => element.setAttribute("index-url", url), url);
  await eventually(titles, ["Bad markup"]);
  assert.equal(await results.getAttribute("href"), null);
});

test("nothing is fetched before a query, one load serves all keystrokes, and the last one wins", async () => {
  const { input, titles, status } = box(await site.open(element('min-chars="2" debounce="0"')));
  await input.fill("b");
  await eventually(status, "Type at least 2 characters");
  assert.deepEqual(site.requests(/posts-index/), []);
  const { promise, resolve } = deferred();
  site.server.hook = () => promise;
  await input.pressSequentially("iscuit");
  await eventually(status, "Loading…");
  await input.fill("lemon");
  resolve();
  await eventually(titles, ["Iced tea"]);
  assert.equal(site.requests(/index\.json/).length, 1);
  await input.fill("xyzzy");
  await eventually(status, "No results for “xyzzy”");
});

test("a slow answer does not replace a newer one", async () => {
  const docs = [
    { title: "First", text: `apple ${"filler ".repeat(3000)}` },
    { title: "Second", text: `${"other ".repeat(3000)} zebra` },
  ];
  const page = await site.open(
    `<static-seek index-url="${site.index("slow", docs, "--type", "hybrid")}" debounce="0"></static-seek>`,
  );
  const { input, titles } = box(page);
  const asked = deferred();
  const { promise, resolve } = deferred();
  site.server.hook = (request) => {
    if (!/blocks/.test(request.url)) return false;
    site.server.hook = undefined;
    asked.resolve();
    return promise;
  };
  await input.fill("apple");
  await asked.promise;
  await input.fill("zebra");
  await eventually(titles, ["Second"]);
  resolve();
  const arrived = () => performance.getEntriesByType("resource").filter(({ name }) => /blocks/.test(name)).length;
  await eventually(() => page.evaluate(arrived), 2);
  await page.waitForTimeout(200);
  assert.deepEqual(await titles(), ["Second"]);
});

test("two boxes do not collide", async () => {
  const page = await site.open(
    `<div id="a">${element()}</div><div id="b" style="margin-top:20em">${element('label="Other"')}</div>`,
  );
  const [a, b] = ["#a", "#b"].map((id) => box(page.locator(id)));
  await a.input.fill("lemon");
  await eventually(a.titles, ["Iced tea"]);
  await b.input.fill("beans");
  await eventually(b.titles, ["Black coffee"]);
  assert.notEqual(await a.aria("controls")(), await b.aria("controls")());
  assert.deepEqual([await a.titles(), await a.input.inputValue()], [[], "lemon"]);
});

for (const mode of ["dropdown", "dialog", "page"]) {
  for (const scheme of [{ colorScheme: "light" }, { colorScheme: "dark" }, { forcedColors: "active" }]) {
    test(`axe finds nothing in ${mode} mode, with ${Object.entries(scheme)}`, async () => {
      const page = await site.open(
        `<style>:root{color-scheme:light dark;background:Canvas}</style>${element(`mode="${mode}" show-filters`)}`,
        scheme,
      );
      const { input, status, results } = box(page);
      assert.deepEqual(await accessibilityViolations(page), []);
      await page.locator("static-seek").evaluate((element) => element.show());
      await input.fill("biscuit");
      await results.first().waitFor();
      await input.press("ArrowDown");
      assert.deepEqual(await accessibilityViolations(page), []);
      await input.fill("xyzzy");
      await eventually(status, /No results/);
      assert.deepEqual(await accessibilityViolations(page), []);
    });
  }
}

for (const dir of ["ltr", "rtl"]) {
  test(`a narrow box's list stays on a small touch screen, ${dir}`, async () => {
    const phone = { viewport: { width: 320, height: 480 }, hasTouch: true, html: `lang="en" dir="${dir}"` };
    const { page, results, aria, input } = await searched("tea", 'style="width:8em;margin-inline-start:auto"', phone);
    const panel = await page.locator(".ss-panel").boundingBox();
    assert.ok(panel.x >= 0 && panel.x + panel.width <= 320 && panel.width > 280, JSON.stringify(panel));
    await page.locator("h1").tap();
    await eventually(aria("expanded"), "false");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 320);
    await input.tap();
    await results.first().tap();
    await page.waitForURL("**/posts/**");
  });
}
