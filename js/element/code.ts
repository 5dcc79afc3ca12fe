/** Fetches the rest of the element, once for all of them on a page. */

import type * as Core from "./core.js";

const TIMEOUT_MS = 60_000;

export interface Code {
  /** The JavaScript, which arrives well before the wasm. */
  script: Promise<typeof Core>;
  ready: Promise<void>;
}

let code: Code | undefined;
let attempts = 0;

/** After a failure, the next call tries again. */
export function loadCode(): Code {
  if (code) return code;
  // A browser remembers an import that failed, so another attempt needs another URL.
  const again = attempts++ && `./static-seek-core.js?attempt=${attempts}`;
  const script = again ? (import(/* @vite-ignore */ again) as Promise<typeof Core>) : import("./core.js");
  const wasm = fetch(new URL("./static-seek.wasm", import.meta.url), { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const ready = Promise.all([script, wasm]).then(([core, wasm]) => core.start(wasm));
  ready.catch(() => (code = undefined));
  return (code = { script, ready });
}
