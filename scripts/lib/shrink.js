/** Makes a wasm module, as wasm-bindgen wrote it, small enough for visitors. */

import { execFile } from "node:child_process";
import fs from "node:fs/promises";
import { promisify } from "node:util";

import binaryen from "binaryen";

const FEATURES = [
  "--enable-bulk-memory",
  "--enable-nontrapping-float-to-int",
  "--enable-simd",
  "--enable-reference-types",
];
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
const STRIP = ["--strip-producers", "--strip-target-features"];
/** Exports of the stream classes that Leptos's server functions bring, and that nothing here makes. */
const UNUSED = /intounderlying/i;

/** @param {binaryen.Module} module */
function dropUnusedExports(module) {
  for (let n = module.getNumExports() - 1; n >= 0; n--) {
    const { name } = binaryen.getExportInfo(module.getExportByIndex(n));
    if (UNUSED.test(name)) module.removeExport(name);
  }
}

/**
 * The names of imports end in hashes, which do not compress: shorter ones save 8 KB gzipped.
 * wasm-opt renames only those from `env`, or else the exports too.
 * @type {(module: binaryen.Module) => Record<string, string>}
 */
function renameImports(module) {
  const imports = Array.from({ length: module.getNumFunctions() }, (_, n) =>
    binaryen.getFunctionInfo(module.getFunctionByIndex(n)),
  ).filter((info) => info.base);
  /** @type {Record<string, string>} */
  const names = {};
  for (const [n, { name, module: from, base, params, results }] of imports.entries()) {
    const short = (names[String(base)] ??= `_${n.toString(36)}`);
    module.removeFunction(name);
    module.addFunctionImport(name, String(from), short, params, results);
  }
  return names;
}

/**
 * Writes the module to `output`. Resolves to the new names of wasm-bindgen's imports, for
 * the bundler to give the same properties of the glue.
 * @type {(wasm: string, output: string) => Promise<Record<string, string>>}
 */
export async function shrink(wasm, output) {
  const module = binaryen.readBinary(await fs.readFile(wasm));
  dropUnusedExports(module);
  const names = renameImports(module);
  // Functions are later sorted by name, which puts like beside like for gzip.
  binaryen.setDebugInfo(true);
  await fs.writeFile(output, module.emitBinary());
  module.dispose();
  await optimise(output, output);
  return names;
}

/** @type {(wasm: string, output: string) => Promise<unknown>} */
export function optimise(wasm, output) {
  return promisify(execFile)("node_modules/.bin/wasm-opt", [...FEATURES, ...PASSES, ...STRIP, wasm, "-o", output]);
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
