/** Assembles the npm package in pkg/ from js/ and the wasm that cargo has built. */

import { execFile } from "node:child_process";
import fs from "node:fs/promises";
import { promisify } from "node:util";

import { build, transform } from "esbuild";

import { shrink, shrinkPlain } from "./shrink.js";

/** @typedef {Record<string, string>} Names */

const GLUE = "target/glue";
const [browserWasm = "", nodeWasm = "", languageWasm = ""] = process.argv.slice(2);
const LANGUAGES = (await fs.readdir(languageWasm)).map((file) => file.replace(".wasm", ""));

/** @type {(code: string) => string} */
const languageFile = (code) => `static-seek-lang-${code}.wasm`;

/** @type {(command: string, ...args: string[]) => Promise<string>} */
const run = async (command, ...args) => (await promisify(execFile)(command, args)).stdout;

/** @type {(wasm: string, name: string) => Promise<string>} */
async function bind(wasm, name) {
  await run(
    "wasm-bindgen",
    "--target=web",
    "--omit-default-module-path",
    `--out-dir=${GLUE}`,
    `--out-name=${name}`,
    wasm,
  );
  return `${GLUE}/${name}_bg.wasm`;
}

/** Resolves to the names that the glue has to use. @type {(crate: string, name: string, output: string) => Promise<Names>} */
async function forBrowsers(crate, name, output) {
  return shrink(await bind(`${browserWasm}/${crate}.wasm`, name), `pkg/${output}`);
}

/** @type {import("esbuild").Plugin} */
const ourModules = {
  name: "our-modules",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(await fs.readFile(path, "utf8"), { loader: "css", minify: true });
      return { contents: code, loader: "text" };
    });
    bundler.onResolve({ filter: /^\.\/core\.js$/ }, () => ({ path: "./static-seek-core.js", external: true }));
    bundler.onResolve({ filter: /^\.\/device\.js$/ }, () => ({ path: "./static-seek-gpu.js", external: true }));
    bundler.onResolve({ filter: /\/element\/loader\.js$/ }, () => ({ path: "./static-seek.js", external: true }));
    bundler.onResolve({ filter: /^#embedded$/ }, () => ({ path: "./embedded.js", external: true }));
    bundler.onResolve({ filter: /^#gpu$/ }, async () => ({ path: await fs.realpath("js/gpu/open.ts") }));
    bundler.onResolve({ filter: /^#language$/ }, async () => ({ path: await fs.realpath("js/language.ts") }));
    bundler.onResolve({ filter: /^#language-urls$/ }, ({ path }) => ({ path, namespace: "generated" }));
    bundler.onLoad({ filter: /^#language-urls$/, namespace: "generated" }, () => {
      const entry = (/** @type {string} */ code) =>
        `["${code}", () => new URL("./${languageFile(code)}", import.meta.url)]`;
      return { contents: `export const LANGUAGE_URLS = new Map([${LANGUAGES.map(entry)}]);` };
    });
    bundler.onResolve({ filter: /^#glue\// }, async ({ path }) => ({
      path: await fs.realpath(`${GLUE}/${path.slice(6)}.js`),
    }));
  },
};

/** @type {import("esbuild").Plugin} */
const withoutTopLevelAwait = {
  name: "without-top-level-await",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\/startup\.js$/ }, async () => ({
      path: await fs.realpath("js/api/startup-bundled.ts"),
    }));
  },
};

/** The checkout's manifest, which lets npm install from git, with its paths as they are inside pkg/. */
async function manifest() {
  const published = JSON.parse((await fs.readFile("package.json", "utf8")).replaceAll("pkg/", ""));
  for (const name of ["private", "files", "scripts", "devDependencies"]) delete published[name];
  return `${JSON.stringify(published, null, 2)}\n`;
}

/** Some of each language's words as JSON, for the JavaScript that runs before the wasm. @param {string[]} names */
async function words(...names) {
  /** @type {Record<string, string>} */
  const all = {};
  for (const file of await fs.readdir("src/locales")) {
    const lines = (await fs.readFile(`src/locales/${file}`, "utf8")).split("\n");
    const texts = Object.fromEntries(lines.map((line) => line.split(" = ")));
    all[file.replace(".txt", "")] = names.map((name) => texts[name]).join("|");
  }
  return JSON.stringify(all);
}

/** @type {(entry: string, output: string, options?: { platform?: "browser" | "node", names?: Names }) => Promise<void>} */
async function bundle(entry, output, { platform = "browser", names } = {}) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    format: "esm",
    target: output === "bundler.js" ? "es2020" : "es2022",
    charset: "utf8",
    platform,
    // A site's bundler minifies for itself, and shakes a readable module better.
    minify: platform === "browser" && output !== "bundler.js",
    // The API's classes are told apart by name in stack traces and logs.
    keepNames: output === "index.js",
    define: {
      SHELL_WORDS: await words("label", "close", "loading", "error", "cause.offline"),
      TOO_OLD: await words("cause.browser"),
    },
    ...(names && { mangleProps: new RegExp(`^(${Object.keys(names).join("|")})$`), mangleCache: names }),
    plugins: output === "bundler.js" ? [withoutTopLevelAwait, ourModules] : [ourModules],
  });
  // Minifying drops the comments that tell a site's bundler to leave a computed import alone.
  const code = outputFiles[0]?.text.replace(/\bimport\((?=[\w$])/g, "import(/*@vite-ignore*//*webpackIgnore:true*/");
  await fs.writeFile(`pkg/${output}`, code ?? "", { mode: output === "cli.js" ? 0o755 : 0o644 });
}

await fs.rm("pkg", { recursive: true, force: true });
await fs.mkdir("pkg");
const [element, gpu, api] = await Promise.all([
  forBrowsers("staticseek_element", "element", "static-seek.wasm"),
  forBrowsers("staticseek_gpu", "gpu", "static-seek-gpu.wasm"),
  forBrowsers("staticseek_js", "api", "index.wasm"),
  ...LANGUAGES.map((code) => shrinkPlain(`${languageWasm}/${code}.wasm`, `pkg/${languageFile(code)}`)),
  bind(`${nodeWasm}/staticseek_node.wasm`, "cli").then((wasm) => fs.copyFile(wasm, "pkg/cli.wasm")),
]);
await Promise.all([
  bundle("js/element/loader.ts", "static-seek.js"),
  bundle("js/element/core.ts", "static-seek-core.js", { names: element }),
  bundle("js/gpu/device.ts", "static-seek-gpu.js", { names: gpu }),
  bundle("js/api/index.ts", "index.js", { names: api }),
  bundle("js/api/index.ts", "bundler.js", { names: api }),
  fs.writeFile("pkg/embedded.js", `export const WASM = "${await fs.readFile("pkg/index.wasm", "base64")}";\n`),
  bundle("js/hosts/page.ts", "static-seek-page.js"),
  bundle("js/hosts/astro.ts", "astro.js", { platform: "node" }),
  bundle("js/hosts/vite.ts", "vite.js", { platform: "node" }),
  bundle("js/node/index.ts", "node.js", { platform: "node" }),
  bundle("js/node/cli.ts", "cli.js", { platform: "node" }),
  run("node_modules/.bin/tsc", "-p", "js"),
  fs.writeFile("pkg/index.d.ts", 'export * from "./types/api/index.js";\n'),
  fs.writeFile("pkg/static-seek.d.ts", 'export * from "./types/element/loader.js";\n'),
  fs.writeFile("pkg/package.json", await manifest()),
  ...["README.md", "LICENSE-MIT", "LICENSE-APACHE"].map((file) => fs.copyFile(file, `pkg/${file}`)),
]);
