import type { SearchResult, Summary } from "../types.js";

export type State = "idle" | "loading" | "ready" | "error";

/** A search that a visitor has made. */
export interface Search {
  query: string;
  total: number;
  /** How many of `total` have none of the query's words. */
  related: number;
  /** What was searched for in place of a misspelt query. */
  corrected: string | null;
  /** The values that it was narrowed to, by the name of their filter. */
  filters: Record<string, string[]>;
}

/** A result that a visitor has chosen, with the search that it is from. Its `position` in the list is from 1. */
export type Choice = Search & { result: SearchResult; href?: string; position: number };

/** The `detail` of each event. All bubble, and leave shadow roots. */
export interface Details {
  /** The code or the index is on its way. `progress` is from 0 to 1, when it is known. */
  "static-seek-loading": { progress?: number };
  "static-seek-results": Summary & { query: string; results: SearchResult[]; milliseconds: number };
  /** Once for each search that the visitor stops at or acts on. */
  "static-seek-settled": Search;
  "static-seek-error": { message: string };
  /** Cancel this to keep the browser from following the link. */
  "static-seek-select": Choice;
  /** The same for a PDF. It has its own event, since a handler of the other may give every link to a router. */
  "static-seek-file": Choice;
}

export type StaticSeekEvents = { [Name in keyof Details]: CustomEvent<Details[Name]> };

/** Returns whether the event was left uncancelled. */
export function emit<Name extends keyof Details>(
  host: Element,
  name: Name,
  detail: Details[Name],
  init?: EventInit,
): boolean {
  return host.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true, ...init }));
}

export function setState(host: Element, state: State, progress?: number, message = ""): void {
  host.setAttribute("state", state);
  if (state === "loading") emit(host, "static-seek-loading", { progress });
  if (state === "error") emit(host, "static-seek-error", { message });
}
