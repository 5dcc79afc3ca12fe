/** The shader, run for real on SwiftShader, and every way of falling back from it. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { adapterIs, box, eventually, POSTS, seeded, useSite } from "./support/site.js";

const site = useSite({ webgpu: true });

function watchGpu() {
  globalThis.gpu = { submit: 0, mapAsync: 0, uploaded: 0, devices: [] };
  const spy = (prototype, name, note) => {
    const original = prototype[name];
    prototype[name] = function (...args) {
      const result = original.apply(this, args);
      note(result, args);
      return result;
    };
  };
  spy(GPUQueue.prototype, "submit", () => gpu.submit++ + gpu.onSubmit?.());
  spy(GPUComputePassEncoder.prototype, "dispatchWorkgroups", (_, [, packs]) => (gpu.packs = packs));
  spy(GPUBuffer.prototype, "getMappedRange", (bytes) => (gpu.readBack = new Uint32Array(bytes).slice()));
  spy(GPUBuffer.prototype, "mapAsync", () => gpu.mapAsync++);
  spy(GPUQueue.prototype, "writeBuffer", (_, [, , data, , size]) => (gpu.uploaded += size ?? data.byteLength));
  spy(GPUAdapter.prototype, "requestDevice", (device) => device.then((device) => gpu.devices.push(device)));
}

/** Returns a function that searches on one back end, checks that against the CPU, and says which answered. */
async function compare(docs, before = "") {
  const url = site.index("gpu", docs, "--type", "linear");
  const page = await site.openApi({ init: `(${watchGpu})(); ${before}` });
  await page.evaluate((url) => void (globalThis.search = api.createSearchFn(url)), url);
  const ask = async (query, backend = "gpu") => {
    const [wanted, cpu] = await page.evaluate(
      async ([query, backend]) => {
        const run = async (backend) =>
          search(query, { backend, ranking: "tfidf" }).then((results) => ({
            results,
            ...(results.message ? results : { backend: results.backend, why: results.cpu_reason }),
          }));
        return [await run(backend), await run("cpu")];
      },
      [query, backend],
    );
    assert.deepEqual(wanted.results, cpu.results, query);
    assert.equal(cpu.why, "chosen");
    return { backend: wanted.backend, found: wanted.results.length, ...(wanted.why && { why: wanted.why }) };
  };
  return { page, ask };
}

test("agrees with the CPU on random text in small and large alphabets", async () => {
  const next = seeded(2);
  const han = Array.from({ length: 600 }, (_, n) => String.fromCodePoint(0x4e00 + n));
  const texts = [[..."abc "], [..."abcdefghijklmnop "], han].flatMap((pool) =>
    Array.from({ length: 15 }, () => Array.from({ length: 40 + next(900) }, () => pool[next(pool.length)])),
  );
  const { ask } = await compare(texts.map((text) => ({ text: text.join("") })));
  let found = 0;
  for (let round = 0; round < 120; round++) {
    const text = texts[next(texts.length)].filter((letter) => letter !== " ");
    const term = text.slice(next(text.length - 8)).slice(0, 1 + next(32));
    term.splice(next(term.length), 2, ...term.slice(0, 1 + next(2)).reverse());
    const answer = await ask(`${round % 2 ? `distance:${next(5)} ` : ""}${term.slice(0, 32).join("")}`);
    assert.equal(answer.backend, "gpu");
    found += answer.found;
  }
  assert.ok(found > 200);
});

/** Whether `term` is within `distance` of some text that ends at each position, by the whole table. */
function matchEnds(text, term, distance) {
  const table = [Array(text.length + 1).fill(0)];
  for (let i = 1; i <= term.length; i++) {
    const row = (table[i] = [i]);
    for (let j = 1; j <= text.length; j++) {
      row[j] = Math.min(row[j - 1] + 1, table[i - 1][j] + 1, table[i - 1][j - 1] + (term[i - 1] !== text[j - 1]));
      if (i > 1 && term[i - 1] === text[j - 2] && term[i - 2] === text[j - 1])
        row[j] = Math.min(row[j], table[i - 2][j - 2] + 1);
    }
  }
  return table[term.length].slice(1).map((edits) => edits <= distance);
}

/** What the shader last wrote: after its receipts, a row for each term, which starts with its count of marks. */
function lastScan(terms) {
  const length = (gpu.readBack.length - 1) / terms;
  const rows = Array.from({ length: terms }, (_, n) => gpu.readBack.subarray(1 + n * length, 1 + (n + 1) * length));
  return { packs: gpu.packs, rows: rows.map((row) => [...row.slice(1, 1 + row[0]).sort()]) };
}

