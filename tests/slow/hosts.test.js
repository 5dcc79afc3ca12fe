/** The Astro integration and the Vite plugin under a base path, and the API in Next. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { createSearchFn } from "../../pkg/index.js";
import { pdfOf } from "../../scripts/lib/pdf.js";
import { output as outputOf, run, serve } from "../support/commands.js";
import { copySite } from "../support/generators.js";
import { tinyModel } from "../support/model.js";
import { box, CLI, eventually, scratch, useSite } from "../support/site.js";

const site = useSite();
const BASE = "/kitchen/";

const HOSTS = {
  astro: { command: "astro", output: "dist", source: "src/pages/index.md", hasRouter: true },
  starlight: { command: "astro", output: "dist", source: "src/content/docs/index.md" },
  vitepress: { command: "vitepress", output: ".vitepress/dist", source: "index.md", hasRouter: true },
  vite: { command: "vite", output: "dist", source: "index.html" },
};

async function find(page, query, title) {
  await page.locator(".ss-trigger").click();
  await box(page).input.fill(query);
  await eventually(async () => String((await box(page).titles())[0]), title, 60_000);
}

/** Goes to another page by a search, and searches again there. */
async function searchAndGo(url, hasRouter = false) {
  const page = await site.visit(url);
  await find(page, "thermocuople", /^Milk foam/);
  await page.evaluate(() => (globalThis.unchanged = true));
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { level: 1, name: "Milk foam" }).waitFor();
  assert.ok(new URL(page.url()).pathname.startsWith(BASE));
  assert.equal(await page.evaluate(() => globalThis.unchanged === true), hasRouter);
  await find(page, "kitchen", /^Kitchen/);
  assert.equal(await page.locator("static-seek, site-search, .DocSearch-Button").count(), 1);
  return page;
}

for (const [name, { command, output, source, hasRouter }] of Object.entries(HOSTS)) {
  test(`${name}: search works in the build`, async () => {
    const folder = copySite(name);
    run(folder, command, "build", "--base", BASE);
    site.server.folders[BASE] = `${folder}/${output}`;
    await searchAndGo(BASE, hasRouter);
    const page = await site.visit(BASE);
    await find(page, "thermocouple", /^Milk foam/);
    const [tab] = await Promise.all([page.context().waitForEvent("page"), page.keyboard.press("Control+Enter")]);
    await tab.getByRole("heading", { level: 1, name: "Milk foam" }).waitFor();
    assert.equal(new URL(page.url()).pathname, BASE);
    // A service worker's precache knows each file by its plain address.
    const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => name));
    assert.ok(fetched.includes(`${site.server.url}${BASE}search/static-seek-page.js`));
    assert.doesNotMatch(fetched.join(" "), /search\/\S*\?/);
  });

  test(`${name}: search works in the dev server, and follows an edit`, async (context) => {
    const folder = copySite(name);
    const url = await serve(context, folder, command, "dev", "--base", BASE, "--host", "127.0.0.1");
    // A first visit has Vite bundle the dependencies, after which it loads the page again.
    await (await site.visit(url + BASE)).waitForLoadState("networkidle");
    await searchAndGo(url + BASE, hasRouter);
    const entry = async () => (await (await fetch(`${url}${BASE}search/index.json`)).text()).trim();
    const before = await entry();
    fs.appendFileSync(`${folder}/${source}`, "\nA samovar.\n");
    await eventually(async () => (await entry()) !== before, true, 60_000);
    await find(await site.visit(url + BASE), "samovar", /^Kitchen/);
  });
}

test("a Next route builds an index, and its page searches it", async () => {
  const folder = copySite("next");
  run(folder, "next", "build");
  site.server.folders["/"] = `${folder}/out`;
  const page = await site.visit("/");
  await eventually(() => page.locator("output").textContent(), "Milk foam");
});

function write(folder, files) {
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(`${folder}/${name}`, text);
  return folder;
}

const urlsFor = (index, word) =>
  JSON.parse(run(index, CLI, "search", ".", "--json", `"${word}"`)).map(({ key }) => key.url);
const astroConfig = (settings, imports = "") =>
  `import staticseek from "leptos-staticseek/astro"; ${imports} export default { integrations: [staticseek()], ${settings} };`;

