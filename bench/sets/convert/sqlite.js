/** Samples of the entries in SQLite's keyword index that are up to four plain words. */

import fs from "node:fs";

import { sample } from "../python.js";

/** @type {import("../main.js").Converter} */
export function convert({ files }) {
  const index = fs.readFileSync(`${files}/keyword_index.html`, "utf8");
  const entries = [...index.matchAll(/<li> <a href="([^"#]*)[^"]*">([A-Za-z][a-z ]{2,})<\/a>/g)]
    .map(([, page, text = ""]) => ({ text, urls: [`/${page}`] }))
    .filter(({ text }) => text.split(" ").length <= 4);

  const endingLong = entries.filter(({ text }) => / \w{5,}$/.test(text));
  const whole = sample(endingLong, 150, 3);
  const half = whole.map(({ text, urls }) => ({ text: text.replace(/(\w{3})\w*$/, "$1"), urls }));
  return { queries: { terms: sample(entries, 150, 3), whole, half } };
}
