/** Makes a wasm module and its glue, as wasm-bindgen wrote them, small enough for visitors. */

import { execFile } from "node:child_process";
import fs from "node:fs/promises";
import { promisify } from "node:util";

import binaryen from "binaryen";

const FEATURES = ["--enable-bulk-memory", "--enable-nontrapping-float-to-int", "--enable-simd"];
const PASSES = [
  "--one-caller-inline-max-function-size=30",
  "--zero-filled-memory",
  "--low-memory-unused",
  "-Oz",
  "--gufa",
  "--flatten",
  "--rereloop",
  "-Oz",
  "-Oz",
  "--skip-pass=merge-similar-functions",
  "--reorder-functions-by-name",
];
// The names of imports end in hashes, which do not compress.
const STRIP = ["--strip-producers", "--strip-target-features", "--minify-imports-and-exports-and-modules"];
/** Classes that Leptos's server functions export, and that nothing here uses. */
const UNUSED = /intounderlying/i;
/** The futures of those classes, which the table of functions would keep alive. */
const UNUSED_FUTURES = /^js_sys[^:]*::futures::future_to_promise.*wasm_streams/;

/** @type {(wasm: string) => Promise<void>} */
async function dropUnused(wasm) {
  const module = binaryen.readBinary(await fs.readFile(wasm));
  for (let n = module.getNumExports() - 1; n >= 0; n--) {
    const { name } = binaryen.getExportInfo(module.getExportByIndex(n));
    if (UNUSED.test(name)) module.removeExport(name);
  }
  for (let n = 0; n < module.getNumFunctions(); n++) {
    const { name } = binaryen.getFunctionInfo(module.getFunctionByIndex(n));
    if (UNUSED_FUTURES.test(name))
      Reflect.get(binaryen, "Function").setBody(module.getFunction(name), module.unreachable());
  }
  // Functions are later sorted by name, which puts like beside like for gzip.
  binaryen.setDebugInfo(true);
  await fs.writeFile(wasm, module.emitBinary());
  module.dispose();
}

/** Writes the module to `output`, and rewrites its glue in place. @type {(wasm: string, glue: string, output: string) => Promise<void>} */
export async function shrink(wasm, glue, output) {
  await dropUnused(wasm);
  const { stdout } = await promisify(execFile)("node_modules/.bin/wasm-opt", [
    ...FEATURES,
    ...PASSES,
    ...STRIP,
    wasm,
    "-o",
    output,
  ]);
  /** @type {{ imports: [string, string, string][], exports: [string, string][] }} */
  const renamed = JSON.parse(stdout);
  const [imports, exports] = [
    new Map(renamed.imports.map(([, long, short]) => [long, short])),
    new Map(renamed.exports),
  ];
  const code = (await fs.readFile(glue, "utf8"))
    .replace(/^export class (\w+) [^]*?^\}\nif \(Symbol\.dispose\).*\n/gm, (all, name) =>
      UNUSED.test(name) ? "" : all,
    )
    .replace(/^const (\w+)Finalization = [^]*?;\n/gm, (all, name) => (UNUSED.test(name) ? "" : all))
    .replace(/^ {8}(__wb\w+)(: function[^]*?\n {8}\}.*\n)/gm, (_, name, rest) =>
      imports.has(name) ? imports.get(name) + rest : "",
    )
    .replace(/"\S+_bg\.js":/, "a:")
    .replace(/\bwasm\.(\w+)/g, (all, name) => (exports.has(name) ? `wasm.${exports.get(name)}` : all));
  await fs.writeFile(glue, code);
}
