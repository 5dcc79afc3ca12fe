/** What the Astro integration and the Vite plugin share: where the search lives, in a build and in a dev server. */

import fs from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import os from "node:os";
import path from "node:path";

import { indexSite, type BuildOptions } from "../node/index.js";
import { beside } from "../node/system.js";

export interface Options extends BuildOptions {
  /** The folder of the site that gets the index and the element. By default `search`. */
  folder?: string;
  /** Whether to add a box to pages that have no `<static-seek>`. By default true. */
  box?: boolean;
}

export interface Logger {
  info(message: string): void;
  warn(message: string): void;
}

export interface DevServer {
  middlewares: {
    use(handler: (request: IncomingMessage, response: ServerResponse, next: () => void) => void): unknown;
  };
  watcher: { on(event: "all", listener: (event: string, file: string) => void): unknown };
}

/** Resolves to a folder of pages, and any flags that they need. `scratch` is an empty folder to use. */
export type DevPages = (request: IncomingMessage, scratch: string) => Promise<[string, ...string[]]>;

const RELATIVE = "./";
const PAGE_SCRIPT = "static-seek-page.js";
/** The box gives up on a server that is silent for ten seconds. */
const KEEP_ALIVE_MS = 4000;
const TYPES: Record<string, string> = {
  ".js": "text/javascript",
  ".wasm": "application/wasm",
  ".json": "application/json",
};

export class Site {
  /** The path under which the site is served, with a slash at each end. */
  readonly base: string;
  /** The same, as the site gave it: it may be on another host, or relative to wherever the site is put. */
  readonly #publicBase: string;
  readonly #folder: string;
  readonly #box: boolean;
  readonly #build: BuildOptions;
  readonly #logger: Logger;

  constructor({ folder = "search", box = true, ...build }: Options, base: string, logger: Logger) {
    this.base = new URL(base, "http://localhost").pathname.replace(/\/?$/, "/");
    this.#publicBase = /^(https?:)?\/\//.test(base)
      ? base.replace(/\/?$/, "/")
      : /^(\.|$)/.test(base)
        ? RELATIVE
        : this.base;
    this.#folder = folder.replace(/^\/|\/$/g, "");
    this.#box = box;
    this.#build = build;
    this.#logger = logger;
  }

  /** The script for the page at `file`. `page.ts` reads its query. */
  script(host: "astro" | "vite" | "vitepress", file = "/"): string {
    const up = (path: string): string => "../".repeat(path.split("/").length - 2) || RELATIVE;
    const isRelative = this.#publicBase === RELATIVE;
    const query = `host=${host}${this.#box ? "" : "&box=no"}${isRelative ? `&root=${up(`/${this.#folder}/`)}` : ""}`;
    return `${isRelative ? up(file) : this.#publicBase}${this.#folder}/${PAGE_SCRIPT}?${query}`;
  }

  /** `advice` says what to do if the build has left no pages in `output`. */
  async build(output: string, flags: string[], advice: string): Promise<void> {
    const files = await fs.readdir(output, { recursive: true }).catch((): string[] => []);
    if (!files.some((file) => file.endsWith(".html")))
      return this.warn(`there are no pages of HTML in ${output}, so the site has no search. ${advice}`);
    const out = path.join(output, this.#folder);
    const summary = await this.#index([output, ...flags], out);
    await fs.copyFile(beside(PAGE_SCRIPT), path.join(out, PAGE_SCRIPT));
    // The lines that the command says to add are there already.
    this.#logger.info(`staticseek: ${summary.replace(/\nAdd these lines[^]*/, "")}`);
  }

  warn(message: string): void {
    this.#logger.warn(`staticseek: ${message}`);
  }

  /** The index is built when a search first asks for it, and again if a file has changed since. */
  serve(server: DevServer, pages: DevPages): void {
    let [files, isStale] = [Promise.resolve(new Map<string, Buffer>()), true];
    server.watcher.on("all", () => (isStale = true));
    const prefix = `${this.base}${this.#folder}/`;
    const answer = async (request: IncomingMessage, response: ServerResponse, name: string): Promise<boolean> => {
      if (name === "index.json" && isStale) {
        isStale = false;
        files = this.#devIndex(request, pages);
        files.catch(() => (isStale = true));
      }
      const isCode = /^static-seek[\w-]*\.(js|wasm)$/.test(name);
      if (!isCode && name !== "index.json" && !name.endsWith(".bin")) return false;
      response.setHeader("content-type", TYPES[path.extname(name)] ?? "application/octet-stream");
      const timer = name === "index.json" ? setInterval(() => response.write(" "), KEEP_ALIVE_MS) : undefined;
      const body = await (isCode ? fs.readFile(beside(name)) : files.then((files) => files.get(name))).finally(() =>
        clearInterval(timer),
      );
      if (!body) response.statusCode = 404;
      response.end(body);
      return true;
    };
    server.middlewares.use((request, response, next) => {
      const [url = ""] = ((request as { originalUrl?: string }).originalUrl ?? request.url ?? "").split("?");
      if (!url.startsWith(prefix)) return next();
      answer(request, response, url.slice(prefix.length)).then(
        (answered) => answered || next(),
        (error: Error) => {
          this.#logger.warn(error.message);
          response.statusCode = 500;
          response.end();
        },
      );
    });
  }

  async #devIndex(request: IncomingMessage, pages: DevPages): Promise<Map<string, Buffer>> {
    const scratch = await fs.mkdtemp(path.join(os.tmpdir(), "staticseek-"));
    try {
      const out = path.join(scratch, ".index");
      // Nothing that a dev server indexes is published.
      await this.#index([...(await pages(request, scratch)), "--ignore-unknown-rules"], out);
      const names = (await fs.readdir(out)).filter((name) => !name.startsWith("static-seek"));
      const files = new Map<string, Buffer>();
      for (const name of names) files.set(name, await fs.readFile(path.join(out, name)));
      return files;
    } finally {
      await fs.rm(scratch, { recursive: true, force: true });
    }
  }

  async #index([folder, ...flags]: [string, ...string[]], out: string): Promise<string> {
    const given = this.#build.flags ?? [];
    const isGiven = (flag: string): boolean =>
      /^--(base-url|urls)=/.test(flag) && given.some((own) => own.split("=")[0] === flag.split("=")[0]);
    const all = [...[`--base-url=${decodeURI(this.#publicBase)}`, ...flags].filter((flag) => !isGiven(flag)), ...given];
    const { summary, warnings } = await indexSite(folder, { ...this.#build, out, flags: all, quiet: true });
    for (const warning of warnings) this.warn(warning);
    return summary;
  }
}
