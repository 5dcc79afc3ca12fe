/** The API of staticseek 2.7.1, with options added. As there, errors are returned and not thrown. */

import type { Searcher } from "#glue/api";
import { checkSources } from "../sources.js";
import type { IndexSource, SearchResult, Summary } from "../types.js";
import { connect, type Remote } from "./engine.js";
import { buildRequest, searchRequest, type IndexOpt, type SearchOptions } from "./options.js";
import { engineNow } from "./startup.js";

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
  readonly version: string;
  readonly type: string;
}

/** An index that can be searched. */
export interface StaticSeekIndex extends StaticSeekIndexObject {
  toJSON(): StaticSeekIndexObject;
}

/** An array of results, which also has a summary in properties that are not enumerable. */
export type SearchResults = SearchResult[] & Summary;
/** What a function of your own may return too: it need not have the summary. */
export type SearchFnResult = Promise<(SearchResult[] & Partial<Summary>) | StaticSeekError>;
/** A number has `toFixed`, which lets `queries.map(searchFn)` pass its index here, to be ignored. */
type OptionsOrIndex = SearchOptions & { toFixed?: unknown };
export type SearchFn = (query: string, options?: OptionsOrIndex) => SearchFnResult;
export type SearchFnCallback = (isLoading: boolean) => void;
type Found = Promise<SearchResults | StaticSeekError>;

/** A property, rather than a weak map, is still found when a framework wraps the index in a Proxy. */
const SEARCHER = Symbol();
type Searchable = StaticSeekIndex & { [SEARCHER]?: () => Searcher };

function failed(cause: unknown): StaticSeekError {
  return new StaticSeekError(cause instanceof Error ? cause.message : String(cause), { cause });
}

/** An index that is only built to be saved never loads its searcher. */
function wrap(json: string, { version, type }: StaticSeekIndexObject, searcher?: Searcher): StaticSeekIndex {
  const named = { version: String(version), type };
  const index = { ...named, toJSON: () => ({ ...(JSON.parse(json) as object), ...named }) };
  return Object.defineProperty(index, SEARCHER, { value: () => (searcher ??= engineNow().Searcher.fromJson(json)) });
}

/* eslint-disable @typescript-eslint/no-unused-vars -- staticseek's functions take a type argument, and so must these */

/** Builds an index of `contents`. Strings and arrays of strings are searched, in nested objects too. */
export function createIndex<_Entry = unknown>(
  indexClass: IndexClass,
  contents: readonly unknown[],
  options: IndexOpt = {},
): StaticSeekIndex | StaticSeekError {
  try {
    const type = indexClass?.type;
    if (!type) throw new TypeError("the index class must be one of the three that this package exports");
    if (!Array.isArray(contents)) throw new TypeError("the contents must be an array");
    const json = engineNow().build(JSON.stringify(contents, plainData), buildRequest(type, options ?? {}));
    return wrap(json, { version: versionOf(json), type });
  } catch (error) {
    return failed(error);
  }
}

/** The engine writes the version first, so a large index need not be parsed for it. */
function versionOf(json: string): string {
  return /"version":(\d+)/.exec(json)?.[1] ?? "";
}

function plainData(_name: string, value: unknown): unknown {
  return typeof value === "bigint" ? String(value) : value;
}

/** The whole index as one object, to serve with `JSON.stringify`. */
export function indexToObject<_Entry = unknown>(index: StaticSeekIndex): StaticSeekIndexObject {
  return index.toJSON();
}

/** Opens an object from {@link indexToObject}, this package's or staticseek's. */
export function createIndexFromObject<_Entry = unknown>(
  object: StaticSeekIndexObject,
): StaticSeekIndex | StaticSeekError {
  try {
    const json = JSON.stringify(object) ?? "";
    return wrap(json, object ?? {}, engineNow().Searcher.fromJson(json));
  } catch (error) {
    return failed(error);
  }
}

async function ask(searcher: Remote, query: string, options: SearchOptions): Promise<SearchResults> {
  if (typeof query !== "string") throw new TypeError("the query must be a string");
  const [json, backend, cpu_reason] = (await searcher.search(query, searchRequest(options))) as [string, ...unknown[]];
  const { results, ...summary } = JSON.parse(json) as Summary & { results: SearchResult[] };
  for (const [name, value] of Object.entries({ ...summary, backend, cpu_reason }))
    Object.defineProperty(results, name, { value });
  return results as SearchResults;
}

/** Searches an index. Results are best first. */
export async function search<_Entry = unknown>(
  index: StaticSeekIndex,
  query: string,
  options: SearchOptions = {},
): Found {
  try {
    const searcher = (index as Searchable | undefined)?.[SEARCHER];
    if (!searcher) throw new TypeError("this is not an index from createIndex or createIndexFromObject");
    return await ask(searcher(), query, options ?? {});
  } catch (error) {
    return failed(error);
  }
}

/**
 * Returns a function that searches the index at `url`, or several as one. Calls resolve in the order
 * in which they were made. The first call fetches the index, between
 * `onLoading(true)` and `onLoading(false)`; if that fails, the next call tries again.
 */
export function createSearchFn(
  url: string | URL | readonly (string | URL | IndexSource)[],
  onLoading?: SearchFnCallback | null,
  defaults: SearchOptions = {},
): (query: string, options?: OptionsOrIndex) => Found {
  let opening: Promise<Remote> | undefined;
  let searcher: Remote | undefined;
  const open = async (): Promise<Remote> => {
    onLoading?.(true);
    try {
      const sources = Array.isArray(url) ? checkSources(url) : [{ url: String(url), label: "", weight: 1 }];
      if (!sources.length) throw new TypeError("the list of indexes is empty");
      searcher ??= await connect(sources);
      await searcher.load();
      return searcher;
    } finally {
      onLoading?.(false);
    }
  };
  const answer = async (query: string, options?: SearchOptions): Found => {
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
  let previous: Promise<unknown> = Promise.resolve();
  return (query, options) => {
    const mine = answer(query, options);
    const inTurn = previous.then(() => mine);
    previous = inTurn;
    return inTurn;
  };
}
