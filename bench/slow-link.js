/** An HTTP/2 server behind one slow link, which all replies share. */

import { execFileSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http2 from "node:http2";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";

import { contentType } from "../scripts/lib/server.js";

const PACKET = 1400;

/**
 * @typedef {object} Shape
 * @property {number} latency Milliseconds before each reply.
 * @property {number} megabits What the link carries in a second.
 * @property {boolean} inOrder Whether each reply is sent whole, in the order asked. If not, replies take turns.
 */

/** @satisfies {Record<string, Shape>} */
export const LINKS = {
  "Slow, in turns": { latency: 150, megabits: 1.6, inOrder: false },
  "Slow, in order": { latency: 150, megabits: 1.6, inOrder: true },
  "Usual, in order": { latency: 70, megabits: 9, inOrder: true },
};

export class SlowLink {
  /** Since they were last set to zero. */
  bytes = 0;
  requests = 0;
  url = "";
  /** @type {Shape} */
  shape = LINKS["Slow, in turns"];
  /** Whether it compresses wasm, as not all hosts do. */
  compressesWasm = true;
  /** @type {{ stream: http2.ServerHttp2Stream, left: Buffer }[]} */
  #sending = [];
  /** @type {Map<string, { body: Buffer, encoded: boolean }>} */
  #cache = new Map();
  #server;
  #timer;

  /** Serves `folder`, with a certificate that it makes there. @param {string} folder */
  constructor(folder) {
    const key = path.join(folder, "key.pem");
    const cert = path.join(folder, "cert.pem");
    const request = ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=localhost"];
    execFileSync("openssl", [...request, "-keyout", key, "-out", cert], { stdio: "pipe" });
    this.#server = http2.createSecureServer({ key: fs.readFileSync(key), cert: fs.readFileSync(cert) });
    this.#server.on("stream", (stream, headers) => {
      stream.on("error", () => {});
      void this.#answer(
        /** @type {http2.ServerHttp2Stream} */ (stream),
        path.join(folder, path.normalize(headers[":path"]?.split("?")[0] ?? "/")),
      );
    });
    let last = performance.now();
    let credit = 0;
    this.#timer = setInterval(() => {
      const bytesPerMs = (this.shape.megabits * 1000) / 8;
      credit = this.#sending.length ? credit + (performance.now() - last) * bytesPerMs : 0;
      last = performance.now();
      while (credit > 0 && this.#sending.length) credit -= this.#sendPacket();
    }, 2);
  }

  async listen() {
    await once(this.#server.listen(0, "127.0.0.1"), "listening");
    this.url = `https://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (this.#server.address()).port}`;
    return this;
  }

  close() {
    clearInterval(this.#timer);
    this.#server.close();
  }

  /** @param {string} file */
  #read(file) {
    if (!this.compressesWasm && file.endsWith(".wasm") && fs.existsSync(file))
      return { body: fs.readFileSync(file), encoded: false };
    if (!this.#cache.has(file) && fs.existsSync(file)) {
      const plain = fs.readFileSync(file);
      const encoded = !(plain[0] === 0x1f && plain[1] === 0x8b);
      this.#cache.set(file, { body: encoded ? gzipSync(plain) : plain, encoded });
    }
    return this.#cache.get(file);
  }

  /** @param {http2.ServerHttp2Stream} stream @param {string} file */
  async #answer(stream, file) {
    this.requests++;
    const latency = sleep(this.shape.latency);
    const found = this.#read(file);
    await latency;
    if (stream.destroyed || stream.closed) return;
    if (!found) return stream.respond({ ":status": 404 }, { endStream: true });
    stream.respond({ "content-type": contentType(file), ...(found.encoded && { "content-encoding": "gzip" }) });
    this.#sending.push({ stream, left: found.body });
  }

  /** Returns the bytes sent. */
  #sendPacket() {
    const reply = this.#sending.shift();
    if (!reply || reply.stream.destroyed || reply.stream.closed) return 0;
    const packet = reply.left.subarray(0, PACKET);
    const left = reply.left.subarray(PACKET);
    reply.stream.write(packet);
    if (!left.length) reply.stream.end();
    else if (this.shape.inOrder) this.#sending.unshift({ stream: reply.stream, left });
    else this.#sending.push({ stream: reply.stream, left });
    this.bytes += packet.length;
    return packet.length;
  }
}
