/** Loads the stemmer and the function words of one language. See `staticseek-language-module`. */

import { LANGUAGES } from "#files";
import { download, DownloadError, pastBadCopy } from "./download.js";

/** How long searches wait for a language, in all. After that they go on without it until it comes. */
const PATIENCE_MS = 3000;

export interface Language {
  stem(word: string): string;
  functionWords: string;
}

interface Exports {
  memory: WebAssembly.Memory;
  buffer(length: number): number;
  stem(): number;
  function_words(): number;
}

const loading = new Map<string, Promise<void>>();
const loaded = new Map<string, Language>();
const deadlines = new Map<string, number>();

function wrap(wasm: Exports): Language {
  const encoder = new TextEncoder();
  const decoder = new TextDecoder();
  const buffer = (length: number): Uint8Array => {
    // First, since it may grow the memory.
    const at = wasm.buffer(length);
    return new Uint8Array(wasm.memory.buffer, at, length);
  };
  return {
    functionWords: decoder.decode(buffer(wasm.function_words())),
    stem(word) {
      const bytes = encoder.encode(word);
      buffer(bytes.length).set(bytes);
      try {
        return decoder.decode(buffer(wasm.stem()));
      } catch {
        // A word that traps the stemmer has no other forms.
        return word;
      }
    },
  };
}

async function load(code: string, url: URL): Promise<void> {
  try {
    const { instance } = await pastBadCopy(async (cache) => WebAssembly.instantiate(await download(url, { cache })));
    loaded.set(code, wrap(instance.exports as unknown as Exports));
  } catch (error) {
    console.warn(`staticseek: words are found only as they are typed, since ${(error as Error).message}`);
    // The next search tries again, unless the file is not there.
    if (!(error instanceof DownloadError && error.kind === "missing")) loading.delete(code);
  }
}

export function prefetchLanguage(code: string): void {
  const url = Object.hasOwn(LANGUAGES, code) && LANGUAGES[code];
  if (url && !loading.has(code)) loading.set(code, load(code, url()));
}

/** Never rejects: a search without word forms is better than none. */
export async function loadLanguage(code: string): Promise<Language | undefined> {
  prefetchLanguage(code);
  const deadline = deadlines.get(code) ?? performance.now() + PATIENCE_MS;
  deadlines.set(code, deadline);
  if (loaded.has(code)) return loaded.get(code);
  let timer;
  const late = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, deadline - performance.now())));
  await Promise.race([loading.get(code), late]);
  clearTimeout(timer);
  return loaded.get(code);
}
