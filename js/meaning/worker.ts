/** What runs on a `Thread`: it takes each job by name, and replies with its outcome. */

import { workerData, type MessagePort } from "node:worker_threads";

import { initSync, Model } from "#glue/model";
import { download } from "./download.js";

export interface Line {
  port: MessagePort;
  /** How many replies are waiting on the port. */
  replies: Int32Array;
}

export type Reply = { value: unknown } | { error: string };
export type Jobs = typeof JOBS;

let model: Model;

const JOBS = {
  download,
  load(module: WebAssembly.Module, onnx: Uint8Array, tokenizer: string): void {
    initSync({ module });
    model = new Model(onnx, tokenizer);
  },
  words: (): string[] => model.words(),
  thesaurus: (): string => model.thesaurus(),
  /** All threads are given the same texts. `next` is the first that none of them has taken yet. */
  embed(texts: string[], batch: number, next: Int32Array): { first: number; vectors: Float32Array }[] {
    const done = [];
    for (let first; (first = Atomics.add(next, 0, batch)) < texts.length;)
      done.push({ first, vectors: model.embed(texts.slice(first, first + batch)) });
    return done;
  },
};

const { port, replies } = workerData as Line;

function send(reply: Reply): void {
  port.postMessage(reply);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
}

port.on("message", async ({ name, args }: { name: keyof Jobs; args: unknown[] }) => {
  try {
    send({ value: await Reflect.apply(JOBS[name], undefined, args) });
  } catch (error) {
    // `fetch` has the real reason in its cause.
    const { message, cause } = error as Error;
    send({ error: cause instanceof Error ? `${message}: ${cause.message}` : message });
  }
});
send({ value: "ready" });
