/**
 * The half of the element that loads on first focus. The engine comes first, and fetches what a query
 * needs while the view is on its way.
 *
 * A cache may pair this with the loader of any release, so `start`, `prepare` and `mount` keep their meaning.
 */

import { HeadStart, ViewCode } from "#glue/element";
import panelCss from "../../style/panel.css";
import resultsCss from "../../style/results.css";
import { chunkFailure } from "../code/chunks.js";
import type { Started } from "../code/download.js";
import { startEngine } from "../code/engine.js";
import { hostOf } from "./host.js";
import { handOver, prefetch } from "./indexes.js";
import { loadLocale } from "./locale.js";
import type { Shell } from "./shell.js";
import { checkBrowser } from "./support.js";
import { watchLanguage } from "./words.js";

export { engineUrl } from "#files";
export const SCRIPT_URL: string = import.meta.url;

export interface Mount {
  free(): void;
}

/** Attributes that change often and are no settings: those that the element sets itself, and its looks. */
const NOT_SETTINGS = ["state", "active-backend", "class", "style"];
/** How long a view that has arrived waits for its words, before it starts in English. */
const LOCALE_PATIENCE_MS = 1000;

let sheet: CSSStyleSheet | undefined;
let view: ViewCode;
let onEngine: () => void;
const engine = new Promise<void>((resolve) => (onEngine = resolve));
const headStarts = new WeakMap<Element, HeadStart>();

export async function start(early?: Started): Promise<void> {
  await startEngine(early, "view");
  onEngine();
  view = await ViewCode.load().catch(() => Promise.reject(chunkFailure));
}

/** What the box is going to search for. */
function queryOf(element: Element, input: HTMLInputElement): string {
  const parameter = element.getAttribute("url-param");
  return input.value || (parameter && new URLSearchParams(location.search).get(parameter)) || "";
}

function takeHeadStart(element: Element, query: string): HeadStart {
  handOver(element, query);
  const headStart = headStarts.get(element) ?? new HeadStart(hostOf(element));
  headStarts.delete(element);
  return headStart;
}

function dropHeadStart(element: Element): void {
  handOver(element, "");
  headStarts.get(element)?.free();
  headStarts.delete(element);
}

/** Does all that it can for the element's query until `ready`. It is called again for each key. */
export async function prepare(element: Element, { input }: Shell, ready: Promise<void>): Promise<void> {
  checkBrowser(element);
  const query = queryOf(element, input);
  if (!headStarts.has(element)) prefetch(element, query);
  const words = loadLocale(element, engine);
  try {
    await Promise.race([engine, ready]);
    if (!view && query && query === queryOf(element, input) && element.isConnected) {
      const headStart = takeHeadStart(element, query);
      headStarts.set(element, headStart);
      headStart.search(query);
    }
    await ready;
    await Promise.race([words, new Promise((resolve) => setTimeout(resolve, LOCALE_PATIENCE_MS))]);
  } catch (error) {
    dropHeadStart(element);
    throw error;
  }
  if (!element.isConnected) dropHeadStart(element);
}

export function mount(element: HTMLElement, { box, input }: Shell, onOutdated: () => void): Mount {
  const shadow = element.shadowRoot;
  if (!sheet) (sheet = new CSSStyleSheet()).replaceSync(panelCss + resultsCss);
  if (shadow && !shadow.adoptedStyleSheets.includes(sheet))
    shadow.adoptedStyleSheets = [...shadow.adoptedStyleSheets, sheet];
  const headStart = takeHeadStart(element, queryOf(element, input));
  const mounted = view.mount(hostOf(element, onOutdated), box, input, headStart);
  let isFreed = false;
  const update = (): void => void (isFreed || mounted.update());
  const translate = (): void => void loadLocale(element, engine).then((isNew) => isNew && update());
  const refresh = (): void => {
    update();
    translate();
  };
  const observer = new MutationObserver((changes) => {
    if (changes.some(({ attributeName }) => !NOT_SETTINGS.includes(attributeName ?? ""))) refresh();
  });
  observer.observe(element, { attributes: true });
  const language = watchLanguage(refresh);
  translate();
  return {
    free() {
      isFreed = true;
      observer.disconnect();
      language.disconnect();
      mounted.free();
      for (const name of ["aria-controls", "aria-haspopup", "aria-activedescendant"]) input.removeAttribute(name);
    },
  };
}