test("astro: URLs follow trailingSlash and build.format, and the build prints the summary", () => {
  for (const format of ["directory", "file"]) {
    const folder = write(copySite("astro"), {
      "astro.config.js": astroConfig(`trailingSlash: "never", build: { format: "${format}" }`),
    });
    assert.match(run(folder, "astro", "build"), /Indexed 2 pages[^]*first search downloads/);
    assert.deepEqual(urlsFor(`${folder}/dist/search`, "thermocouple"), ["/milk-foam"]);
  }
});

test("astro: a server-rendered site builds, and says which pages are missing", () => {
  const config = astroConfig(
    'output: "server", adapter: node({ mode: "standalone" })',
    'import node from "@astrojs/node";',
  );
  const folder = write(copySite("astro"), { "astro.config.js": config });
  assert.match(outputOf(folder, "astro", "build"), /rendered on demand.*\/milk-foam.*prerender = true/);
});

test("astro: search works under security.csp, and the build says what it added", async () => {
  const hash = `{ hash: "sha256-${"A".repeat(43)}=", kind: "element" }`;
  for (const [csp, sources] of [
    ["true", "'self' 'wasm-unsafe-eval'"],
    [
      `{ scriptDirective: { resources: ["'self'", "https://example.org"] } }`,
      "'self' https://example.org 'wasm-unsafe-eval'",
    ],
    [`{ scriptDirective: { hashes: [${hash}] } }`, "'self' 'wasm-unsafe-eval'"],
    ["{ scriptDirective: { strictDynamic: true } }", "'self' 'wasm-unsafe-eval'"],
  ]) {
    const folder = write(copySite("astro"), { "astro.config.js": astroConfig(`security: { csp: ${csp} }`) });
    assert.match(run(folder, "astro", "build", "--base", BASE), /added 'wasm-unsafe-eval'/);
    assert.ok(fs.readFileSync(`${folder}/dist/index.html`, "utf8").includes(`script-src ${sources} `), csp);
    site.server.folders[BASE] = `${folder}/dist`;
    await find(await site.visit(BASE), "thermocouple", /^Milk foam/);
  }
});

test("starlight: the integration alone also leaves one box", async () => {
  const config = astroConfig("", 'import starlight from "@astrojs/starlight";').replace(
    "[staticseek()",
    '[starlight({ title: "Kitchen" }), staticseek()',
  );
  const folder = write(copySite("starlight"), { "astro.config.js": config });
  run(folder, "astro", "build", "--base", BASE);
  site.server.folders[BASE] = `${folder}/dist`;
  await searchAndGo(BASE);
});

test("vitepress: the build and the dev server both follow rewrites, cleanUrls and search: false", async (context) => {
  const folder = write(copySite("vitepress"), {
    "quiet.md": "---\nsearch: false\n---\nembargoed",
    "old.md": "# Moved\n\n## 2 café's\n\nsamovar",
  });
  const config = `${folder}/.vitepress/config.js`;
  fs.writeFileSync(
    config,
    fs.readFileSync(config, "utf8").replace("vite:", 'cleanUrls: true, rewrites: { "old.md": "new.md" }, vite:'),
  );
  run(folder, "vitepress", "build");
  const dev = await serve(context, folder, "vitepress", "dev", "--host", "127.0.0.1");
  const search = createSearchFn(`${dev}/search/index.json`);
  for (const [word, urls] of Object.entries({ samovar: ["/new"], embargoed: [] })) {
    assert.deepEqual(urlsFor(`${folder}/.vitepress/dist/search`, word), urls);
    assert.deepEqual(
      (await search(`"${word}"`)).map(({ key }) => key.url),
      urls,
    );
  }
  assert.equal((await search("samovar"))[0].refs[0].section.anchor, "_2-cafe-s");
});

/** A copy of the VitePress site, with more in its configuration. */
function vitepressWith(settings, options = "", files = {}) {
  const folder = copySite("vitepress");
  const config = `${folder}/.vitepress/config.js`;
  const text = fs.readFileSync(config, "utf8").replace("staticseek()", `staticseek(${options})`);
  fs.writeFileSync(config, text.replace("vite:", `${settings}, vite:`));
  fs.mkdirSync(`${folder}/fr`);
  return write(folder, files);
}

