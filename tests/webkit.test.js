/** The main flow in WebKit. */

import assert from "node:assert/strict";
import { after, test } from "node:test";

import { eventually, POSTS, useSite } from "./support/site.js";
import { KEYS, launchWebKit } from "./support/webkit.js";

const site = useSite();
const webkit = await launchWebKit();
after(() => webkit.close());

const SCRIPTS = { "static-seek": "/pkg/static-seek.js", "leptos-box": "/app.js" };

async function open(tag, attributes, type = "linear") {
  const url = site.index(type, POSTS, "--type", type, "--search-targets", "title,text");
  site.server.files["/app.js"] = 'import init from "/app/app.js"; init();';
  site.server.files["/page.html"] = `<!doctype html><html lang="en"><meta charset="utf-8">
    <script type="module" src="${SCRIPTS[tag]}"></script><${tag} index-url="${url}" ${attributes}></${tag}>`;
  await webkit.goto(`${site.server.url}/page.html`);
}

const marks = () =>
  webkit.evaluate((root) => [...root.querySelectorAll(".ss-result mark")].map((mark) => mark.textContent));
const address = () => webkit.evaluate(() => location.pathname + location.search);

for (const tag of Object.keys(SCRIPTS)) {
  for (const [type, mode, opener] of [
    ["linear", "dropdown", ".ss-input"],
    ["hybrid", "dialog", ".ss-trigger"],
  ]) {
    test(`<${tag}> searches a ${type} index in a ${mode}, and Back returns to the search`, async () => {
      await open(tag, `mode="${mode}" url-param="q"`, type);
      await webkit.click(opener);
      await webkit.type("recieve");
      await eventually(marks, ["receive"]);
      const background = (root) => getComputedStyle(root.querySelector(".ss-panel")).backgroundColor;
      assert.equal(await webkit.evaluate(background), "rgb(255, 255, 255)");
      await webkit.type(KEYS.down + KEYS.enter);
      await eventually(address, "/posts/0/");
      await webkit.back();
      await eventually(marks, ["receive"]);
      assert.equal(await webkit.evaluate((root) => root.querySelector(".ss-input").value), "recieve");
    });
  }

  test(`<${tag}> keeps the URL in step through more keys than WebKit allows updates`, async () => {
    await open(tag, 'mode="page" url-param="q"');
    await webkit.click(".ss-input");
    await webkit.type("tea ".repeat(30));
    await eventually(address, `/page.html?q=${"tea+".repeat(30)}`);
  });
}
