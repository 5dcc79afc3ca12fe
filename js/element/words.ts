/** The element's language and the site's replacements for its words. */

/** For each language: the words that `NAMES` lists. Taken from the locales at build time. */
declare const SHELL_WORDS: Record<string, string[]> & { en: string[] };

const NAMES = ["label", "close", "loading", "error", "cause.offline", "cause.browser"];

export function language(host: Element): string {
  return (host.closest("[lang]") ?? document.documentElement).getAttribute("lang") ?? "";
}

export function replacements(host: Element): Record<string, string> {
  const words: Record<string, string> = {};
  try {
    const given: unknown = JSON.parse(host.getAttribute("strings") || "{}");
    for (const [name, text] of Object.entries(given as object)) {
      if (typeof text === "string") words[name] = text;
      // Plural forms may be nested: {"count": {"one": "…", "other": "…"}}.
      else for (const form in text) words[`${name}.${form}`] = String(text[form]);
    }
  } catch (error) {
    console.warn(`<static-seek>: strings is not a JSON object: ${error}`);
  }
  for (const name of ["label", "placeholder"]) {
    const text = host.getAttribute(name);
    if (text !== null) words[name] = text;
  }
  return words;
}

/** One of the few words that are needed before the wasm has loaded. The placeholder is the label. */
export function word(host: Element, name: string): string {
  const primary = language(host).toLowerCase().split(/[-_]/)[0] ?? "";
  const builtIn = Object.hasOwn(SHELL_WORDS, primary) ? SHELL_WORDS[primary] : SHELL_WORDS.en;
  return replacements(host)[name] ?? builtIn?.[NAMES.indexOf(name)] ?? word(host, "label");
}

/** In the visitor's terms. A site that has only its own `error` gets the technical cause in that. */
export function failure(host: Element, cause: string, technical: string): string {
  const [text, own] = [word(host, "error"), replacements(host)];
  if (own.error && !own[cause]) return text.replace("{cause}", () => technical);
  return cause ? text.replace("{cause}", () => word(host, cause)) : text.replace(/[\s:：]*{cause}/, "");
}