test("vitepress: with mpa, a constant srcExclude and --outDir, the build says what it indexed and has a box", async () => {
  const folder = vitepressWith("mpa: true");
  const config = `${folder}/.vitepress/config.js`;
  const text = fs.readFileSync(config, "utf8").replace('["notes/**"]', "DRAFTS");
  fs.writeFileSync(config, text.replace("export default", 'const DRAFTS = ["notes/**"];\nexport default'));
  assert.match(run(folder, "vitepress", "build", "--base", BASE, "--outDir", "built"), /Indexed 3 pages/);
  site.server.folders[BASE] = `${folder}/built`;
  await searchAndGo(BASE);
  const init = () => (globalThis.setTimeout = () => (globalThis.hasTimer = true));
  const page = await site.visit(BASE, { init });
  await page.locator(".ss-trigger").waitFor();
  assert.equal(await page.evaluate(() => globalThis.hasTimer), undefined);
});

test("vitepress: under a relative base, each page has its own way to the search", () => {
  const folder = vitepressWith('base: "./"');
  run(folder, "vitepress", "build");
  const scripts = (page) =>
    fs.readFileSync(`${folder}/.vitepress/dist/${page}`, "utf8").match(/[./]*search\/static-seek/g);
  assert.deepEqual(["index.html", "guide/index.html"].map(scripts), [
    ["./search/static-seek"],
    ["../search/static-seek"],
  ]);
});

const LOCALES = 'locales: { root: { label: "English", lang: "en-GB" }, fr: { label: "Français", lang: "fr-FR" } }';
const SAMOVARS = {
  "samovar.md": "# Samovar\n\nIt keeps the water hot for the tea that we drink.",
  "fr/index.md": "---\ntitle: Cuisine\n---\n# Cuisine\n\nLe vieux samovar garde l'eau chaude pour le thé.",
};

async function switchToFrench(page) {
  await page.getByRole("button", { name: "Change language" }).hover();
  await page.getByRole("link", { name: "Français" }).click();
  await eventually(() => page.locator("html").getAttribute("lang"), "fr-FR");
}

test("vitepress: the box follows the language menu", async () => {
  const folder = vitepressWith(LOCALES, "", SAMOVARS);
  run(folder, "vitepress", "build", "--base", BASE);
  site.server.folders[BASE] = `${folder}/.vitepress/dist`;
  const page = await site.visit(BASE);
  await find(page, "samovar", /^Samovar/);
  await page.keyboard.press("Escape");
  await switchToFrench(page);
  await eventually(() => page.locator(".ss-prompt").textContent(), "Rechercher");
  await find(page, "samovar", /^Cuisine/);
  await eventually(box(page).status, "2 résultats");
});

const OPTIONS = '{ same_language: true, attributes: { placeholder: "Find", shortcuts: "none", compact: false } }';

test("vitepress: options set the box's attributes, and keep results to the page's language", async (context) => {
  const folder = vitepressWith(LOCALES, OPTIONS, SAMOVARS);
  run(folder, "vitepress", "build", "--base", BASE);
  site.server.folders[BASE] = `${folder}/.vitepress/dist`;
  const dev = await serve(context, folder, "vitepress", "dev", "--host", "127.0.0.1");
  await (await site.visit(dev)).waitForLoadState("networkidle");
  for (const url of [BASE, dev]) {
    const page = await site.visit(url);
    await find(page, "samovar", /^Samovar/);
    assert.deepEqual([await box(page).status(), await page.locator(".ss-trigger").textContent()], ["1 result", "Find"]);
    await page.keyboard.press("Escape");
    await switchToFrench(page);
    await find(page, "samovar", /^Cuisine/);
    await eventually(box(page).status, "1 résultat");
  }
});

