/** The API of staticseek 2.7.1, with options added. As there, errors are returned and not thrown. */

import type { Searcher } from "#glue/api";
import type { SearchResult, Summary } from "../types.js";
import { engine, load } from "./engine.js";
import { buildRequest, searchRequest, type IndexOpt, type SearchOptions } from "./options.js";

export type * from "../types.js";
export type { IndexOpt, SearchOptions };

export class StaticSeekError extends Error {
  override name = "StaticSeekError";
}

/** The text, fetched whole. Finds any substring. */
export class LinearIndex {
  static readonly type: "linear" | "hybrid" = "linear";
}

/** The same index as {@link LinearIndex}: the `backend` option of a search chooses the GPU. */
export class GPULinearIndex extends LinearIndex {}

/** Words and bigrams. Finds the starts of words, and any substring in unspaced scripts. */
export class HybridTrieBigramInvertedIndex {
  static readonly type: "linear" | "hybrid" = "hybrid";
}

export type IndexClass = typeof LinearIndex | typeof HybridTrieBigramInvertedIndex;

/** An index as plain data, for `JSON.stringify`. */
export interface StaticSeekIndexObject {
  readonly version: number | string;
  readonly type: string;
}

/** An index that can be searched. */
export interface StaticSeekIndex extends StaticSeekIndexObject {
  toJSON(): StaticSeekIndexObject;
}

/** An array of results, which also has a summary in properties that are not enumerable. */
export type SearchResults = SearchResult[] & Summary;
export type SearchFnResult = Promise<SearchResults | StaticSeekError>;
export type SearchFn = (query: string, options?: SearchOptions) => SearchFnResult;
export type SearchFnCallback = (isLoading: boolean) => void;

const searchers = new WeakMap<StaticSeekIndex, () => Searcher>();

function failed(cause: unknown): StaticSeekError {
  return new StaticSeekError(cause instanceof Error ? cause.message : String(cause), { cause });
}

/** An index that is only built to be saved never loads its searcher. */
function wrap(json: string, { version, type }: StaticSeekIndexObject, searcher?: Searcher): StaticSeekIndex {
  const index = { version, type, toJSON: () => JSON.parse(json) as StaticSeekIndexObject };
  searchers.set(index, () => (searcher ??= engine().Searcher.fromJson(json)));
  return index;
}

/** Builds an index of `contents`. Strings and arrays of strings are searched, in nested objects too. */
export function createIndex(
  indexClass: IndexClass,
  contents: readonly unknown[],
  options: IndexOpt = {},
): StaticSeekIndex | StaticSeekError {
  try {
    const type = indexClass?.type;
    if (!type) throw new TypeError("the index class must be one of the three that this package exports");
    if (!Array.isArray(contents)) throw new TypeError("the contents must be an array");
    const json = engine().build(JSON.stringify(contents, plainData), buildRequest(type, options ?? {}));
    return wrap(json, { version: 2, type });
  } catch (error) {
    return failed(error);
  }
}

function plainData(_name: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

/** The whole index as one object, to serve with `JSON.stringify`. */
export function indexToObject(index: StaticSeekIndex): StaticSeekIndexObject {
  return index.toJSON();
}

/** Opens an object from {@link indexToObject}, this package's or staticseek's. */
export function createIndexFromObject(object: StaticSeekIndexObject): StaticSeekIndex | StaticSeekError {
  try {
    const json = JSON.stringify(object) ?? "";
    return wrap(json, object ?? {}, engine().Searcher.fromJson(json));
  } catch (error) {
    return failed(error);
  }
}

async function ask(searcher: Searcher, query: string, options: SearchOptions): Promise<SearchResults> {
  if (typeof query !== "string") throw new TypeError("the query must be a string");
  const [json, backend] = (await searcher.search(query, searchRequest(options))) as [string, string];
  const { results, ...summary } = JSON.parse(json) as Summary & { results: SearchResult[] };
  for (const [name, value] of Object.entries({ ...summary, backend })) Object.defineProperty(results, name, { value });
  return results as SearchResults;
}

/** Searches an index. Results are best first. */
export async function search(index: StaticSeekIndex, query: string, options: SearchOptions = {}): SearchFnResult {
  try {
    const searcher = searchers.get(index);
    if (!searcher) throw new TypeError("this is not an index from createIndex or createIndexFromObject");
    return await ask(searcher(), query, options ?? {});
  } catch (error) {
    return failed(error);
  }
}

/**
 * Returns a function that searches the index at `url`. Its first call fetches the index, between
 * `onLoading(true)` and `onLoading(false)`; if that fails, the next call tries again.
 */
export function createSearchFn(
  url: string | URL,
  onLoading?: SearchFnCallback | null,
  defaults: SearchOptions = {},
): SearchFn {
  let opening: Promise<Searcher> | undefined;
  let searcher: Searcher | undefined;
  const open = async (): Promise<Searcher> => {
    onLoading?.(true);
    try {
      await load();
      searcher ??= engine().Searcher.fromUrl(String(url));
      await searcher.load();
      return searcher;
    } finally {
      onLoading?.(false);
    }
  };
  return async (query, options) => {
    try {
      opening ??= open().catch((error: unknown) => {
        opening = undefined;
        throw error;
      });
      return await ask(await opening, query, { ...defaults, ...(typeof options === "object" && options) });
    } catch (error) {
      return failed(error);
    }
  };
}
