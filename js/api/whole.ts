/** The wasm. A failure to load it waits to be asked about. */

import init, * as glue from "#glue/api";
import { fetchWasm } from "../wasm.js";

let failure: string | undefined = "not loaded";
let loading: Promise<void> | undefined;

async function fromFile(): Promise<void> {
  const url = new URL("./index.wasm", import.meta.url);
  const response = await fetchWasm(url);
  if (!response.ok) throw new Error(`${url}: HTTP ${response.status}`);
  await init({ module_or_path: response });
}

/** Tries again if the wasm has not loaded. `spare` gives it in base64, if the file cannot be had. */
export async function load(spare?: () => Promise<string>): Promise<void> {
  if (failure === undefined) return;
  loading ??= fromFile()
    .catch(async (error: unknown) => (spare ? loadNow(await spare()) : Promise.reject(error)))
    .then(
      () => void (failure = undefined),
      (error: unknown) => void (failure &&= String(error)),
    );
  await loading;
  loading = undefined;
}

export function loadNow(base64: string): void {
  if (failure === undefined) return;
  glue.initSync({ module: Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)) });
  failure = undefined;
}

export function engine(): typeof glue {
  if (failure !== undefined) throw new Error(`the search engine's WebAssembly could not be loaded: ${failure}`);
  return glue;
}
