/** Writes the third-party notices. It fails on a licence that is not accepted, and on an entry with no text. */

import fs from "node:fs/promises";

import { crateFiles, cratesOf } from "./cargo.js";
import { builtInEntries, commandEntries, crateEntries, format, meaningEntries, standardEntries } from "./entries.js";

/** The crates whose dependencies reach a visitor, those that only the command has, and the runtime for `--meaning`. */
const ELEMENT = [".", "crates/staticseek-element"];
const COMMAND = ["crates/staticseek-cli", "crates/staticseek-node"];
const MEANING = ["crates/staticseek-model-node"];

const read = await crateFiles();

/** @param {string[]} folders */
async function entriesOf(folders) {
  const crates = (await Promise.all(folders.map(cratesOf))).flat();
  return crates.flatMap((crate) => crateEntries(crate, read));
}

const element = [...builtInEntries(read), ...(await entriesOf(ELEMENT))];
const meaning = [...standardEntries(), ...meaningEntries(), ...(await entriesOf(MEANING))];
const all = [...element, ...meaning, ...commandEntries(read), ...(await entriesOf(COMMAND))];
await fs.mkdir("target/notices", { recursive: true });
await fs.writeFile("target/notices/element.txt", format(element));
await fs.writeFile("target/notices/meaning.txt", format(meaning));
await fs.writeFile("target/notices/all.txt", format(all));
