/** Two things that Python's standard library has and Node's lacks. */

import { execFileSync } from "node:child_process";

/** @type {(expression: string, ...words: string[]) => any} */
function python(expression, ...words) {
  const program = `import csv, json, random, sys; print(json.dumps(${expression}))`;
  return JSON.parse(execFileSync("python3", ["-c", program, ...words], { encoding: "utf8", maxBuffer: 1 << 28 }));
}

/** The published figures are for the queries that Python's generator draws. @type {<T>(items: T[], count: number, seed: number) => T[]} */
export const sample = (items, count, seed) =>
  python(`random.Random(${seed}).sample(range(${items.length}), ${count})`).map((/** @type {number} */ n) => items[n]);

/** @type {(file: string) => Record<string, string>[]} */
export const readCsv = (file) => python("list(csv.DictReader(open(sys.argv[1], encoding='utf8', newline='')))", file);
