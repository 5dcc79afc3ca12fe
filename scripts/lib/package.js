/** Assembles the npm package in pkg/ from js/ and the wasm that cargo has built. */

import { statSync } from "node:fs";
import fs from "node:fs/promises";

import { build, transform } from "esbuild";

import { bind, GLUE, gpuModule, languageModules, publish, run, splitEngine, wholeEngine } from "./modules.js";

/** @typedef {import("./modules.js").Names} Names */

const [browserWasm = "", nodeWasm = "", languageWasm = ""] = process.argv.slice(2);

/** Each language's lines, by its code. @type {Record<string, string>} */
const LOCALES = {};
for (const file of await fs.readdir("src/locales"))
  LOCALES[file.replace(".txt", "")] = await fs.readFile(`src/locales/${file}`, "utf8");

/** Every page view downloads a few words in each of these, so the list does not grow. */
const IN_LOADER = ["ar", "de", "en", "es", "fr", "it", "ja", "ko", "nl", "pt", "ru", "zh"];

await fs.rm("pkg", { recursive: true, force: true });
await fs.mkdir("pkg");
const [engine, gpu, whole, languages] = await Promise.all([
  splitEngine(`${browserWasm}/staticseek_element.wasm`),
  gpuModule(`${browserWasm}/staticseek_gpu_module.wasm`),
  wholeEngine(`${browserWasm}/staticseek_js.wasm`),
  languageModules(languageWasm),
  bind(`${nodeWasm}/staticseek_node.wasm`, "cli").then((wasm) => fs.copyFile(wasm, "pkg/cli.wasm")),
]);
/** @type {Record<string, string>} */
const localeFiles = {};
for (const [code, lines] of Object.entries(LOCALES).filter(([code]) => code !== "en"))
  localeFiles[code] = await publish(`static-seek-words-${code}.js`, `export default ${JSON.stringify(lines)};\n`);
let gpuScript = "";

/** `#files`, as `js/modules.d.ts` declares it. */
async function filesModule() {
  const url = (/** @type {string} */ file) => `() => new URL("./${file}", import.meta.url)`;
  const piece = (/** @type {string} */ file) => `{ url: ${url(file)}, bytes: ${statSync(`pkg/${file}`).size} }`;
  /** @type {<T>(files: Record<string, T>, value: (file: T) => string) => string} */
  const table = (files, value) =>
    `{${Object.entries(files)
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, file]) => `"${name}": ${value(file)}`)}}`;
  const fetchedEarly = Object.fromEntries(Object.entries(localeFiles).filter(([code]) => !IN_LOADER.includes(code)));
  return `export const engineUrl = ${url(engine.file)};
    export const ENGINE_BYTES = ${statSync(`pkg/${engine.file}`).size};
    export const CHUNKS = ${JSON.stringify(engine.chunks)};
    export const CHUNK_FILES = ${table(engine.files, (pieces) => `[${pieces.map(piece)}]`)};
    export const LANGUAGES = ${table(languages, url)};
    export const LOCALES = ${table(localeFiles, (file) => `() => import("./${file}")`)};
    export const LOCALE_FILES = ${table(localeFiles, (file) => `"./${file}"`)};
    export const SHELL_LOCALES = ${table(fetchedEarly, (file) => `() => import("./${file}")`)};
    export const gpuUrl = ${url(gpu.file)};
    export const wholeUrl = ${url(whole.file)};`;
}

/** What the engine imports in order to load each chunk. */
function loadersModule() {
  const line = (/** @type {string} */ chunk) =>
    `export const ${engine.names[`__wasm_split_load_${chunk}`]} = /* @__PURE__ */ loader("${chunk}");`;
  return `import { loader } from "./js/code/chunks.ts"; ${Object.keys(engine.chunks).map(line).join("")}`;
}

