/** Recent searches and a site's suggestions, as the popup of the combobox. */

import assert from "node:assert/strict";
import { before } from "node:test";

import { accessibilityViolations, box, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const SUGGESTIONS = `<p slot="suggestions">Try <button data-query="coffee">coffee</button> or <b data-query="oat">oats</b></p>
  <p slot="no-results"><a href="/posts/1/">Ask us</a></p>`;
const element = (attributes, children = "") =>
  `<static-seek index-url="/offers/index.json" ${attributes}>${children}</static-seek>`;
const init = () => localStorage.setItem(`static-seek recent ${location.origin}/offers/index.json`, "lemon\nbeans");
before(() => site.index("offers", POSTS));

/** The text of what a screen reader is at: the input's active option, or whatever else has the focus. */
const current = (page) => () =>
  box(page).input.evaluate((input) => {
    if (!input.matches(":focus")) return document.activeElement.textContent;
    return input.getRootNode().getElementById(input.getAttribute("aria-activedescendant"))?.textContent ?? "";
  });

async function press(page, keys) {
  for (const [key, reached] of keys) {
    await page.keyboard.press(key);
    await eventually(current(page), reached);
  }
}

async function focus(page) {
  if (await page.locator(".ss-trigger").count()) await page.locator(".ss-trigger").click();
  else await box(page).input.click();
  await eventually(box(page).aria("expanded"), "true");
}

site.testBoth("the arrows go through recent searches and then suggestions, and Enter takes one", async (open) => {
  for (const mode of ["dropdown", "dialog"]) {
    const page = await open(element(`recent mode="${mode}"`, SUGGESTIONS), { init });
    await focus(page);
    await press(page, [
      ["Enter", ""],
      ["ArrowDown", "lemon"],
    ]);
    assert.deepEqual(await accessibilityViolations(page), []);
    await press(page, [
      ["ArrowDown", "beans"],
      ["ArrowDown", "coffee"],
      ["ArrowDown", "oats"],
      ["ArrowDown", "lemon"],
      ["ArrowUp", "oats"],
      ["ArrowUp", "coffee"],
      ["Enter", ""],
    ]);
    await eventually(box(page).titles, ["Black coffee"]);
    await box(page).input.fill("");
    await eventually(box(page).titles, []);
    await page.keyboard.press("ArrowUp");
    await page.keyboard.type("lemon");
    await eventually(box(page).titles, ["Iced tea"]);
  }
});

site.testBoth("Enter searches for a recent search again", async (open) => {
  const page = await open(element("recent"), { init });
  await focus(page);
  await press(page, [["ArrowUp", "beans"]]);
  await page.keyboard.press("Enter");
  await eventually(box(page).titles, ["Black coffee"]);
});

site.testBoth("Escape closes them and ↓ opens them, and the input says which", async (open) => {
  for (const [markup, part] of [
    [element("recent"), ".ss-recent"],
    [element("", SUGGESTIONS), ".ss-extra"],
  ]) {
    const page = await open(markup, { init });
    const state = async () => [await box(page).aria("expanded")(), await page.locator(part).isVisible()];
    await focus(page);
    assert.ok(await page.locator(`#${await box(page).aria("controls")()}`).isVisible());
    assert.deepEqual(await accessibilityViolations(page), []);
    await press(page, [["Escape", ""]]);
    await eventually(state, ["false", false]);
    await page.keyboard.press("ArrowDown");
    await eventually(state, ["true", true]);
    await page.keyboard.press("ArrowDown");
    await press(page, [["Escape", ""]]);
    await eventually(state, ["false", false]);
  }
});

site.testBoth("the arrows reach what is offered after a query that finds nothing", async (open) => {
  const page = await open(element("", SUGGESTIONS));
  await box(page).input.fill("xyzzy");
  await page.getByText("Ask us").waitFor();
  await press(page, [["ArrowDown", "Ask us"]]);
  await page.keyboard.press("Enter");
  await page.waitForURL("**/posts/1/");
});
