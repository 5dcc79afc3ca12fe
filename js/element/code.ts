/** Fetches the rest of the element, once for all of them on a page. */

import type * as Core from "./core.js";

const TIMEOUT_MS = 60_000;

export interface Code {
  /** The JavaScript, which arrives well before the wasm. */
  script: Promise<typeof Core>;
  ready: Promise<typeof Core>;
}

let code: Code | undefined;
let attempts = 0;

/** The name of something that the search needs, and this browser does not have. */
export function lacking(): string | undefined {
  const needs = {
    WebAssembly: globalThis.WebAssembly,
    "Intl.Segmenter": Intl.Segmenter,
    DecompressionStream: globalThis.DecompressionStream,
    "constructed stylesheets": document.adoptedStyleSheets && CSSStyleSheet.prototype.replaceSync,
  };
  return Object.entries(needs).find(([, has]) => !has)?.[0];
}

/** After a failure, the next call tries again. */
export function loadCode(): Code {
  if (code) return code;
  // A browser remembers an import that failed, so another attempt needs another URL.
  const again = attempts++ && `./static-seek-core.js?attempt=${attempts}`;
  const script = again ? (import(/* @vite-ignore */ again) as Promise<typeof Core>) : import("./core.js");
  const wasm = fetch(new URL("./static-seek.wasm", import.meta.url), { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const ready = Promise.all([script, wasm]).then(([core, wasm]) => core.start(wasm).then(() => core));
  ready.catch(() => (code = undefined));
  return (code = { script, ready });
}
