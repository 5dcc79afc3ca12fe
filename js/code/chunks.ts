/** Fetches the code that `on_demand!` has split off the engine, and links it in. */

import { CHUNKS, CHUNK_FILES } from "#files";
import { download, DownloadError, pastBadCopy } from "./download.js";
import type { Queue } from "./queue.js";

type Engine = WebAssembly.Exports & { __indirect_function_table: WebAssembly.Table };

let engine: Engine;
const fetched = new Map<string, Promise<BufferSource>>();
const linked = new Map<string, Promise<unknown>>();

/** Why a chunk last failed. */
export let chunkFailure: Error | undefined;

export function linkTo(exports: object): void {
  engine = exports as Engine;
}

/** Keeps a promise, unless it rejects. */
function once<T>(known: Map<string, Promise<T>>, name: string, start: () => Promise<T>): Promise<T> {
  let promise = known.get(name);
  if (!promise) {
    known.set(name, (promise = start()));
    promise.catch(() => known.delete(name));
  }
  return promise;
}

function join(pieces: ArrayBuffer[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.byteLength, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(new Uint8Array(piece), at);
    at += piece.byteLength;
  }
  return whole;
}

function fetchFile(file: string, queue?: Queue, cache?: RequestCache): Promise<BufferSource> {
  const pieces = CHUNK_FILES[file] ?? [];
  return once(fetched, file, () =>
    Promise.all(pieces.map((piece) => queue?.download(piece) ?? download(piece.url(), { cache }))).then(join),
  );
}

/** Starts on a chunk that is sure to be needed. The engine need not have arrived. */
export function prefetchChunk(name: string, queue?: Queue): void {
  for (const file of CHUNKS[name] ?? []) if (!linked.has(file)) void fetchFile(file, queue);
}

function link(file: string): Promise<unknown> {
  return pastBadCopy(async (cache) => {
    const bytes = await fetchFile(file, undefined, cache);
    fetched.delete(file);
    return WebAssembly.instantiate(bytes, { __wasm_split: engine });
  });
}

export const isChunkMissing = (): boolean => chunkFailure instanceof DownloadError && chunkFailure.kind === "missing";

/** What the engine imports for a chunk: it calls back with whether that has loaded. */
export function loader(name: string): (callback: number, data: number) => void {
  return async (callback, data) => {
    let failure;
    try {
      await Promise.all((CHUNKS[name] ?? []).map((file) => once(linked, file, () => link(file))));
    } catch (error) {
      failure = error as Error;
      console.warn(`staticseek: ${failure.message}`);
    }
    chunkFailure = failure;
    engine.__indirect_function_table.get(callback)(data, !failure);
  };
}
