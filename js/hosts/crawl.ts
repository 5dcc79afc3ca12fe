/** Saves the pages of a dev server that renders them on demand, and their PDFs, by following their links. */

import fs from "node:fs/promises";
import path from "node:path";

const MOST_PAGES = 2000;
const AT_ONCE = 4;

/** `seeds` are paths to start from. Nothing is fetched outside `root`, which ends with a slash. */
export async function crawl(root: URL, seeds: string[], folder: string): Promise<void> {
  const seen = new Set<string>();
  const queue = [] as URL[];
  const add = (href: string, from: URL): void => {
    if (!URL.canParse(href, from.href)) return;
    const { origin, pathname } = new URL(href, from);
    const isPage = `${origin}${pathname}/`.startsWith(root.href) && /(\/[^./]*|\.html?|\.pdf|\.\d+)$/i.test(pathname);
    if (!isPage || seen.has(pathname) || seen.size >= MOST_PAGES) return;
    seen.add(pathname);
    queue.push(new URL(origin + pathname));
  };
  const visit = async (url: URL): Promise<void> => {
    const response = await fetch(url, { redirect: "manual", headers: { accept: "text/html" } });
    add(response.headers.get("location") ?? "", url);
    const body = Buffer.from(await response.arrayBuffer());
    const type = /html|pdf/.exec(response.headers.get("content-type") ?? "")?.[0];
    if (!response.ok || !type) return;
    const name = path.normalize(`/${decodeURIComponent(url.pathname.slice(root.pathname.length))}`);
    const file = path.join(folder, /\.(html?|pdf)$/i.test(name) ? name : `${name}/index.html`);
    await fs.mkdir(path.dirname(file), { recursive: true });
    await fs.writeFile(file, body);
    const html = type === "html" ? body.toString() : "";
    for (const [, href = ""] of html.matchAll(/<a\s[^>]*?href=["']?([^"'\s>]+)/gi)) add(href, url);
  };
  for (const seed of ["./", ...seeds]) add(seed, root);
  // A page that fails to render is the dev server's to report.
  while (queue.length) await Promise.allSettled(queue.splice(0, AT_ONCE).map(visit));
}
