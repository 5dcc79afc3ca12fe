/** The half of the element that loads on first focus: the wasm, and its view of the element. */

import init, { Mounted } from "#glue/element";
import resultsCss from "../../style/results.css";
import type { SearchResult, Summary } from "../types.js";
import { emit, setState, type State } from "./events.js";
import { handOver, listedIndexes } from "./indexes.js";
import type { Shell } from "./shell.js";
import { fill, type Pieces } from "./template.js";
import { language, replacements } from "./words.js";

export { handOver, prefetch } from "./indexes.js";
export type { Mounted };

const sheet = new CSSStyleSheet();
sheet.replaceSync(resultsCss);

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

export function mount(element: HTMLElement, { box, input }: Shell): Mounted {
  const shadow = element.shadowRoot;
  if (shadow && !shadow.adoptedStyleSheets.includes(sheet))
    shadow.adoptedStyleSheets = [...shadow.adoptedStyleSheets, sheet];
  handOver(element, input.value);
  const template = element.querySelector<HTMLTemplateElement>(":scope > template");
  const host = {
    attribute: (name: string): string | null => (name === "lang" ? language(element) : element.getAttribute(name)),
    strings: (): string[] => Object.entries(replacements(element)).flat(),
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
      emit(element, "static-seek-select", { result: JSON.parse(json) as SearchResult, href }),
    hasTemplate: (): boolean => template !== null,
    fill(json: string, title: Pieces, section: string | undefined, snippet: Pieces): Node | null {
      const shown = new Map(Object.entries({ title, snippet, heading: [section ?? ""] }));
      return template && fill(template, JSON.parse(json) as SearchResult, shown);
    },
  };
  return new Mounted(host, box, input);
}
