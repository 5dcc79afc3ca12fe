/** The element's language and the site's replacements for its words. */

/** For each language: the words that `NAMES` lists, with bars between them. Taken from the locales at build time. */
declare const SHELL_WORDS: Record<string, string> & { en: string };

const NAMES = ["label", "close", "loading", "error", "cause.offline", "retry"];

export interface Failure extends Error {
  /** What to tell the visitor, if it is their browser that is the cause. */
  tooOld?: string;
  /** As in a `DownloadError`. */
  kind?: string;
}

export function language(host: Element): string {
  return (host.closest("[lang]") ?? document.documentElement).getAttribute("lang") ?? "";
}

/** Two letters, or nothing. */
export function languageCode(host: Element): string {
  return /^[a-z]{2}(?![a-z])/.exec(language(host).toLowerCase())?.[0] ?? "";
}

export function inLanguage(host: Element, texts: Record<string, string> & { en: string }): string {
  return texts[languageCode(host)] ?? texts.en;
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
  return String(strings(host)[name] ?? inLanguage(host, SHELL_WORDS).split("|")[NAMES.indexOf(name)]);
}

/** In the visitor's terms. A site that has only its own `error` gets the technical cause in that. */
export function failure(host: Element, { message, tooOld }: Failure): string {
  const [text, own] = [word(host, "error"), strings(host)];
  const builtIn = tooOld ?? (navigator.onLine ? "" : word(host, "cause.offline"));
  const cause = (tooOld && own["cause.browser"]) || (own.error && !own["cause.offline"] ? message : builtIn);
  return cause ? text.replace("{cause}", () => String(cause)) : text.replace(/[\s:：]*{cause}/, "");
}
