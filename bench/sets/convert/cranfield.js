/** The Cranfield collection's three original files: its abstracts, its questions and their grades. */

import fs from "node:fs";

/** Each record starts with `.I`, and each of its fields with a line such as `.T`. @type {(text: string) => string[][]} */
const recordsOf = (text) =>
  text
    .split(/^\.I .*\n/m)
    .slice(1)
    .map((record) => record.split(/^\.[TABW]\n/m).map((field) => field.replaceAll("\n", " ").trim()));

/** @type {import("../main.js").Converter} */
export function convert({ files }) {
  const textOf = (/** @type {string} */ file) => fs.readFileSync(`${files}/${file}`, "utf8").replaceAll("\r", "");
  const corpus = recordsOf(textOf("cran.all.1400")).map(([, title = "", , , ...text], id) => ({
    url: `/cran/${id + 1}/`,
    title,
    text: text.join(" "),
  }));

  // Questions and abstracts are counted from 1. A grade of 1 is a complete answer, and 4 a marginal one. The paper
  // that prompted the question has -1.
  const grades = textOf("cranqrel")
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));
  const judged = recordsOf(textOf("cran.qry")).map(([, text = ""], n) => ({
    words: text.match(/[a-z0-9]+/g),
    gains: Object.fromEntries(
      grades.filter(([question]) => question === n + 1).map(([, id = 0, grade = 0]) => [id - 1, 5 - Math.abs(grade)]),
    ),
  }));
  return { corpus, queries: { judged } };
}
