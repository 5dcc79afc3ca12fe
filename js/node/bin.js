#!/usr/bin/env node
/** The command of a package that was installed from git, which npm may have refused to build. */

import fs from "node:fs";

const built = new URL("../../pkg/cli.js", import.meta.url);
if (fs.existsSync(built)) await import(built.href);
else {
  console.error(
    "error: leptos-staticseek was installed from git without being built, since npm did not run its `prepare` script.\n" +
      "In a clone, run `scripts/build package && npm pack ./pkg`, and install the tarball that this leaves.",
  );
  process.exitCode = 1;
}
