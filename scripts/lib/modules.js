/** Turns the wasm that cargo has built into the package's files, and says what JavaScript needs to know of them. */

import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs/promises";
import { promisify } from "node:util";

import { gzipAsync } from "@gfx/zopfli";

import { optimise, shrink, shrinkPlain } from "./shrink.js";

/** The short name of each import. @typedef {Record<string, string>} Names */

export const GLUE = "target/glue";
const SPLIT = "target/split";
/**
 * The view's own file is sent in two pieces, and this share of it is the first. With its shared files that makes
 * three, to fill the three round trips of a first search. See `js/code/queue.ts`.
 */
const VIEW_CUT = 0.42;

/** @type {(command: string, ...args: string[]) => Promise<string>} */
export const run = async (command, ...args) => (await promisify(execFile)(command, args)).stdout;

/** Writes a file under a name made of its content, and resolves to that. @type {(name: string, content: string | Buffer) => Promise<string>} */
export async function publish(name, content) {
  const hashed = name.replace(".", `-${createHash("sha256").update(content).digest("hex").slice(0, 8)}.`);
  await fs.writeFile(`pkg/${hashed}`, content);
  return hashed;
}

/** Gzipped, since many hosts do not compress wasm. @type {(name: string, wasm: Buffer) => Promise<string>} */
async function publishBytes(name, wasm) {
  return publish(`static-seek-${name}.wasm`, Buffer.from(await gzipAsync(wasm, {})));
}

/** @type {(name: string, wasm: string) => Promise<string>} */
const publishWasm = async (name, wasm) => publishBytes(name, await fs.readFile(wasm));

/** Each starts with a zero, as wasm does: that tells it from a host's error page. @param {Buffer} wasm */
function inTwoPieces(wasm) {
  const cut = wasm.indexOf(0, Math.round(wasm.length * VIEW_CUT));
  return [wasm.subarray(0, cut), wasm.subarray(cut)];
}

/** @type {(wasm: string, name: string, ...flags: string[]) => Promise<string>} */
export async function bind(wasm, name, ...flags) {
  const options = ["--target=web", "--omit-default-module-path", `--out-dir=${GLUE}`, `--out-name=${name}`];
  await run("wasm-bindgen", ...options, ...flags, wasm);
  return `${GLUE}/${name}_bg.wasm`;
}

/** @type {(wasm: string, name: string, ...flags: string[]) => Promise<{ small: string, names: Names }>} */
async function bindSmall(wasm, name, ...flags) {
  const small = `${GLUE}/${name}_small.wasm`;
  return { small, names: await shrink(await bind(wasm, name, ...flags), small) };
}

/** For each chunk: its own file, and those that it shares. The splitter says so only in its script. */
async function chunkFiles() {
  const script = await fs.readFile(`${SPLIT}/__wasm_split.js`, "utf8");
  /** @type {Record<string, string[]>} */
  const chunks = {};
  for (const [, name = ""] of script.matchAll(/export const __wasm_split_load_(\w+)/g))
    chunks[name] = script.includes(`split_${name}.wasm`) ? [`split_${name}`] : [];
  for (const [, users = "", file = ""] of script.matchAll(/\/\* (.+) \*\/\nconst __(chunk_\d+)/g))
    for (const name of users.split(", ")) chunks[name]?.push(file);
  return chunks;
}

/** The engine, and the chunks that `on_demand!` splits off it. @param {string} wasm */
export async function splitEngine(wasm) {
  await fs.rm(SPLIT, { recursive: true, force: true });
  await run("wasm-split-cli", wasm, SPLIT);
  const chunks = await chunkFiles();
  /** @type {Record<string, string[]>} */
  const files = {};
  const publishChunk = async (/** @type {string} */ file) => {
    const users = Object.keys(chunks).filter((name) => chunks[name]?.includes(file));
    await optimise(`${SPLIT}/${file}.wasm`, `${SPLIT}/${file}_small.wasm`);
    const name = users.sort((a, b) => Number(b === "view") - Number(a === "view") || a.localeCompare(b)).join("-");
    const small = await fs.readFile(`${SPLIT}/${file}_small.wasm`);
    const pieces = name === "view" ? inTwoPieces(small) : [small];
    files[file] = await Promise.all(pieces.map((piece) => publishBytes(name, piece)));
  };
  const [{ small, names }] = await Promise.all([
    bindSmall(`${SPLIT}/main.wasm`, "element", "--keep-lld-exports", "--no-demangle"),
    ...[...new Set(Object.values(chunks).flat())].map(publishChunk),
  ]);
  return { file: await publishWasm("engine", small), names, chunks, files };
}

/** @param {string} wasm */
export async function gpuModule(wasm) {
  const { small, names } = await bindSmall(wasm, "gpu");
  return { file: await publishWasm("gpu", small), names };
}

/** Not gzipped, since nothing in a browser can undo that synchronously. @param {string} wasm */
export async function wholeEngine(wasm) {
  const { small, names } = await bindSmall(wasm, "api");
  return { file: await publish("index.wasm", await fs.readFile(small)), names };
}

/** The file for each language's code. @param {string} folder */
export async function languageModules(folder) {
  /** @type {Record<string, string>} */
  const files = {};
  await fs.mkdir(GLUE, { recursive: true });
  for (const file of await fs.readdir(folder)) {
    const code = file.replace(".wasm", "");
    await shrinkPlain(`${folder}/${file}`, `${GLUE}/language.wasm`);
    files[code] = await publishWasm(`lang-${code}`, `${GLUE}/language.wasm`);
  }
  return files;
}
