/** Loads the wasm, on import because `createIndex` is synchronous. A failure waits to be asked about. */

import init, * as glue from "#glue/api";
import { fetchWasm } from "../wasm.js";

let failure: string | undefined = "not loaded";

async function bytes(): Promise<Response> {
  const url = new URL("./index.wasm", import.meta.url);
  const response = await fetchWasm(url);
  if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
  return response;
}

let loading: Promise<void> | undefined;

/** Tries again if the wasm has not loaded. */
export async function load(): Promise<void> {
  if (failure === undefined) return;
  loading ??= bytes()
    .then((module_or_path) => init({ module_or_path }))
    .then(
      () => void (failure = undefined),
      (error: unknown) => void (failure = String(error)),
    );
  await loading;
  loading = undefined;
}

export function engine(): typeof glue {
  if (failure !== undefined) throw new Error(`the search engine's WebAssembly could not be loaded: ${failure}`);
  return glue;
}

await load();
