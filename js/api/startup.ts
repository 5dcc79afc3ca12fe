/** For `index.js`, which needs no bundler: the wasm loads on import, since `createIndex` is synchronous. */

import { engine, load } from "./engine.js";

export const engineNow = engine;
export const loadEngine = (): Promise<void> => load();

await load();
