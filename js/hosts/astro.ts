/** An Astro integration. */

import fs from "node:fs/promises";
import { isIPv6 } from "node:net";
import { fileURLToPath } from "node:url";

import { allowWasm, loaderOf, WASM_SOURCE, type PolicyConfig } from "./astro-csp.js";
import { crawl } from "./crawl.js";
import { Site, type DevServer, type Logger, type Options } from "./site.js";

export type { Options };

interface Setup {
  command: string;
  config: PolicyConfig & { base: string; srcDir: URL; trailingSlash: string };
  logger: Logger;
  injectScript(stage: "head-inline", code: string): void;
  updateConfig(config: object): unknown;
}

interface Route {
  type: string;
  origin: string;
  pattern: string;
  pathname?: string;
  isPrerendered: boolean;
}

interface Integration {
  name: string;
  hooks: {
    "astro:config:setup"(setup: Setup): void;
    "astro:routes:resolved"(resolved: { routes: Route[] }): void;
    "astro:server:setup"(setup: { server: DevServer }): void;
    "astro:build:done"(done: { dir: URL }): Promise<void>;
  };
}

const ADVICE =
  "Only prerendered pages can be indexed: add `export const prerender = true` to those that should be found, or give their text to `writeIndex`.";

/** For a Starlight site that has this integration and not the plugin. Two boxes would fight over Ctrl-K. */
const withoutStarlightsBox = {
  name: "leptos-staticseek:starlight",
  enforce: "pre",
  load: (id: string): string | undefined =>
    /\/@astrojs\/starlight\/.*\/Search\.astro$/.test(id) ? "<template></template>" : undefined,
};

/** Where the entries of content collections usually are, in case no page links to them. */
async function likelyPaths(source: URL): Promise<string[]> {
  const files = await fs.readdir(new URL("content/", source), { recursive: true }).catch((): string[] => []);
  const slugs = files
    .filter((file) => /\.mdx?$/.test(file))
    .map((file) =>
      file
        .toLowerCase()
        .replaceAll("\\", "/")
        .replaceAll(" ", "-")
        .replace(/(\/index)?\.mdx?$/, "/"),
    );
  return slugs.map((slug) => `./${slug.replace(/^docs\//, "")}`);
}

export default function staticseek(options: Options = {}): Integration {
  let site: Site;
  let source: URL;
  let routes: Route[] = [];
  let flags: string[] = [];
  return {
    name: "leptos-staticseek",
    hooks: {
      "astro:config:setup"({ command, config, logger, injectScript, updateConfig }) {
        site = new Site(options, { base: config.base, logger });
        source = config.srcDir;
        flags = config.trailingSlash === "never" ? ["--urls=bare"] : [];
        injectScript("head-inline", loaderOf(site.script(), config));
        if (options.box !== false) updateConfig({ vite: { plugins: [withoutStarlightsBox] } });
        // The dev server sends no policy.
        const policy = command === "build" ? allowWasm(config) : undefined;
        if (policy) {
          updateConfig(policy);
          logger.info(`added ${WASM_SOURCE} to script-src in the content security policy: the search is WebAssembly`);
        }
      },
      "astro:routes:resolved"(resolved) {
        routes = resolved.routes.filter(({ type }) => type === "page");
      },
      "astro:server:setup"({ server }) {
        site.serve(server, async ({ socket: { localAddress = "", localPort } }, scratch) => {
          const root = new URL(
            site.base,
            `http://${isIPv6(localAddress) ? `[${localAddress}]` : localAddress}:${localPort}`,
          );
          const paths = [
            ...routes.flatMap(({ pathname }) => (pathname ? [`.${pathname}`] : [])),
            ...(await likelyPaths(source)),
          ];
          // Astro serves a path only with the ending that the site has chosen.
          const bare = paths.map((path) => new URL(path, root).pathname.replace(/(.)\/$/, "$1"));
          await crawl(root, [...bare, ...bare.map((path) => path.replace(/\/?$/, "/"))], scratch);
          return [scratch, ...flags];
        });
      },
      async "astro:build:done"({ dir }) {
        const onDemand = routes.filter(({ origin, isPrerendered }) => origin === "project" && !isPrerendered);
        if (onDemand.length)
          site.warn(
            `these pages are rendered on demand, and are not in the index: ${onDemand.map(({ pattern }) => pattern).join(", ")}. ${ADVICE}`,
          );
        await site.build(fileURLToPath(dir), flags, onDemand.length ? "" : ADVICE);
      },
    },
  };
}
