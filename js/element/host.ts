/** The element as the wasm sees it. See `staticseek-element`'s `host.rs`. */

import { isChunkMissing } from "../code/chunks.js";
import type { SearchResult, Summary } from "../types.js";
import { emit, setState, type Search, type State } from "./events.js";
import { listedIndexes } from "./indexes.js";
import { fill, type Pieces } from "./template.js";
import { language, strings } from "./words.js";

/** Names and texts in turn. Plural forms may be nested: `{"count": {"one": "…", "other": "…"}}`. */
function replacements(element: Element): string[] {
  const attributes = ["label", "placeholder"].filter((name) => element.hasAttribute(name));
  const given = strings(element, (error) => console.warn(`<static-seek>: strings is not a JSON object: ${error}`));
  const all = { ...given, ...Object.fromEntries(attributes.map((name) => [name, element.getAttribute(name)])) };
  return Object.entries(all).flatMap(([name, text]) =>
    typeof text === "string"
      ? [name, text]
      : Object.entries(text ?? {}).flatMap(([form, text]) => [`${name}.${form}`, String(text)]),
  );
}

/** `onOutdated` is called when a search fails in a way that newer code may mend. */
export function hostOf(element: Element, onOutdated?: () => void): object {
  const template = element.querySelector<HTMLTemplateElement>(":scope > template");
  return {
    attribute: (name: string): string | null => (name === "lang" ? language(element) : element.getAttribute(name)),
    strings: (): string[] => replacements(element),
    indexes: () => listedIndexes(element),
    hasSlot: (name: string): boolean => element.querySelector(`:scope > [slot=${name}]`) !== null,
    warn: (message: string): void => console.warn(`<static-seek>: ${message}`),
    changed: (state: State, progress?: number, message?: string): void => setState(element, state, progress, message),
    failed(isNewer: boolean): void {
      if (isNewer || isChunkMissing()) onOutdated?.();
    },
    answered(
      query: string,
      json: string,
      backend: Summary["backend"],
      cpu_reason: Summary["cpu_reason"],
      milliseconds: number,
    ): void {
      const found = JSON.parse(json) as Summary & { results: SearchResult[] };
      element.setAttribute("active-backend", backend);
      emit(element, "static-seek-results", { ...found, query, backend, cpu_reason, milliseconds });
    },
    search(query: string, total: number, related: number, corrected: string | undefined, pairs: string[]): Search {
      const filters = new Map<string, string[]>();
      for (let at = 0; at < pairs.length; at += 2) {
        const [name = "", value = ""] = pairs.slice(at);
        filters.set(name, [...(filters.get(name) ?? []), value]);
      }
      return { query, total, related, corrected: corrected ?? null, filters: Object.fromEntries(filters) };
    },
    selected(json: string, href: string | undefined, isFile: boolean, position: number, search: Search): boolean {
      const detail = { ...search, result: JSON.parse(json) as SearchResult, href, position };
      return emit(element, isFile ? "static-seek-file" : "static-seek-select", detail, { cancelable: true });
    },
    settled: (search: Search): void => void emit(element, "static-seek-settled", search),
    hasTemplate: (): boolean => template !== null,
    fill(
      json: string,
      href = "",
      [date = "", price = ""]: string[],
      ...[title, heading, snippet]: [Pieces, Pieces, Pieces]
    ): Node | null {
      const shown = new Map(Object.entries({ title, snippet, heading, "local-date": [date], "local-price": [price] }));
      return template && fill(template, JSON.parse(json) as SearchResult, href, shown);
    },
  };
}
