/** What only a Leptos app can do with the box. Each scene is in `app/scenes.rs`. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { before, test } from "node:test";

import { run } from "./support/commands.js";
import { accessibilityViolations, box, CLI, eventually, POSTS, scratch, useSite } from "./support/site.js";

const site = useSite();
const scene = (name, mode = "dropdown") => site.openApp(`<static-seek scene="${name}" mode="${mode}"></static-seek>`);
const button = (page, name) => page.getByRole("button", { name, exact: true });
const output = (page) => () => page.locator("output").textContent();
const address = (page) => () => page.url().replace(site.server.url, "");
const dialogs = (page) => () => page.locator("dialog[open]").count();
const focused = (page) => () => page.evaluate("document.activeElement.className || document.activeElement.textContent");
before(() => site.index("posts-index", POSTS));

test("`open` opens and closes the dialog, and follows a visitor who does", async () => {
  const page = await scene("controlled", "dialog");
  const state = async () => [await output(page)(), await dialogs(page)(), await focused(page)()];
  assert.equal(await page.locator(".ss-trigger").count(), 0);
  for (const name of ["Toggle", "Find", "Focus"]) {
    await button(page, name).click();
    await eventually(state, ["open", 1, "ss-input"]);
    await page.keyboard.press("Escape");
    await eventually(state, ["closed", 0, name]);
  }
  await page.keyboard.press("Control+k");
  await eventually(output(page), "open");
  await button(page, "Toggle").dispatchEvent("click");
  await eventually(state, ["closed", 0, "Focus"]);
});

test("a disabled box closes, and nothing opens it", async () => {
  for (const mode of ["dropdown", "dialog", "page"]) {
    const page = await scene("controlled", mode);
    await button(page, "Focus").click();
    await page.keyboard.type("lemon");
    await eventually(box(page).titles, ["Iced tea"]);
    await button(page, "Disable").dispatchEvent("click");
    await eventually(box(page).titles, []);
    for (const name of ["Focus", "Toggle"]) await button(page, name).click();
    await page.keyboard.press("Control+k");
    assert.deepEqual([await dialogs(page)(), await box(page).input.isDisabled()], [0, true]);
    assert.equal(await page.locator(".ss").getAttribute("class"), "ss off");
    await button(page, "Disable").click();
    assert.equal(await dialogs(page)(), 0);
    await button(page, "Focus").click();
    await eventually(box(page).titles, ["Iced tea"]);
  }
});

test("the mode and the page size follow signals, with one load, and a filter goes with its buttons", async () => {
  const page = await scene("controlled", "page");
  await box(page).input.fill("biscuit");
  await button(page, "Three").click();
  await button(page, "oat 12").click();
  await eventually(async () => [await box(page).status(), await box(page).results.count()], ["12 results", 3]);
  for (const name of ["As a dropdown", "As a dialog", "As a page"]) {
    await button(page, name).click();
    assert.equal(await dialogs(page)(), 0);
    await button(page, "Focus").click();
    await eventually(box(page).status, "25 results");
    await eventually(address(page), "/page.html?q=biscuit");
    assert.equal(await box(page).input.getAttribute("role"), name === "As a page" ? null : "combobox");
    assert.deepEqual(await accessibilityViolations(page), []);
    if (name !== "As a page") await page.keyboard.press("Escape");
  }
  assert.equal(site.requests(/index\.json/).length, 1);
});

test("a result's own view has the marks, or the usual row; and `no_results` has the query", async () => {
  const page = await scene("rows");
  const [own, wrapped] = ["#own", "#wrapped"].map((id) => page.locator(id));
  await box(own).input.fill("iced lemon");
  await eventually(() => own.locator("b mark, i mark").allTextContents(), ["Iced", "lemon"]);
  assert.equal(await box(own).status(), "1 recipe");
  for (const query of ["xyzzy", "<b>qqq"]) {
    await box(own).input.fill(query);
    await own.getByRole("link", { name: `Ask about ${query}` }).waitFor();
  }
  await box(wrapped).input.fill("lemon");
  await eventually(box(wrapped).titles, ["Iced tea"]);
  assert.deepEqual(
    [await box(wrapped).marks(), await wrapped.locator("small").textContent()],
    [["lemon"], "drinks, cold"],
  );
  await box(wrapped).input.fill("xyzzy");
  await wrapped.getByText("Nothing").waitFor();
});

for (const mode of ["dropdown", "dialog"]) {
  test(`the parts are one combobox, wherever they stand, in the ${mode} mode`, async () => {
    const page = await scene("parts", mode);
    const input = page.getByRole("combobox", { name: "Recipes" });
    await input.fill("biscuit");
    await eventually(box(page).status, "25 results");
    const [field, panel, place] = await Promise.all(
      [input, page.locator(".ss-panel"), page.locator("#results")].map((part) => part.boundingBox()),
    );
    const expected = mode === "dropdown" ? field.y + field.height : place.y;
    assert.ok(Math.abs(panel.y - expected) < 10, `${panel.y} and ${expected}`);
    await page.locator("#filters").getByRole("button", { name: "oat" }).click();
    await input.focus();
    await eventually(box(page).status, "12 results");
    await page.keyboard.press("ArrowDown");
    await eventually(box(page).aria("activedescendant"), await box(page).results.first().getAttribute("id"));
    assert.deepEqual(await accessibilityViolations(page), []);
    await page.keyboard.press("Enter");
    await page.waitForURL("**/posts/**");
    await page.goBack();
    await eventually(box(page).status, "12 results");
  });
}

test("as a page, the parts offer filters before a query, and the results may come and go", async () => {
  const page = await scene("parts", "page");
  await page.locator("#filters").getByRole("button", { name: "cold" }).click();
  await eventually(box(page.locator("#results")).titles, ["Iced tea"]);
  await button(page, "Toggle").click();
  await box(page).input.fill("lemon");
  await page.keyboard.press("Enter");
  await button(page, "Toggle").click();
  await eventually(box(page).marks, ["lemon"]);
  assert.deepEqual([await page.locator(".ss.mine").count(), await accessibilityViolations(page)], [1, []]);
});

async function signals() {
  const page = await scene("signals");
  return { page, input: page.getByLabel("Query"), items: () => page.locator("li").allTextContents() };
}

test("with only signals, an app can filter, order and load more", async () => {
  const { page, input, items } = await signals();
  await input.fill("biscuit");
  for (const name of ["Oat", "Newest"]) await button(page, name).click();
  await eventually(
    items,
    [17, 15, 13, 11, 9].map((n) => `Biscuit ${n}`),
  );
  for (const count of [10, 12]) {
    await button(page, "More").click();
    await eventually(async () => (await items()).length, count);
  }
  assert.equal(await button(page, "More").count(), 0);
});

test("with only signals, a hit has its links to sections", async (context) => {
  const pages = scratch();
  const section = (id) => `<h2 id="${id}">${id}</h2><p>Fill the kettle for the ${id}. ${"Wait. ".repeat(80)}</p>`;
  fs.writeFileSync(`${pages}/drinks.html`, `<title>Drinks</title><h1>Drinks</h1>${["tea", "coffee"].map(section)}`);
  run(pages, CLI, "index", ".", "--out", `${site.folder}/posts-index`);
  context.after(() => site.index("posts-index", POSTS));
  const { page, input } = await signals();
  await input.fill("kettle");
  const links = () => page.locator("li a").evaluateAll((all) => all.map(({ hash }) => hash).sort());
  await eventually(links, ["#coffee", "#tea"]);
});

for (const mode of ["dropdown", "dialog", "page"]) {
  test(`${mode}: the router sees what is typed, and its links and Back reach the box`, async () => {
    const page = await scene("routed", mode);
    const follow = (name) => page.getByRole("link", { name, exact: true }).dispatchEvent("click");
    await follow("Lemon");
    await eventually(box(page).titles, ["Iced tea"]);
    await box(page).input.fill("steep");
    await eventually(async () => [await output(page)(), address(page)()], ["steep", "/page.html?q=steep"]);
    await follow("Lemon");
    await eventually(box(page).titles, ["Iced tea"]);
    await page.goBack();
    await eventually(box(page).titles, ["Green tea"]);
    // The router keeps a history of its own, and would take the second time for no move at all.
    for (let time = 0; time < 2; time++) {
      await box(page).results.click();
      await eventually(async () => [address(page)(), await box(page).titles()], ["/posts/0/", []]);
      await page.goBack();
      await eventually(box(page).titles, ["Green tea"]);
    }
    assert.equal(site.requests(/page\.html|posts\//).length, 1);
  });
}
