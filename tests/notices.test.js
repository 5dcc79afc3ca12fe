/** The third-party notices in the package. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { crateEntries, format } from "../scripts/lib/notices/entries.js";
import { ROOT } from "./support/site.js";

const entriesIn = (file) =>
  fs
    .readFileSync(`${ROOT}/pkg/${file}`, "utf8")
    .split(/^={80}\n/m)
    .slice(1);
const textOf = (entries, name) => entries.filter((entry) => name.test(entry.split("\n")[0])).join("");

test("every entry has its licence's text, and none a blank to fill in", () => {
  for (const entry of entriesIn("THIRD-PARTY-NOTICES.txt")) {
    const [names, licence] = entry.split("\n\n");
    assert.ok(entry.length - names.length > 400, names);
    assert.doesNotMatch(entry, /<year>|<copyright holders>/, names);
    if (licence === "MIT") assert.match(entry, /Permission is hereby granted/, names);
  }
});

test("what ships no text, or is no crate, has its notice too", () => {
  const element = entriesIn("static-seek-notices.txt");
  for (const [name, text] of [
    [/\bleptos \d/, /Copyright \(c\) 2022 Greg Johnston[^]*Permission is hereby granted/],
    [/\bbase16 /, /CC0 1.0 Universal/],
    [/Rust standard library/, /The Rust Project Developers/],
    [/VarCon/, /Kevin Atkinson[^]*Benjamin Titze[^]*Geoff Kuenning/],
    [/OpenCC/, /Apache License/],
    [/Stopwords ISO/, /Gene Diaz/],
    [/NLTK/, /Martin Porter/],
  ])
    assert.match(textOf(element, name), text, String(name));
  const all = entriesIn("THIRD-PARTY-NOTICES.txt");
  assert.match(textOf(all, /encoding_rs/), /WHATWG/);
  assert.match(textOf(all, /mimalloc \(the C code/), /Daan Leijen/);
  assert.match(textOf(all, /CMaps/), /Adobe/);
});

test("a new crate that ships no text fails the build", () => {
  const crate = {
    package_name: "teapot",
    package_version: "1.0.0",
    repository: "https://example.org/teapot",
    license: "MIT",
    licenses: [{ license: "MIT", text: "NOT FOUND" }],
  };
  assert.throws(() => format(crateEntries(crate, () => "")), /teapot 1.0.0 has no text of MIT/);
});
