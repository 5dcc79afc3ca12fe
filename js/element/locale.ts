/** Fetches the box's words in the page's language. English is built in, and stands in for any that fail. */

import { LOCALE_FILES, LOCALES } from "#files";
import { addLocale } from "#glue/element";
import { languageCode } from "./words.js";

const loading = new Map<string, Promise<void>>();
const added = new Set<string>();

/** Resolves to whether the wasm has gained the words meanwhile. `engine` resolves when it can take them. */
export async function loadLocale(element: Element, engine: Promise<unknown>): Promise<boolean> {
  const code = languageCode(element);
  const fetchLines = LOCALES[code];
  if (!fetchLines || added.has(code)) return false;
  const add = async (): Promise<void> => {
    // A browser remembers an import that failed, and its cache a bad reply, so this needs a new URL.
    const again: typeof fetchLines = () => import(/* @vite-ignore */ `${LOCALE_FILES[code]}?at=${Date.now()}`);
    const [lines] = await Promise.all([fetchLines().catch(again), engine]);
    addLocale(code, lines.default);
    added.add(code);
  };
  if (!loading.has(code)) loading.set(code, add());
  await loading.get(code)?.catch(() => loading.delete(code));
  return added.has(code);
}
