/** Takes the place of `open.ts` in `bundler.js`. Only the wasm waits for an adapter. */

export { open as openScanner } from "./scanner.js";