test("starlight: so do they there", async () => {
  const folder = copySite("starlight");
  const config = `${folder}/astro.config.js`;
  fs.writeFileSync(config, fs.readFileSync(config, "utf8").replace("staticseek()", `staticseek(${OPTIONS})`));
  for (const page of ["index.md", "fr/index.md"])
    fs.appendFileSync(`${folder}/src/content/docs/${page}`, "\nSamovar.\n");
  run(folder, "astro", "build", "--base", BASE);
  site.server.folders[BASE] = `${folder}/dist`;
  const page = await site.visit(`${BASE}fr/`, { viewport: { width: 375, height: 667 } });
  await page.getByRole("button", { name: "Find" }).click();
  assert.equal(await page.locator(".ss[data-compact]").count(), 0);
  await box(page).input.fill("samovar");
  await eventually(box(page).status, "1 résultat");
  assert.match(await box(page).results.getAttribute("href"), /^\/kitchen\/fr\//);
});

test("vite: a relative base works wherever the site is put, and the box covers no control", async () => {
  const folder = copySite("vite");
  fs.appendFileSync(
    `${folder}/index.html`,
    '<button style="position:fixed;top:4px;right:4px;height:40px">Menu</button>',
  );
  run(folder, "vite", "build", "--base", "./");
  site.server.folders[BASE] = `${folder}/dist`;
  await (await site.visit(BASE, { viewport: { width: 375, height: 667 } })).getByText("Menu").click();
  await searchAndGo(BASE);
});

test("vite: with a base on a CDN, the search comes from there and its results stay on the site", async () => {
  const folder = copySite("vite");
  const cdn = `${site.server.url.replace("127.0.0.1", "localhost")}/cdn/`;
  run(folder, "vite", "build", "--base", cdn);
  Object.assign(site.server.folders, { "/": `${folder}/dist`, "/cdn/": `${folder}/dist` });
  site.server.headers["access-control-allow-origin"] = "*";
  const page = await site.visit("/");
  await find(page, "thermocouple", /^Milk foam/);
  assert.equal(await box(page).results.evaluate((link) => link.href), `${site.server.url}/milk-foam.html`);
  assert.equal(site.requests(/^\/cdn\/search\/index.json/).length, 1);
});

test("vite: a build can have meaning", () => {
  process.env.STATICSEEK_CACHE = scratch();
  const plugin = `staticseek({ meaning_model: "${tinyModel()}", lang: ["en"] })`;
  const config = `import staticseek from "leptos-staticseek/vite";
    export default { plugins: [${plugin}], build: { rollupOptions: { input: ["index.html", "milk-foam.html"] } } };`;
  const folder = write(copySite("vite"), { "vite.config.js": config });
  assert.match(outputOf(folder, "vite", "build"), /Meaning: all 2 pages/);
});

test("vite: a build that leaves no pages says what to do", () => {
  const config =
    'import staticseek from "leptos-staticseek/vite"; export default { plugins: [staticseek()], build: { rollupOptions: { input: "app.js" } } };';
  const folder = write(copySite("vite"), { "vite.config.js": config, "app.js": "console.log(1);" });
  assert.match(outputOf(folder, "vite", "build"), /no pages of HTML.*SvelteKit.*npx leptos-staticseek index/);
});

test("vite: a worker of the usual format searches, from its first message", async () => {
  const folder = write(copySite("vite"), {
    "worker.js": `import { createSearchFn } from "leptos-staticseek";
      onmessage = async ({ data }) => postMessage((await createSearchFn("/search/index.json")(data))[0].key.title);`,
  });
  const script = `const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => (document.title = "Found " + data);
    worker.postMessage("thermocouple");`;
  fs.appendFileSync(`${folder}/index.html`, `<script type="module">${script}</script>`);
  run(folder, "vite", "build");
  site.server.folders["/"] = `${folder}/dist`;
  const page = await site.visit("/");
  await eventually(() => page.title(), "Found Milk foam");
});

test("astro: a linked PDF is searched under the base, in the build and in the dev server", async (context) => {
  const folder = copySite("astro");
  fs.mkdirSync(`${folder}/public`, { recursive: true });
  fs.writeFileSync(`${folder}/public/menu.pdf`, await pdfOf(["Starters", "Kedgeree"]));
  fs.appendFileSync(`${folder}/src/pages/index.md`, `\n[Winter menu](${BASE}menu.pdf)\n`);
  run(folder, "astro", "build", "--base", BASE);
  site.server.folders[BASE] = `${folder}/dist`;
  const dev = await serve(context, folder, "astro", "dev", "--base", BASE, "--host", "127.0.0.1");
  for (const url of [site.server.url, dev]) {
    const [first] = await createSearchFn(`${url}${BASE}search/index.json`)("kedgeree");
    assert.deepEqual([first.key.title, first.key.url], ["Winter menu", `${BASE}menu.pdf`]);
  }
});
