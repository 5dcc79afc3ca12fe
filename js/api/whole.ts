/** The engine with every reader and the index builder in one file, for the functions that cannot wait for code. */

import * as glue from "#glue/api";

export type Whole = typeof glue;

let isStarted = false;

export function startWhole(read: () => BufferSource): Whole {
  try {
    if (!isStarted) glue.initSync({ module: read() });
  } catch (cause) {
    throw new Error(`the search engine's WebAssembly could not be loaded: ${cause}`, { cause });
  }
  isStarted = true;
  return glue;
}

/** The bytes of a string that has one in each character. */
export const bytesOf = (text: string): BufferSource => Uint8Array.from(text, (byte) => byte.charCodeAt(0));
