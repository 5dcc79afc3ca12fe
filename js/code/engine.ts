/** Starts the engine that visitors fetch, to which chunks are linked as they are needed. */

import { ENGINE_BYTES, engineUrl } from "#files";
import init from "#glue/element";
import { linkTo } from "./chunks.js";
import { download, type Started } from "./download.js";

/** What a slow link carries in one round trip. */
const ROUND_TRIP_BYTES = 30_000;

/** `onNearlyDone` is the moment for a request whose answer is to follow with no gap, and without sharing the link. */
export async function startEngine(early?: Started, onNearlyDone?: () => void): Promise<void> {
  // A page's first segmenter takes 20 ms to make, which is better spent now than once the engine is here.
  if (Intl.Segmenter) setTimeout(() => new Intl.Segmenter());
  const bytes = await download(engineUrl(), early, (received) => {
    if (received < ENGINE_BYTES - ROUND_TRIP_BYTES) return;
    onNearlyDone?.();
    onNearlyDone = undefined;
  });
  try {
    linkTo(await init({ module_or_path: bytes }));
  } catch (cause) {
    const blocked = /Content.Security|CSP/i.test(String(cause));
    const advice = "WebAssembly is blocked on this page: its content security policy needs 'wasm-unsafe-eval'";
    throw new Error(blocked ? advice : `WebAssembly could not be loaded from ${engineUrl()}: ${cause}`, { cause });
  }
}
