/** What the Astro integration and the Vite plugin share: where the search lives, in a build and in a dev server. */

import fs from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import os from "node:os";
import path from "node:path";

import { runIndex, type BuildOptions } from "../node/run.js";
import { beside } from "../node/system.js";
import type { BoxAttributes, PageSettings } from "./page-settings.js";

export interface Options extends BuildOptions {
  /** The folder of the site that gets the index and the element. By default `search`. */
  folder?: string;
  /** Whether to add a box to pages that have no `<static-seek>`. By default true. */
  box?: boolean;
  /** Attributes for the box, such as `{ placeholder: "Search the docs", recent: true }`. */
  attributes?: BoxAttributes;
  /** Whether to leave out pages that are not in the language of the one that the visitor is reading. */
  same_language?: boolean;
}

export interface Host {
  base: string;
  logger: Logger;
  /** Whether Vue hydrates its pages. */
  isHydrated?: boolean;
  /** Whether a base on another host is a CDN that has only the assets, as it is in Vite. */
  isBaseOfAssets?: boolean;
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

/** The way from a file's folder to the site's root. */
const up = (file: string): string => "../".repeat(file.split("/").length - 2) || RELATIVE;

const withFinalSlash = (url: string): string => url.replace(/\/?$/, "/");

/** The path of a site's base, with a slash at each end. */
const pathOf = (base: string): string => withFinalSlash(new URL(base, "http://localhost").pathname);

const isOnOtherHost = (base: string): boolean => /^(https?:)?\/\//.test(base);

/** What the site's own URLs start with: another host, a way relative to the page, or a path on the same host. */
function publicBase(base: string): string {
  if (isOnOtherHost(base)) return withFinalSlash(base);
  const isRelative = base === "" || base.startsWith(".");
  return isRelative ? RELATIVE : pathOf(base);
}

export class Site {
  /** The path under which the site is served, with a slash at each end. */
  readonly base: string;
  /** The same, as the site gave it: it may be on another host, or relative to wherever the site is put. */
  readonly #publicBase: string;
  /** Pages whose assets are on a CDN are at the root of their own host, unless their canonical links say more. */
  readonly #baseFlags: string[];
  readonly #folder: string;
  readonly #settings: PageSettings;
  readonly #build: BuildOptions;
  readonly #logger: Logger;

  constructor(options: Options, { base, logger, isHydrated = false, isBaseOfAssets = false }: Host) {
    const { folder = "search", box = true, attributes = {}, same_language = false, ...build } = options;
    this.base = pathOf(base);
    this.#publicBase = publicBase(base);
    this.#baseFlags = isBaseOfAssets && isOnOtherHost(base) ? [] : [`--base-url=${decodeURI(this.#publicBase)}`];
    this.#folder = folder.replace(/^\/|\/$/g, "");
    this.#settings = {
      addsBox: box,
      attributes,
      sameLanguage: same_language,
      waitsForVue: isHydrated,
      root: this.#publicBase === RELATIVE ? up(`/${this.#folder}/`) : undefined,
    };
    this.#build = build;
    this.#logger = logger;
  }

  /** The script for the page at `file`. */
  script(file = "/"): string {
    return `${this.#publicBase === RELATIVE ? up(file) : this.#publicBase}${this.#folder}/${PAGE_SCRIPT}`;
  }

  /** `advice` says what to do if the build has left no pages in `output`. */
  async build(output: string, flags: string[], advice: string): Promise<void> {
    const files = await fs.readdir(output, { recursive: true }).catch((): string[] => []);
    if (!files.some((file) => file.endsWith(".html")))
      return this.warn(`there are no pages of HTML in ${output}, so the site has no search. ${advice}`);
    const out = path.join(output, this.#folder);
    const summary = this.#index([output, ...flags], out, this.#build);
    await fs.writeFile(path.join(out, PAGE_SCRIPT), await this.#code(PAGE_SCRIPT));
    this.#inform(summary);
  }

  #inform(message: string): void {
    this.#logger.info(`staticseek: ${message}`);
  }

  warn(message: string): void {
    this.#logger.warn(`staticseek: ${message}`);
  }

  /** The index is built when a search first asks for it, and again if a file has changed since. */
  serve(server: DevServer, pages: DevPages): void {
    let files = Promise.resolve(new Map<string, Buffer>());
    let isStale = true;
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
      const body = await (isCode ? this.#code(name) : files.then((files) => files.get(name))).finally(() =>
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

  /** One of the element's files. The page's script holds its settings, since a query would hide it from a precache. */
  async #code(name: string): Promise<Buffer> {
    const settings = name === PAGE_SCRIPT ? `const STATICSEEK_SETTINGS = ${JSON.stringify(this.#settings)};\n` : "";
    return Buffer.concat([Buffer.from(settings), await fs.readFile(beside(name))]);
  }

  async #devIndex(request: IncomingMessage, pages: DevPages): Promise<Map<string, Buffer>> {
    const scratch = await fs.mkdtemp(path.join(os.tmpdir(), "staticseek-"));
    try {
      const out = path.join(scratch, ".index");
      // A first run of the model would hold the server up for minutes.
      const { meaning, meaning_model, ...build } = this.#build;
      if (meaning || meaning_model) this.#inform("the dev server searches by words alone. A build adds the meaning");
      this.#index([...(await pages(request, scratch)), "--unbuilt"], out, build);
      const names = (await fs.readdir(out)).filter((name) => !name.startsWith("static-seek"));
      const files = new Map<string, Buffer>();
      for (const name of names) files.set(name, await fs.readFile(path.join(out, name)));
      return files;
    } finally {
      await fs.rm(scratch, { recursive: true, force: true });
    }
  }

  #index([folder, ...flags]: [string, ...string[]], out: string, build: BuildOptions): string {
    const given = build.flags ?? [];
    const isGiven = (flag: string): boolean =>
      /^--(base-url|urls)=/.test(flag) && given.some((own) => own.split("=")[0] === flag.split("=")[0]);
    const all = [...[...this.#baseFlags, ...flags].filter((flag) => !isGiven(flag)), ...given];
    const progress = (line: string): void => this.#inform(line);
    const said = runIndex(folder, { ...build, out, flags: all, quiet: true, progress });
    for (const warning of said.warning) this.warn(warning);
    return said.summary.join("\n");
  }
}