/** wasm-bindgen's script, with the short names of its module's imports. @param {string} name */
async function glueModule(name) {
  const names = { element: engine.names, gpu: gpu.names, api: whole.names }[name];
  // wasm-bindgen lists a module once for each function that it imports from it, which bundlers warn of.
  const script = (await fs.readFile(`${GLUE}/${name}.js`, "utf8")).replace(
    /(\s*"\.\/__wasm_split\.js": \w+,?)+/,
    (all) => `${all.split(",")[0]},`,
  );
  if (!names) return script;
  return (
    await transform(script, { mangleProps: new RegExp(`^(${Object.keys(names).join("|")})$`), mangleCache: names })
  ).code;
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
    bundler.onResolve({ filter: /^\.\/scanner\.js$/ }, ({ kind }) =>
      kind === "dynamic-import" ? { path: `./${gpuScript}`, external: true } : undefined,
    );
    bundler.onResolve({ filter: /^\.\/static-seek-words-/ }, ({ path }) => ({ path, external: true }));
    bundler.onResolve({ filter: /\/element\/loader\.js$/ }, () => ({ path: "./static-seek.js", external: true }));
    bundler.onResolve({ filter: /^#embedded$/ }, () => ({ path: "./embedded.js", external: true }));
    const sources = {
      "#corner": "crates/staticseek-cli/src/corner.js",
      "#gpu": "js/gpu/open.ts",
      "#language": "js/code/language.ts",
      "#download": "js/code/download.ts",
    };
    for (const [name, file] of Object.entries(sources))
      bundler.onResolve({ filter: new RegExp(`^${name}$`) }, async () => ({ path: await fs.realpath(file) }));
    bundler.onResolve({ filter: /^#files$|^#glue\/|__wasm_split\.js$/ }, ({ path }) => ({ path, namespace: "made" }));
    bundler.onLoad({ filter: /./, namespace: "made" }, async ({ path }) => {
      const glue = /^#glue\/(.*)/.exec(path)?.[1];
      const contents = await (glue ? glueModule(glue) : path === "#files" ? filesModule() : loadersModule());
      return { contents, resolveDir: "." };
    });
  },
};

/** No top-level await, and no import that splits a bundle: a worker may allow neither. @type {import("esbuild").Plugin} */
const forBundlers = {
  name: "for-bundlers",
  setup(bundler) {
    bundler.onResolve({ filter: /^#gpu$/ }, async () => ({ path: await fs.realpath("js/gpu/open-bundled.ts") }));
    bundler.onResolve({ filter: /^\.\/startup\.js$/ }, async () => ({
      path: await fs.realpath("js/api/startup-bundled.ts"),
    }));
  },
};

/** The checkout's manifest, which lets npm install from git, with its paths as they are inside pkg/. */
async function manifest() {
  const published = JSON.parse((await fs.readFile("package.json", "utf8")).replaceAll("pkg/", ""));
  published.bin = { [published.name]: "cli.js" };
  for (const name of ["private", "files", "scripts", "devDependencies"]) delete published[name];
  return `${JSON.stringify(published, null, 2)}\n`;
}

/** Some of each language's words as JSON, for the JavaScript that runs before the wasm. @param {string[]} names */
function words(...names) {
  const pick = (/** @type {string} */ lines) => {
    const texts = Object.fromEntries(lines.split("\n").map((line) => line.split(" = ")));
    return names.map((name) => texts[name]).join("|");
  };
  return JSON.stringify(Object.fromEntries(IN_LOADER.map((code) => [code, pick(LOCALES[code] ?? "")])));
}

/** @type {(entry: string, output: string, platform?: "browser" | "node") => Promise<string>} */
async function compile(entry, output, platform = "browser") {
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
      SHELL_WORDS: words("label", "close", "loading", "error", "cause.offline", "retry"),
      TOO_OLD: words("cause.browser"),
    },
    plugins: output === "bundler.js" ? [forBundlers, ourModules] : [ourModules],
  });
  // Minifying drops the comments that tell a site's bundler to leave a computed import alone.
  const text =
    outputFiles[0]?.text.replace(/\bimport\((?=[\w$`])/g, "import(/*@vite-ignore*//*webpackIgnore:true*/") ?? "";
  // Vite copies the wasm, and has no use for the spare. It leaves a sum alone, which esbuild and webpack work out.
  return text.replace('import("./embedded.js")', 'import(/* @vite-ignore */ "./embedded" + ".js")');
}

/** @type {(entry: string, output: string, platform?: "browser" | "node") => Promise<void>} */
async function bundle(entry, output, platform) {
  const mode = output === "cli.js" ? 0o755 : 0o644;
  await fs.writeFile(`pkg/${output}`, await compile(entry, output, platform), { mode });
}

gpuScript = await publish("static-seek-gpu.js", await compile("js/gpu/scanner.ts", "static-seek-gpu.js"));
await Promise.all([
  bundle("js/element/loader.ts", "static-seek.js"),
  bundle("js/element/core.ts", "static-seek-core.js"),
  bundle("js/api/index.ts", "index.js"),
  bundle("js/api/index.ts", "bundler.js"),
  fs.writeFile("pkg/embedded.js", `export const WASM = "${await fs.readFile(`pkg/${whole.file}`, "base64")}";\n`),
  bundle("js/hosts/page.ts", "static-seek-page.js"),
  bundle("js/hosts/astro.ts", "astro.js", "node"),
  bundle("js/hosts/starlight.ts", "starlight.js", "node"),
  bundle("js/hosts/vite.ts", "vite.js", "node"),
  bundle("js/node/index.ts", "node.js", "node"),
  bundle("js/node/cli.ts", "cli.js", "node"),
  run("node_modules/.bin/tsc", "-p", "js"),
  fs.writeFile("pkg/index.d.ts", 'export * from "./types/api/index.js";\n'),
  fs.writeFile("pkg/static-seek.d.ts", 'export * from "./types/element/loader.js";\n'),
  ...(await fs.readdir("js/frameworks")).map((file) => fs.copyFile(`js/frameworks/${file}`, `pkg/${file}`)),
  fs.copyFile("target/notices/all.txt", "pkg/THIRD-PARTY-NOTICES.txt"),
  fs.copyFile("target/notices/element.txt", "pkg/static-seek-notices.txt"),
  fs.writeFile("pkg/package.json", await manifest()),
  ...["README.md", "LICENSE-MIT", "LICENSE-APACHE"].map((file) => fs.copyFile(file, `pkg/${file}`)),
]);
