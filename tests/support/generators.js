/** The small sites in `tests/sites`, each built in a copy by its real generator. */

import fs from "node:fs";
import path from "node:path";

import { ROOT, scratch } from "./site.js";

const SITES = `${ROOT}/tests/sites`;

// Where the sites' configurations find the command and the generators.
const ours = scratch();
fs.symlinkSync(`${ROOT}/pkg/cli.js`, `${ours}/staticseek`);
const programs = [ours, `${SITES}/node_modules/.bin`, `${ROOT}/target/mkdocs/bin`];
process.env.PATH = [...programs, process.env.PATH].join(path.delimiter);

/** Returns the copy's folder, which is under the generators' `node_modules` and has the package in its own. */
export function copySite(name) {
  const copy = `${SITES}/copies/${path.basename(process.argv[1], ".test.js")}-${name}`;
  fs.rmSync(copy, { recursive: true, force: true });
  fs.cpSync(`${SITES}/${name}`, copy, { recursive: true });
  fs.cpSync(`${ROOT}/pkg`, `${copy}/node_modules/leptos-staticseek`, { recursive: true });
  fs.mkdirSync(`${copy}/node_modules/.bin`);
  fs.symlinkSync("../leptos-staticseek/cli.js", `${copy}/node_modules/.bin/leptos-staticseek`);
  return copy;
}
