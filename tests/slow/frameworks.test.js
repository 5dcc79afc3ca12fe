/** The element in real React and Vue apps, which may render before it is defined. */

import assert from "node:assert/strict";
import { before, test } from "node:test";

import { build } from "esbuild";

import { box, eventually, POSTS, ROOT, useSite } from "../support/site.js";

const site = useSite();
const URL = "/posts-index/index.json";
const APPS = {
  React: `import { createElement } from "react";
    import { flushSync } from "react-dom";
    import { createRoot } from "react-dom/client";
    globalThis.render = (props, into) => flushSync(() => createRoot(into).render(createElement("static-seek", props)));`,
  Vue: `import { createApp, h } from "vue";
    globalThis.render = (props, into) => void createApp(() => h("static-seek", props)).mount(into);`,
};
before(() => site.index("posts-index", POSTS));

for (const [name, contents] of Object.entries(APPS)) {
  async function open(indexes, isDefinedFirst) {
    const stdin = { contents, resolveDir: `${ROOT}/tests/sites` };
    const { outputFiles } = await build({ stdin, bundle: true, minify: true, write: false });
    site.server.files["/framework.js"] = outputFiles[0].text;
    const page = await site.open('<div id="app"></div>', { script: "/framework.js" });
    const define = () => page.evaluate(async () => void (await import("/pkg/static-seek.js")));
    if (isDefinedFirst) await define();
    await page.evaluate((indexes) => globalThis.render({ indexes }, document.querySelector("#app")), indexes);
    await define();
    return page;
  }

  test(`${name}: indexes may be objects once the element is defined, and JSON or URLs before`, async () => {
    for (const [indexes, isDefinedFirst] of [
      [[{ url: URL }], true],
      [JSON.stringify([{ url: URL }]), false],
      [[URL, "/missing/index.json"], false],
    ]) {
      const { input, titles } = box(await open(indexes, isDefinedFirst));
      await input.fill("lemon");
      await eventually(titles, ["Iced tea"]);
    }
  });

  test(`${name}: if objects come too early, the console says at once what to change`, async () => {
    const page = await open([{ url: URL }], false);
    const messages = (await page.consoleMessages()).map((message) => message.text());
    assert.match(
      messages.join(),
      /indexes is "\[object Object\]".*JSON\.stringify\(indexes\).*before your app renders/,
    );
  });
}
