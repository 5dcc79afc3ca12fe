/** Fetches a wasm file of this package, in a browser or in Node. */

const TIMEOUT_MS = 60_000;

export async function fetchWasm(url: URL): Promise<Response> {
  // Next's bundles give a URL with no protocol, in the browser and on the server alike.
  const isOnDisk = (url.protocol || globalThis.location?.protocol || "file:") === "file:";
  if (!isOnDisk) return fetch(String(url), { signal: AbortSignal.timeout(TIMEOUT_MS) });
  // A variable keeps bundlers from looking for Node's module on behalf of a browser.
  const name = "node:fs/promises";
  const fs: typeof import("node:fs/promises") = await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
  // A bundle for a server may have left the file behind.
  return fs.readFile(url).then(
    (bytes) => new Response(bytes, { headers: { "content-type": "application/wasm" } }),
    () => new Response(null, { status: 404 }),
  );
}
