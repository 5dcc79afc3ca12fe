/** Makes a wasm module, as wasm-bindgen wrote it, small enough for visitors. */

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
const STRIP = ["--strip-producers", "--strip-target-features", "--minify-imports"];
/** Exports of the stream classes that Leptos's server functions bring, and that nothing here makes. */
const UNUSED = /intounderlying/i;

/** @type {(wasm: string) => Promise<void>} */
async function dropUnusedExports(wasm) {
  const module = binaryen.readBinary(await fs.readFile(wasm));
  for (let n = module.getNumExports() - 1; n >= 0; n--) {
    const { name } = binaryen.getExportInfo(module.getExportByIndex(n));
    if (UNUSED.test(name)) module.removeExport(name);
  }
  // Functions are later sorted by name, which puts like beside like for gzip.
  binaryen.setDebugInfo(true);
  await fs.writeFile(wasm, module.emitBinary());
  module.dispose();
}

/**
 * Writes the module to `output`. Resolves to the new names of wasm-bindgen's imports, for
 * the bundler to give the same properties of the glue.
 * @type {(wasm: string, output: string) => Promise<Record<string, string>>}
 */
export async function shrink(wasm, output) {
  await dropUnusedExports(wasm);
  const flags = [...FEATURES, ...PASSES, ...STRIP];
  const { stdout } = await promisify(execFile)("node_modules/.bin/wasm-opt", [...flags, wasm, "-o", output]);
  /** @type {{ imports: [string, string, string][] }} */
  const { imports } = JSON.parse(stdout);
  return Object.fromEntries(imports.map(([, long, short]) => [long, short]));
}

/** For a small module that has no glue. @type {(wasm: string, output: string) => Promise<void>} */
export async function shrinkPlain(wasm, output) {
  const module = binaryen.readBinary(await fs.readFile(wasm));
  const { BulkMemory, BulkMemoryOpt, NontrappingFPToInt, SignExt, MutableGlobals } = binaryen.Features;
  module.setFeatures(BulkMemory | BulkMemoryOpt | NontrappingFPToInt | SignExt | MutableGlobals);
  binaryen.setDebugInfo(false);
  binaryen.setShrinkLevel(2);
  module.optimize();
  module.runPasses(["strip-debug", "strip-producers", "strip-target-features"]);
  await fs.writeFile(output, module.emitBinary());
  module.dispose();
}
