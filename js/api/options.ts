/** Options as callers give them, and as the wasm reads them. */

import type { Path } from "../types.js";

export interface IndexOpt {
  /** Fields to return with each result. */
  key_fields?: Path[];
  /** Fields to search. By default all that hold strings. */
  search_targets?: Path[];
  /** Edits allowed in a term. By default one, and two for a long term that one does not find. */
  distance?: number;
  /** What a match in each field counts for. The first that names a field applies. */
  weights?: [Path, number][];
  /** Fields to filter by. By default `tags`, `section` and `lang`, if they are keys or searched. */
  filter_fields?: Path[];
  /** The field to sort by. By default `date`, if it is a key or searched. */
  date_field?: Path;
  /** Other fields to sort by. */
  sort_fields?: Path[];
  /** The languages of the text, for word forms. By default each document's `lang`, or detected. */
  lang?: string | string[];
  /** Lists of words and phrases that mean the same; or for each word, its synonyms. */
  synonyms?: string[][] | Record<string, string | string[]>;
}

export interface SearchOptions {
  /** The most results to return. By default all; a limit makes a search much quicker. */
  limit?: number;
  backend?: "auto" | "gpu" | "cpu";
  /** `all`, the default, requires every term. Use `best` for what a visitor types. */
  match?: "all" | "best";
  ranking?: "bm25" | "tfidf";
  sort?: "relevance" | "newest" | "oldest";
  /** One of the index's `sort_fields` to order by before that: `price` or `price:desc`. */
  sortBy?: string;
  /** A result must have one of the given values for each filter that is named. */
  filters?: Record<string, string | string[]>;
  /** Whether to count the matches for each filter value. */
  counts?: boolean;
  /** Pages in this language come first. */
  lang?: string;
  /** On a site with versions, the path whose version to prefer. By default that of the page. */
  page?: string;
  /** Stops the search, which then returns an error. */
  signal?: AbortSignal;
}

const MOST = 2 ** 32 - 1;

function check<T>(name: string, value: T, expected: string, valid: (value: NonNullable<T>) => boolean): T | undefined {
  if (value != null && !valid(value)) throw new TypeError(`${name} must be ${expected}`);
  return value ?? undefined;
}

const isString = (value: unknown): boolean => typeof value === "string";
const isWeight = (pair: unknown): boolean => Array.isArray(pair) && isString(pair[0]) && Number.isFinite(pair[1]);

function paths(name: string, value: Path[] | undefined): Path[] | undefined {
  return check(name, value, "an array of strings", (list) => Array.isArray(list) && list.every(isString));
}

function count(name: string, value: number | undefined, most: number): number | undefined {
  const valid = check(name, value, "a number, zero or more", (number) => typeof number === "number" && number >= 0);
  return valid === undefined ? valid : Math.min(Math.floor(valid), most);
}

function synonyms(given: IndexOpt["synonyms"]): string[][] {
  const lists = Array.isArray(given) ? given : Object.entries(given ?? {}).map((entry) => entry.flat());
  const valid = (): boolean =>
    typeof given === "object" && lists.every((list) => Array.isArray(list) && list.every(isString));
  check("synonyms", given, "an array of arrays of strings", valid);
  return lists;
}

export function buildRequest(type: string, options: IndexOpt): object {
  const pairs = (list: unknown): boolean => Array.isArray(list) && list.every(isWeight);
  const weights = check("weights", options.weights, "an array of [path, number]", pairs) ?? [];
  return {
    type,
    key_fields: paths("key_fields", options.key_fields) ?? [],
    search_targets: paths("search_targets", options.search_targets) ?? [],
    filter_fields: paths("filter_fields", options.filter_fields),
    date_field: check("date_field", options.date_field, "a string", isString),
    sort_fields: paths("sort_fields", options.sort_fields) ?? [],
    distance: count("distance", options.distance, 255),
    languages: paths("lang", [options.lang ?? []].flat()),
    synonyms: synonyms(options.synonyms),
    weighted_fields: weights.map(([path]) => path),
    weights: weights.map(([, weight]) => weight),
  };
}

export function searchRequest(options: SearchOptions): object {
  const filters = Object.entries(options.filters ?? {});
  return {
    limit: count("limit", options.limit, MOST),
    backend: String(options.backend ?? "auto"),
    match: String(options.match ?? "all"),
    ranking: String(options.ranking ?? "bm25"),
    sort: String(options.sort ?? "relevance"),
    sort_by: check("sortBy", options.sortBy, "a string", isString),
    language: check("lang", options.lang, "a string", isString),
    page: check("page", options.page, "a string", isString) ?? globalThis.location?.pathname,
    filters: filters.flatMap(([name, values]) => [values ?? []].flat().flatMap((value) => [name, String(value)])),
    counts: Boolean(options.counts),
    signal: check("signal", options.signal, "an AbortSignal", (signal) => signal instanceof AbortSignal),
  };
}
