/**
 * Fetches the rest of the element, once for all of them on a page.
 *
 * This script and the core keep their names from release to release, so a cache may hold an old one
 * of either. Any loader works with a current core, and a core names its own wasm.
 */

import { engineUrl } from "#files";
import type { Started } from "../code/download.js";
import type * as Core from "./core.js";

export interface Code {
  /** The JavaScript, which arrives well before the wasm. */
  script: Promise<typeof Core>;
  ready: Promise<void>;
}

let code: Code | undefined;
let isFirst = true;
/** Where the core is, which a site's bundler may have changed. */
let coreUrl = import.meta.url.replace(/[^/]*([?#].*)?$/, "static-seek-core.js");

/** A browser remembers an import that failed, and its cache an old release, so this needs a new URL. */
function importAgain(): Promise<typeof Core> {
  const url = `${coreUrl.split("?")[0]}?at=${Date.now()}`;
  // Safari does not name the file that failed, but it does ask for it again.
  return import(/* @vite-ignore */ url).catch((error: unknown) =>
    import("./core.js").catch(() => Promise.reject(error)),
  );
}

async function importFirst(): Promise<typeof Core> {
  const core = await import("./core.js").catch((error: Error) => {
    coreUrl = /https?:\/\/\S+/.exec(error.message)?.[0] ?? coreUrl;
    throw error;
  });
  coreUrl = core.SCRIPT_URL;
  return String(core.engineUrl()) === String(engineUrl()) ? core : importAgain();
}

function fetchEngine(): Started {
  const url = String(engineUrl());
  const abort = new AbortController();
  const response = fetch(url, { signal: abort.signal });
  // The core reports it.
  response.catch(() => {});
  return { url, response, abort };
}

/** After a failure, the next call tries again. */
export function loadCode(): Code {
  if (code) return code;
  const [script, engine] = isFirst ? [importFirst(), fetchEngine()] : [importAgain()];
  isFirst = false;
  const loading = { script, ready: script.then((core) => core.start(engine)) };
  loading.ready.catch(() => forget(loading));
  return (code = loading);
}

/** Has the next call of {@link loadCode} ask the server what it has now. */
export function forget(outdated: Code): void {
  if (code === outdated) code = undefined;
}