test("terms that share a pass each get exactly their own tiles", async () => {
  // An index starts with a margin of separators.
  const next = seeded(5);
  const TILE = 4;
  const TILES = 480;
  const MARGIN = " ".repeat(16);
  for (const pool of ["abcd", "abc一丁"]) {
    const random = (length) => Array.from({ length }, () => pool[next(pool.length)]).join("");
    const text = random(TILES * TILE);
    const { page, ask } = await compare([{ text }]);
    for (let round = 0; round < 30; round++) {
      const term = () => (next(2) ? random(1 + next(12)) : text.slice(next(1800)).slice(0, 1 + next(32)));
      const terms = [...new Set(Array.from({ length: 12 }, term))].map((term) => [
        term,
        Math.min(next(4), Math.max(0, term.length - 2)),
      ]);
      await ask(terms.map(([term, distance]) => `(distance:${distance} ${term})`).join(" OR "));
      const { packs, rows } = await page.evaluate(lastScan, terms.length);
      assert.ok(packs < terms.length);
      for (const [n, [term, distance]] of terms.entries()) {
        const ends = matchEnds(`${MARGIN}${text}${" ".repeat(64)}`, term, distance);
        const tiles = Array.from({ length: ends.length / TILE }, (_, tile) => tile);
        assert.deepEqual(
          rows[n].map((mark) => mark / 2),
          tiles.filter((tile) => ends.slice(tile * TILE, (tile + 1) * TILE).includes(true)),
          `${term} within ${distance}`,
        );
      }
    }
  }
});

test("finds matches at every offset from the edge of an invocation's run", async () => {
  // 129 symbols with the separator, so the word moves one further through a run in each document.
  const { ask } = await compare(Array.from({ length: 300 }, () => ({ text: "marmalade".padEnd(128, ".") })));
  for (const query of ["marmalade", "mamralade", "mxrmalxde"])
    assert.deepEqual(await ask(query), { backend: "gpu", found: 300 });
});

test("finds a match across the edge of an upload, and of a dispatch", async () => {
  // After the margin of 16, and with a separator after each document, each word has five letters before its edge.
  const [UPLOAD, DISPATCH] = [2 ** 18, 2 ** 24];
  const texts = [".".repeat(UPLOAD - 22), "marmal一de", ".".repeat(DISPATCH - UPLOAD - 11), "marmal一de", "marmal一de"];
  const { ask } = await compare(texts.map((text) => ({ text })));
  for (const query of ["marmal一de", "mamral一de", "mxrmalxde"])
    assert.deepEqual(await ask(query), { backend: "gpu", found: 3 });
});

test("takes a match at every position, beside a term that has few", async () => {
  const { ask } = await compare([{ text: "a".repeat(1_500_000) }, { text: "b" }, { text: "lemon" }]);
  for (const query of ["a", "aab"]) assert.deepEqual(await ask(query), { backend: "gpu", found: 1 });
  assert.deepEqual(await ask("aaaaaaa OR lemmon"), { backend: "gpu", found: 2 });
});

test("a query is one submission and one read-back, and the text is uploaded once", async () => {
  const { page, ask } = await compare([...POSTS, { text: "filler ".repeat(100_000) }]);
  await ask("tea");
  await page.evaluate(() => Object.assign(gpu, { submit: 0, mapAsync: 0, uploaded: 0 }));
  assert.deepEqual(await ask("grean OR cofee OR lemmon OR ovrnigt OR カウンタ -biscuit"), { backend: "gpu", found: 4 });
  const { submit, mapAsync, uploaded } = await page.evaluate(() => ({ ...gpu, devices: [], readBack: [] }));
  assert.deepEqual([submit, mapAsync, uploaded < 20_000], [1, 1, true]);
});

test("the CPU takes a term that is too long for the shader", async () => {
  const { ask } = await compare(POSTS);
  assert.deepEqual(await ask('"steep the leaves for two minutes, then"'), { backend: "cpu", found: 1, why: "no-term" });
  assert.deepEqual(await ask('"steep the leaves for two minutes, then" OR lemon'), { backend: "gpu", found: 2 });
});

