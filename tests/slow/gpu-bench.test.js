/** The shader outside a browser: the benchmark checks each of its results against the CPU's. */

import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";

import { run } from "../support/commands.js";
import { ROOT } from "../support/site.js";

test("the GPU's benchmark runs on this machine's adapter, and the results agree", () => {
  fs.copyFileSync(`${ROOT}/Cargo.lock`, `${ROOT}/bench/gpu/Cargo.lock`);
  const cargo = ["run", "--quiet", "--manifest-path=bench/gpu/Cargo.toml", "--target-dir=target"];
  const output = run(ROOT, "cargo", ...cargo, "--", "--megabytes=0.3", "--passes=1");
  assert.match(output, /\| 0\.3 \|.*\| One typo \|.*\| Twenty terms \|.*Every result was the same on both/s);
});
