/** Corpora and queries: from files, or made from the Rust documentation that rustup installs. */

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

/** @typedef {{ url: string, title: string, text: string }} Doc */
/** @typedef {{ typed: string, meant: string }} Typo */
/** @typedef {{ words: string[], gains: Record<string, number> }} Judged */
/** @typedef {{ text: string, gains: Record<string, number> }} Asked */
/** @typedef {{ words?: string[], typos?: Typo[], judged?: Judged[], asked?: Asked[] }} Queries */

const BOOKS = [
  "book",
  "reference",
  "nomicon",
  "cargo",
  "rust-by-example",
  "rustc",
  "rustdoc",
  "edition-guide",
  "std",
  "core",
  "alloc",
  "unstable-book",
  "error_codes",
  "embedded-book",
  "clippy",
  "proc_macro",
  "test",
];

/** @type {(html: string) => string} */
export function plain(html) {
  const entities = {
    "&lt;": "<",
    "&gt;": ">",
    "&quot;": '"',
    "&#39;": "'",
    "&#x27;": "'",
    "&nbsp;": " ",
    "&amp;": "&",
  };
  const text = html.replace(/<\/(p|div|li|td|pre)>/g, " ").replace(/<[^>]*>/g, "");
  return text
    .replace(/&[#\w]+;/g, (entity) => Reflect.get(entities, entity) ?? " ")
    .replace(/\s+/g, " ")
    .trim();
}

/** Up to `count` different sections of the Rust documentation, the books first. @type {(count: number) => Doc[]} */
export function rustSections(count) {
  const root = path.dirname(
    execFileSync("rustup", ["doc", "--path", "--toolchain", "stable"], { encoding: "utf8" }).trim(),
  );
  /** @type {Map<string, Doc>} */
  const sections = new Map();
  for (const book of BOOKS) {
    const files = fs.readdirSync(path.join(root, book), { recursive: true, encoding: "utf8" });
    for (const file of files.filter((file) => file.endsWith(".html") && !file.endsWith("print.html")).sort()) {
      const main = /<main>(.*)<\/main>/s.exec(fs.readFileSync(path.join(root, book, file), "utf8"))?.[1] ?? "";
      for (const [, heading = "", body = ""] of main.matchAll(/<h[1-4][^>]*>(.*?)<\/h[1-4]>(.*?)(?=<h[1-4]|$)/gs)) {
        const title = plain(heading)
          .replace(/§|Copy item path/g, "")
          .trim();
        const text = plain(body);
        if (title && text.length > 60)
          sections.set(title + text, { url: `/${book}/${file}#${sections.size}`, title, text });
        if (sections.size === count) return [...sections.values()];
      }
    }
  }
  return [...sections.values()];
}

/** @type {(seed: number) => (below: number) => number} */
export function random(seed) {
  return (below) => Math.floor(((seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

/** The corpus's words, commonest first. @type {(docs: Doc[]) => string[]} */
export function vocabulary(docs) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const { text } of docs) {
    for (const word of text.toLowerCase().match(/[a-z]+|[ァ-ー]+|\p{Script=Han}+/gu) ?? [])
      counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1]).map(([word]) => word);
}

/** One seeded edit of a word. @type {(seed: number) => (word: string) => string} */
export function misspeller(seed) {
  const next = random(seed);
  return (word) => {
    const at = next(word.length - 1);
    const before = word.slice(0, at);
    const here = word.charAt(at);
    const following = word.charAt(at + 1);
    const edits = [following, here + here + following, following + here, word.charAt(next(word.length)) + following];
    return before + edits[next(edits.length)] + word.slice(at + 2);
  };
}

/** Seeded words and typos, for a corpus that comes with none. @type {(docs: Doc[]) => Queries} */
export function generateQueries(docs) {
  const all = vocabulary(docs);
  const next = random(1);
  const misspell = misspeller(2);
  const known = new Set(all);
  const pool = all.slice(0, 5000).filter((word) => word.length > 4);
  const words = Array.from({ length: 100 }, () => pool[next(pool.length)] ?? "");
  return {
    words,
    typos: words.map((meant) => ({ typed: misspell(meant), meant })).filter(({ typed }) => !known.has(typed)),
  };
}
