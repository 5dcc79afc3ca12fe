/** See `scripts/fetch-sets`. */

import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";

import { download } from "./download.js";
import { isFetched, placesOf, readList, stampOf } from "./list.js";

/**
 * Derives queries from the downloaded `files`. It returns a collection's `corpus`, and may change a site's pages.
 * @typedef {(folders: { files: string, answers: string }, ...words: string[]) => Converted} Converter
 * @typedef {{ corpus?: import("../corpus.js").Doc[], queries?: object }} Converted
 */

/** @type {(entry: import("./list.js").Entry, source: import("./list.js").Source) => Promise<void>} */
async function fetchEntry(entry, source) {
  const places = placesOf(entry);
  const work = path.join(places.folder, "download");
  fs.rmSync(places.folder, { recursive: true, force: true });
  const files = download(source, path.join(work, "source"));
  const answers = entry.answers ? download(entry.answers, path.join(work, "answers")) : files;

  const [converter, ...words] = entry.convert ?? [];
  /** @type {Converted} */
  const { corpus, queries } = converter
    ? (await import(`./convert/${converter}`)).convert({ files, answers }, ...words)
    : {};
  for (const file of entry.remove ?? []) fs.rmSync(path.join(files, file), { recursive: true });

  if (corpus) fs.writeFileSync(places.corpus, JSON.stringify(corpus));
  else fs.renameSync(files, places.site);
  if (queries) fs.writeFileSync(places.queries, JSON.stringify(queries));
  fs.rmSync(work, { recursive: true });
  fs.writeFileSync(places.stamp, stampOf(entry));
}

const { positionals } = parseArgs({ allowPositionals: true });
for (const entry of readList(positionals[0])) {
  if (!entry.source) continue;
  const { folder } = placesOf(entry);
  if (isFetched(entry)) {
    console.log(`${entry.name} is already in ${folder}`);
    continue;
  }
  console.log(`Fetching ${entry.name} into ${folder}`);
  // One repository that has gone should not keep the others from being fetched.
  await fetchEntry(entry, entry.source).catch((error) => {
    console.error(`error: ${entry.name} was not fetched: ${error.message}`);
    process.exitCode = 1;
  });
}
