/**
 * Assembles the npm package `leptos-staticseek-meaning`. It goes in pkg/node_modules/, where the package in pkg/ finds
 * it as it would after an install, and where `npm pack ./pkg` leaves it out.
 */

import fs from "node:fs/promises";

import { build } from "esbuild";

import { bind, GLUE } from "./modules.js";

const NAME = "leptos-staticseek-meaning";
const OUT = `pkg/node_modules/${NAME}`;

const [wasm = ""] = process.argv.slice(2);
const { version, license, engines } = JSON.parse(await fs.readFile("package.json", "utf8"));
const description = "The runtime for leptos-staticseek's search by meaning";

await fs.rm(OUT, { recursive: true, force: true });
await fs.mkdir(OUT, { recursive: true });
await fs.copyFile(await bind(wasm, "model", "--remove-name-section"), `${OUT}/model.wasm`);
// CommonJS, since the command loads it in the middle of a synchronous call.
await build({
  entryPoints: ["js/meaning/index.ts", "js/meaning/worker.ts"],
  alias: { "#glue/model": `./${GLUE}/model.js` },
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "es2022",
  outdir: OUT,
  outExtension: { ".js": ".cjs" },
});
const manifest = { name: NAME, version, description, license, engines, main: "index.cjs" };
await fs.writeFile(`${OUT}/package.json`, `${JSON.stringify(manifest, null, 2)}\n`);
await fs.copyFile("js/meaning/README.md", `${OUT}/README.md`);
await fs.copyFile("target/notices/meaning.txt", `${OUT}/THIRD-PARTY-NOTICES.txt`);
for (const file of ["LICENSE-MIT", "LICENSE-APACHE"]) await fs.copyFile(file, `${OUT}/${file}`);
