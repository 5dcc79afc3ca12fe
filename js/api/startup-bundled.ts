/**
 * Takes the place of `startup.ts` in `bundler.js`, which may have no top-level await, and whose files
 * a bundler may leave behind. The synchronous functions carry a copy of the wasm, which a bundle that
 * only searches drops.
 */

import { WASM } from "#embedded";
import { engine, load, loadNow } from "./engine.js";

export function engineNow(): ReturnType<typeof engine> {
  loadNow(WASM);
  return engine();
}

export const loadEngine = (): Promise<void> => load(async () => (await import("#embedded")).WASM);
