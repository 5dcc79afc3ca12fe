/** Starts the engine that visitors fetch, to which chunks are linked as they are needed. */

import { ENGINE_BYTES, engineUrl } from "#files";
import init from "#glue/element";
import { linkTo, prefetchChunk } from "./chunks.js";
import { download, pastBadCopy, type Started } from "./download.js";
import { Queue } from "./queue.js";

/** `nextChunk` is fetched so as to follow the engine with no gap, and without sharing the link. */
export async function startEngine(early?: Started, nextChunk?: string): Promise<void> {
  // A page's first segmenter takes 20 ms to make, which is better spent now than once the engine is here.
  if (Intl.Segmenter) setTimeout(() => new Intl.Segmenter());
  const queue = new Queue();
  const engine = queue.download({ url: engineUrl, bytes: ENGINE_BYTES }, early);
  if (nextChunk) prefetchChunk(nextChunk, queue);
  await pastBadCopy(async (cache) => run(await (cache ? download(engineUrl(), { cache }) : engine)));
}

async function run(bytes: ArrayBuffer): Promise<void> {
  try {
    linkTo(await init({ module_or_path: bytes }));
  } catch (cause) {
    const blocked = /Content.Security|CSP/i.test(String(cause));
    const advice = "WebAssembly is blocked on this page: its content security policy needs 'wasm-unsafe-eval'";
    throw new Error(blocked ? advice : `WebAssembly could not be loaded from ${engineUrl()}: ${cause}`, { cause });
  }
}
