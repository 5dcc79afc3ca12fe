/** Whether this browser can search at all. */

import type { Failure } from "./words.js";
import { languageCode } from "./words.js";

/** `cause.browser` in the commonest languages. Taken from the locales at build time. */
declare const TOO_OLD: Record<string, string> & { en: string };

/** Throws a {@link Failure} that names what it lacks. */
export function checkBrowser(host: Element): void {
  const needs = {
    WebAssembly: globalThis.WebAssembly,
    "Intl.Segmenter": Intl.Segmenter,
    DecompressionStream: globalThis.DecompressionStream,
    "constructed stylesheets": document.adoptedStyleSheets && CSSStyleSheet.prototype.replaceSync,
  };
  const lacking = Object.entries(needs).find(([, has]) => !has)?.[0];
  if (!lacking) return;
  const failure: Failure = new Error(`this browser lacks ${lacking}, or has it turned off`);
  failure.tooOld = TOO_OLD[languageCode(host)] ?? TOO_OLD.en;
  throw failure;
}
