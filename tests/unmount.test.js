/** Removing a box in each of its states. A panic, or a use of a disposed signal, fails the test. */

import assert from "node:assert/strict";
import { before, test } from "node:test";

import { box, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite();
const INDEX = "/posts-index/index.json";
before(() => site.index("posts-index", POSTS));

const never = () => new Promise(() => {});
const STATES = {
  idle: { query: "" },
  loading: { query: "tea", status: /Loading/, hook: (request) => /\.bin/.test(request.url) && never() },
  failed: {
    query: "tea",
    status: /fail/,
    hook: (request, response) => request.url === INDEX && !!response.writeHead(500).end(),
  },
  "with results": { query: "tea", status: /results/, key: "ArrowDown" },
  "with none": { query: "xyzzy", status: /No results/ },
};

const HOSTS = {
  component: {
    open: (mode) =>
      site.openApp(`<static-seek index-url="${INDEX}" mode="${mode}" url-param="q" removable></static-seek>`),
    toggle: () => document.querySelector("#toggle").click(),
  },
  element: {
    open: (mode) => site.open(`<static-seek index-url="${INDEX}" mode="${mode}"></static-seek>`),
    toggle() {
      const element = (globalThis.element ??= document.querySelector("static-seek"));
      if (element.isConnected) element.remove();
      else document.body.append(element);
    },
  },
};

async function type(page, mode, query) {
  await page.locator(".ss-input").waitFor({ state: "attached" });
  if (mode === "dialog") await page.evaluate(() => document.querySelector("static-seek")?.show());
  if (mode === "dialog" && !(await box(page).input.isVisible())) await page.locator(".ss-trigger").click();
  await box(page).input.fill(query);
}

for (const [name, host] of Object.entries(HOSTS)) {
  for (const mode of ["dropdown", "dialog", "page"]) {
    test(`the ${name} can be removed in ${mode} mode in every state, focused or not`, async () => {
      for (const [state, { query, status, hook, key }] of Object.entries(STATES)) {
        for (const focus of ["focused", "blurred"]) {
          site.server.hook = hook;
          const page = await host.open(mode);
          await type(page, mode, query);
          if (status) await eventually(box(page).status, status);
          if (key) await page.keyboard.press(key);
          if (focus === "blurred") await box(page).input.blur();
          await page.evaluate(host.toggle);
          await eventually(() => page.locator(".ss-input").count(), 0);
          await page.evaluate(() => {
            for (const name of ["online", "popstate", "pointerdown", "keydown", "resize"])
              dispatchEvent(new Event(name));
          });

          site.server.hook = undefined;
          await page.evaluate(host.toggle);
          await type(page, mode, "lemon");
          await eventually(box(page).titles, ["Iced tea"]);
          assert.deepEqual(page.errors, [], `${state}, ${focus}`);
          await page.close();
        }
      }
    });
  }
}

for (const mode of ["dropdown", "dialog"]) {
  test(`on_select may remove the component, in ${mode} mode`, async () => {
    const page = await HOSTS.component.open(mode);
    await type(page, mode, "lemon");
    await eventually(box(page).titles, ["Iced tea"]);
    await page.keyboard.press("Enter");
    await eventually(() => page.locator(".ss-input").count(), 0);
  });
}
