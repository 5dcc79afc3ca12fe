/**
 * The package `leptos-staticseek-meaning`: the network and the runtime that `--meaning` needs on Node. Only those who
 * install it download it. `staticseek-node`'s `meaning.rs` says how it is called.
 */

import fs from "node:fs";
import os from "node:os";
import path from "node:path";

import { Thread } from "./thread.js";

/** About the most memory that a thread with a model takes. */
const BYTES_OF_A_THREAD = 400e6;

/** The body of a GET request. */
export function download(url: string, mostBytes: number, patienceSeconds: number): Uint8Array {
  const thread = new Thread();
  try {
    return thread.start("download", url, mostBytes, patienceSeconds)();
  } finally {
    thread.close();
  }
}

export const load = (onnx: Uint8Array, tokenizer: string): Embedder => new Embedder(onnx, tokenizer);

function usableCores(): number {
  const memory = Math.min(os.totalmem(), process.constrainedMemory() || Infinity);
  return Math.max(1, Math.min(os.availableParallelism(), Math.floor(memory / BYTES_OF_A_THREAD)));
}

/** Wasm has no threads of its own, so each core gets a copy of the model. */
class Embedder {
  readonly cores = usableCores();
  readonly #code = new WebAssembly.Module(fs.readFileSync(path.join(__dirname, "model.wasm")));
  readonly #files: [onnx: Uint8Array, tokenizer: string];
  /** The others start only if there is a text that the cache lacks. */
  readonly #threads: [Thread, ...Thread[]] = [new Thread()];

  constructor(onnx: Uint8Array, tokenizer: string) {
    this.#files = [onnx, tokenizer];
    try {
      this.#load(this.#threads);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  words(): string[] {
    return this.#threads[0].start("words")();
  }

  thesaurus(): string {
    return this.#threads[0].start("thesaurus")();
  }

  /** The texts' vectors, end to end. */
  embed(texts: string[], batch: number): Float32Array {
    const further = Array.from({ length: this.cores - this.#threads.length }, () => new Thread());
    this.#threads.push(...further);
    this.#load(further);

    const next = new Int32Array(new SharedArrayBuffer(4));
    const running = this.#threads.map((thread) => thread.start("embed", texts, batch, next));
    const batches = running.flatMap((finish) => finish()).sort((a, b) => a.first - b.first);
    return Float32Array.from(batches.flatMap(({ vectors }) => [...vectors]));
  }

  close(): void {
    for (const thread of this.#threads) thread.close();
  }

  #load(threads: Thread[]): void {
    const running = threads.map((thread) => thread.start("load", this.#code, ...this.#files));
    for (const finish of running) finish();
  }
}
