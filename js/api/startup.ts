/** For `index.js`, which needs no bundler. */

import { wholeUrl } from "#files";
import { download } from "../code/download.js";
import { bytesOf, startWhole, type Whole } from "./whole.js";

/** Only a request that blocks lets `createIndex` stay synchronous, and cost nothing to those who only search. */
function fetchNow(): BufferSource {
  const request = new XMLHttpRequest();
  request.open("GET", wholeUrl(), false);
  request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`${wholeUrl()}: HTTP ${request.status}`);
  return bytesOf(request.responseText);
}

let read = fetchNow;

// Node has no such request. A browser must not wait here, or a worker would lose its first message.
if (!globalThis.XMLHttpRequest) {
  try {
    const bytes = await download(wholeUrl());
    read = () => bytes;
  } catch (error) {
    read = () => {
      throw error;
    };
  }
}

export const engineNow = (): Whole => startWhole(read);

/** What stands in for the engine whose files cannot be had. */
export const spareEngine: (() => Promise<Whole>) | undefined = undefined;