for (const [fault, [why, script]] of Object.entries({
  "no navigator.gpu": ["no-webgpu", "delete Navigator.prototype.gpu"],
  "an insecure page": [
    "insecure",
    "delete Navigator.prototype.gpu; Object.defineProperty(globalThis, 'isSecureContext', { value: false })",
  ],
  "no adapter": ["no-adapter", "GPU.prototype.requestAdapter = async () => null"],
  "no device": ["failed", "GPUAdapter.prototype.requestDevice = () => Promise.reject(new Error('no'))"],
  "a shader that does not compile": [
    "failed",
    `const create = GPUDevice.prototype.createShaderModule;
    GPUDevice.prototype.createShaderModule = function () { return create.call(this, { code: "broken" }); }`,
  ],
  "a device lost in mid-query": ["failed", "gpu.onSubmit = () => gpu.packs && gpu.devices[0].destroy()"],
})) {
  test(`the CPU answers with ${fault}`, async () => {
    const { ask } = await compare(POSTS, script);
    for (const query of ["recieve", "lemmon"]) assert.deepEqual(await ask(query), { backend: "cpu", found: 1, why });
  });
}

test("a hybrid index says that it is not scanned, in the API and in the element's event", async () => {
  const url = site.index("gpu-hybrid", POSTS, "--type", "hybrid");
  const script = await site.openApi();
  const search = async (url) => (await api.createSearchFn(url)("lemon", { backend: "gpu" })).cpu_reason;
  assert.equal(await script.evaluate(search, url), "not-linear");

  const page = await site.open(`<static-seek index-url="${url}" backend="gpu"></static-seek>`);
  await page.evaluate(() =>
    addEventListener("static-seek-results", ({ detail }) => (globalThis.why = detail.cpu_reason)),
  );
  await box(page).input.fill("lemon");
  await eventually(() => page.evaluate("globalThis.why"), "not-linear");
});

test("the CPU answers after the device is lost between queries", async () => {
  const { page, ask } = await compare(POSTS);
  assert.equal((await ask("recieve")).backend, "gpu");
  await page.evaluate(() => gpu.devices[0].destroy());
  assert.deepEqual(await ask("lemmon"), { backend: "cpu", found: 1, why: "failed" });
});

test("auto leaves a software adapter alone", async () => {
  const { page, ask } = await compare(POSTS, adapterIs(true));
  for (let round = 0; round < 20; round++) assert.equal((await ask("recieve", "auto")).backend, "cpu");
  await eventually(async () => (await ask("recieve", "auto")).why, "software");
  assert.equal(await page.evaluate(() => gpu.devices.length), 0);
  assert.equal((await ask("recieve")).backend, "gpu");
});

test("auto times a hardware adapter beside the CPU's answers, and releases it when it loses", async () => {
  const slowGpu = `const [map, destroy] = [GPUBuffer.prototype.mapAsync, GPUDevice.prototype.destroy];
    GPUBuffer.prototype.mapAsync = async function (...args) { await new Promise((done) => setTimeout(done, 300)); return map.apply(this, args); };
    GPUDevice.prototype.destroy = function () { gpu.released = true; destroy.call(this); };`;
  const { page, ask } = await compare(POSTS, adapterIs(false) + slowGpu);
  assert.equal((await ask("recieve", "auto")).why, "untried");
  const backends = new Set();
  await eventually(async () => {
    backends.add((await ask("recieve", "auto")).backend);
    return page.evaluate(() => gpu.released);
  }, true);
  assert.deepEqual([[...backends], await page.evaluate(() => gpu.packs > 0)], [["cpu"], true]);
  assert.equal((await ask("recieve", "auto")).why, "slower");
  assert.deepEqual(await ask("recieve"), { backend: "gpu", found: 1 });
});

test("the shader runs on an adapter that refuses the newest limits' names", async () => {
  const older = `const request = GPUAdapter.prototype.requestDevice;
    GPUAdapter.prototype.requestDevice = async function (options) {
      const unknown = Object.keys(options?.requiredLimits ?? {}).find((name) => /In(Vertex|Fragment)Stage|Immediate/.test(name));
      if (unknown) throw new DOMException(unknown + " is not recognized", "OperationError");
      return request.call(this, options);
    };`;
  const { page, ask } = await compare(POSTS, older);
  assert.deepEqual(await ask("recieve"), { backend: "gpu", found: 1 });
  assert.equal(await page.evaluate(() => Object.hasOwn(navigator.gpu, "requestAdapter")), false);
});
