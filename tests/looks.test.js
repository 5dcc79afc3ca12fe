/** Results that can be told apart, on any screen and in either direction. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { before, test } from "node:test";

import { run } from "./support/commands.js";
import { box, CLI, eventually, POSTS, scratch, useSite } from "./support/site.js";

const site = useSite();
const PHONE = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };
const element = (attributes = "", children = "") =>
  `<static-seek index-url="/manual/index.json" ${attributes}>${children}</static-seek>`;

before(() => {
  const folder = scratch();
  for (const version of ["v1", "v2"]) {
    fs.mkdirSync(`${folder}/${version}/care`, { recursive: true });
    for (let n = 0; n < 12; n++) {
      fs.writeFileSync(
        `${folder}/${version}/care/${n}.html`,
        `<meta name="date" content="2024-03-25T23:30:00-08:00"><meta data-staticseek-meta="image:kettle.png">
        <h1>Looking after every kind of kettle that we have ever sold, part ${n}</h1>
        <h2 id="lid">Descaling the lid</h2><p>${"Hard water leaves a crust. ".repeat(9)}Descale it monthly.
        <h2 id="base">Descaling the base</h2><p>Descale it yearly.`,
      );
    }
  }
  run(folder, CLI, "index", ".", "--out", `${site.folder}/manual`);
  site.index("posts-index", POSTS);
});

async function search(page, query) {
  if (await page.locator(".ss-trigger").count()) await page.locator(".ss-trigger").click();
  await box(page).input.fill(query);
  await box(page).results.first().waitFor();
}

/** How many of a locator's elements are wholly on the screen, and not scrolled out of their list. */
const inSight = (locator) =>
  locator.evaluateAll((all) => {
    const shows = (element, x, y) => element.contains(element.getRootNode().elementFromPoint(x, y));
    return all.filter((element) => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      return shows(element, left + 4, top + 4) && shows(element, right - 4, bottom - 4);
    }).length;
  });

site.testBoth("a result has its version, its breadcrumb, and its date in the page's language", async (open) => {
  const page = await open(element(), { html: 'lang="fr"' });
  await search(page, "descale");
  const notes = () => page.locator(".ss-notes").first().locator("bdi").allTextContents();
  assert.deepEqual(await notes(), ["v2 ", "Care ", "25 mars 2024 "]);
  await page.evaluate(() => history.replaceState(null, "", "/v1/care/0.html"));
  await box(page).input.fill("crust");
  await eventually(async () => [(await notes())[0], await box(page).status()], ["v1 ", "12 résultats"]);
});

test("a template can show them, and an image is its own page's", async () => {
  const fields = ["version", "breadcrumb", "local-date"].map((name) => `<i data-field="${name}"></i>`).join("|");
  const page = await site.open(element("", `<template>${fields}<img data-src="image" alt=""></template>`));
  await search(page, "descale");
  assert.equal(await box(page).results.first().textContent(), "v2|Care|Mar 25, 2024");
  assert.equal(await page.locator("img").first().getAttribute("src"), `${site.server.url}/v2/care/kettle.png`);
});

site.testBoth("on a phone five results fit, each with its section's whole name", async (open) => {
  const page = await open(element('mode="dialog"'), PHONE);
  await search(page, "descale");
  assert.ok((await inSight(box(page).results)) >= 5);
  assert.ok((await inSight(page.locator(".ss-section"))) >= 5);
});

site.testBoth("a page's title is whole, and its section goes under it only if both don't fit", async (open) => {
  for (const [width, isBeside] of [
    [375, false],
    [700, false],
    [1280, true],
  ]) {
    const page = await open(element('mode="page"') + element(), { viewport: { width, height: 667 } });
    const scope = page.locator(`.ss[data-mode=${isBeside ? "page" : "dropdown"}]`);
    await search(scope, "descale");
    const [name, section] = [".ss-name", ".ss-section"].map((part) => scope.locator(part).first());
    const isCut = (text) => text.scrollWidth > text.clientWidth || text.scrollHeight > text.clientHeight + 2;
    assert.equal(await name.evaluate(isCut), false);
    const { y, height } = await name.boundingBox();
    assert.equal((await section.boundingBox()).y < y + height - 1, isBeside, `at ${width}`);
  }
});

site.testBoth("at 400% zoom a whole result shows", async (open) => {
  const page = await open(element('mode="dialog"'), { viewport: { width: 320, height: 200 } });
  await search(page, "descale");
  assert.ok((await inSight(box(page).results)) >= 1);
});

site.testBoth("on a small screen the filters fold away", async (open) => {
  const page = await open('<static-seek index-url="/posts-index/index.json" mode="page"></static-seek>', PHONE);
  await search(page, "tea");
  const [fold, hot] = ["Filters", "hot 2"].map((name) => page.getByRole("button", { name }));
  await fold.waitFor();
  assert.equal(await hot.count(), 0);
  await fold.click();
  await hot.click();
  await eventually(box(page).status, "2 results");
});

site.testBoth("a theme's line-height leaves the button alone", async (open) => {
  const heights = [];
  for (const height of ["normal", "0", "80px"]) {
    const page = await open(`<div style="line-height:${height}">${element('mode="dialog"')}</div>`);
    heights.push(await page.locator(".ss-trigger > *").evaluateAll((all) => all.map((one) => one.offsetHeight).join()));
  }
  assert.equal(new Set(heights).size, 1);
});

site.testBoth("right-to-left text keeps its direction after a Latin word, and counts stand apart", async (open) => {
  const docs = ["شاي", "قهوة"].map((tag) => ({
    title: "Linux على الحاسوب",
    text: "Debian هو نظام تشغيل حر",
    tags: [tag],
  }));
  const page = await open(`<static-seek index-url="${site.index("arabic", docs)}" mode="page"></static-seek>`, {
    html: 'lang="ar" dir="rtl"',
  });
  await search(page, "نظام");
  for (const part of [".ss-name", ".ss-snippet"])
    assert.equal(
      await page
        .locator(part)
        .first()
        .evaluate((text) => getComputedStyle(text).direction),
      "rtl",
    );
  const gap = (count) =>
    count.previousElementSibling.getBoundingClientRect().left - count.getBoundingClientRect().right;
  assert.ok((await page.locator(".ss-count").first().evaluate(gap)) >= 3);
});

site.testBoth("a query that runs against the page's direction stays clear of the lens", async (open) => {
  for (const [html, query, side] of [
    ['lang="ar" dir="rtl"', "kettle", "paddingRight"],
    ['lang="en"', "شاي", "paddingLeft"],
  ]) {
    const { input } = box(await open(element(), { html }));
    await input.fill(query);
    const room = (input, side) =>
      parseFloat(getComputedStyle(input)[side]) / parseFloat(getComputedStyle(input).fontSize);
    assert.equal(await input.evaluate(room, side), 2.5);
  }
});
