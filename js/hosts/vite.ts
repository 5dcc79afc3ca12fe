/** A Vite plugin, for sites of HTML pages and for VitePress. */

import path from "node:path";

import { Site, type DevServer, type Logger, type Options } from "./site.js";

export type { Options };

/** What VitePress adds to Vite's config. It writes its pages after Vite has finished. */
interface VitePress {
  srcDir: string;
  outDir: string;
  site: { head: [string, Record<string, string>, string?][] };
  buildEnd?(config: unknown): unknown;
}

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
  configResolved(config: Config): void;
  configureServer(server: DevServer): void;
  transformIndexHtml: { order: "post"; handler(): { tag: string; attrs: Record<string, string> }[] };
  writeBundle: { order: "post"; sequential: true; handler(): Promise<void> };
}

function extend(vitepress: VitePress, site: Site): void {
  const [{ head }, src] = [vitepress.site, site.script("vitepress")];
  // A build resolves the config twice: for the client, and for the server.
  if (head.some(([, attributes]) => attributes.src === src)) return;
  head.push(["script", { type: "module", src }]);
  const buildEnd = vitepress.buildEnd;
  vitepress.buildEnd = async (config) => {
    await buildEnd?.(config);
    await site.build(vitepress.outDir);
  };
}

export default function staticseek(options: Options = {}): Plugin {
  let config: Config;
  let site: Site;
  const output = (): string => path.resolve(config.root, config.build.outDir);
  return {
    name: "leptos-staticseek",
    configResolved(resolved) {
      config = resolved;
      site = new Site(options, config.base, config.logger);
      if (config.vitepress) extend(config.vitepress, site);
    },
    configureServer(server) {
      const built = path.relative(config.root, output()).replaceAll("\\", "/");
      site.serve(server, async () =>
        config.vitepress ? [config.vitepress.srcDir] : [config.root, `--skip=${built}/**`, "--skip=*.md"],
      );
    },
    transformIndexHtml: {
      order: "post",
      handler: () => (config.vitepress ? [] : [{ tag: "script", attrs: { type: "module", src: site.script("vite") } }]),
    },
    writeBundle: {
      order: "post",
      sequential: true,
      async handler() {
        if (!config.vitepress && !config.build.ssr) await site.build(output());
      },
    },
  };
}
