/** The half of the element that loads on first focus: the wasm, and its view of the element. */

import init, { Mounted } from "#glue/element";
import resultsCss from "../../style/results.css";
import type { SearchResult, Summary } from "../types.js";
import { emit, setState, type State } from "./events.js";
import { handOver, listedIndexes, prefetch } from "./indexes.js";
import type { Shell } from "./shell.js";
import { checkBrowser } from "./support.js";
import { fill, type Pieces } from "./template.js";
import { language, strings } from "./words.js";

export interface Mount {
  free(): void;
}

/** Attributes that change often and are no settings: those that the element sets itself, and its looks. */
const NOT_SETTINGS = ["state", "active-backend", "class", "style"];

let sheet: CSSStyleSheet | undefined;

export async function start(wasm: Response): Promise<void> {
  if (!wasm.ok) throw new Error(`${wasm.url}: HTTP ${wasm.status}`);
  try {
    // Only the right type can be compiled as it arrives.
    const streams = wasm.headers.get("content-type") === "application/wasm";
    await init({ module_or_path: streams ? wasm : await wasm.arrayBuffer() });
  } catch (cause) {
    const blocked = /Content.Security|CSP/i.test(String(cause));
    const advice = "WebAssembly is blocked on this page: its content security policy needs 'wasm-unsafe-eval'";
    throw new Error(blocked ? advice : `WebAssembly could not be loaded from ${wasm.url}: ${cause}`, { cause });
  }
}

/** Gives the indexes of a query a head start, while the wasm is on its way. */
export async function prepare(element: Element, { input }: Shell, ready: Promise<void>): Promise<void> {
  checkBrowser(element);
  prefetch(element, input.value);
  try {
    await ready;
  } catch (error) {
    handOver(element, "");
    throw error;
  }
  if (!element.isConnected) handOver(element, "");
}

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

export function mount(element: HTMLElement, { box, input }: Shell): Mount {
  const shadow = element.shadowRoot;
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(resultsCss);
  if (shadow && !shadow.adoptedStyleSheets.includes(sheet))
    shadow.adoptedStyleSheets = [...shadow.adoptedStyleSheets, sheet];
  handOver(element, input.value);
  const template = element.querySelector<HTMLTemplateElement>(":scope > template");
  const host = {
    attribute: (name: string): string | null => (name === "lang" ? language(element) : element.getAttribute(name)),
    strings: (): string[] => replacements(element),
    indexes: () => listedIndexes(element),
    hasSlot: (name: string): boolean => element.querySelector(`:scope > [slot=${name}]`) !== null,
    warn: (message: string): void => console.warn(`<static-seek>: ${message}`),
    changed: (state: State, progress?: number, message?: string): void => setState(element, state, progress, message),
    answered(query: string, json: string, backend: Summary["backend"], milliseconds: number): void {
      const found = JSON.parse(json) as Summary & { results: SearchResult[] };
      element.setAttribute("active-backend", backend);
      emit(element, "static-seek-results", { ...found, query, backend, milliseconds });
    },
    selected: (json: string, href?: string): boolean =>
      emit(element, "static-seek-select", { result: JSON.parse(json) as SearchResult, href }, { cancelable: true }),
    hasTemplate: (): boolean => template !== null,
    fill(json: string, title: Pieces, section: string | undefined, snippet: Pieces): Node | null {
      const shown = new Map(Object.entries({ title, snippet, heading: [section ?? ""] }));
      return template && fill(template, JSON.parse(json) as SearchResult, shown);
    },
  };
  const mounted = new Mounted(host, box, input);
  const observer = new MutationObserver((changes) => {
    if (changes.some(({ attributeName }) => !NOT_SETTINGS.includes(attributeName ?? ""))) mounted.update();
  });
  observer.observe(element, { attributes: true });
  return {
    free() {
      observer.disconnect();
      mounted.free();
      for (const name of ["aria-controls", "aria-activedescendant"]) input.removeAttribute(name);
    },
  };
}
