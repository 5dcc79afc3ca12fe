/** What the Vite plugin does for VitePress, which writes its pages after Vite has finished. */

import fs from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";

import type { Logger, Site } from "./site.js";

/** What is known of a page once it has been rendered. */
interface PageData {
  path?: string;
  relativePath?: string;
  title?: string;
  frontmatter?: { search?: unknown; title?: string };
}

interface Renderer {
  render(source: string, page: PageData): string;
  /** VitePress 2 has this in its place. */
  renderAsync?(source: string, page: PageData): Promise<string>;
  utils: { escapeHtml(text: string): string };
}

/** What VitePress adds to Vite's config. */
export interface VitePress {
  srcDir: string;
  outDir: string;
  cleanUrls?: boolean;
  mpa?: boolean;
  markdown?: object;
  logger: Logger;
  /** The sources that it publishes, and where it puts those that move. */
  pages: string[];
  rewrites: { map: Record<string, string | undefined> };
  site: {
    base: string;
    head: [string, Record<string, string>, string?][];
    lang: string;
    /** By their folders, and `root`. */
    locales?: Record<string, { lang?: string } | undefined>;
  };
  transformHtml?(html: string, file: string, context: { pageData: PageData }): unknown;
  buildEnd?(config: unknown): unknown;
}

const literalGlob = (file: string): string => file.replace(/[[\]{}*?]/g, "[$&]");

export const urlFlags = ({ cleanUrls }: VitePress): string[] => (cleanUrls ? ["--urls=clean"] : []);

const extended = new WeakSet<VitePress>();

export function extend(vitepress: VitePress, site: Site, command: string): void {
  // A build resolves the config twice: for the client, and for the server.
  if (extended.has(vitepress)) return;
  extended.add(vitepress);
  if (command === "serve") vitepress.site.head.push(["script", { type: "module", src: site.script() }]);
  const { transformHtml, buildEnd } = vitepress;
  const flags = urlFlags(vitepress);
  vitepress.transformHtml = async (html, file, context) => {
    const page = path.relative(vitepress.outDir, file).replaceAll("\\", "/");
    if (context.pageData.frontmatter?.search === false) flags.push(`--skip=${literalGlob(page)}`);
    // Under a relative base, each page has its own way to the script.
    const script = `<script type="module" src="${site.script(`/${page}`)}"></script>`;
    const withScript = html.replace("</head>", () => `${script}</head>`);
    return (await transformHtml?.(withScript, file, context)) || withScript;
  };
  vitepress.buildEnd = async (config) => {
    await buildEnd?.(config);
    await site.build(vitepress.outDir, flags, "");
  };
}

/** The dev server sends no HTML to index. So this has VitePress's own renderer write each page where a build would. */
export async function renderPages(vitepress: VitePress, base: string, scratch: string): Promise<void> {
  const { srcDir, markdown, logger } = vitepress;
  const { createMarkdownRenderer } = (await import(
    pathToFileURL(createRequire(`${srcDir}/`).resolve("vitepress")).href
  )) as { createMarkdownRenderer(...settings: unknown[]): Promise<Renderer> };
  const renderer = await createMarkdownRenderer(srcDir, markdown, base, logger);
  for (const source of vitepress.pages) {
    const served = vitepress.rewrites.map[source] ?? source;
    const page: PageData = { path: path.join(srcDir, source), relativePath: served };
    // A page that a script generates has no file, and one that fails to render is the dev server's to report.
    const body = await fs
      .readFile(path.join(srcDir, source), "utf8")
      .then((text) => renderer.renderAsync?.(text, page) ?? renderer.render(text, page))
      .catch(() => undefined);
    if (body === undefined || page.frontmatter?.search === false) continue;
    const title = renderer.utils.escapeHtml(String(page.frontmatter?.title ?? page.title ?? ""));
    const file = path.join(scratch, path.normalize(`/${served.replace(/\.md$/, ".html")}`));
    await fs.mkdir(path.dirname(file), { recursive: true });
    await fs.writeFile(file, `<html lang="${languageOf(served, vitepress)}"><title>${title}</title><main>${body}`);
  }
}

/** The `lang` that the page has once it is built. */
function languageOf(page: string, { site: { lang, locales = {} } }: VitePress): string {
  const folder = Object.keys(locales).find((folder) => page.startsWith(`${folder}/`)) ?? "root";
  return locales[folder]?.lang ?? lang;
}
