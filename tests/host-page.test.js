/** The box on someone else's page, with its shortcuts, its header and its colours. */

import assert from "node:assert/strict";
import { before, test } from "node:test";

import { box, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const element = (attributes = "") => `<static-seek index-url="/posts-index/index.json" ${attributes}></static-seek>`;
before(() => site.index("posts-index", POSTS, "--search-targets", "title,text"));

async function search(page, query) {
  await box(page).input.fill(query);
  await box(page).results.first().waitFor();
}

const style = (page, selector, name) =>
  page
    .locator(selector)
    .first()
    .evaluate((node, name) => getComputedStyle(node)[name], name);

/** Whether a click in the middle of a result would reach it. */
const isReachable = (result) =>
  result.evaluate((link) => {
    const { x, y, width, height } = link.getBoundingClientRect();
    return link.contains(link.getRootNode().elementFromPoint(x + width / 2, y + height / 2));
  });

site.testBoth("typed keys never reach a theme's shortcuts, and chords do", async (open) => {
  const page = await open(element());
  await page.evaluate(() => {
    globalThis.seen = [];
    for (const name of ["keydown", "keypress", "keyup"]) {
      document.addEventListener(name, (event) => {
        if (event.key.length === 1) globalThis.seen.push(event.key);
        event.preventDefault();
      });
    }
  });
  await box(page).input.pressSequentially("bean I/O?", { delay: 30 });
  assert.deepEqual([await box(page).input.inputValue(), await page.evaluate("seen")], ["bean I/O?", []]);
  await page.keyboard.press("Control+p");
  assert.ok((await page.evaluate("seen")).includes("p"));
});

site.testBoth("no header clips or covers the list", async (open) => {
  for (const header of ["overflow:hidden", "transform:translateY(4px)", "backdrop-filter:blur(2px);contain:paint"]) {
    const page = await open(`<header style="height:3em;${header}">${element()}</header>
      <div style="position:relative;z-index:2147483647;height:30em;background:#eee"></div>`);
    await search(page, "biscuit");
    assert.ok(await isReachable(box(page).results.nth(3)), header);
    const input = await box(page).input.boundingBox();
    const panel = await page.locator(".ss-panel").boundingBox();
    assert.ok(Math.abs(panel.y - input.y - input.height) < 12 && Math.abs(panel.x - input.x) < 2, header);
  }
});

site.testBoth("the list follows its input as the page scrolls", async (open) => {
  const page = await open(`${element('style="margin:10em 0 200vh"')}`);
  await search(page, "tea");
  const gap = async () =>
    Math.round((await page.locator(".ss-panel").boundingBox()).y - (await box(page).input.boundingBox()).y);
  const before = await gap();
  await page.evaluate(() => scrollTo(0, 100));
  await eventually(gap, before);
});

site.testBoth("in a bottom bar the list opens upwards", async (open) => {
  const page = await open(`<div style="position:fixed;inset:auto 0 0">${element()}</div>`);
  await search(page, "biscuit");
  const input = await box(page).input.boundingBox();
  const panel = await page.locator(".ss-panel").boundingBox();
  assert.ok(panel.y >= 0 && panel.height > 300 && panel.y + panel.height <= input.y, JSON.stringify(panel));
  assert.ok(await isReachable(box(page).results.first()));
});

site.testBoth("results take none of a header's type, and five fit", async (open) => {
  const long = POSTS.map((post) => ({ ...post, text: `${"And so on and on. ".repeat(20)}${post.text.repeat(20)}` }));
  const page = await open(`<div style="width:20em;font-size:10px;white-space:nowrap;text-transform:uppercase">
    <static-seek index-url="${site.index("long", long)}"></static-seek></div>`);
  await search(page, "crisp");
  const snippet = (name) => style(page, ".ss-snippet", name);
  assert.deepEqual([await snippet("whiteSpace"), await snippet("textTransform")], ["normal", "none"]);
  assert.ok(parseFloat(await snippet("fontSize")) >= 13);
  const fifth = await box(page).results.nth(4).boundingBox();
  const list = await page.locator(".ss-list").boundingBox();
  assert.ok(fifth.y + fifth.height <= list.y + list.height);
});

const isDark = (page) => async () => Number(/\d+/.exec(await style(page, ".ss-input", "backgroundColor"))) < 100;

site.testBoth("it follows the page's colours and the theme's switch, not the system's", async (open) => {
  const theme = "<style>[data-theme=dark] body { background: #111; color: #eee }</style>";
  for (const colorScheme of ["dark", "light"]) {
    const page = await open(theme + element(), { colorScheme });
    await eventually(isDark(page), false);
    await page.evaluate(() => (document.documentElement.dataset.theme = "dark"));
    await eventually(isDark(page), true);
    await page.evaluate(() => document.body.style.setProperty("--ss-color-scheme", "light"));
    await eventually(isDark(page), false);
  }
  const page = await open(`<style>:root { color-scheme: light dark }</style>${element()}`, { colorScheme: "dark" });
  await eventually(isDark(page), true);
  await page.emulateMedia({ colorScheme: "light" });
  await eventually(isDark(page), false);
});

site.testBoth("in a phone's header it can be just an icon", async (open) => {
  const page = await open(element('mode="dialog" compact'), { viewport: { width: 375, height: 667 } });
  const button = page.getByRole("button", { name: "Search" });
  const { width, height } = await button.boundingBox();
  assert.deepEqual([width, height], [44, 44]);
  await button.click();
  await search(page, "lemon");
});

site.testBoth("of two boxes, Ctrl-K opens the one that can be seen", async (open) => {
  for (const hidden of ["display:none", "visibility:hidden", "translate:-200vw"]) {
    const page = await open(`<div style="${hidden}">${element('mode="dialog"')}</div>
      <div id="shown">${element('mode="dialog"')}</div>`);
    await page.keyboard.press("Control+k");
    const opened = (scope) => scope.locator("dialog[open]").count();
    assert.deepEqual([await opened(page), await opened(page.locator("#shown"))], [1, 1], hidden);
  }
});

site.testBoth("a dialog does not open over a results page that shares its parameter", async (open) => {
  const page = await open(element('mode="dialog" url-param="q"') + element('mode="page" url-param="q"'));
  await page.goto(`${page.url()}?q=lemon`);
  await eventually(box(page).titles, ["Iced tea"]);
  await page.locator(".ss-input:visible").fill("beans");
  await page.waitForURL("**q=beans");
  assert.equal(await page.locator("dialog[open]").count(), 0);
});

site.testBoth("without Intl.Segmenter it says so, and shows its children", async (open) => {
  const markup = '<static-seek index-url="/posts-index/index.json"><a href="/map">Site map</a></static-seek>';
  const page = await open(markup, { init: "delete Intl.Segmenter" });
  await box(page).input.fill("tea");
  await eventually(box(page).status, "Search failed: This browser is too old");
  assert.deepEqual([await box(page).state(), await page.getByText("Site map").isVisible()], ["error", true]);
});

test("without constructed stylesheets the element says so, and shows its children", async () => {
  const page = await site.open('<static-seek index-url="/x.json"><a href="/map">Site map</a></static-seek>', {
    init: "delete CSSStyleSheet.prototype.replaceSync",
  });
  await eventually(box(page).status, "Search failed: This browser is too old");
  assert.equal(await page.getByText("Site map").isVisible(), true);
});

test("without light-dark() or popovers, as in Safari 16.4, the list has a background and its place", async () => {
  site.server.hook = (request, response, body) =>
    request.url.endsWith(".js") && !!response.end(String(body).replaceAll("light-dark(", "unknown("));
  const init = () => {
    for (const name of ["showPopover", "hidePopover", "popover"]) delete HTMLElement.prototype[name];
    const set = Element.prototype.setAttribute;
    Element.prototype.setAttribute = function (name, value) {
      if (name !== "popover") set.call(this, name, value);
    };
  };
  const page = await site.open(element(), { init });
  await search(page, "tea");
  assert.equal(await style(page, ".ss-panel", "backgroundColor"), "rgb(255, 255, 255)");
  assert.ok(await isReachable(box(page).results.first()));
});
