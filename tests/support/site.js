/** A browser, a server and a scratch folder for one test file. */

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, afterEach, before, test } from "node:test";

import { launchChromium, watchWasmMemory } from "../../scripts/lib/browser.js";
import { Server } from "../../scripts/lib/server.js";

export const ROOT = path.resolve(import.meta.dirname, "../..");
/** `scripts/test --all` names the release build. */
export const CLI = process.env.STATICSEEK_COMMAND ?? path.join(ROOT, "target/debug/staticseek");

export const POSTS = [
  ["Green tea", "Steep the leaves for two minutes, then receive your guests.", ["drinks", "hot"], "2024-03-01"],
  ["Black coffee", "Grind the beans. Coffee is not tea, whatever the guests say.", ["drinks", "hot"], "2023-01-15"],
  ["Iced tea", "Brew tea overnight in cold water, and add a lemon.", ["drinks", "cold"], "2025-07-09"],
  ["緑茶の淹れ方", "急須にお湯を注ぎ、カウンターで二分待ちます。", ["drinks"], "2022-05-05"],
  ["<img src=x onerror=alert(1)>", "A <script>alert(1)</script> is only markup here.", ["odd"], "2021-01-01"],
  ...Array.from({ length: 25 }, (_, n) => [
    `Biscuit ${n}`,
    `Biscuit number ${n} is crisp.`,
    [n % 2 ? "oat" : "ginger"],
    `2020-01-${10 + (n % 18)}`,
  ]),
].map(([title, text, tags, date], id) => ({
  url: `/posts/${id}/`,
  title,
  text,
  tags,
  date,
  description: `About post ${id}`,
}));

const SCRATCH = fs.mkdtempSync(path.join(os.tmpdir(), "staticseek-test-"));
process.on("exit", () => fs.rmSync(SCRATCH, { recursive: true, force: true }));

export const scratch = () => fs.mkdtempSync(`${SCRATCH}/`);

export function seeded(seed) {
  return (below) => Math.floor(((seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) / 2 ** 32) * below);
}

export function useSite(launchOptions) {
  const folder = scratch();
  const pages = [];
  const site = {
    folder,

    /** Indexes documents with the CLI, and returns the URL of the entry point. */
    index(name, docs, ...flags) {
      execFileSync(CLI, ["index", "-", "--out", path.join(folder, name), ...flags], {
        input: JSON.stringify(docs),
        stdio: "pipe",
      });
      return `/${name}/index.json`;
    },

    /** A page that fails its test if it throws. */
    async visit(url, { init, ...contextOptions } = {}) {
      const page = await site.browser.newPage(contextOptions);
      page.setDefaultTimeout(20_000);
      page.errors = [];
      page.on("pageerror", (error) => page.errors.push(error.stack));
      page.on("dialog", (dialog) => page.errors.push(`a script ran: ${dialog.message()}`));
      pages.push(page);
      for (const script of [watchWasmMemory, init].filter(Boolean)) await page.addInitScript(script);
      await page.goto(new URL(url, site.server.url).href);
      return page;
    },

    /** A page with `body`, and the element's script. */
    open(body, { html = 'lang="en"', script = "/pkg/static-seek.js", ...options } = {}) {
      site.server.files["/page.html"] = `<!doctype html><html ${html}><meta charset="utf-8">
        <meta name="viewport" content="width=device-width"><title>Test</title><link rel="icon" href="/icon.svg">
        <script type="module" src="${script}"></script><main><h1>Test</h1>${body}</main>`;
      return site.visit("/page.html", options);
    },

    /**
     * The same with the component in place of each `<static-seek>`. It is a debug build, which logs
     * a panic, and warns of a signal that is misused.
     */
    async openApp(body, options) {
      site.server.files["/app.js"] = 'import init from "/app/app.js"; init();';
      const markup = `<style>leptos-box { display: block }</style>${body.replaceAll("static-seek", "leptos-box")}`;
      const page = await site.open(markup, { script: "/app.js", ...options });
      page.on(
        "console",
        (message) => /panick|disposed|reactive/.test(message.text()) && page.errors.push(message.text()),
      );
      await page.locator("leptos-box input").first().waitFor({ state: "attached" });
      return page;
    },

    /** Defines a test for the element and one for the component. `run` gets the function that opens a page. */
    testBoth(name, run) {
      test(`element: ${name}`, () => run(site.open));
      test(`component: ${name}`, () => run(site.openApp));
    },

    /** A page with the package's API as `api`. */
    async openApi(options) {
      const page = await site.open("", options);
      await page.evaluate(async () => void (globalThis.api = await import("/pkg/index.js")));
      return page;
    },

    requests: (pattern) => site.server.log.filter(({ path }) => pattern.test(path)),
  };

  before(async () => {
    site.browser = await launchChromium({ shell: !launchOptions?.webgpu, ...launchOptions });
    site.server = await Server.start({
      "/": folder,
      "/pkg/": `${ROOT}/pkg`,
      "/app/": `${ROOT}/target/app`,
      "/demo/": `${ROOT}/dist`,
      "/node_modules/": `${ROOT}/node_modules`,
    });
    site.server.files["/icon.svg"] = '<svg xmlns="http://www.w3.org/2000/svg"/>';
    for (const id of POSTS.keys())
      site.server.files[`/posts/${id}/index.html`] = `<!doctype html><title>Post ${id}</title>`;
  });
  afterEach(async () => {
    Object.assign(site.server, { hook: undefined, headers: {}, log: [] });
    const closing = pages.splice(0);
    await Promise.all(closing.map((page) => page.context().close()));
    assert.deepEqual(
      closing.flatMap((page) => page.errors),
      [],
    );
  });
  after(async () => {
    await site.browser.close();
    site.server.close();
  });
  return site;
}

/** Waits for what `read` returns to equal, or match, what is expected. */
export async function eventually(read, expected, milliseconds = 20_000) {
  for (const deadline = Date.now() + milliseconds; ; await new Promise((resolve) => setTimeout(resolve, 20))) {
    try {
      return (expected instanceof RegExp ? assert.match : assert.deepEqual)(await read(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The parts of a search box, within a page or a locator. */
export function box(scope) {
  const input = scope.locator(".ss-input");
  const texts = (selector) => () => scope.locator(`${selector}:visible`).allTextContents();
  return {
    input,
    titles: texts(".ss-title"),
    marks: texts(".ss-result mark"),
    status: async () => (await scope.locator(".ss-notice, .ss-status").allTextContents()).join(""),
    aria: (name) => () => input.getAttribute(`aria-${name}`),
    results: scope.locator(".ss-result"),
    state: () => scope.locator("static-seek, leptos-box").getAttribute("state"),
  };
}

export async function accessibilityViolations(page) {
  await page.evaluate(fs.readFileSync(`${ROOT}/node_modules/axe-core/axe.min.js`, "utf8"));
  const { violations } = await page.evaluate("axe.run()");
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`);
}

/** An init script that has the GPU's adapter say that it is software, or that it is not. */
export const adapterIs = (software) =>
  `Object.defineProperty(GPUAdapterInfo.prototype, "isFallbackAdapter", { get: () => ${software} });`;

export function deferred() {
  let resolve;
  return { promise: new Promise((settle) => (resolve = settle)), resolve };
}
