import type { SearchResult, Summary } from "../types.js";

export type State = "idle" | "loading" | "ready" | "error";

/** The `detail` of each event. All bubble, and leave shadow roots. */
export interface Details {
  /** The code or the index is on its way. `progress` is from 0 to 1, when it is known. */
  "static-seek-loading": { progress?: number };
  "static-seek-results": Summary & { query: string; results: SearchResult[]; milliseconds: number };
  /** Once for each query that the visitor stops at or acts on. `related` of the `total` have none of its words. */
  "static-seek-settled": { query: string; total: number; related: number };
  "static-seek-error": { message: string };
  /** Cancel this to keep the browser from following the link. */
  "static-seek-select": { result: SearchResult; href?: string };
  /** The same for a PDF. It has its own event, since a handler of the other may give every link to a router. */
  "static-seek-file": { result: SearchResult; href?: string };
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
