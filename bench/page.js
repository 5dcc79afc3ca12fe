/** Runs in the browser. Each engine gives the ids of its top ten, with snippets if it has them. */

/** @typedef {(query: string) => Promise<number[]>} Search */

/** @type {(url: string) => Promise<any>} */
const load = (url) => import(url);

/** @type {(results: Error | { id: number }[]) => number[]} */
function topTen(results) {
  if (results instanceof Error) throw results;
  return results.slice(0, 10).map(({ id }) => id);
}

/** @type {(engine: string, folder: string, options?: { backend?: string, match?: string }) => Promise<Search>} */
export async function open(engine, folder, { backend = "cpu", match = "all" } = {}) {
  if (engine === "pagefind") {
    const pagefind = await load(`${folder}/pagefind.js`);
    return async (query) => {
      const results = (await pagefind.search(query)).results.slice(0, 10);
      const pages = await Promise.all(results.map((/** @type {any} */ result) => result.data()));
      return pages.map(({ url }) => Number(/(\d+)\.html/.exec(url)?.[1]));
    };
  }
  if (engine === "minisearch") {
    const [library, json] = await Promise.all([
      load("/work/minisearch.js"),
      fetch(`${folder}/index.json`).then((reply) => reply.text()),
    ]);
    const index = library.default.loadJSON(json, { fields: ["title", "text"], storeFields: ["url", "title"] });
    return async (query) => topTen(index.search(query, { fuzzy: 0.2, prefix: true, boost: { title: 2 } }));
  }
  const library = await load(engine.startsWith("staticseek") ? "/work/staticseek.js" : "/pkg/index.js");
  const search = library.createSearchFn(`${folder}/index.json`, undefined, { limit: 10, backend, match });
  return async (query) => {
    const results = await search(query);
    if (backend === "gpu" && results.backend === "cpu") throw new Error("the shader did not answer");
    return topTen(results);
  };
}

/** One pass over the queries. @type {(search: Search, queries: string[]) => Promise<{ ids: number[][], times: number[] }>} */
export async function pass(search, queries) {
  const ids = /** @type {number[][]} */ ([]);
  const times = /** @type {number[]} */ ([]);
  for (const query of queries) {
    const started = performance.now();
    ids.push(await search(query));
    times.push(performance.now() - started);
  }
  return { ids, times };
}

/** Returns a function that gives the longest task since, in milliseconds. Browsers report none under 50. */
export function watchMainThread() {
  /** @type {PerformanceEntry[]} */
  const tasks = [];
  const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
  observer.observe({ type: "longtask" });
  return async () => {
    await new Promise((resolve) => setTimeout(resolve, 100));
    return Math.max(0, ...[...tasks, ...observer.takeRecords()].map(({ duration }) => duration));
  };
}
