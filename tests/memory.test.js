/** What an element leaves behind when it is removed. */

import assert from "node:assert/strict";
import { test } from "node:test";

import { adapterIs, box, eventually, POSTS, useSite } from "./support/site.js";

const site = useSite({ webgpu: true, args: ["--js-flags=--expose-gc"] });

/** Every other element is removed before it has its answer. */
async function mountAndRemove([url, mounts]) {
  for (let n = 0; n < mounts; n++) {
    const element = document.createElement("static-seek");
    const attributes = { "index-url": url, debounce: 0, mode: ["dropdown", "dialog", "page"][n % 3] };
    for (const pair of Object.entries(attributes)) element.setAttribute(...pair);
    document.body.append(element);
    element.query = "biscuit";
    await new Promise((resolve) =>
      n % 2 ? setTimeout(resolve) : element.addEventListener("static-seek-results", resolve),
    );
    element.remove();
  }
  for (let n = 0; n < 3; n++) await new Promise((resolve) => setTimeout(resolve, 100)).then(() => gc());
}

/** A wasm memory never shrinks, so its size is only a high-water mark. This takes off what can still be allocated. */
function bytesInUse() {
  const BLOCK = 1024;
  const { memory, __wbindgen_malloc: allocate, __wbindgen_free: free } = globalThis.wasmExports[0];
  const size = memory.buffer.byteLength;
  const blocks = [];
  while (memory.buffer.byteLength === size) blocks.push(allocate(BLOCK, 1));
  for (const block of blocks) free(block, BLOCK, 1);
  return size - BLOCK * blocks.length;
}

test("1,000 mounts leave no memory, listeners or nodes behind", async () => {
  const url = site.index("mounts", POSTS);
  const page = await site.open("");
  const devtools = await page.context().newCDPSession(page);
  const after = async (mounts) => {
    await page.evaluate(mountAndRemove, [url, mounts]);
    await devtools.send("HeapProfiler.collectGarbage");
    return { bytes: await page.evaluate(bytesInUse), ...(await devtools.send("Memory.getDOMCounters")) };
  };
  const warm = await after(60);
  const later = await after(1000);
  assert.ok(
    later.bytes - warm.bytes <= 65_536 && later.jsEventListeners <= warm.jsEventListeners && later.nodes <= warm.nodes,
    JSON.stringify([warm, later]),
  );
});

for (const step of ["GPU.prototype.requestAdapter", "GPUAdapter.prototype.requestDevice"]) {
  test(`an index is freed while ${step} has not answered`, async () => {
    const init = `${adapterIs(false)} ${step} = () => new Promise(() => (globalThis.asked = true))`;
    const url = site.index("slow-gpu", [...POSTS, { text: "filler ".repeat(150_000) }], "--type", "linear");
    const page = await site.open(`<static-seek index-url="${url}"></static-seek>`, { init });
    await box(page).input.fill("lemon");
    await eventually(box(page).titles, ["Iced tea"]);
    await page.waitForFunction("globalThis.asked");
    const loaded = await page.evaluate(bytesInUse);
    await page.locator("static-seek").evaluate((element) => element.remove());
    const freed = loaded - (await page.evaluate(bytesInUse));
    assert.ok(freed > 1_000_000, `${freed} bytes were freed`);
  });
}
