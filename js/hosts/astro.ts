/** An Astro integration, which Starlight sites can use too. */

import fs from "node:fs/promises";
import { isIPv6 } from "node:net";
import { fileURLToPath } from "node:url";

import { crawl } from "./crawl.js";
import { Site, type DevServer, type Logger, type Options } from "./site.js";

export type { Options };

interface Setup {
  config: { base: string; srcDir: URL };
  logger: Logger;
  injectScript(stage: "head-inline", code: string): void;
  updateConfig(config: object): unknown;
}

interface Integration {
  name: string;
  hooks: {
    "astro:config:setup"(setup: Setup): void;
    "astro:routes:resolved"(resolved: { routes: { type: string; pathname?: string }[] }): void;
    "astro:server:setup"(setup: { server: DevServer }): void;
    "astro:build:done"(done: { dir: URL }): Promise<void>;
  };
}

/** Ours goes in its place, and two would fight over Ctrl-K. */
const withoutStarlightsBox = {
  name: "leptos-staticseek:starlight",
  enforce: "pre",
  load: (id: string): string | undefined =>
    id.endsWith("/@astrojs/starlight/components/Search.astro") ? "<template></template>" : undefined,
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
  let routes: string[] = [];
  return {
    name: "leptos-staticseek",
    hooks: {
      "astro:config:setup"({ config, logger, injectScript, updateConfig }) {
        site = new Site(options, config.base, logger);
        source = config.srcDir;
        injectScript("head-inline", `import(${JSON.stringify(site.script("astro"))});`);
        if (options.box !== false) updateConfig({ vite: { plugins: [withoutStarlightsBox] } });
      },
      "astro:routes:resolved"(resolved) {
        routes = resolved.routes.flatMap(({ type, pathname }) => (type === "page" && pathname ? [`.${pathname}`] : []));
      },
      "astro:server:setup"({ server }) {
        site.serve(server, async ({ socket: { localAddress = "", localPort } }, scratch) => {
          const root = new URL(
            site.base,
            `http://${isIPv6(localAddress) ? `[${localAddress}]` : localAddress}:${localPort}`,
          );
          await crawl(root, [...routes, ...(await likelyPaths(source))], scratch);
          return [scratch];
        });
      },
      "astro:build:done": ({ dir }) => site.build(fileURLToPath(dir)),
    },
  };
}
