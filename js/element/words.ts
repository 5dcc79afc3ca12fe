/** The element's language and the site's replacements for its words. */

import { SHELL_LOCALES } from "#files";

/** For the commonest languages: the words that `NAMES` lists, with bars between them. Taken from the locales at build time. */
declare const SHELL_WORDS: Record<string, string> & { en: string };

const NAMES = ["label", "close", "loading", "error", "cause.offline", "retry"];
const WORDS = SHELL_WORDS;
const asked = new Map<string, Promise<void>>();

export interface Failure extends Error {
  /** What to tell the visitor, if it is their browser that is the cause. */
  tooOld?: string;
  /** As in a `DownloadError`. */
  kind?: string;
}

export function language(host: Element): string {
  return (host.closest("[lang]") ?? document.documentElement).getAttribute("lang") ?? "";
}

/** Calls `onChange` when any `lang` on the page changes, as a router's may. Disconnect the observer to stop. */
export function watchLanguage(onChange: () => void): MutationObserver {
  const observer = new MutationObserver(onChange);
  observer.observe(document, { attributeFilter: ["lang"], subtree: true });
  return observer;
}

/** Two letters, or nothing. */
export function languageCode(host: Element): string {
  return /^[a-z]{2}(?![a-z])/.exec(language(host).toLowerCase())?.[0] ?? "";
}

/** A page in any other language fetches its words, and then calls `onLoad`. English stands in until then. */
export function fetchWords(host: Element, onLoad: () => void): void {
  const code = languageCode(host);
  const load = SHELL_LOCALES[code];
  if (!load || WORDS[code]) return;
  const pick = ({ default: lines }: { default: string }): void => {
    WORDS[code] = NAMES.map((name) => `\n${lines}`.split(`\n${name} = `)[1]?.split("\n")[0]).join("|");
  };
  if (!asked.has(code)) asked.set(code, load().then(pick));
  asked.get(code)?.then(onLoad, () => asked.delete(code));
}

/** The `strings` attribute. */
export function strings(host: Element, onError?: (error: unknown) => void): Record<string, unknown> {
  try {
    return { ...(JSON.parse(host.getAttribute("strings") || "{}") as object) };
  } catch (error) {
    onError?.(error);
    return {};
  }
}

/** One of the few words that are needed before the wasm has loaded. */
export function word(host: Element, name: string): string {
  return String(strings(host)[name] ?? (WORDS[languageCode(host)] ?? WORDS.en).split("|")[NAMES.indexOf(name)]);
}

/** In the visitor's terms. A site that has only its own `error` gets the technical cause in that. */
export function failure(host: Element, { message, tooOld }: Failure): string {
  const text = word(host, "error");
  const own = strings(host);
  const builtIn = tooOld ?? (navigator.onLine ? "" : word(host, "cause.offline"));
  const cause = (tooOld && own["cause.browser"]) || (own.error && !own["cause.offline"] ? message : builtIn);
  return cause ? text.replace("{cause}", () => String(cause)) : text.replace(/[\s:：]*{cause}/, "");
}
