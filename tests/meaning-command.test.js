/** `--meaning` as a site's owner meets it, in the native command and the npm one. */

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import fs from "node:fs";
import { after, before, test } from "node:test";

import { writeIndex } from "../pkg/node.js";
import { pdfOf } from "../scripts/lib/pdf.js";
import { Server } from "../scripts/lib/server.js";
import { run } from "./support/commands.js";
import { RECIPES, tinyModel } from "./support/model.js";
import { CLI, ROOT, scratch } from "./support/site.js";

const NPM = `${ROOT}/pkg/cli.js`;
/** It stands in for the model's hub. */
let hub;
before(async () => void (hub = await Server.start({})));
after(() => hub.close());

/** A folder with documents, and a cache of its own. */
function project(command, docs = RECIPES) {
  const cwd = scratch();
  const write = (name, content) => fs.writeFileSync(`${cwd}/${name}`, content);
  write("docs.json", JSON.stringify(docs));
  const variables = {
    STATICSEEK_CACHE: "cache",
    HF_ENDPOINT: hub.url,
    HF_HUB_OFFLINE: "",
    HF_HUB_DOWNLOAD_TIMEOUT: "2",
  };
  return {
    cwd,
    write,
    index: (...flags) =>
      new Promise((resolve) => {
        const options = { cwd, env: { ...process.env, ...variables } };
        execFile(command, ["index", "docs.json", "--out", "out", ...flags], options, (error, stdout, stderr) =>
          resolve({ status: error?.code ?? 0, stdout, stderr }),
        );
      }),
    search: (...words) => run(cwd, command, "search", "out", "--match", "best", ...words),
    entry: () => fs.readFileSync(`${cwd}/out/index.json`, "utf8"),
    vectors: () => `cache/vectors/${fs.readdirSync(`${cwd}/cache/vectors`)[0]}`,
  };
}

for (const [name, command] of Object.entries({ native: CLI, npm: NPM })) {
  test(`${name}: a model in a folder needs no network, and --explain shows its share`, async () => {
    const site = project(command);
    assert.match((await site.index()).stdout, /^To also find documents by meaning.* add --meaning$/m);
    site.write("staticseek.toml", `meaning-model = "${tinyModel()}"`);
    hub.log = [];
    assert.match((await site.index()).stdout, /^Meaning: all 35 documents$/m);
    assert.deepEqual(hub.log, []);
    assert.match(site.search("prawns"), /^Shrimp .*\(related\)\n[^]*No exact matches; 2 related pages/);
    assert.match(site.search("--explain", "stir bouillon"), /\d+% \([\d.]+\) for its meaning/);
  });

  test(`${name}: a PDF is found by its meaning`, async () => {
    const site = project(
      command,
      RECIPES.filter(({ title }) => !/shrimp/i.test(title)),
    );
    site.write("supper.pdf", await pdfOf([RECIPES[0].text]));
    await site.index("supper.pdf", "--meaning-model", tinyModel());
    assert.match(site.search("prawns"), /^Supper .*supper\.pdf.*\(related\)/m);
  });

  test(`${name}: the model is run only on what has changed, and a damaged cache is made anew`, async () => {
    const site = project(command);
    const index = (
      (model) => () =>
        site.index("--meaning-model", model)
    )(tinyModel());
    const cached = () => fs.statSync(`${site.cwd}/${site.vectors()}`).size;
    await index();
    const first = cached();
    site.write("docs.json", JSON.stringify(RECIPES.with(0, { ...RECIPES[0], text: "Grill the shrimp." })));
    await index();
    assert.equal(cached() - first, 16 + 256, "one key and one vector");

    const entry = site.entry();
    site.write(site.vectors(), "rubbish");
    assert.match((await index()).stderr, /warning: .*is damaged, and is made anew/);
    assert.equal(site.entry(), entry);
  });

  test(`${name}: a failed download names its cause, and leaves the previous index`, async () => {
    const site = project(command);
    await site.index();
    const previous = site.entry();
    for (const [answer, cause] of [
      [(response) => response.writeHead(404).end(), /404/],
      [(response) => response.end("half a model"), /damaged: its SHA-256 is \w+, and should be afdb/],
      [(response) => response.end(Buffer.alloc(24e6)), /larger/],
      [(response) => response.write("and then nothing"), /timeout|nothing arrived/],
    ]) {
      hub.hook = (_, response) => (answer(response), true);
      const { status, stderr } = await site.index("--meaning");
      assert.match(stderr, /Downloading the model .*Apache-2\.0[^]*^error: cannot download .*--meaning-model DIR/m);
      assert.match(stderr, cause);
      assert.deepEqual([status, site.entry(), fs.existsSync(`${site.cwd}/cache`)], [1, previous, false]);
    }
  });

  test(`${name}: a damaged or missing file of a model is named`, async () => {
    const site = project(command);
    for (const [file, damage, cause] of [
      ["onnx/model.onnx", (path) => fs.truncateSync(path, 1000), /the \.onnx file is damaged/],
      ["onnx/model.onnx", fs.rmSync, /onnx\/model_quantized\.onnx: cannot read/],
      ["tokenizer.json", (path) => fs.truncateSync(path, 1000), /tokenizer\.json cannot be read/],
      ["tokenizer.json", fs.rmSync, /tokenizer\.json: cannot read/],
    ]) {
      const model = tinyModel();
      damage(`${model}/${file}`);
      const { status, stderr } = await site.index("--meaning-model", model);
      assert.match(stderr, cause);
      assert.deepEqual([status, fs.existsSync(`${site.cwd}/out/index.json`)], [1, false]);
    }
  });
}

test("the run says which pages are not English, and a site with none downloads nothing", async () => {
  const german = RECIPES.slice(0, 5).map((recipe) => ({ ...recipe, lang: "de" }));
  const mixed = await project(CLI, [...RECIPES, ...german]).index("--meaning-model", tinyModel());
  assert.match(mixed.stdout, /Meaning: 35 documents\. The model is English, so 5 documents in other languages/);
  hub.log = [];
  assert.match((await project(CLI, german).index("--meaning")).stdout, /Meaning: none, since the model is English/);
  assert.doesNotMatch((await project(CLI, german).index()).stdout, /meaning/);
  assert.deepEqual(hub.log, []);
});

test("a build script can ask for it", async () => {
  process.env.STATICSEEK_CACHE = scratch();
  const { summary } = await writeIndex(RECIPES, { out: scratch(), meaning_model: tinyModel(), quiet: true });
  assert.match(summary, /Meaning: all 35 documents/);
});

test("the npm package comes without the runtime, and says how to add it", async () => {
  const app = scratch();
  fs.writeFileSync(`${app}/package.json`, '{ "private": true }');
  const install = (folder) => {
    const tarball = run(app, "npm", "pack", `${ROOT}/${folder}`, "--silent").trim();
    run(app, "npm", "install", "--offline", "--no-audit", "--no-fund", `./${tarball}`);
  };
  const site = project(`${app}/node_modules/.bin/leptos-staticseek`);
  install("pkg");
  assert.equal((await site.index()).status, 0);
  const refused = await site.index("--meaning-model", tinyModel());
  assert.match(refused.stderr, /error: .*needs the package leptos-staticseek-meaning.* Install version/);
  install("pkg/node_modules/leptos-staticseek-meaning");
  assert.match((await site.index("--meaning-model", tinyModel())).stdout, /Meaning: all 35 documents/);
});
