/** Makes a wasm module and its glue, as wasm-bindgen wrote them, small enough for visitors. */

import { execFile } from "node:child_process";
import fs from "node:fs/promises";
import { promisify } from "node:util";

const FEATURES = ["--enable-bulk-memory", "--enable-nontrapping-float-to-int", "--enable-simd"];
const PASSES = ["--one-caller-inline-max-function-size=30", "--zero-filled-memory", "--low-memory-unused", "-Oz", "--flatten", "--rereloop", "-Oz", "-Oz", "--reorder-functions-by-name"];
// The names of imports end in hashes, which do not compress.
const STRIP = ["--strip-producers", "--strip-target-features", "--minify-imports-and-exports-and-modules"];
/** Classes that Leptos's server functions export, and that nothing here uses. */
const UNUSED = /intounderlying/i;

/** @type {(tool: string, ...args: string[]) => Promise<string>} */
const binaryen = async (tool, ...args) => (await promisify(execFile)(`node_modules/.bin/${tool}`, [...FEATURES, ...args])).stdout;

/** @type {(wasm: string) => Promise<void>} */
async function dropUnusedExports(wasm) {
  const names = WebAssembly.Module.exports(new WebAssembly.Module(await fs.readFile(wasm))).map(({ name }) => name);
  const roots = names.filter((name) => !UNUSED.test(name)).map((name) => ({ name, export: name, root: true }));
  await fs.writeFile(`${wasm}.roots`, JSON.stringify(roots));
  await binaryen("wasm-metadce", wasm, "--graph-file", `${wasm}.roots`, "--debuginfo", "-o", wasm);
}

/** Writes the module to `output`, and rewrites its glue in place. @type {(wasm: string, glue: string, output: string) => Promise<void>} */
export async function shrink(wasm, glue, output) {
  await dropUnusedExports(wasm);
  /** @type {{ imports: [string, string, string][], exports: [string, string][] }} */
  const renamed = JSON.parse(await binaryen("wasm-opt", ...PASSES, ...STRIP, wasm, "-o", output));
  const [imports, exports] = [new Map(renamed.imports.map(([, long, short]) => [long, short])), new Map(renamed.exports)];
  const code = (await fs.readFile(glue, "utf8"))
    .replace(/^export class (\w+) [^]*?^\}\nif \(Symbol\.dispose\).*\n/gm, (all, name) => (UNUSED.test(name) ? "" : all))
    .replace(/^const (\w+)Finalization = [^]*?;\n/gm, (all, name) => (UNUSED.test(name) ? "" : all))
    .replace(/^ {8}(__wb\w+)(: function[^]*?\n {8}\}.*\n)/gm, (_, name, rest) => (imports.has(name) ? imports.get(name) + rest : ""))
    .replace(/"\S+_bg\.js":/, "a:")
    .replace(/\bwasm\.(\w+)/g, (all, name) => (exports.has(name) ? `wasm.${exports.get(name)}` : all));
  await fs.writeFile(glue, code);
}
