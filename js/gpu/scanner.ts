/** Loads the wasm that holds wgpu. Any failure leaves the search to the CPU. */

import { gpuUrl } from "#files";
import init, { Scanner } from "#glue/gpu";
import { download, pastBadCopy } from "../code/download.js";

let loading: Promise<unknown> | undefined;

export async function open(symbols: number): Promise<Scanner | undefined> {
  loading ??= pastBadCopy(async (cache) => init({ module_or_path: await download(gpuUrl(), { cache }) }));
  await loading;
  return Scanner.open(symbols);
}
