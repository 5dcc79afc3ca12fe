/** A worker thread whose answers can be waited for with no event loop, since the command is one synchronous call. */

import path from "node:path";
import { MessageChannel, receiveMessageOnPort, Worker } from "node:worker_threads";

import type { Jobs, Line, Reply } from "./worker.js";

/** A worker that cannot start says so only to the event loop. */
const PATIENCE_TO_START_MS = 60_000;

export class Thread {
  readonly #channel = new MessageChannel();
  readonly #replies = new Int32Array(new SharedArrayBuffer(4));
  readonly #worker: Worker;

  constructor() {
    const line: Line = { port: this.#channel.port2, replies: this.#replies };
    // Some of the flags that Node was started with, such as --input-type, would stop a worker.
    const options = { workerData: line, transferList: [line.port], execArgv: [] };
    this.#worker = new Worker(path.join(__dirname, "worker.cjs"), options);
    this.#receive(PATIENCE_TO_START_MS);
  }

  /** Returns a function that waits for the job's outcome. */
  start<Name extends keyof Jobs>(name: Name, ...args: Parameters<Jobs[Name]>): () => Awaited<ReturnType<Jobs[Name]>> {
    this.#channel.port1.postMessage({ name, args });
    return () => this.#receive(Infinity) as Awaited<ReturnType<Jobs[Name]>>;
  }

  close(): void {
    void this.#worker.terminate();
  }

  #receive(patience: number): unknown {
    Atomics.wait(this.#replies, 0, 0, patience);
    Atomics.sub(this.#replies, 0, 1);
    const reply = receiveMessageOnPort(this.#channel.port1)?.message as Reply | undefined;
    if (!reply) throw new Error("a worker thread did not start");
    if ("error" in reply) throw new Error(reply.error);
    return reply.value;
  }
}
