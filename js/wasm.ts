/** Fetches a wasm file of this package, in a browser or in Node. */

const TIMEOUT_MS = 60_000;

export async function fetchWasm(url: URL): Promise<Response> {
  if (url.protocol !== "file:") return fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  // A variable keeps bundlers from looking for Node's module on behalf of a browser.
  const name = "node:fs/promises";
  const fs: typeof import("node:fs/promises") = await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
  return new Response(await fs.readFile(url), { headers: { "content-type": "application/wasm" } });
}
