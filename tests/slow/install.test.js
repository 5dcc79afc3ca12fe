/** The ways to install that the README gives, each from outside the checkout. */

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { before, test } from "node:test";

import { run } from "../support/commands.js";
import { box, eventually, POSTS, ROOT, scratch, useSite } from "../support/site.js";

const site = useSite();
const repository = scratch();
// Sharing compiled dependencies with the checkout saves minutes, and changes nothing else.
process.env.CARGO_TARGET_DIR = `${ROOT}/target`;
process.env.CARGO_PROFILE_DEV_DEBUG = "false";
// Set-up may have chosen Debian's toolchain for the checkout alone. Its cargo cannot fetch from git.
const WASM_TOOLCHAIN = run(ROOT, "rustup", "show", "active-toolchain").split(" ")[0];

const CRATES = [
  "staticseek-languages",
  "staticseek-core",
  "staticseek-gpu",
  "staticseek-web",
  "staticseek-site",
  "staticseek-model",
  "staticseek-cli",
  "leptos-staticseek",
];
const PACKAGES = CRATES.flatMap((name) => ["--package", name]);

function project(files) {
  const folder = scratch();
  for (const [name, text] of Object.entries({ "posts.json": JSON.stringify(POSTS), ...files })) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

async function findsAMisspeltWord(folder) {
  site.server.folders["/"] = folder;
  const page = await site.visit("/");
  await box(page).input.fill("recieve");
  await eventually(box(page).marks, ["receive"]);
  assert.equal(await page.locator(".ss-panel").evaluate((panel) => getComputedStyle(panel).position), "fixed");
  return page;
}

// A repository of the files as they are now, committed or not.
before(() => {
  for (const file of run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
    if (file && fs.existsSync(path.join(ROOT, file)))
      fs.cpSync(path.join(ROOT, file), path.join(repository, file), { verbatimSymlinks: true });
  }
  run(repository, "git", "init");
  // Without this an install from git builds the package, which would double the time of the tests.
  fs.cpSync(`${ROOT}/pkg`, `${repository}/pkg`, { recursive: true });
  run(repository, "git", "add", "--force", ".");
  run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "test");
});

test("the command by cargo install, and the crate in a new Trunk app", async () => {
  const app = project({
    "Cargo.toml": '[package]\nname = "app"\nedition = "2024"\n',
    "Cargo.lock": fs.readFileSync(`${ROOT}/Cargo.lock`),
    "index.html": '<!doctype html><html lang="en"><link data-trunk rel="rust"><body></body></html>',
    "Trunk.toml": `[[hooks]]
      stage = "post_build"
      command = "sh"
      command_arguments = ["-c", 'bin/staticseek index posts.json --out "$TRUNK_STAGING_DIR/search"']`,
    "src/main.rs": `use leptos::prelude::*;
      use leptos_staticseek::StaticSeek;
      fn main() { mount_to_body(|| view! { <StaticSeek index_url="/search/index.json"/> }) }`,
  });
  const git = ["--git", `file://${repository}`];
  // `cargo install` takes a checkout from git to be unchanged, and would use what an earlier run made of our crates.
  // `cargo clean` waits for the build folder's lock, which the linters may be holding.
  run(ROOT, "cargo", "clean", ...PACKAGES);
  run(app, "cargo", "install", ...git, "staticseek-cli", "--locked", "--debug", "--root", app);
  assert.match(run(app, "bin/staticseek", "index", "posts.json", "--out", "tried"), /built without the <static-seek>/);
  run(app, "cargo", "add", "leptos@0.8", "--features", "csr");
  run(app, "cargo", "add", "leptos-staticseek", ...git);
  run(app, "cargo", "fetch");
  run(app, "rustup", "run", WASM_TOOLCHAIN, "trunk", "build", "--skip-version-check");
  await findsAMisspeltWord(`${app}/dist`);
});

test("the package from git in a new Vite 6 app, whose target is ES2020", async () => {
  const app = project({
    "package.json": '{ "private": true, "type": "module" }',
    "index.html": `<!doctype html><html lang="en"><script type="module" src="/main.js"></script>
      <static-seek index-url="/search/index.json"></static-seek></html>`,
    "main.js": `import "leptos-staticseek/element";
      import { createSearchFn } from "leptos-staticseek";
      globalThis.search = createSearchFn("/search/index.json");`,
  });
  run(app, "npm", "install", "--no-audit", "--no-fund", `git+file://${repository}`, "vite@6");
  run(app, "npx", "leptos-staticseek", "index", "posts.json", "--out", "public/search");
  run(app, "npx", "vite", "build");
  const page = await findsAMisspeltWord(`${app}/dist`);
  assert.equal(await page.evaluate(async () => (await globalThis.search("lemmon"))[0].key.title), "Iced tea");
});

/** The newest npm, on the Node that it needs. */
const newest = (cwd, ...command) =>
  run(cwd, "env", `PATH=${ROOT}/tests/sites/node_modules/.bin${path.delimiter}${process.env.PATH}`, ...command);

test("on npm 12, the tarball as it is, and the package from git with its flags", () => {
  const packed = scratch();
  const tarball = path.join(packed, run(ROOT, "npm", "pack", "./pkg", "--pack-destination", packed, "--silent").trim());
  for (const source of [
    [tarball],
    ["--allow-git=all", "--dangerously-allow-all-scripts", `git+file://${repository}`],
  ]) {
    const app = project({ "package.json": '{ "private": true }' });
    assert.match(newest(app, "npm", "--version"), /^12\./);
    newest(app, "npm", "install", "--no-audit", "--no-fund", ...source);
    assert.match(
      newest(app, "npx", "--no", "leptos-staticseek", "index", "posts.json", "--out", "search"),
      /Indexed 30/,
    );
  }
});

test("a package that was not built says so", () => {
  const unbuilt = project({
    "package.json": '{ "type": "module" }',
    "js/node/bin.js": fs.readFileSync(`${ROOT}/js/node/bin.js`),
  });
  assert.throws(() => run(unbuilt, "node", "js/node/bin.js"), /without being built[^]*npm pack/);
});

// `.ci/lint-rust` builds each one from its package.
test("each published crate packs with its README and licences", () => {
  const target = scratch();
  run(repository, "cargo", "package", "--no-verify", "--target-dir", target, ...PACKAGES);
  for (const name of CRATES) {
    const archive = fs
      .readdirSync(`${target}/package`)
      .find((file) => file.startsWith(name) && file.endsWith(".crate"));
    const files = run(target, "tar", "-tzf", `package/${archive}`);
    for (const file of ["README.md", "LICENSE-MIT", "LICENSE-APACHE"]) assert.ok(files.includes(`/${file}\n`), name);
  }
});
