/** The list of sets, `bench/sets.json`, and where each is once it is fetched. */

import fs from "node:fs";
import path from "node:path";

/** @typedef {{ github: string, revision: string, folder: string }} Repository */
/** @typedef {{ debian: string, version: string, urls: string[], sha256: string, folder: string }} Package */
/** @typedef {Repository | Package} Source */

/**
 * @typedef {object} Queries
 * @property {string} [name] Tells it from the entry's other sets in a report.
 * @property {string} [list] The list's name in its file. A file of cases is one list, with no name.
 * @property {string} [file] A file of this repository. Without one, the converter derives the list from the source.
 * @property {("weights" | "meaning")[]} fits The fits that it is in. With none, it is only measured.
 */

/**
 * A site or a collection, with its sets of queries.
 * @typedef {object} Entry
 * @property {string} name
 * @property {string} about
 * @property {Source} [source] Cases have none: each has its own pages.
 * @property {Source} [answers] The source of its queries, if that is not the source of its pages.
 * @property {string[]} [convert] A file of `bench/sets/convert`, and then its arguments.
 * @property {string[]} [remove] Files and folders to take out before indexing.
 * @property {string[]} [flags] For `staticseek index`.
 * @property {string} [group] The entries of a group are reported as one.
 * @property {number} [weight] What each of its sets counts for in the loss. The default is 1.
 * @property {Queries[]} queries
 */

/** @type {(file: string) => string} */
const fromCaller = (file) => path.resolve(process.env.CALLER_DIR ?? "", file);

const FOLDER = process.env.STATICSEEK_SETS ? fromCaller(process.env.STATICSEEK_SETS) : "target/sets";

/** @type {(file: string) => any} */
export const read = (file) => JSON.parse(fs.readFileSync(file, "utf8"));

/** @type {(file?: string) => Entry[]} */
export const readList = (file) => read(file ? fromCaller(file) : "bench/sets.json");

/** A fetched entry has either `site` or `corpus`. @param {Entry} entry */
export function placesOf({ name }) {
  const folder = path.join(FOLDER, name);
  return {
    folder,
    site: path.join(folder, "site"),
    corpus: path.join(folder, "corpus.json"),
    queries: path.join(folder, "queries.json"),
    stamp: path.join(folder, "source.json"),
  };
}

/** All that decides what is fetched, so that a change to any of it fetches again. @param {Entry} entry */
export const stampOf = ({ source, answers, convert, remove }) => JSON.stringify({ source, answers, convert, remove });

/** @param {Entry} entry */
export function isFetched(entry) {
  const { stamp } = placesOf(entry);
  return !entry.source || (fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === stampOf(entry));
}
