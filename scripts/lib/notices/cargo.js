/** What Cargo knows of the crates in Cargo.lock. */

import { execFile } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";

/** @typedef {{ license: string, text: string }} Licence */
/** @typedef {{ package_name: string, package_version: string, repository: string, license: string, licenses: Licence[] }} Crate */

/** @type {(cwd: string, ...args: string[]) => Promise<string>} */
const cargo = async (cwd, ...args) => (await promisify(execFile)("cargo", args, { cwd, maxBuffer: 1e8 })).stdout;

/** The crates that the one in `folder` links, less our own. @type {(folder: string) => Promise<Crate[]>} */
export async function cratesOf(folder) {
  /** @type {Crate[]} */
  const crates = JSON.parse(await cargo(folder, "bundle-licenses", "--format=json")).third_party_libraries;
  return crates.filter(({ package_name }) => !package_name.includes("staticseek"));
}

/** Resolves to a function that reads a file in a crate's source. */
export async function crateFiles() {
  /** @type {{ name: string, manifest_path: string }[]} */
  const packages = JSON.parse(await cargo(".", "metadata", "--format-version=1")).packages;
  return (/** @type {string} */ crate, /** @type {string} */ file) => {
    const found = packages.find(({ name }) => name === crate);
    if (!found) throw new Error(`the notices name the crate ${crate}, which is not in Cargo.lock`);
    return fs.readFileSync(path.join(path.dirname(found.manifest_path), file), "utf8");
  };
}
