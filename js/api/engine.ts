/** The engine for `createSearchFn`: the element's, which has no index builder. */

import type { Searcher } from "#glue/api";
import { Searcher as SplitSearcher } from "#glue/element";
import { prefetchChunk } from "../code/chunks.js";
import { startEngine } from "../code/engine.js";
import type { Source } from "../sources.js";
import { spareEngine } from "./startup.js";

export type Remote = Pick<Searcher, "load" | "search">;
type Engine = { fromUrls(urls: string[], labels: string[], weights: Float64Array): Remote };

let loading: Promise<Engine> | undefined;

async function load(): Promise<Engine> {
  try {
    await startEngine();
    return SplitSearcher;
  } catch (cause) {
    const spare = await spareEngine?.().catch(() => undefined);
    if (spare) return spare.Searcher;
    loading = undefined;
    throw new Error(`the search engine's WebAssembly could not be loaded: ${(cause as Error).message}`, { cause });
  }
}

/** After a failure, the next call tries again. */
export async function connect(sources: Source[]): Promise<Remote> {
  if (sources.length > 1) prefetchChunk("several");
  return (await (loading ??= load())).fromUrls(
    sources.map(({ url }) => url),
    sources.map(({ label }) => label),
    Float64Array.from(sources, ({ weight }) => weight),
  );
}
