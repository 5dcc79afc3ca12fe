/** The dialog, the results page, the URL, and the words. */

import assert from "node:assert/strict";
import { before, test } from "node:test";

import { box, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const element = (attributes = "") => `<static-seek index-url="/posts-index/index.json" ${attributes}></static-seek>`;
before(() => site.index("posts-index", POSTS, "--search-targets", "title,text"));

test("the dialog opens on its shortcuts, and gives the focus back", async () => {
  const page = await site.open(
    `${element('mode="dialog"')}<input id="other" aria-label="Other"><a id="link" href="#">Link</a>`,
  );
  const dialog = page.getByRole("dialog");
  const { titles } = box(page);
  await page.locator("#other").press("/");
  assert.deepEqual([await dialog.count(), await page.locator("#other").inputValue()], [0, "/"]);
  await page.keyboard.press("Control+k");
  await page.keyboard.type("lemon");
  await eventually(titles, ["Iced tea"]);
  await page.keyboard.press("Escape");
  assert.deepEqual([await dialog.count(), await page.evaluate(() => document.activeElement.id)], [0, "other"]);

  await page.locator("#link").press("/");
  await dialog.getByRole("button", { name: "Close" }).click();
  assert.deepEqual([await dialog.count(), await page.evaluate(() => document.activeElement.id)], [0, "link"]);
  await page.getByRole("button", { name: "Search" }).click();
  await page.mouse.click(5, 5);
  assert.equal(await dialog.count(), 0);
});

site.testBoth("a site chooses the shortcuts, and the button says which they are", async (open) => {
  const KEYS = ["/", "Control+k", "Meta+k", "s", "Alt+Shift+f", "Alt+f"];
  for (const [attribute, opening, described, hints] of [
    ["", ["/", "Control+k", "Meta+k"], "Control+K Meta+K /", ["/"]],
    ['shortcuts="mod+k"', ["Control+k", "Meta+k"], "Control+K Meta+K", ["Ctrl+K"]],
    ['shortcuts="alt+shift+F hyper+k s"', ["s", "Alt+Shift+f"], "Alt+Shift+F S", ["S"]],
    ['shortcuts="none"', [], null, []],
  ]) {
    const page = await open(element(`mode="dialog" ${attribute}`));
    const trigger = page.locator(".ss-trigger");
    assert.equal(await trigger.getAttribute("aria-keyshortcuts"), described);
    assert.deepEqual(await trigger.locator("kbd:visible").allTextContents(), hints);
    for (const key of KEYS) {
      await page.locator("h1").click();
      await page.keyboard.press(key);
      assert.equal(await page.getByRole("dialog").count(), Number(opening.includes(key)), `${attribute} ${key}`);
      await page.keyboard.press("Escape");
    }
    const warnings = (await page.consoleMessages()).map((message) => message.text());
    assert.equal(/shortcuts: "hyper\+k"/.test(warnings.join()), attribute.includes("hyper"));
  }
});

site.testBoth("a shortcut works although Shift or Alt changes what its key types", async (open) => {
  const page = await open(element('mode="dialog" shortcuts="shift+/ alt+k"'));
  const opens = async (press) => {
    await press();
    const count = await page.getByRole("dialog").count();
    await page.keyboard.press("Escape");
    return count === 1;
  };
  const onMac = () => page.dispatchEvent("body", "keydown", { key: "˚", keyCode: 75, altKey: true });
  assert.equal(await opens(() => page.keyboard.press("Shift+Slash")), true);
  assert.equal(await opens(() => page.keyboard.press("Slash")), false);
  assert.equal(await opens(onMac), true);
});

site.testBoth("/ opens the dialog from any control that takes no text", async (open) => {
  const controls = { radio: 1, checkbox: 1, range: 1, submit: 1, text: 0, email: 0, date: 0 };
  const inputs = Object.keys(controls).map((type) => `<input type="${type}" id="${type}">`);
  const page = await open(element('mode="dialog"') + inputs.join(""));
  for (const [type, dialogs] of Object.entries(controls)) {
    await page.locator(`#${type}`).press("/");
    assert.equal(await page.getByRole("dialog").count(), dialogs, type);
    await page.keyboard.press("Escape");
  }
});

test("the dialog fills a phone's screen", async () => {
  const page = await site.open(element('mode="dialog"'), { viewport: { width: 360, height: 640 } });
  await page.keyboard.press("Meta+k");
  assert.deepEqual(await page.getByRole("dialog").boundingBox(), { x: 0, y: 0, width: 360, height: 640 });
  await page.keyboard.type("lemon");
  assert.ok((await box(page).results.boundingBox()).y < 120);
});

test("the results page shows more, narrows and sorts, and Back returns to all of it", async () => {
  const page = await site.open(element('mode="page" url-param="q" max-results="5"'));
  const { input, results, status, titles } = box(page);
  const button = (name) => page.getByRole("button", { name });
  await input.pressSequentially("biscuit");
  await eventually(status, "25 results");
  await button("oat 12").press("Enter");
  await eventually(status, "12 results");
  assert.equal(await button("oat 12").evaluate((chip) => chip.matches(":focus[aria-pressed=true]")), true);
  await button("Newest first").click();
  await eventually(async () => (await titles())[0], "Biscuit 17");
  await button("Show more").click();
  await eventually(() => results.count(), 10);
  const shown = await titles();

  await page.getByRole("link", { name: "Biscuit 17" }).click();
  await page.waitForURL("**/posts/22/");
  await page.goBack();
  await eventually(titles, shown);
  assert.equal(await input.inputValue(), "biscuit");
  await button("Show more").click();
  await eventually(() => results.count(), 12);
  assert.equal(await button("Show more").count(), 0);
});

for (const mode of ["dropdown", "dialog"]) {
  test(`a search in a ${mode} can be linked to`, async () => {
    const page = await site.open(element(`mode="${mode}" url-param="s"`));
    await page.goto(`${page.url()}?other=1&s=lemon`);
    const { input, titles } = box(page);
    await eventually(titles, ["Iced tea"]);
    await input.fill("");
    await page.waitForURL("**/page.html?other=1");
  });
}

test("a site narrows and orders, and a visitor cannot undo that", async () => {
  const page = await site.open(element('mode="page" filters="tag:hot" sort="oldest"'));
  await box(page).input.fill('"tea"');
  await eventually(box(page).titles, ["Black coffee", "Green tea"]);
  assert.deepEqual(await page.getByRole("button").allTextContents(), ["Newest first"]);
});

test("the description stands in for a snippet", async () => {
  const { input, results } = box(await site.open(element()));
  await input.fill("green");
  assert.equal(await results.textContent(), "Green tea Mar 1, 2024 About post 0");
});

test("words and plurals follow the page's language, and can be replaced", async () => {
  const page = await site.open(element(), { html: 'lang="ru-RU"' });
  const { input, status } = box(page);
  assert.equal(await input.getAttribute("placeholder"), "Поиск");
  for (const [query, expected] of [
    ["lemon", "1 результат"],
    ["guests", "2 результата"],
    ["biscuit", "25 результатов"],
  ]) {
    await input.fill(query);
    await eventually(status, expected);
  }
  const strings = JSON.stringify({ label: "Szukaj", count: { few: "{n} wyniki", other: "{n} wyników" } });
  await page.locator("static-seek").evaluate((element, strings) => {
    element.lang = "pl";
    element.setAttribute("strings", strings);
  }, strings);
  await eventually(status, "25 wyników");
  await page.getByRole("combobox", { name: "Szukaj" }).fill("guests");
  await eventually(status, "2 wyniki");
});

test("pages in the page's own language come first", async () => {
  const url = site.index("languages", [
    { title: "Radio", lang: "en" },
    { title: "Das alte Radio", lang: "de" },
  ]);
  const { input, titles } = box(
    await site.open(`<static-seek index-url="${url}"></static-seek>`, { html: 'lang="de-AT"' }),
  );
  await input.fill("radio");
  await eventually(titles, ["Das alte Radio", "Radio"]);
});

site.testBoth("the words and the order follow a router that changes the page's language", async (open) => {
  const docs = [
    { title: "Radio", lang: "en" },
    { title: "La vieille radio", lang: "fr" },
  ];
  const page = await open(`<static-seek index-url="${site.index("bilingual", docs)}"></static-seek>`);
  const { input, status, titles } = box(page);
  const switchTo = (lang) => page.evaluate((lang) => (document.documentElement.lang = lang), lang);
  await switchTo("de");
  await eventually(() => input.getAttribute("placeholder"), "Suchen");
  await switchTo("en");
  await input.fill("radio");
  await eventually(titles, ["Radio", "La vieille radio"]);
  await switchTo("fr");
  await eventually(titles, ["La vieille radio", "Radio"]);
  await eventually(status, "2 résultats");
});

test("a label is marked in the content, and not in the menu", async () => {
  const content = "Fees\nBursary\nApply by the end of May.";
  site.server.files["/fees.html"] =
    `<!doctype html><nav>Bursary</nav><p style="margin-top:200vh">${content.replaceAll("\n", "<p>")}`;
  const url = site.index("fees", [
    { title: "Costs", url: "/fees.html", content },
    { title: "Tabs", url: "/tabs.html", content: "Lunches" },
  ]);
  const page = await site.open(`<static-seek index-url="${url}" highlight></static-seek>`);
  const link = () => box(page).results.getAttribute("href");
  await box(page).input.fill("lunches");
  await eventually(link, "/tabs.html");
  await box(page).input.fill("bursary");
  await eventually(link, "/fees.html#:~:text=Bursary,-Apply%20by%20the%20end");
  await box(page).input.press("Enter");
  await page.waitForURL("**/fees.html*");
  await page.waitForFunction(() => scrollY > 500);
});

test("the page that opens goes to the match", async () => {
  site.server.files["/far.html"] = `<!doctype html><p style="margin:200vh 0">We keep marmalade here</p>`;
  const url = site.index("far", [{ title: "Far", url: "/far.html", text: "We keep marmalade here" }]);
  const page = await site.open(`<static-seek index-url="${url}" highlight></static-seek>`);
  await box(page).input.fill("marmal");
  assert.equal(await box(page).results.getAttribute("href"), "/far.html#:~:text=keep-,marmalade");
  await box(page).input.press("Enter");
  await page.waitForURL("**/far.html*");
  await page.waitForFunction(() => scrollY > 500);
});
