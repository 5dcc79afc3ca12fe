/** A Vite plugin, for sites of HTML pages and for VitePress. */

import path from "node:path";

import { beside } from "../node/system.js";
import { Site, type DevServer, type Logger, type Options } from "./site.js";
import { extend, renderPages, urlFlags, type VitePress } from "./vitepress.js";

export type { Options };

const ADVICE =
  "A framework such as SvelteKit writes its pages after Vite has finished. Take this plugin out, run `npx leptos-staticseek index build --out build/search` after the build, with its output folder, and add the two lines that the command prints.";

interface Config {
  root: string;
  base: string;
  command: string;
  logger: Logger;
  build: { outDir: string; ssr: unknown };
  vitepress?: VitePress;
}

interface Plugin {
  name: string;
  config(): object;
  configResolved(config: Config): void;
  configureServer(server: DevServer): void;
  transformIndexHtml: {
    order: "post";
    handler(html: string, page: { path: string }): { tag: string; attrs: Record<string, string> }[];
  };
  writeBundle: { order: "post"; sequential: true; handler(): Promise<void> };
}

export default function staticseek(options: Options = {}): Plugin {
  let config: Config;
  let site: Site;
  const output = (): string => path.resolve(config.root, config.build.outDir);
  return {
    name: "leptos-staticseek",
    // VitePress's way to override a component of its theme.
    config: () => ({
      resolve: {
        alias:
          options.box === false
            ? []
            : [{ find: /^.*\/VPNavBarSearch\.vue$/, replacement: beside("VPNavBarSearch.vue") }],
      },
    }),
    configResolved(resolved) {
      config = resolved;
      const { command, vitepress } = config;
      // VitePress 2 gives the server's half of a build a stand-in for a relative base.
      const base = vitepress && command === "build" ? vitepress.site.base : config.base;
      // VitePress has Vite log only warnings. Its `mpa` leaves Vue out of a build, but not out of the dev server.
      const logger = vitepress?.logger ?? config.logger;
      const isHydrated = vitepress && (command === "serve" || !vitepress.mpa);
      site = new Site(options, { base, logger, isHydrated, isBaseOfAssets: !vitepress });
      if (vitepress) extend(vitepress, site, command);
    },
    configureServer(server) {
      const built = path.relative(config.root, output()).replaceAll("\\", "/");
      site.serve(server, async (_, scratch) => {
        if (!config.vitepress) return [config.root, `--skip=${built}/**`, "--skip=*.md"];
        await renderPages(config.vitepress, site.base, scratch);
        return [scratch, ...urlFlags(config.vitepress)];
      });
    },
    transformIndexHtml: {
      order: "post",
      handler: (_, page) =>
        config.vitepress ? [] : [{ tag: "script", attrs: { type: "module", src: site.script(page.path) } }],
    },
    writeBundle: {
      order: "post",
      sequential: true,
      async handler() {
        if (!config.vitepress && !config.build.ssr) await site.build(output(), [], ADVICE);
      },
    },
  };
}
