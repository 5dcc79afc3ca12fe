/**
 * Takes the place of `startup.ts` in `bundler.js`, which may have no top-level await, and whose files
 * a bundler may leave behind. The synchronous functions carry a copy of the wasm, which a bundle that
 * only searches drops.
 */

import { WASM } from "#embedded";
import { bytesOf, startWhole, type Whole } from "./whole.js";

const start = (base64: string): Whole => startWhole(() => bytesOf(atob(base64)));

export const engineNow = (): Whole => start(WASM);

export const spareEngine = async (): Promise<Whole> => start((await import("#embedded")).WASM);
