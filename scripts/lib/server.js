/** A static file server on loopback, for the tests and the benchmark. */

import fs from "node:fs/promises";
import http from "node:http";
import path from "node:path";
import { gzipSync } from "node:zlib";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** @type {(name: string) => string} */
export const contentType = (name) => TYPES[path.extname(name)] ?? "application/octet-stream";

/** @typedef {(request: http.IncomingMessage, response: http.ServerResponse, body: Buffer | undefined) => unknown} Hook */

export class Server {
  /** URL prefixes and the folders that they serve. @type {Record<string, string>} */
  folders = {};
  /** Files that exist in memory alone. @type {Record<string, string | Buffer>} */
  files = {};
  /** Sent with every response. @type {Record<string, string>} */
  headers = {};
  /** Sees each request first, and answers it if it returns true. @type {Hook | undefined} */
  hook;
  /** Each request, with the bytes of its body as sent. @type {{ path: string, bytes: number }[]} */
  log = [];
  url = "";
  /** @type {Map<string, { plain: Buffer, gzipped: Buffer }>} */
  #compressed = new Map();
  #server = http.createServer((request, response) => void this.#answer(request, response));

  /** @param {Record<string, string>} folders */
  static async start(folders) {
    const server = new Server();
    server.folders = folders;
    await new Promise((resolve) => server.#server.listen(0, "127.0.0.1", () => resolve(undefined)));
    server.url = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.#server.address()).port}`;
    return server;
  }

  close() {
    this.#server.closeAllConnections();
    this.#server.close();
  }

  /** @param {string} name @returns {Promise<Buffer | undefined>} */
  async #read(name) {
    const inMemory = this.files[name];
    if (inMemory !== undefined) return Buffer.from(inMemory);
    const prefix = Object.keys(this.folders).findLast((prefix) => name.startsWith(prefix));
    if (prefix === undefined) return undefined;
    const file = path.join(this.folders[prefix] ?? "", path.normalize(`/${name.slice(prefix.length)}`));
    return fs.readFile(file).catch(() => undefined);
  }

  /** @type {(request: http.IncomingMessage, response: http.ServerResponse) => Promise<void>} */
  async #answer(request, response) {
    const name = decodeURIComponent(new URL(request.url ?? "/", this.url).pathname).replace(/\/$/, "/index.html");
    const entry = { path: name, bytes: 0 };
    this.log.push(entry);
    let body = await this.#read(name);
    response.setHeader("content-type", contentType(name));
    for (const [header, value] of Object.entries(this.headers)) response.setHeader(header, value);
    if ((await this.hook?.(request, response, body)) === true) return;
    if (!body) return void response.writeHead(404).end();
    if (!(body[0] === 0x1f && body[1] === 0x8b)) {
      const known = this.#compressed.get(name);
      const gzipped = known?.plain.equals(body) ? known.gzipped : gzipSync(body);
      this.#compressed.set(name, { plain: body, gzipped });
      response.setHeader("content-encoding", "gzip");
      body = gzipped;
    }
    entry.bytes = body.length;
    response.end(body);
  }
}
