/** The indexes that an element searches, and the head start that their requests get on the wasm. */

import { offerRequest } from "#glue/element";
import { prefetchChunk } from "../code/chunks.js";
import { prefetchLanguage } from "../code/language.js";
import { checkSources, type Source } from "../sources.js";
import { languageCode } from "./words.js";

const started = new WeakMap<Element, Map<string, [Promise<Response>, AbortController]>>();

/** The `indexes` attribute: JSON, or URLs with commas between them, which is how a framework writes a list of strings. */
export function listedIndexes(element: Element): Source[] {
  const text = element.getAttribute("indexes")?.trim() || "[]";
  try {
    return checkSources(/[[{]/.test(text) ? JSON.parse(text) : text.split(/\s*,\s*/));
  } catch (error) {
    console.warn(`<static-seek>: indexes: ${error}`);
    return [];
  }
}

function urls(element: Element): string[] {
  return [element.getAttribute("index-url") ?? "", ...listedIndexes(element).map(({ url }) => url)].filter(Boolean);
}

/** The start of an entry point says what else is needed: the reader for its kind, its languages and its meaning. */
async function prefetchCode(element: Element, response: Response): Promise<void> {
  const reader = response.clone().body?.getReader();
  const start = new TextDecoder().decode((await reader?.read())?.value?.subarray(0, 1 << 14));
  reader?.cancel().catch(() => {});
  if (/"type":"\w+Index"/.test(start)) prefetchChunk("original");
  if (/"type":"(linear"|\w*LinearIndex)/.test(start)) prefetchChunk("linear");
  const codes: string[] = /"languages":\[(.*?)\]/.exec(start)?.[1]?.match(/\w+/g) ?? [];
  const likeliest = codes.find((code) => code === languageCode(element)) ?? codes[0];
  if (element.getAttribute("match") === "all") return;
  if (likeliest) prefetchLanguage(likeliest);
  if (start.includes('"meaning":{')) prefetchChunk("meaning");
}

const isQuery = (element: Element, text: string): boolean =>
  [...text.trim()].length >= Math.max(1, Number(element.getAttribute("min-chars")) || 0);

/** Starts to fetch the entry points, once there is a query. */
export function prefetch(element: Element, query: string): void {
  if (started.has(element) || !isQuery(element, query)) return;
  const requests = new Map<string, [Promise<Response>, AbortController]>();
  started.set(element, requests);
  for (const url of new Set(urls(element))) {
    const abort = new AbortController();
    const response = fetch(url, { cache: "no-cache", signal: abort.signal });
    requests.set(url, [response, abort]);
    // The search reports whatever goes wrong.
    response.then((response) => prefetchCode(element, response)).catch(() => {});
  }
  if (requests.size > 1) prefetchChunk("several");
}

/** Gives the wasm those requests that `query` is about to need, and stops the others. */
export function handOver(element: Element, query: string): void {
  for (const [url, [response, abort]] of started.get(element) ?? []) {
    if (isQuery(element, query) && urls(element).includes(url)) offerRequest(url, response, abort);
    else abort.abort();
  }
  started.delete(element);
}
