/** Fetches a wasm file of this package, in a browser or in Node, for as long as bytes keep coming. */

/** As in `staticseek-web`'s `stall.rs`, which shares the count of arrivals. */
const STALL_SECONDS = 10;

/** A `fetch` that is under way. */
export interface Started {
  url: string;
  response: Promise<Response>;
  abort: AbortController;
}

export class DownloadError extends Error {
  /** `missing` is what another release on the server looks like. */
  constructor(
    url: URL,
    cause: string,
    readonly kind: "missing" | "failed" | "stalled",
  ) {
    super(`${url}: ${cause}`);
  }
}

let arrived = 0;
export const arrivals = { note: (): void => void arrived++, count: (): number => arrived };

/** A browser does not say that a request is in a queue, so only a link that is wholly silent has stalled. */
function watch(abort: AbortController): () => void {
  let seen = arrived;
  let silent = 0;
  const timer = setInterval(() => {
    silent = seen === arrived ? silent + 1 : 0;
    seen = arrived;
    if (silent >= STALL_SECONDS) abort.abort();
  }, 1000);
  return () => clearInterval(timer);
}

async function request(url: URL, signal: AbortSignal, cache?: RequestCache): Promise<Response> {
  // Next's bundles give a URL with no protocol, in the browser and on the server alike.
  const isOnDisk = (url.protocol || globalThis.location?.protocol || "file:") === "file:";
  if (!isOnDisk || globalThis.document) return fetch(String(url), { signal, cache });
  // A name that is computed keeps bundlers from looking for Node's module on behalf of a browser.
  const name = ["node:fs", "promises"].join("/");
  const fs: typeof import("node:fs/promises") = await import(/* @vite-ignore */ /* webpackIgnore: true */ name);
  // A bundle for a server may have left the file behind.
  return fs.readFile(url).then(
    (bytes) => new Response(bytes),
    () => new Response(null, { status: 404 }),
  );
}

async function read(response: Response, onProgress?: (bytes: number) => void): Promise<ArrayBuffer> {
  let bytes = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      arrivals.note();
      next.enqueue(chunk);
      onProgress?.((bytes += chunk.length));
    },
  });
  return new Response(response.body?.pipeThrough(counter)).arrayBuffer();
}

/** The files are gzipped already, since many hosts do not compress wasm. */
async function unpack(file: ArrayBuffer): Promise<ArrayBuffer> {
  if (new Uint8Array(file)[0] !== 0x1f) return file;
  return new Response(new Response(file).body?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

interface Options {
  cache?: RequestCache;
  /** Is used if it is for the same file. */
  early?: Started;
  onProgress?: (bytes: number) => void;
}

/** Rejects with a {@link DownloadError}. */
export async function download(url: URL, { cache, early, onProgress }: Options = {}): Promise<ArrayBuffer> {
  const started = early?.url === String(url) ? early : undefined;
  const abort = started?.abort ?? new AbortController();
  const stop = watch(abort);
  try {
    const response = await (started?.response ?? request(url, abort.signal, cache));
    if (!response.ok)
      throw new DownloadError(url, `HTTP ${response.status}`, response.status < 500 ? "missing" : "failed");
    const bytes = await unpack(await read(response, onProgress));
    // Some hosts answer any unknown path with their home page.
    if (new Uint8Array(bytes)[0] !== 0) throw new DownloadError(url, "this is not WebAssembly", "missing");
    return bytes;
  } catch (error) {
    if (error instanceof DownloadError) throw error;
    if (abort.signal.aborted)
      throw new DownloadError(url, `timed out: the server sent nothing for ${STALL_SECONDS} seconds`, "stalled");
    throw new DownloadError(url, `network error: offline, or ${error}`, "failed");
  } finally {
    stop();
  }
}

/**
 * Downloads and starts some code with `load`, and if that fails, once more from the server. A browser may keep a bad
 * reply for as long as a good one, which for these files is for ever.
 */
export async function pastBadCopy<T>(load: (cache?: RequestCache) => Promise<T>): Promise<T> {
  try {
    return await load();
  } catch (error) {
    if (error instanceof DownloadError && error.kind === "stalled") throw error;
    return load("reload");
  }
}
