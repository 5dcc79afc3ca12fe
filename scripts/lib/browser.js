/** Starts the browsers that are installed, for the tests and the benchmark. */

import fs from "node:fs";
import path from "node:path";

import { chromium } from "playwright-core";
import puppeteer from "puppeteer-core";

/** @type {(variable: string, names: string[]) => string} */
function findProgram(variable, names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found =
    process.env[variable] ??
    names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (!found) throw new Error(`none of ${names.join(", ")} is on PATH: install one, or set ${variable}`);
  return found;
}

const CHROMIUM = ["chromium", "chromium-browser", "google-chrome"];

/**
 * With `webgpu`, a machine that has no GPU gets SwiftShader's software adapter.
 * With `shell`, Chromium's headless shell is used if it is installed. It has the same engine without the browser's own
 * windows, and opens a page in half the time.
 */
export function launchChromium({ webgpu = false, shell = false, args = /** @type {string[]} */ ([]) } = {}) {
  const names = shell ? ["chromium-headless-shell", ...CHROMIUM] : CHROMIUM;
  return chromium.launch({
    executablePath: findProgram("CHROMIUM", names),
    args: ["--disable-quic", ...(webgpu ? ["--enable-unsafe-webgpu"] : []), ...args],
  });
}

/** Through Puppeteer, since Playwright turns off the back-forward cache, and loses track of a page that comes from it. */
export function launchChromiumWithPageCache() {
  return puppeteer.launch({ executablePath: findProgram("CHROMIUM", CHROMIUM), args: ["--no-sandbox"] });
}

/** Through Puppeteer, since Playwright drives only its own build of Firefox. */
export function launchFirefox() {
  return puppeteer.launch({ browser: "firefox", executablePath: findProgram("FIREFOX", ["firefox-esr", "firefox"]) });
}

/** An init script that gives a page its wasm modules' exports as `wasmExports`, and their memory as `wasmBytes()`. */
export function watchWasmMemory() {
  /** @type {{ memory: WebAssembly.Memory }[]} */
  const wasmExports = [];
  for (const name of ["instantiate", "instantiateStreaming"]) {
    const original = Reflect.get(WebAssembly, name);
    Reflect.set(WebAssembly, name, async (/** @type {unknown[]} */ ...args) => {
      const made = await original(...args);
      wasmExports.push((made.instance ?? made).exports);
      return made;
    });
  }
  const wasmBytes = () => wasmExports.reduce((sum, { memory }) => sum + (memory?.buffer.byteLength ?? 0), 0);
  Object.assign(globalThis, { wasmExports, wasmBytes });
}
