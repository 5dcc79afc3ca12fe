/**
 * Downloads files in turn, each asked for as the one before is ending.
 *
 * Some hosts send each reply whole, in the order asked. There a small request waits behind all the code
 * that was asked for before it. With little code on order, the search's requests get in between, and the
 * code fills the time for which they are on their way.
 */

import { download, type Started } from "./download.js";

export interface CodeFile {
  url(): URL;
  bytes: number;
}

/** A little less than a slow link carries in one round trip. */
const ROUND_TRIP_BYTES = 25_000;
/** A link that brings the engine sooner than this loses more by further round trips than by a queue. */
const SLOW_MS = 500;

export class Queue {
  #turn: Promise<unknown> = Promise.resolve();
  #started = performance.now();
  #isSlow?: boolean;

  download({ url, bytes }: CodeFile, early?: Started): Promise<ArrayBuffer> {
    const turn = this.#turn;
    let next: (value?: unknown) => void;
    this.#turn = new Promise((resolve) => (next = resolve));
    const onProgress = (received: number): void => {
      if (bytes - received < ROUND_TRIP_BYTES) this.#isSlow ??= performance.now() - this.#started > SLOW_MS;
      if (bytes - received < ROUND_TRIP_BYTES || this.#isSlow === false) next();
    };
    return turn
      .then(() => {
        onProgress(0);
        return download(url(), { early, onProgress });
      })
      .finally(() => next());
  }
}
