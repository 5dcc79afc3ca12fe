/** Loads the stemmer and the function words of one language. See `staticseek-language-module`. */

import { LANGUAGE_URLS } from "#language-urls";
import { fetchWasm } from "./wasm.js";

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

export interface Failure {
  message: string;
  /** Whether the server could be reached. */
  answered: boolean;
}

const loading = new Map<string, Promise<Language | undefined>>();

function wrap(wasm: Exports): Language {
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];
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

async function load(url: URL): Promise<Language | undefined> {
  const response = await fetchWasm(url);
  if ([403, 404].includes(response.status) || response.headers.get("content-type")?.includes("html")) {
    console.warn(`staticseek: ${url} is missing, so words are found only as they are typed`);
    return undefined;
  }
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const { instance } = await WebAssembly.instantiate(await response.arrayBuffer());
  return wrap(instance.exports as unknown as Exports);
}

/** Rejects with a {@link Failure}. After a failure, the next call tries again. */
export function loadLanguage(code: string): Promise<Language | undefined> {
  const url = LANGUAGE_URLS.get(code)?.();
  if (url && !loading.has(code)) {
    const fail = (cause: Error): never => {
      loading.delete(code);
      // As `fetch` fails, and as it times out.
      const answered = !(cause instanceof TypeError || cause instanceof DOMException);
      const message = answered ? `${url}: ${cause.message}` : `${url}: network error: offline, or ${cause}`;
      throw { message, answered } satisfies Failure;
    };
    loading.set(code, load(url).catch(fail));
  }
  return loading.get(code) ?? Promise.resolve(undefined);
}
