/** Lists of indexes, as sites write them. */

import type { IndexSource } from "./types.js";

export type Source = Required<IndexSource> & { url: string };

export function checkSources(list: unknown): Source[] {
  if (!Array.isArray(list)) throw new TypeError("the indexes must be an array");
  return list.map((entry: IndexSource | string | URL | null) => {
    const {
      url,
      label = "",
      weight = 1,
    }: Partial<IndexSource> = typeof entry === "string" || entry instanceof URL ? { url: entry } : (entry ?? {});
    if (!url) throw new TypeError("each index needs a url");
    if (!(Number.isFinite(weight) && weight >= 0))
      throw new TypeError(`the weight of ${url} must be a number, zero or more`);
    return { url: String(url), label: String(label), weight };
  });
}
