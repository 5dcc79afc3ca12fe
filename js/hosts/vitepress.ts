/** What the Vite plugin does for VitePress, which writes its pages after Vite has finished. */

import fs from "node:fs/promises";
import path from "node:path";

import type { Logger, Site } from "./site.js";

interface Rendered {
  pageData: { frontmatter: { search?: unknown } };
}

/** What VitePress adds to Vite's config. */
export interface VitePress {
  srcDir: string;
  outDir: string;
  cleanUrls?: boolean;
  mpa?: boolean;
  logger: Logger;
  /** The sources that it publishes, and where it puts those that move. */
  pages: string[];
  rewrites: { map: Record<string, string | undefined> };
  site: {
    head: [string, Record<string, string>, string?][];
    lang: string;
    /** By their folders, and `root`. */
    locales?: Record<string, { lang?: string } | undefined>;
  };
  transformHtml?(html: string, file: string, context: Rendered): unknown;
  buildEnd?(config: unknown): unknown;
}

const literalGlob = (file: string): string => file.replaceAll("\\", "/").replace(/[[\]*?]/g, "[$&]");

export function extend(vitepress: VitePress, site: Site): void {
  const { head } = vitepress.site;
  const src = site.script();
  // A build resolves the config twice: for the client, and for the server.
  if (head.some(([, attributes]) => attributes.src === src)) return;
  head.push(["script", { type: "module", src }]);
  const { transformHtml, buildEnd } = vitepress;
  const flags = vitepress.cleanUrls ? ["--urls=clean"] : [];
  vitepress.transformHtml = (html, file, context) => {
    if (context.pageData.frontmatter.search === false)
      flags.push(`--skip=${literalGlob(path.relative(vitepress.outDir, file))}`);
    return transformHtml?.(html, file, context);
  };
  vitepress.buildEnd = async (config) => {
    await buildEnd?.(config);
    await site.build(vitepress.outDir, flags, "");
  };
}

/** Copies the sources to the paths that they are served at, under a configuration that has only plain values. */
export async function gatherSources(vitepress: VitePress, scratch: string): Promise<void> {
  await fs.mkdir(path.join(scratch, ".vitepress"));
  await fs.writeFile(
    path.join(scratch, ".vitepress/config.js"),
    `export default { cleanUrls: ${Boolean(vitepress.cleanUrls)} };`,
  );
  for (const page of vitepress.pages) {
    const served = vitepress.rewrites.map[page] ?? page;
    const copy = path.join(scratch, path.normalize(`/${served}`));
    // A page that a script generates has no file.
    const source = await fs.readFile(path.join(vitepress.srcDir, page), "utf8").catch(() => undefined);
    if (source === undefined) continue;
    await fs.mkdir(path.dirname(copy), { recursive: true });
    await fs.writeFile(copy, withLanguage(source, languageOf(served, vitepress)));
  }
}

/** The `lang` that the page has once it is built. */
function languageOf(page: string, { site: { lang, locales = {} } }: VitePress): string {
  const folder = Object.keys(locales).find((folder) => page.startsWith(`${folder}/`)) ?? "root";
  return locales[folder]?.lang ?? lang;
}

/** Adds `lang` to the front matter, unless that has one. */
function withLanguage(source: string, lang: string): string {
  const [matter, fields = ""] = /^\uFEFF?---\s*\n([^]*?)^---/m.exec(source) ?? [];
  if (!matter || !source.startsWith(matter)) return `---\nlang: ${lang}\n---\n${source}`;
  return /^(lang:|\{)/m.test(fields) ? source : source.replace("\n", `\nlang: ${lang}\n`);
}
