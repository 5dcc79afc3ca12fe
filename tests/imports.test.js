/** No two files import each other, so that each can be read after those that it needs. */

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";

const ROOT = path.resolve(import.meta.dirname, "..");

function filesIn(folder, pattern) {
  const names = fs.readdirSync(path.join(ROOT, folder), { recursive: true });
  return names.filter((name) => pattern.test(name)).map((name) => path.join(folder, name));
}

const read = (file) => fs.readFileSync(path.join(ROOT, file), "utf8");

/** `a::{b, c::d}` gives `[["a", "b"], ["a", "c", "d"]]`. */
function pathsOf(tree) {
  const paths = [];
  const prefixes = [[]];
  let current = [];
  for (const token of `${tree.replace(/ as \w+/g, "")},`.match(/\w+|[{},]/g)) {
    if (token === "{") prefixes.push([...prefixes.at(-1), ...current]);
    else if (/\w/.test(token)) current.push(token);
    else if (current.length) paths.push([...prefixes.at(-1), ...current]);
    if (token === "}") prefixes.pop();
    if (!/\w/.test(token)) current = [];
  }
  return paths;
}

/** A crate's modules, by paths such as `plan::best`. Each has what it imports, and what it only passes on. */
function modulesOf(src) {
  const modules = new Map();
  for (const file of filesIn(src, /^(?!bin\/).*\.rs$/)) {
    const name = path.relative(src, file).replace(/(^|\/)(mod|lib|main)\.rs$|\.rs$/, "");
    const code = read(file)
      .split("mod tests {")[0]
      .replace(/\/\/.*/g, "");
    const uses = [...code.matchAll(/(pub(?:\(\w+\))? )?\buse ([^;]+);/g)];
    const pathsIn = (matches) => matches.flatMap(([, , tree]) => pathsOf(tree));
    modules.set(name.replaceAll("/", "::"), {
      file,
      imports: pathsIn(uses.filter(([, isPublic]) => !isPublic)),
      passedOn: pathsIn(uses.filter(([, isPublic]) => isPublic)),
    });
  }
  return modules;
}

/** The file that defines what module `from` means by a path. There is none for another crate's. */
function definingFile(modules, from, names) {
  let at = from ? from.split("::") : [];
  for (const [n, name] of names.entries()) {
    const { passedOn } = modules.get(at.join("::"));
    const original = n > 0 && passedOn.find((other) => other.at(-1) === name);
    if (name === "crate") at = [];
    else if (name === "super") at = at.slice(0, -1);
    else if (modules.has([...at, name].join("::")) && !(original && n + 1 === names.length)) at = [...at, name];
    else if (original) return definingFile(modules, at.join("::"), original);
    else if (n === 0) return undefined;
    else break;
  }
  return modules.get(at.join("::")).file;
}

function mutual(imports) {
  assert.ok(imports.length > 50, "the imports were not found");
  const all = new Set(imports.map((pair) => pair.join(" imports ")));
  return [...new Set(imports.filter(([a, b]) => a < b && all.has(`${b} imports ${a}`)).map(String))];
}

test("no two Rust files import each other", () => {
  const imports = [];
  const crates = fs.readdirSync(path.join(ROOT, "crates")).map((name) => `crates/${name}/src`);
  for (const modules of ["src", ...crates].map(modulesOf)) {
    for (const [name, module] of modules)
      for (const names of module.imports) imports.push([module.file, definingFile(modules, name, names)]);
  }
  assert.deepEqual(mutual(imports), []);
});

test("no two scripts import each other", () => {
  const imports = [];
  const withoutEnding = (file) => file.replace(/\.[jt]s$/, "");
  for (const file of ["js", "bench", "scripts"].flatMap((folder) => filesIn(folder, /\.[jt]s$/))) {
    for (const [, target] of read(file).matchAll(/from "(\.[^"]+)"/g))
      imports.push([file, path.join(path.dirname(file), target)].map(withoutEnding));
  }
  assert.deepEqual(mutual(imports), []);
});
